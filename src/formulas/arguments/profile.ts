import { InvalidInput } from "../../engine/errors";
import type { ExposureSeries } from "../../engine/exposure/profile";
import { impliedDiscounts, type Exposure } from "../../engine/xva/exposure";
import { checkLimit, LIMITS } from "../limits";
import { isVacant } from "../cells/cells";
import { refusal } from "../cells/field";
import { readList, type Item } from "../cells/list";
import { readNumber, type NumberRule } from "../cells/number";
import { findRecords, tableGrid, twoColumnReadings, type Records } from "../cells/table";
import { readYears, type Today } from "../cells/time";

const TIME = "time times t years year yearfraction yearfrac tenor date dates maturity days months";

const AMOUNTS = {
  EE: "ee expectedexposure epe expectedpositiveexposure exposure",
  DiscountedEE: "discountedee discee dee discountedexpectedexposure discountedepe discountedexposure eediscounted pvee",
  PeriodEE: "periodee",
  ENE: "ene expectednegativeexposure",
  DiscountedENE: "discountedene discene dene enediscounted pvene",
  PeriodENE: "periodene",
  Capital: "capital",
  DiscountedCapital: "discountedcapital disccapital capitaldiscounted pvcapital",
} as const;

type Amount = keyof typeof AMOUNTS;

/** Headers of our other tables, whose numbers are no expected exposure. */
const FOREIGN = /^(pfe|path)\d*$|^(boundary|farboundary|survival|pd|alive|stderror|density|cumulative|ead|ccr)$/;

/** Rounding elsewhere may leave a trace below zero. */
const AMOUNT: NumberRule = { allowed: "an amount of 0 or more", accepts: (value) => value > -1e-9 };
const SIGNED_AMOUNT: NumberRule = { allowed: "an amount", accepts: () => true };

/** Columns of amounts by time. `lone` is the only amount of a table that has just one, whatever its header. */
interface Series {
  readonly times: readonly number[];
  readonly columns: Readonly<Partial<Record<Amount, readonly number[]>>>;
  readonly lone?: readonly number[];
}

function readTime({ cell, field }: Item, today: Today): number {
  const time = readYears(cell, field, today);
  if (time < 0) throw refusal(field, "today or later", cell);
  return time;
}

function checkDates(name: string, times: readonly number[]): void {
  checkLimit(name, times.filter((time) => time > 0).length, "dates", LIMITS.dates);
}

/** The rows in order of time. A row of zeros just above the others is time 0; anywhere else it is a blank. */
function timedRows(records: Records, time: number, amounts: readonly number[], today: Today): [number, number][] {
  const rows = records.rows([time, ...amounts]);
  if (rows.length === 0) throw new InvalidInput(`${records.name} has a header but no rows.`);
  checkLimit(records.name, rows.length - 1, "dates", LIMITS.dates);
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
  const items = rows.map((row) => records.item(row, column, title));
  const read = (rule: NumberRule): number[] => items.map(({ cell, field }) => readNumber(cell, field, rule));
  const signed = title.endsWith("ENE") ? read(SIGNED_AMOUNT) : undefined;
  return (signed?.every((amount) => amount <= 0) ? signed : read(AMOUNT)).map(Math.abs);
}

function seriesOf(
  records: Records,
  time: number,
  amounts: readonly (readonly [string, number])[],
  today: Today,
): Series {
  const timed = timedRows(
    records,
    time,
    amounts.map(([, column]) => column),
    today,
  );
  const [times, rows] = [timed.map(([years]) => years), timed.map(([, row]) => row)];
  checkDates(records.name, times);
  const read = amounts.map(([title, column]) => [title, readAmounts(records, rows, column, title)] as const);
  const isLone = read.length === 1 && !records.labels.some(({ word }) => FOREIGN.test(word));
  return { times, columns: Object.fromEntries(read), lone: isLone ? read[0][1] : undefined };
}

