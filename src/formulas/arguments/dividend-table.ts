// A table of ex-dates and amounts, as a company's or a vendor's dividend history lists them.
import { InvalidInput } from "../../engine/errors";
import { addMonths, DAYS_A_YEAR } from "../../engine/market/calendar";
import type { CashDividend } from "../../engine/market/market";
import { isVacant } from "../cells/cells";
import { currencyBeside, currencyOf } from "../cells/currency";
import { asDate } from "../cells/date";
import { refusal, shown } from "../cells/field";
import { suffixOf } from "../cells/figure";
import { phraseOf } from "../cells/headings";
import { inOrder, onceEach, type Timed } from "../cells/pillars";
import { tableGrid } from "../cells/table";
import { INSTANT, isData } from "../cells/time";
import { findTable } from "../tables/reader";
import type { Reading } from "../tables/reading";
import { checkAlike, pillarsOf, twoColumns, unitOf, wordColumns, type Series } from "../tables/series";
import { mentions } from "../tables/terms";
import { checkOne } from "./columns/names";
import { cashDividends, isToCome } from "./market";

const SCHEMA = {
  expected: "a column of ex-dates, and one of amounts of money for each share",
  columns: {
    Time: "exdate exdividenddate exdivdate exeffdate exdividend exdiv exdates exdt ex date dates time years tenor t days months",
    Amount:
      "amount cashamount dividendamount divamount grossamount amountpershare dividendpershare dps dividend dividends " +
      "cashdividend cashdividends div cash amounts gross",
    Stock: "underlying symbol ticker stock security isin ric currency ccy crncy",
  },
  telling: ["Time", "Amount"],
  isMarketData: true,
  terms: "borrow repo lending",
  advice: "a yield or a borrow fee goes in the second argument",
} as const;

type Dividend = CashDividend & Timed;

/** Headers of other dates, which may be weeks from the drop, and of other figures. */
const OTHERS = [
  "pay paid settle record declar announce",
  "yield rate percent pct proportion price close split ratio growth eps earning cumul",
];
const SPECIAL = /^(special|extra|supplemental|bonus|sc$|capital gain|(long|short) term)/;
/** The words in which a cash dividend that is still to be paid is described. A number, as in Q1 or FY26, is one too. */
const CASH_WORDS = new Set(
  (
    "cash cd div divs dividend dividends distribution income regular reg ordinary ord normal common interim int final " +
    "fin semi annual semiannual quarterly quarter qtr qtrly monthly yearly half year first second third fourth st nd " +
    "rd th q h fy forecast fcst estimate estimated est expected projected actual declared announced approved proposed " +
    "confirmed unconfirmed pending paid payable active discrete absolute fixed qualified nonqualified non gross " +
    "franked unfranked return of capital gain gains long short term special extra supplemental bonus sc dvca"
  ).split(" "),
);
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
  const [header, unit = ""] = [table.labels[series.value], unitOf(series)];
  const isHundredths = (cell: unknown): boolean => /[a-z]/.test(currencyOf(cell) ?? "");
  if (
    suffixOf(unit)?.kind === "ratio" ||
    /^(c|¢|p|cents?|pence)$/.test(unit) ||
    mentions(header, "cent cps") ||
    isHundredths(header.currency)
  ) {
    const allowed = "money in the spot's own unit, not a yield or cents";
    throw refusal({ name: `${name}'s amounts` }, allowed, header.unit || !unit ? table.heading(series.value) : unit);
  }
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
  const signs = rows.map((row) => currencyBeside(table.grid[row][series.value]));
  checkOne(table, series.value, "currencies", "all amounts must be in the spot's", signs);
  for (const column of table.findEach("currency ccy crncy")) {
    const advice = `if the spot is in hundredths too, add the option ignore=${table.heading(column)}`;
    table.accept(column, rows, (cell) => !isHundredths(cell), advice);
  }
  const isCash = (cell: unknown): boolean =>
    (phraseOf(String(cell)).match(/\p{L}+/gu) ?? []).every((word) => CASH_WORDS.has(word));
  // Under Description anything may stand, so only another corporate action is refused.
  const isNoAction = (cell: unknown): boolean => !/split|spin.?off|\b(rights|scrip|stock div)/i.test(String(cell));
  for (const column of wordColumns(series)) {
    const isKind = /^(div(idend)?|distribution|event|action|corporate|type|kind|status)+$/.test(
      table.labels[column].word,
    );
    if ((isKind && !table.values(column).every(isData)) || !table.values(column).every(isNoAction))
      table.accept(column, rows, isKind ? isCash : isNoAction, "it must be a cash dividend");
  }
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
