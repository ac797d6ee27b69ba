// Amounts by time, from our own tables, the Open Source Risk Engine's reports or two bare columns.
import { InvalidInput } from "../../../engine/errors";
import { isUnfilled } from "../../cells/asides";
import { asDate } from "../../cells/date";
import { refusal } from "../../cells/field";
import { suffixOf } from "../../cells/figure";
import type { Item } from "../../cells/list";
import { ANY_NUMBER, ratioRule, readNumber, type NumberRule } from "../../cells/number";
import type { Records } from "../../cells/records";
import { tableGrid } from "../../cells/table";
import { isData, readYears, type Today } from "../../cells/time";
import { checkLimit, LIMITS } from "../../limits";
import { checkOneCurrency } from "../../tables/agreed";
import { findTable, InputTable } from "../../tables/reader";
import type { Reading } from "../../tables/reading";
import { twoColumns } from "../../tables/series";
import { cleanOreReport, timesByDate } from "../../vendors/ore";
import { checkOne, COUNTERPARTY, NETTING_SET } from "../columns/names";

const AMOUNTS = {
  EE: "ee expectedexposure epe expectedpositiveexposure exposure undiscountedee undiscountedepe baselee",
  DiscountedEE:
    "discountedee discee dee discountedexpectedexposure discountedepe discountedexposure eediscounted pvee " +
    "epediscounted discepe pvepe",
  PeriodEE: "periodee",
  ENE: "ene expectednegativeexposure undiscountedene",
  DiscountedENE: "discountedene discene dene enediscounted pvene discountedexpectednegativeexposure",
  PeriodENE: "periodene",
  Capital: "capital",
  DiscountedCapital: "discountedcapital disccapital capitaldiscounted pvcapital",
} as const;

export type Amount = keyof typeof AMOUNTS;

const OWNERS = { "netting sets": NETTING_SET, counterparties: COUNTERPARTY, trades: "tradeid" };

export const SCHEMA = {
  expected: "a column of times, and one of amounts",
  columns: {
    Time: "time times t years year yearfraction yearfrac tenor date dates maturity days months",
    ...AMOUNTS,
    DF: "df dfs discountfactor discountfactors discount discfactor disc pvfactor deflator zcb",
  },
  telling: ["Time", ...(Object.keys(AMOUNTS) as Amount[])],
  isMarketData: true,
} as const;

type Table = InputTable<keyof typeof SCHEMA.columns>;

/** The other columns of our own results. None of them is an expected exposure. */
const OUR_OTHERS =
  /^(periodpfe|pfe|path)\d*$|^(boundary|farboundary|survival|pd|alive|stderror|density|cumulative|ead|ccr|hazard|df|discountfactor)$/;
/** Beside undiscounted amounts, these ask for arithmetic that the header does not spell out. */
const UNAPPLIED =
  /^((discount|zero|interest|risk free|ois) )?(rate|yield)\b|^r$|\b(collateral|numeraire|discount\w*|df)\b/;
/** Rounding elsewhere may leave a trace below zero. */
const AMOUNT: NumberRule = { allowed: "an amount of 0 or more", accepts: (value) => value > -1e-9 };
const DISCOUNT: NumberRule = {
  ...ratioRule(0, 2, Infinity, [0.02, 2]),
  allowed: "a discount factor, above 0 and at most 2",
  accepts: (value) => value > 0 && value <= 2,
};

/** A profile has a few rows for each date of a schedule. */
const MOST_ROWS = 5 * LIMITS.dates;

export interface Amounts {
  readonly times: readonly number[];
  readonly columns: Readonly<Partial<Record<Amount, readonly number[]>>>;
  /** The only amount of a table that has just one, unless its header rules out that it is discounted. */
  readonly lone?: readonly number[];
  /** Those of a column of discount factors, unless EE and DiscountedEE show their own. */
  readonly discounts?: readonly number[];
  /** Only in one of ORE's reports: the times as it prints them. */
  readonly oreTimes?: readonly number[];
  /** Whether it has the probability of no exercise, as only one option's exposure does. */
  readonly hasAlive: boolean;
}

export function readTime({ cell, field }: Item, today: Today): number {
  const time = readYears(cell, field, today);
  if (time < 0) throw refusal(field, "today or later", asDate(cell));
  return time;
}

export function checkRows(name: string, count: number): void {
  checkLimit(name, count, "rows", MOST_ROWS);
}

/** The rows in order of time. A row of zeros just above the others is time 0; anywhere else it is a blank. */
function timedRows(records: Table, time: number, amounts: readonly number[]): [number, number][] {
  const { today, dropsExpired } = records.reading;
  const isPast = (row: number): boolean =>
    readYears(records.grid[row][time], records.item(row, time, "Time").field, today) < 0;
  const rows = records.rows([time, ...amounts]).filter((row) => !(dropsExpired && isPast(row)));
  if (rows.length === 0) throw new InvalidInput(`${records.name} has a header but no rows.`);
  checkRows(records.name, rows.length);
  const timed = rows.map((row): [number, number] => [readTime(records.item(row, time, "Time"), today), row]);
  const above = rows[0] - 1;
  if (above > records.header && records.grid[above][time] === 0 && timed.every(([years]) => years > 0))
    timed.push([0, above]);
  timed.sort(([a], [b]) => a - b);
  const repeat = timed.find(([years], index) => years === timed[index - 1]?.[0]);
  if (repeat) {
    throw new InvalidInput(
      `${records.rowName(repeat[1])}: Time ${repeat[0]} comes twice${repeat[0] ? "" : ", or is blank"}.`,
    );
  }
  return timed;
}

