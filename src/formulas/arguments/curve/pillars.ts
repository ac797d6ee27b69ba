// The numbers on a credit curve's pillars, by what its header says that they are.
import { InvalidInput } from "../../../engine/errors";
import { asDate } from "../../cells/date";
import { ambiguity, refusal, shown } from "../../cells/field";
import { ratioRule, readNumber, type NumberRule } from "../../cells/number";
import { inOrder, laterPillars, onceEach, type Timed } from "../../cells/pillars";
import { tenorLabel } from "../../cells/time";
import type { Reading } from "../../tables/reading";
import type { CurveCells } from "./shapes";
import { checkNoFactors, checkOneScale, unitless, withUnit, type Point } from "./units";

const USUAL_SPREADS = [0.0005, 0.2] as const;
export const CREDIT_SPREAD = { ...ratioRule(0, 100, 1, USUAL_SPREADS), allowed: '0 or more, such as 0.01 or "100bp"' };
export const FUNDING_SPREAD = { ...ratioRule(-1, 100, 1, USUAL_SPREADS), allowed: 'a spread such as 0.005 or "50bp"' };

const SURVIVAL: NumberRule = {
  ...ratioRule(0, 1, 1 + 1e-12, [0.02, 1]),
  allowed: "a probability above 0 and at most 1",
  accepts: (value) => value > 0 && value <= 1,
};
const DEFAULT: NumberRule = {
  ...ratioRule(0, 1, 1, [0.0002, 0.6]),
  allowed: "a probability of 0 or more and below 1",
  accepts: (value) => value >= 0 && value < 1,
};
const HAZARD: NumberRule = {
  ...ratioRule(0, 100, 1, [0.0005, 0.4]),
  allowed: 'a rate of 0 or more, such as 0.02 or "2%"',
};

/** The pillars with `unit` on their values, if a bare one is `least` or more. */
function inUnit(timed: readonly Timed[], unit: string, least: number): readonly Timed[] {
  const bare = timed.map(({ value }) => unitless(value) ?? 0);
  const large = bare.find((number) => number >= least);
  const small = bare.findIndex((number) => unit === "bp" && number > 0 && number < 1);
  if (large === undefined) return timed;
  if (small < 0) return withUnit(timed, unit);
  const advice = `beside ${large}, which is in basis points, write "${bare[small]}bp" or a percentage`;
  throw ambiguity(timed[small].value.field, bare[small], advice);
}

/**
 * In order of time; a flat curve is one point at time 0. A pillar today, where nobody has defaulted yet, is left out
 * if `atStart` is its value. `scale` is a unit, and the least bare number that shows the values to be in it.
 */
function readPoints(
  name: string,
  { pillars }: CurveCells,
  reading: Reading,
  rule: NumberRule,
  scale: [string, number] = ["", Infinity],
  atStart?: number,
): readonly Point[] {
  const isFlat = "cell" in pillars;
  const timed = inUnit(
    isFlat ? [{ time: 0, given: pillars, value: pillars }] : inOrder(pillars, name, reading.today),
    ...scale,
  );
  const read = (each: Timed): Point => ({ ...each, number: readNumber(each.value.cell, each.value.field, rule) });
  if (isFlat) return timed.map(read);
  const start = timed.find((each) => each.time === 0 && read(each).number !== atStart);
  if (start && atStart !== undefined) throw refusal(start.value.field, `${atStart} today`, start.value.cell);
  if (start) throw refusal(start.given.field, "after today", asDate(start.given.cell));
  const points = laterPillars(timed, reading.dropsExpired).map(read);
  return onceEach(
    points.filter(({ time, number }, at) => time !== points[at - 1]?.time || number !== points[at - 1].number),
  );
}

/** Under a CDS header, bare numbers of 1 or more are basis points. */
export function readSpreads(
  name: string,
  cells: CurveCells,
  isPar: boolean,
  rule: NumberRule,
  reading: Reading,
): readonly Point[] {
  const points = readPoints(name, cells, reading, rule, isPar ? ["bp", 1] : undefined);
  if (cells.meaning === undefined) checkNoFactors(points, name, "Head its values Survival or Spread");
  checkOneScale(points);
  return points;
}

/** The hazard rate up to each pillar from the one before. */
export function readHazards(name: string, cells: CurveCells, reading: Reading): { times: number[]; hazards: number[] } {
  const { meaning } = cells;
  const isRate = meaning === "hazard" || meaning === "averageHazard";
  if ("cell" in cells.pillars && !isRate) {
    throw new InvalidInput(`${name} is headed ${cells.header}, so it needs a tenor for each value.`);
  }
  const points =
    meaning === "survival"
      ? readPoints(name, cells, reading, SURVIVAL, ["%", 1 + 1e-12], 1)
      : meaning === "default"
        ? readPoints(name, cells, reading, DEFAULT, ["%", 1], 0)
        : readPoints(name, cells, reading, isRate ? HAZARD : { ...HAZARD, bareLimit: 100 });
  const times = points.map(({ time }) => time || 1);
  if (meaning === "hazard") return { times, hazards: points.map(({ number }) => number) };

  const cumulative = points.map(({ number }, index) => {
    if (meaning === "survival") return -Math.log(number);
    return meaning === "default" ? -Math.log1p(-number) : isRate ? number * times[index] : number;
  });
  const hazards = points.map(({ value }, index) => {
    const step = cumulative[index] - (cumulative[index - 1] ?? 0);
    if (step >= -1e-15) return Math.max(0, step) / (times[index] - (times[index - 1] ?? 0));
    throw new InvalidInput(
      `${value.field.name} ${shown(value.cell)} at ${tenorLabel(times[index])} would make survival rise` +
        `${meaning === "default" ? "; default probabilities must be cumulative" : ""}.`,
    );
  });
  return { times, hazards };
}