function readSeries(value: unknown, name: string, expected: string, today: Today): Series {
  const grid = tableGrid(value, name);
  const headed = findRecords(grid, name, [TIME, ...Object.values(AMOUNTS)]);
  const time = headed?.find(TIME);
  if (headed && time !== undefined) {
    const amounts = Object.entries(AMOUNTS).flatMap(([title, synonyms]) => {
      const column = headed.find(synonyms);
      return column === undefined ? [] : [[title, column] as const];
    });
    return seriesOf(headed, time, amounts, today);
  }
  const [records] = twoColumnReadings(grid, name, TIME);
  if (!records) throw refusal({ name }, expected, grid.length + grid[0].length > 2 ? grid : grid[0][0]);
  return seriesOf(records, 0, [["the amount", 1]], today);
}

const PROFILE = "a table with Time and DiscountedEE columns, or two columns of time and discounted EE";

function lacking(name: string, column: string, expected: string): InvalidInput {
  return new InvalidInput(`${name} has no ${column} column; it must be ${expected}.`);
}

function side(discounted?: readonly number[], period?: readonly number[]): ExposureSeries | undefined {
  return discounted && { discounted, period: period ?? discounted };
}

/** The one amount of a two-column table, unless its header says that it is something else. */
function loneAmount({ columns, lone }: Series, ...meanings: Amount[]): readonly number[] | undefined {
  return Object.keys(columns).every((title) => !(title in AMOUNTS) || meanings.includes(title as Amount))
    ? lone
    : undefined;
}

function exposureOf(series: Series, negative: ExposureSeries | undefined): Exposure {
  const { times, columns } = series;
  const positive = side(columns.DiscountedEE ?? loneAmount(series, "EE"), columns.PeriodEE);
  if (!positive) throw lacking("profile", "DiscountedEE", PROFILE);
  if (!negative && (columns.ENE ?? columns.PeriodENE)) throw lacking("profile", "DiscountedENE", "given with ENE");
  return {
    times,
    positive,
    negative,
    discounts: impliedDiscounts(times, columns.EE ?? positive.discounted, positive.discounted),
  };
}

export function readProfile(value: unknown, today: Today): Exposure {
  const series = readSeries(value, "profile", PROFILE, today);
  return exposureOf(series, side(series.columns.DiscountedENE, series.columns.PeriodENE));
}

/** A profile for DVA, to which two bare columns are time and discounted ENE. */
export function readLiabilities(value: unknown, today: Today): Pick<Exposure, "times" | "negative"> {
  const series = readSeries(value, "profile", PROFILE, today);
  const negative = side(series.columns.DiscountedENE ?? loneAmount(series, "ENE"), series.columns.PeriodENE);
  return negative ? { times: series.times, negative } : exposureOf(series, undefined);
}

/** Times and undiscounted EE. */
export function readExpectedExposure(value: unknown, today: Today): [readonly number[], readonly number[]] {
  const expected = "a table with Time and EE columns, or two columns of time and EE";
  const series = readSeries(value, "profile", expected, today);
  const ee = series.columns.EE ?? loneAmount(series, "DiscountedEE");
  if (!ee) throw lacking("profile", "EE", expected);
  return [series.times, ee];
}

/** Times and discounted capital. */
export function readCapital(value: unknown, today: Today): [readonly number[], readonly number[]] {
  const expected = "the table of XVA.CAPITAL, or two columns of time and discounted capital";
  const series = readSeries(value, "capital", expected, today);
  const capital = series.columns.DiscountedCapital ?? loneAmount(series, "Capital");
  if (!capital) throw lacking("capital", "DiscountedCapital", expected);
  return [series.times, capital];
}

/** Increasing times, from a row, a column or a profile. Only a zero before all the others is time 0. */
export function readTimes(value: unknown, today: Today): readonly number[] {
  const grid = tableGrid(value, "times");
  if (findRecords(grid, "times", [TIME, ...Object.values(AMOUNTS)]))
    return readSeries(grid, "times", PROFILE, today).times;
  const items = readList(grid, "times").filter(({ cell }, index) => index === 0 || !isVacant(cell));
  if (items.length === 0) throw refusal({ name: "times" }, "a range of times, tenors or dates", null);
  checkLimit("times", items.length - 1, "dates", LIMITS.dates);
  const times = items.map((item) => readTime(item, today)).sort((a, b) => a - b);
  checkDates("times", times);
  return times;
}