/** ENE is held as a positive amount, but other systems give it a minus sign throughout. */
function readAmounts(records: Records, rows: readonly number[], column: number, title: string): number[] {
  const read = (rule: NumberRule): number[] =>
    rows.map(records.reader(column, title, (cell, field) => readNumber(cell, field, rule)));
  const signed = title.endsWith("ENE") ? read(ANY_NUMBER) : undefined;
  return (signed?.every((amount) => amount <= 0) ? signed : read(AMOUNT)).map(Math.abs);
}

/** Today's may be left blank. `used` are the columns of times and amounts. */
function readDiscounts(
  table: Table,
  used: readonly number[],
  timed: readonly [number, number][],
): number[] | undefined {
  const named = table.where((column) => /^[pdb] (0 )?t$|\b(df|discount factors?)\b/.test(table.phrases[column]));
  const column = [...table.all("DF"), ...named].find(
    (each) => !used.includes(each) && !table.values(each).every(isUnfilled),
  );
  if (column === undefined) return undefined;
  const read = table.reader(column, table.heading(column), (cell, field) => readNumber(cell, field, DISCOUNT));
  return timed.map(([time, row]) => (time === 0 && isUnfilled(table.grid[row][column]) ? 1 : read(row)));
}

/** For a table whose one amount would be taken as discounted. Discount factors fall from 1 under any header. */
function checkNothingUnapplied(table: Table): void {
  for (const column of table.where((each) => !table.isUsed(each))) {
    const numbers = table.values(column).map(Number);
    const falls =
      numbers.length > 1 &&
      numbers.every((number, at) => (at === 0 ? number === 1 : number > 0 && number < numbers[at - 1]));
    if (falls || (UNAPPLIED.test(table.phrases[column]) && table.values(column).some(isData)))
      throw table.unusable(column, "which is not applied; give DiscountedEE, or EE with a DF column");
  }
}

function amountColumns(table: Table): [string, number][] {
  return (Object.keys(AMOUNTS) as Amount[]).flatMap((title): [string, number][] => {
    const column = table.at(title);
    // "EE (PV)" and "EE (disc.)" say in brackets what "Discounted EE" says in front.
    const isDiscounted = /^(pv|disc\w*\.?|present value)$/.test(table.labels[column ?? 0].unit ?? "");
    return column === undefined
      ? []
      : [[isDiscounted && /^(EE|ENE|Capital)$/.test(title) ? `Discounted${title}` : title, column]];
  });
}

function amountsOf(table: Table, time: number, amounts: readonly [string, number][], isOre = false): Amounts {
  for (const [things, headers] of Object.entries(OWNERS)) {
    for (const column of table.findEach(headers))
      checkOne(table, column, things, "pass the rows of one, since their exposures are priced apart");
  }
  checkOneCurrency(table);
  // Amounts stay in the unit that their headers state, such as thousands, so that must be one unit.
  const used = amounts.map(([, column]) => column);
  const powerOf = (column: number): number => suffixOf(table.labels[column].unit ?? "")?.power ?? 0;
  const other = used.find((column) => powerOf(column) !== powerOf(used[0]));
  if (other !== undefined) throw table.unusable(other, `whose unit is not that of ${table.heading(used[0])}`);

  const timed = timedRows(table, time, used);
  const [times, rows] = [timed.map(([years]) => years), timed.map(([, row]) => row)];
  const read = amounts.map(([title, column]) => [title, readAmounts(table, rows, column, title)] as const);
  const columns: Partial<Record<Amount, readonly number[]>> = Object.fromEntries(read);
  const discounts = readDiscounts(table, [time, ...used], timed);
  const showsOwn = columns.EE !== undefined && columns.DiscountedEE !== undefined;
  for (const title of ["EE", "ENE", "Capital"] as const) {
    if (discounts) columns[`Discounted${title}`] ??= columns[title]?.map((amount, row) => amount * discounts[row]);
  }
  const isLone = read.length === 1 && !discounts && !table.labels.some(({ word }) => OUR_OTHERS.test(word));
  if (isLone && !read[0][0].startsWith("Discounted")) checkNothingUnapplied(table);
  const ore = isOre ? { times: timesByDate(table, rows, times) ?? times, oreTimes: times } : {};
  for (const column of table.where((each) => OUR_OTHERS.test(table.labels[each].word) || table.phrases[each] === "cva"))
    table.use(column);
  table.finish(rows);
  return {
    times,
    columns,
    lone:
      isLone && !/undiscounted|basel|peak|pfe|potential|quantile|percentile|notional/.test(table.phrases[used[0]])
        ? read[0][1]
        : undefined,
    discounts: showsOwn ? undefined : discounts,
    hasAlive: table.findAll("alive").length > 0,
    ...ore,
  };
}

export function readSeries(value: unknown, name: string, expected: string, reading: Reading): Amounts {
  const grid = tableGrid(value, name);
  const pasted = findTable(grid, name, SCHEMA, reading);
  const time = pasted?.at("Time");
  if (pasted && time !== undefined) {
    const ore = cleanOreReport(pasted);
    const table = ore ? new InputTable(ore, SCHEMA, reading) : pasted;
    return amountsOf(table, time, amountColumns(table), ore !== undefined);
  }
  const series = twoColumns(grid, name, SCHEMA, reading, () => true);
  if (!series) throw refusal({ name }, expected, grid.length + grid[0].length > 2 ? grid : grid[0][0]);
  return amountsOf(series.table, series.time, [["the amount", series.value]]);
}
