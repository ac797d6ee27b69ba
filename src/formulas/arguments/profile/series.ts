// Amounts by time, from our own tables, the Open Source Risk Engine's reports or two bare columns.
import { InvalidInput } from "../../../engine/errors";
import { findAsides } from "../../cells/asides";
import { refusal } from "../../cells/field";
import { suffixOf } from "../../cells/figure";
import type { Item } from "../../cells/list";
import { readNumber, type NumberRule } from "../../cells/number";
import { findRecords, tableGrid, twoColumnReadings, type Records } from "../../cells/table";
import { isData, readYears, type Today } from "../../cells/time";
import { checkLimit, LIMITS } from "../../limits";
import { checkOne, checkOneCurrency, COUNTERPARTY, NETTING_SET } from "../columns/names";
import { checkNothingUnapplied, readDiscounts } from "./discounts";
import { isOreReport, ORE_AMOUNTS, timesByDate } from "./ore";

const TIME = "time times t years year yearfraction yearfrac tenor date dates maturity days months";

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
export const PROFILE_HEADERS = [TIME, ...Object.values(AMOUNTS)];

export type Amount = keyof typeof AMOUNTS;

/** Headers of other tables, whose numbers are no expected exposure. */
const FOREIGN =
  /^(periodpfe|pfe|path)\d*$|^(boundary|farboundary|survival|pd|alive|stderror|density|cumulative|ead|ccr|hazard|df|discountfactor)$/;
/** Rounding elsewhere may leave a trace below zero. */
const AMOUNT: NumberRule = { allowed: "an amount of 0 or more", accepts: (value) => value > -1e-9 };
const SIGNED_AMOUNT: NumberRule = { allowed: "an amount", accepts: () => true };

/** A profile has a few rows for each date of a schedule. */
const MOST_ROWS = 5 * LIMITS.dates;

export interface Series {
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
  if (time < 0) throw refusal(field, "today or later", cell);
  return time;
}

export function checkRows(name: string, count: number): void {
  checkLimit(name, count, "rows", MOST_ROWS);
}

/** The rows in order of time. A row of zeros just above the others is time 0; anywhere else it is a blank. */
function timedRows(records: Records, time: number, amounts: readonly number[], today: Today): [number, number][] {
  const rows = records.rows([time, ...amounts]);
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
  const signed = title.endsWith("ENE") ? read(SIGNED_AMOUNT) : undefined;
  return (signed?.every((amount) => amount <= 0) ? signed : read(AMOUNT)).map(Math.abs);
}

/** Amounts stay in the unit that their headers state, such as thousands, so that must be one unit. */
function checkOneUnit(records: Records, columns: readonly number[]): void {
  const powers = columns.map((column) => suffixOf(records.labels[column].unit ?? "")?.power ?? 0);
  const other = powers.findIndex((power) => power !== powers[0]);
  if (other > 0) throw records.unusable(columns[other], `whose unit is not that of ${records.heading(columns[0])}`);
}

function checkOneProfile(records: Records): void {
  const advice = "pass the rows of one, since their exposures are priced apart";
  for (const column of records.findEach(NETTING_SET)) checkOne(records, column, "netting sets", advice);
  for (const column of records.findEach(COUNTERPARTY)) checkOne(records, column, "counterparties", advice);
  for (const column of records.findEach("tradeid")) checkOne(records, column, "trades", advice);
  checkOneCurrency(records);
}

function amountColumns(records: Records, isOre: boolean): [Amount, number][] {
  const headers = isOre ? ORE_AMOUNTS : AMOUNTS;
  const found = Object.entries(headers).flatMap(([title, synonyms]): [Amount, number][] => {
    const column = records.find(synonyms);
    return column === undefined ? [] : [[title as Amount, column]];
  });
  // "EE (PV)" and "EE (disc.)" say in brackets what "Discounted EE" says in front.
  return found.map(([title, column]) => {
    const isDiscounted = /^(pv|disc\w*\.?|present value)$/.test(records.labels[column].unit ?? "");
    return [isDiscounted && /^(EE|ENE|Capital)$/.test(title) ? (`Discounted${title}` as Amount) : title, column];
  });
}

function seriesOf(
  records: Records,
  time: number,
  amounts: readonly (readonly [string, number])[],
  today: Today,
  isOre = false,
): Series {
  const used = amounts.map(([, column]) => column);
  checkOneUnit(records, used);
  const timed = timedRows(records, time, used, today);
  const [times, rows] = [timed.map(([years]) => years), timed.map(([, row]) => row)];
  const read = amounts.map(([title, column]) => [title, readAmounts(records, rows, column, title)] as const);
  const columns: Partial<Record<Amount, readonly number[]>> = Object.fromEntries(read);

  const discounts = readDiscounts(records, rows, times);
  const showsOwn = columns.EE !== undefined && columns.DiscountedEE !== undefined;
  for (const title of ["EE", "ENE", "Capital"] as const) {
    if (discounts) columns[`Discounted${title}`] ??= columns[title]?.map((amount, row) => amount * discounts[row]);
  }

  const isLone = read.length === 1 && !discounts && !records.labels.some(({ word }) => FOREIGN.test(word));
  if (isLone && !read[0][0].startsWith("Discounted")) checkNothingUnapplied(records, [time, ...used]);
  const lone = isLone && !/undiscounted|basel/.test(records.phrases[used[0]]) ? read[0][1] : undefined;
  const ore = isOre ? { times: timesByDate(records, rows, times) ?? times, oreTimes: times } : {};
  return {
    times,
    columns,
    lone,
    discounts: showsOwn ? undefined : discounts,
    hasAlive: records.findAll("alive").length > 0,
    ...ore,
  };
}

export function readSeries(value: unknown, name: string, expected: string, today: Today): Series {
  const grid = tableGrid(value, name);
  const pasted = findRecords(grid, name, PROFILE_HEADERS);
  const time = pasted?.find(TIME);
  if (pasted && time !== undefined) {
    const asides = findAsides(pasted, (row) => isData(pasted.grid[row][time]));
    // A row of errors is no rule between sections: a profile must be whole.
    const isError = (row: number): boolean => pasted.grid[row].some((cell) => String(cell).startsWith("#"));
    const records = pasted.without(asides.flatMap(({ row, kind }) => (kind === "rule" && isError(row) ? [] : [row])));
    checkOneProfile(records);
    const isOre = isOreReport(records);
    return seriesOf(records, time, amountColumns(records, isOre), today, isOre);
  }
  const [records] = twoColumnReadings(grid, name, TIME);
  if (!records) throw refusal({ name }, expected, grid.length + grid[0].length > 2 ? grid : grid[0][0]);
  return seriesOf(records, 0, [["the amount", 1]], today);
}
