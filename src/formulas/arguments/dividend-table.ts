// A table of ex-dates and amounts, as a company's or a vendor's dividend history lists them.
import { InvalidInput } from "../../engine/errors";
import { addMonths, DAYS_A_YEAR } from "../../engine/market/calendar";
import type { CashDividend } from "../../engine/market/market";
import { isVacant } from "../cells/cells";
import { currencyOf } from "../cells/currency";
import { asDate } from "../cells/date";
import { refusal, shown } from "../cells/field";
import { suffixOf } from "../cells/figure";
import { phraseOf } from "../cells/headings";
import { inOrder, onceEach, type Timed } from "../cells/pillars";
import { tableGrid } from "../cells/table";
import { INSTANT } from "../cells/time";
import { findTable } from "../tables/reader";
import type { Reading } from "../tables/reading";
import { checkAlike, pillarsOf, twoColumns, type Series } from "../tables/series";
import { mentions } from "../tables/terms";
import { cashDividends, isToCome } from "./market";

const SCHEMA = {
  expected: "a column of ex-dates, and one of amounts of money for each share",
  columns: {
    Time: "exdate exdividenddate exdivdate exeffdate exdividend exdiv exdates exdt ex date dates time years tenor t days months",
    Amount:
      "amount cashamount dividendamount divamount grossamount amountpershare dividendpershare dps dividend dividends " +
      "cashdividend cashdividends div cash amounts gross",
    Type: "type dividendtype divtype action event",
    Stock: "underlying symbol ticker stock security isin ric currency ccy crncy",
  },
  telling: ["Time", "Amount"],
  isMarketData: true,
  terms: "borrow repo lending",
  advice: "a yield or a borrow fee goes in the second argument",
} as const;

type Dividend = CashDividend & Timed;

/** Headers of other dates, which may be weeks from the drop, and of other figures. */
const OTHERS = ["pay paid payment payable record declar announce", "yield rate percent pct price close split growth"];
const SPECIAL = /^(special|extra|supplemental|bonus|sc$|capital gain|(long|short) term)/;
const CASH_WORD =
  /^(cash|cd|div(idend)?s?|distribution|income|regular|ordinary|normal|common|interim|final|(semi)?annual|semi|quarterly|monthly|yearly|half|year|first|second|third|fourth|\d(st|nd|rd|th)|[qh]\d|(fy)?\d+|forecast|estimated?|expected|projected|declared|announced|confirmed|paid|(non)?qualified|non|gross|franked|return|of|capital|gains?|long|short|term|special|extra|supplemental|bonus|sc)$/;
/** A dividend this many times the usual one is no regular one. */
const UNUSUAL = 5;

function seriesOf(value: unknown, name: string, reading: Reading): Series<keyof typeof SCHEMA.columns> {
  const grid = tableGrid(value, name);
  const table = findTable(grid, name, SCHEMA, reading);
  if (table) return { table, time: table.needs("Time"), value: table.needs("Amount") };
  const series = twoColumns(grid, name, SCHEMA, reading);
  if (!series) throw new InvalidInput(`${name} must have ${SCHEMA.expected}.`);
  const columns = [series.time, series.value];
  const wrong = columns.findIndex((column, at) =>
    OTHERS[at].split(" ").some((word) => series.table.labels[column].word.includes(word)),
  );
  if (wrong < 0) return series;
  const header = shown(series.table.heading(columns[wrong]));
  throw new InvalidInput(
    `${name}'s column ${header} does not hold ${["ex-dates", "amounts"][wrong]}. It must have ${SCHEMA.expected}.`,
  );
}

/**
 * The regular dividends of the year that ends with the last. Ex-dates drift by days, so the year is cut half the usual
 * gap short, to leave out the last one's twin of a year before.
 */
function lastYearOf(regular: readonly Timed[]): Dividend[] {
  const paid = regular.filter(({ value }) => value.cell === null || Number(value.cell) !== 0);
  const last = paid.at(-1);
  if (!last || last.time < -1.25)
    throw new InvalidInput("project needs a regular dividend in the last year, and the table has none.");
  const median = (values: number[]): number => values.sort((a, b) => a - b)[(values.length - 1) >> 1];
  const recent = paid.filter(({ time }) => time > last.time - 1.5);
  const gap = Math.min(1, median(recent.slice(1).map(({ time }, index) => time - recent[index].time)) ?? 1);
  const year = cashDividends(onceEach(paid.filter(({ time }) => time > last.time - 1 + gap / 2)));
  const unusual = year.find(
    ({ amount }) => year.length > 2 && amount > UNUSUAL * median(year.map((each) => each.amount)),
  );
  if (!unusual) return year;
  throw new InvalidInput(
    `${unusual.value.field.name} ${unusual.amount} of ${asDate(unusual.given.cell)} is far above the others, so project does not repeat it. Mark it Special in a Type column.`,
  );
}

