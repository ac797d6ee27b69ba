import { InvalidInput } from "../../../engine/errors";
import { fallingPillar, type HazardQuotes, type ParQuote, type SpreadCurve } from "../../../engine/market/credit";
import { BENCHMARK_YEARS } from "../../../engine/market/credit-quotes";
import { attempt, type Field } from "../../cells/field";
import type { Item } from "../../cells/list";
import { readNumber, type NumberRule } from "../../cells/number";
import { tenorLabel } from "../../cells/time";
import type { Reading } from "../../tables/reading";
import { CREDIT_SPREAD, FUNDING_SPREAD, readHazards, readSpreads } from "./pillars";
import { findCurve, type CurveCells } from "./shapes";
import type { Point } from "./units";

/** A party's credit as it was quoted. */
export type CreditQuotes = (
  | { readonly kind: "spread"; readonly curve: SpreadCurve }
  | HazardQuotes
  | { readonly kind: "par"; readonly pillars: readonly ParQuote[] }
) &
  Pick<CurveCells, "stated">;

function curveOf(points: readonly Point[]): SpreadCurve {
  return { times: points.map(({ time }) => time), spreads: points.map(({ number }) => number) };
}

function follows(rule: NumberRule): (item: Item) => boolean {
  return ({ cell, field }) => attempt(() => readNumber(cell, field, rule)) !== undefined;
}

function checkSurvivalFalls(curve: SpreadCurve, name: string): SpreadCurve {
  const pillar = fallingPillar(curve);
  if (pillar < 0) return curve;
  const { times, spreads } = curve;
  const inBp = (spread: number): string => `${Number((spread * 1e4).toPrecision(6))}bp`;
  const least = (spreads[pillar - 1] * times[pillar - 1]) / times[pillar];
  throw new InvalidInput(
    `${name} falls too fast at the ${tenorLabel(times[pillar])} pillar, so survival would rise: ` +
      `it must be at least ${inBp(least)} there; got ${inBp(spreads[pillar])}.`,
  );
}

/** `assumed` is what spreads are where no header says CDS or Par. */
export function readCreditQuotes(
  value: unknown,
  field: Field,
  reading: Reading,
  assumed: "spread" | "par" = "spread",
): CreditQuotes {
  const { name } = field;
  const cells = findCurve(
    value,
    field,
    reading,
    follows({ ...CREDIT_SPREAD, ...(assumed === "par" && { bareLimit: Infinity }) }),
  );
  const [{ meaning = "spread" }, stated] = [cells, cells.stated && { stated: cells.stated }];
  if (meaning !== "spread" && meaning !== "par")
    return { kind: "hazard", ...readHazards(name, cells, reading), ...stated };
  const isPar = meaning === "par" || assumed === "par";
  const points = readSpreads(name, cells, isPar, CREDIT_SPREAD, reading);
  if (!isPar) return { kind: "spread", curve: checkSurvivalFalls(curveOf(points), name), ...stated };
  const pillars = points.map(({ time, date, number }) => ({
    time: time || BENCHMARK_YEARS,
    spread: number,
    ...(date && { date }),
  }));
  return { kind: "par", pillars, ...stated };
}

export function readFundingCurve(value: unknown, field: Field, reading: Reading): SpreadCurve {
  const cells = findCurve(value, field, reading, follows(FUNDING_SPREAD));
  const { meaning = "spread", header } = cells;
  if (meaning === "spread" || meaning === "par")
    return curveOf(readSpreads(field.name, cells, meaning === "par", FUNDING_SPREAD, reading));
  throw new InvalidInput(`${field.name} is headed ${header}, which is not a spread over the risk-free rate.`);
}
