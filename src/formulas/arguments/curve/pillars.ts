// The numbers on a curve's pillars, by what its header says that they are.
import { InvalidInput } from "../../../engine/errors";
import { single } from "../../cells/cells";
import { ambiguity, attempt, refusal, shown } from "../../cells/field";
import { parseFigure, suffixOf } from "../../cells/figure";
import type { Item } from "../../cells/list";
import { ANY_NUMBER, ratioRule, readNumber, type NumberRule } from "../../cells/number";
import { readExpiry, readYears, tenorLabel, type Today } from "../../cells/time";
import { checkLimit, LIMITS } from "../../limits";
import type { Meaning } from "./meaning";
import type { CurveCells, Pillar } from "./shapes";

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

export interface Point extends Pillar {
  readonly time: number;
  readonly number: number;
}

/** The number in a cell that has no unit, in itself or over it. */
export function bareNumber({ cell, field }: Item): number | undefined {
  const value = single(cell, field.name);
  if (suffixOf(field.unit ?? "") || (typeof value === "string" && parseFigure(value)?.suffix)) return undefined;
  return attempt(() => readNumber(value, field, ANY_NUMBER));
}

/** The pillars with `unit` over their values, if a bare one is `least` or more. */
function inUnit(pillars: readonly Pillar[], unit: string, least: number): readonly Pillar[] {
  const large = pillars.map(({ value }) => bareNumber(value) ?? 0).find((bare) => bare >= least);
  if (large === undefined) return pillars;
  return pillars.map(({ tenor, value }) => {
    const bare = bareNumber(value);
    if (bare === undefined) return { tenor, value };
    if (unit === "bp" && bare > 0 && bare < 1) {
      throw ambiguity(
        value.field,
        bare,
        `beside ${large}, which is in basis points, write "${bare}bp" or a percentage`,
      );
    }
    return { tenor, value: { cell: bare, field: { name: value.field.name, unit, column: [large] } } };
  });
}

/** In order of time. A pillar today, where nobody has defaulted yet, is left out if `atStart` is its value. */
function readPoints(
  name: string,
  pillars: readonly Pillar[],
  rule: NumberRule,
  today: Today,
  atStart?: number,
): Point[] {
  checkLimit(name, pillars.length, "pillars", LIMITS.dates);
  const points = new Map<number, Point>();
  for (const { tenor, value } of pillars) {
    const isStart = tenor && atStart !== undefined && readYears(tenor.cell, tenor.field, today) === 0;
    const time = tenor && !isStart ? readExpiry(tenor.cell, today, tenor.field) : 0;
    const number = readNumber(value.cell, value.field, rule);
    if (isStart && number !== atStart) throw refusal(value.field, `${atStart} today`, value.cell);
    if ((points.get(time)?.number ?? number) !== number) {
      throw new InvalidInput(`${tenor?.field.name} ${tenorLabel(time)} comes twice, with different values.`);
    }
    if (!isStart) points.set(time, { tenor, value, time, number });
  }
  if (points.size === 0) throw new InvalidInput(`${name} has no pillar after today.`);
  return [...points.values()].sort((a, b) => a.time - b.time);
}

/** Under a CDS header, bare numbers of 1 or more are basis points. */
export function readSpreads(
  name: string,
  { pillars }: CurveCells,
  isPar: boolean,
  rule: NumberRule,
  today: Today,
): Point[] {
  return readPoints(name, isPar ? inUnit(pillars, "bp", 1) : pillars, rule, today);
}

/** The hazard rate up to each pillar from the one before. */
export function readHazards(name: string, cells: CurveCells, today: Today): { times: number[]; hazards: number[] } {
  const meaning = cells.meaning as Exclude<Meaning, "spread" | "par">;
  const isRate = meaning === "hazard" || meaning === "averageHazard";
  if (!cells.pillars[0].tenor && !isRate) {
    throw new InvalidInput(`${name} is headed ${cells.header}, so it needs a tenor for each value.`);
  }
  const points =
    meaning === "survival"
      ? readPoints(name, inUnit(cells.pillars, "%", 1 + 1e-12), SURVIVAL, today, 1)
      : meaning === "default"
        ? readPoints(name, inUnit(cells.pillars, "%", 1), DEFAULT, today, 0)
        : readPoints(name, cells.pillars, isRate ? HAZARD : { ...HAZARD, bareLimit: 100 }, today);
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
