// A table of zero rates, yields or discount factors, told apart by header.
import { InvalidInput } from "../../engine/errors";
import { isVacant } from "../cells/cells";
import { ambiguity, refusal, shown } from "../cells/field";
import { labelOf } from "../cells/labels";
import type { Item } from "../cells/list";
import { readNumber, type NumberRule } from "../cells/number";
import { checkAlike, dataRows, inOrder, twoColumns, type Timed } from "../cells/pillars";
import { findRecords, tableGrid, type Records } from "../cells/table";
import { INSTANT, type Today } from "../cells/time";
import { laterPillars, pillarRule } from "./market";

const YEARS = "time years t yearfraction yearfrac ttm days";
const DATES = "maturitydate enddate pillardate expirydate maturity expiry expiration date dates";
const TENORS = "tenor term pillar period months";
const TIMES = `${YEARS} ${TENORS} ${DATES}`;
const FACTORS = "discountfactor discountfactors df dfs discount discfactor factor zerocouponprice zeroprice";
const RATES =
  "zerorate zerorates zero zeros zerocouponrate zeroyield zerocouponyield zcrate zc spotrate " +
  "yield yields dividendyield impliedyield rate rates interestrate riskfreerate discountrate r q borrow";

/** Rates that would have to be stripped, and numbers that are no rate at all. */
const FOREIGN = /forward|fwd|^par|swap|coupon|ytm|yieldtomaturity|price|spread|survival|hazard|amount|cash|^vol/;
/** Alone in a header, these name par swap rates or simple Act/360 rates. */
const BENCHMARK = /^(usd|eur|gbp)?(ois|sofr|estr|sonia|euribor|libor|depo|treasury|ust|cmt|tbill)/;
const INSTRUMENT = /^(swaps?|irs|deposits?|depo|futures?|fra|bonds?)$/;
const EXPECTED = "a column of tenors or dates, and one headed Zero rate, Yield or Discount factor";

const FACTOR: NumberRule = {
  allowed: "a discount factor above 0 and below 2, such as 0.96",
  accepts: (value) => value > 0 && value < 2,
  suffix: "ratio",
  likely: (value) => value > 0.05,
};

/** Payments a year; 0 for simple interest. */
const COMPOUNDINGS: readonly (readonly [RegExp, number])[] = [
  [/\bcont|\bcc\b/, Infinity],
  [/semi|\bs\.?a\b/, 2],
  [/quarterly/, 4],
  [/monthly/, 12],
  [/annual(?!i[sz])/, 1],
  [/simple/, 0],
];

function compoundingOf(cell: unknown): number | undefined {
  return COMPOUNDINGS.find(([pattern]) => pattern.test(String(cell).toLowerCase()))?.[1];
}

/** A pillar with its continuously compounded zero rate. */
export type ZeroRate = Timed & { readonly rate: number };

interface Layout {
  readonly records: Records;
  readonly time: number;
  readonly value: number;
  readonly isFactor: boolean;
}

/** Years are exact, and a date is more exact than a tenor where it can be read. */
function timeColumn(records: Records, today: Today): number | undefined {
  const [years, dates, tenors] = [YEARS, DATES, TENORS].map((synonyms) => records.find(synonyms));
  return years ?? (dates === undefined || (tenors !== undefined && today() === undefined) ? tenors : dates);
}

/** The column that says it holds zero rates, or else the only one of rates, unless they are quotes for swaps. */
function rateColumn(records: Records): number | undefined {
  const zero = records.where((column) => /^(zero|zc|spotrate)/.test(records.labels[column].word));
  const [first, ...others] = zero.length > 0 ? zero : records.findEach(RATES);
  if (others.length > 0)
    throw records.unusable(
      others[0],
      `and another of rates, ${records.heading(first)}: pass the times with one of them`,
    );
  const [quoted] = records.where((column) =>
    records.values(column).some((cell) => INSTRUMENT.test(labelOf(cell).word)),
  );
  if (zero.length === 0 && first !== undefined && quoted !== undefined) {
    throw records.unusable(
      quoted,
      `by which ${records.heading(first)} holds market quotes. Pass zero rates or discount factors, headed so`,
    );
  }
  return first;
}