function repeated(year: readonly Dividend[], horizon: number): Dividend[] {
  return year.flatMap((dividend) =>
    Array.from({ length: Math.max(0, Math.ceil(horizon - dividend.time) + 1) }, (_, index) => {
      if (dividend.date === undefined) return { ...dividend, time: dividend.time + index + 1 };
      const date = addMonths(dividend.date, 12 * (index + 1));
      return {
        ...dividend,
        date,
        time: (Math.round(DAYS_A_YEAR * dividend.time) + date - dividend.date) / DAYS_A_YEAR,
      };
    }).filter((each) => isToCome(each) && each.time <= horizon + INSTANT),
  );
}

/** The dividends still to come, in order, projected to any `horizon`. Without a valuation date, dated ones are all kept. */
export function readDividendTable(value: unknown, name: string, reading: Reading, horizon?: number): Dividend[] {
  const series = seriesOf(value, name, reading);
  const { table } = series;
  if (table.rows([series.time, series.value]).length === 0) return [];
  const header = table.labels[series.value];
  if (
    suffixOf(header.unit ?? "")?.kind === "ratio" ||
    /^(c|¢|p)$/.test(header.unit ?? "") ||
    mentions(header, "cent gbx") ||
    /[a-z]/.test(header.currency ?? "")
  )
    throw refusal(
      { name: `${name}'s amounts` },
      "money in the spot's own unit, not a yield or cents",
      table.heading(series.value),
    );
  const pillars = pillarsOf(series, "the ex-date", "the amount").map(({ given, value: { cell, field }, row }) => {
    if (isVacant(given.cell)) throw refusal(given.field, "years, a tenor or a date", given.cell);
    // Yahoo writes "0.26 Dividend".
    return {
      given,
      row,
      value: { cell: typeof cell === "string" ? cell.replace(/(?<=\d) ?dividend$/i, "") : cell, field },
    };
  });
  const timed = inOrder(pillars, name, reading.today, horizon === undefined);
  const isSpecial = ({ row }: Timed): boolean => table.grid[row as number].some((cell) => SPECIAL.test(phraseOf(cell)));
  const [regular, special] = [timed.filter((each) => !isSpecial(each)), timed.filter(isSpecial)];
  const since = horizon === undefined ? 0 : Math.min(0, (regular.at(-1)?.time ?? 0) - 1);
  const rows = timed.filter(({ time }) => time > since + INSTANT).map(({ row }) => row as number);
  checkAlike(table, table.all("Stock"), rows);
  const isWhole = (cell: unknown): boolean => !/[a-z]/.test(currencyOf(cell) ?? "");
  for (const column of table.findEach("currency ccy crncy"))
    table.accept(
      column,
      rows,
      isWhole,
      "if the spot is in hundredths too, add the option ignore=" + table.heading(column),
    );
  const isCash = (cell: unknown): boolean =>
    phraseOf(String(cell))
      .split(" ")
      .every((word) => CASH_WORD.test(word));
  for (const column of table.all("Type")) table.accept(column, rows, isCash, "it must be a cash dividend");
  table.finish(rows);

  const listed = [regular, special].flatMap((alike) => cashDividends(onceEach(alike.filter(isToCome))));
  const dividends = [...listed, ...(horizon === undefined ? [] : repeated(lastYearOf(regular), horizon))].sort(
    (a, b) => a.time - b.time,
  );
  // A special dividend may go ex with the regular one.
  return dividends.flatMap((each, index) => {
    const [before, after] = [dividends[index - 1], dividends[index + 1]];
    if (each.time - before?.time <= INSTANT) return [];
    const sum = after?.time - each.time <= INSTANT ? Number((each.amount + after.amount).toPrecision(15)) : each.amount;
    return [{ ...each, amount: sum }];
  });
}
