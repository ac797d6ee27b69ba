import { InvalidInput } from "../../../engine/errors";
import { fallingPillar, type HazardQuotes, type ParQuote, type SpreadCurve } from "../../../engine/market/credit";
import { isUnfilled } from "../../cells/asides";
import { attempt, type Field } from "../../cells/field";
import { shifted } from "../../cells/figure";
import type { Item } from "../../cells/list";
import { ratioRule, readNumber, type NumberRule } from "../../cells/number";
import type { Records } from "../../cells/records";
import { DAYS_A_YEAR, readYears, tenorLabel, type Today } from "../../cells/time";
import { bareNumber, CREDIT_SPREAD, FUNDING_SPREAD, readHazards, readSpreads, type Point } from "./pillars";
import { readCurveCells, type CurveCells } from "./shapes";

/** The maturity of a CDS that is quoted without one. */
const BENCHMARK_YEARS = 5;

/** A party's credit as it was quoted. */
export type CreditQuotes = (
  | { readonly kind: "spread"; readonly curve: SpreadCurve }
  | HazardQuotes
  | { readonly kind: "par"; readonly pillars: readonly ParQuote[] }
) & {
  /** What a Recovery or LGD column of the table says, and that column's header. */
  readonly stated?: { readonly lgd: number; readonly header: string };
};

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

/** Bare numbers that fall from near 1, under no telling header, are survival or discount factors. */
function checkNoFactors(points: readonly Point[], { meaning }: CurveCells, name: string): void {
  const falls = points.every(
    ({ value, number }, index) => bareNumber(value) !== undefined && number <= (points[index - 1]?.number ?? 1),
  );
  if (meaning !== undefined || points.length < 2 || !falls || points[0].number < 0.8) return;
  throw new InvalidInput(
    `${name} falls from ${points[0].number}, as survival or discount factors do. Head its values Survival or Spread.`,
  );
}

function parQuoteOf({ tenor, time, number }: Point, today: Today): ParQuote {
  if (!tenor) return { time: BENCHMARK_YEARS, spread: number };
  // Only a date needs the valuation date.
  const isDate = attempt(() => readYears(tenor.cell, tenor.field, () => undefined)) === undefined;
  return { time, spread: number, ...(isDate && { date: (today() as number) + Math.round(time * DAYS_A_YEAR) }) };
}

function statedLoss(records: Records): CreditQuotes["stated"] {
  const recovery = records.find("recovery recoveryrate rr");
  const column = recovery ?? records.find("lgd lossgivendefault");
  if (column === undefined) return undefined;
  const read = records.reader(column, records.heading(column), (cell, field) =>
    readNumber(cell, field, ratioRule(0, 100, Infinity, [0.02, 100])),
  );
  const rows = records.rows([column]).filter((row) => !isUnfilled(records.grid[row][column]));
  const [share, other] = new Set(rows.map(read).map((value) => (value > 1 ? shifted(value, -2) : value)));
  if (other !== undefined) throw records.unusable(column, "which must be the same in every row");
  if (share === undefined) return undefined;
  return { lgd: column === recovery ? Number((1 - share).toPrecision(14)) : share, header: records.heading(column) };
}

/** `assumed` is what spreads are where no header says CDS or Par. */
export function readCreditQuotes(
  value: unknown,
  field: Field,
  today: Today,
  assumed: "spread" | "par" = "spread",
): CreditQuotes {
  const { name } = field;
  const quotesOf = (cells: CurveCells): CreditQuotes => {
    const { meaning = "spread" } = cells;
    if (meaning !== "spread" && meaning !== "par") return { kind: "hazard", ...readHazards(name, cells, today) };
    const isPar = meaning === "par" || assumed === "par";
    const points = readSpreads(name, cells, isPar, CREDIT_SPREAD, today);
    checkNoFactors(points, cells, name);
    if (isPar) return { kind: "par", pillars: points.map((point) => parQuoteOf(point, today)) };
    return { kind: "spread", curve: curveOf(points) };
  };
  const read = (cells: CurveCells): CreditQuotes => {
    const stated = cells.records && statedLoss(cells.records);
    return { ...quotesOf(cells), ...(stated && { stated }) };
  };
  const rule = assumed === "par" ? { ...CREDIT_SPREAD, bareLimit: Infinity } : CREDIT_SPREAD;
  const quotes = readCurveCells(value, field, read, follows(rule));
  if (quotes.kind === "spread") checkSurvivalFalls(quotes.curve, name);
  return quotes;
}

export function readFundingCurve(value: unknown, field: Field, today: Today): SpreadCurve {
  const read = (cells: CurveCells): SpreadCurve => {
    const { meaning = "spread", header } = cells;
    if (meaning !== "spread" && meaning !== "par") {
      throw new InvalidInput(`${field.name} is headed ${header}, which is not a spread over the risk-free rate.`);
    }
    const points = readSpreads(field.name, cells, meaning === "par", FUNDING_SPREAD, today);
    checkNoFactors(points, cells, field.name);
    return curveOf(points);
  };
  return readCurveCells(value, field, read, follows(FUNDING_SPREAD));
}