function layoutOf(value: unknown, name: string, today: Today): Layout {
  const grid = tableGrid(value, name);
  const headed = findRecords(grid, name, [YEARS, DATES, TENORS, FACTORS, RATES]);
  const time = headed && timeColumn(headed, today);
  if (headed && time !== undefined) {
    // A discount factor needs no convention, so it is trusted above a rate beside it.
    const factor = headed.find(FACTORS);
    const column = factor ?? rateColumn(headed);
    if (column !== undefined) return { records: headed, time, value: column, isFactor: factor !== undefined };
  }
  const records = twoColumns(grid, name, TIMES);
  if (!records) throw new InvalidInput(`${name} must have ${EXPECTED}.`);
  const { word } = records.labels[1];
  const isFactor = /discountfactor|^df|df$/.test(word) || FACTORS.split(" ").includes(word);
  const isQuoted = BENCHMARK.test(word) && !/zero|spot|zc|cont/i.test(String(records.grid[records.header][1]));
  if (isFactor || !(isQuoted || FOREIGN.test(word.replace("zerocoupon", "zero"))))
    return { records, time: 0, value: 1, isFactor };
  throw new InvalidInput(
    `${name}'s column ${shown(records.grid[records.header][1])} does not hold zero rates. It must have ${EXPECTED}.`,
  );
}

/** Payments a year in a row's rate, from a Compounding column or else from the rate's header. */
function compounding({ records, value }: Layout, row: number): number {
  const [column, basis] = [records.find("compounding comp compoundingfrequency"), records.find("daycount basis dcc")];
  const cellAt = (at: number | undefined): unknown => (at === undefined ? null : records.grid[row][at]);
  if (!isVacant(cellAt(basis)) && !/^a(ct(ual)?)?365/.test(labelOf(cellAt(basis)).word)) {
    throw refusal(
      { name: `${records.rowName(row)}: the day count` },
      "Act/365F, or the table must give discount factors",
      cellAt(basis),
    );
  }
  if (isVacant(cellAt(column))) return compoundingOf(records.grid[records.header]?.[value]) ?? Infinity;
  const stated = compoundingOf(cellAt(column));
  if (stated !== undefined) return stated;
  throw refusal(
    { name: `${records.rowName(row)}: Compounding` },
    "continuous, annual, semi-annual, quarterly, monthly or simple",
    cellAt(column),
  );
}

function continuous({ cell, field }: Item, perYear: number, years: number, rule: NumberRule): number {
  const rate = readNumber(cell, field, rule);
  if (perYear === Infinity) return rate;
  const period = perYear === 0 ? years : 1 / perYear;
  if (rate * period <= -1) throw refusal(field, "a rate that leaves something of a deposit", cell);
  return Math.log1p(rate * period) / period;
}

/** A blank may arrive as 0, and no zero rate falls to exactly that from 1% or more. */
function checkNoBlankRate(pillars: readonly ZeroRate[]): void {
  const blank = pillars.find(({ value }, index) => value.cell === 0 && Math.abs(pillars[index - 1]?.rate) >= 0.01);
  if (blank) throw ambiguity(blank.value.field, 0, 'it may be a blank; leave the row out, or write "0bp"');
}

/** The table's pillars after today, in order. Dated rates need no valuation date, but dated discount factors do. */
export function readCurveTable(value: unknown, name: string, today: Today): ZeroRate[] {
  const layout = layoutOf(value, name, today);
  const { records, isFactor } = layout;
  const rows = dataRows(records, [layout.time, layout.value]);
  if (rows.length === 0) throw new InvalidInput(`${name} has a header but no rows.`);
  checkAlike(records, rows, "currency ccy curve curvename index underlying");
  const pillars = rows.map(
    (row) =>
      [
        records.item(row, layout.time, "the time"),
        records.item(row, layout.value, isFactor ? "the discount factor" : "the rate"),
      ] as const,
  );
  const perYear = new Map(pillars.map(([, item], index) => [item, isFactor ? 0 : compounding(layout, rows[index])]));
  const timed = inOrder(pillars, name, today, ![...perYear.values()].includes(0));
  const start = timed.find(({ time }) => Math.abs(time) <= INSTANT);
  // A blank tenor may arrive as 0, and a curve of another day has another date for its factor of 1.
  if (start && isFactor && Math.abs(readNumber(start.value.cell, start.value.field, FACTOR) - 1) > 1e-9)
    throw refusal(start.value.field, "1, since its time is today", start.value.cell);
  // The yields of CGMY.FORWARDS are decimals whatever their size.
  const isImplied = records.labels
    .map(({ word, unit }) => word + (unit ?? ""))
    .join()
    .includes("expiry,forward,yield");
  const zeroRates = laterPillars(timed).map((pillar) => {
    const { time, value: item } = pillar;
    const rule = { ...pillarRule(time), ...(isImplied && { bareLimit: Infinity }) };
    const rate = isFactor
      ? -Math.log(readNumber(item.cell, item.field, FACTOR)) / time
      : continuous(item, perYear.get(item) as number, time, rule);
    if (rule.accepts(rate)) return { ...pillar, rate: rate + 0 };
    throw refusal(item.field, `one whose zero rate is ${rule.allowed}`, item.cell);
  });
  if (!isImplied) checkNoBlankRate(zeroRates);
  return zeroRates;
}
