import { InvalidInput } from "../../../engine/errors";
import { impliedDiscounts, undiscounted, type Exposure, type Side } from "../../../engine/xva/exposure";
import { isVacant } from "../../cells/cells";
import { refusal } from "../../cells/field";
import { readList } from "../../cells/list";
import { tableGrid } from "../../cells/table";
import { findTable } from "../../tables/reader";
import type { Reading } from "../../tables/reading";
import { firstYearOf } from "../../vendors/ore";
import { checkNoLiability } from "./one-sided";
import { checkRows, readSeries, readTime, SCHEMA, type Amount, type Amounts } from "./series";

const PROFILE = "a table with Time and DiscountedEE, or with Time, EE and DF, or two columns of time and discounted EE";

function lacking(name: string, column: string, expected: string): InvalidInput {
  return new InvalidInput(`${name} has no ${column} column; it must be ${expected}.`);
}

function side(discounted?: readonly number[], period?: readonly number[]): Side | undefined {
  return discounted && { discounted, ...(period && { period }) };
}

/** The one amount of a two-column table, unless its header says that it is something else. */
function loneAmount({ columns, lone }: Amounts, meaning: Amount): readonly number[] | undefined {
  return Object.keys(columns).every((title) => title === meaning || title === "the amount") ? lone : undefined;
}

function exposureOf(series: Amounts): Exposure {
  const { times, columns } = series;
  const positive = side(columns.DiscountedEE ?? loneAmount(series, "EE"), columns.PeriodEE);
  const negative = side(columns.DiscountedENE, columns.PeriodENE);
  if (!positive) throw lacking("profile", "DiscountedEE", PROFILE);
  if (!negative && (columns.ENE ?? columns.PeriodENE)) throw lacking("profile", "DiscountedENE", "given with ENE");
  const discounts = series.discounts ?? impliedDiscounts(times, columns.EE ?? positive.discounted, positive.discounted);
  return { times, positive, negative, discounts };
}

/** For what depends on the positive side alone. */
export function readProfile(value: unknown, reading: Reading): Exposure {
  return exposureOf(readSeries(value, "profile", PROFILE, reading));
}

/** For what depends on both sides, so that a missing negative one must be 0. */
export function readTwoSidedProfile(value: unknown, reading: Reading): Exposure {
  const series = readSeries(value, "profile", PROFILE, reading);
  const exposure = exposureOf(series);
  if (!exposure.negative) checkNoLiability(series);
  return exposure;
}

/** A profile for DVA, to which two bare columns are time and discounted ENE. */
export function readLiabilities(
  value: unknown,
  reading: Reading,
): Pick<Exposure, "times" | "negative"> & Partial<Exposure> {
  const series = readSeries(value, "profile", PROFILE, reading);
  const { columns, times, discounts } = series;
  if (columns.DiscountedEE && columns.DiscountedENE) return exposureOf(series);
  const negative = side(columns.DiscountedENE ?? loneAmount(series, "ENE"), columns.PeriodENE);
  if (negative) return { times, negative, discounts };
  const exposure = exposureOf(series);
  checkNoLiability(series);
  return exposure;
}

export interface Undiscounted {
  readonly times: readonly number[];
  readonly ee: readonly number[];
  /** Just before each row's exercise. */
  readonly periodEe?: readonly number[];
  /** The length of the first year, where the report's own calendar sets it. */
  readonly year?: number;
}

export function readUndiscounted(value: unknown, reading: Reading): Undiscounted {
  const expected = "a table with Time and EE columns, or two columns of time and EE";
  const series = readSeries(value, "profile", expected, reading);
  const { columns, discounts, oreTimes } = series;
  const times = oreTimes ?? series.times;
  const grown = discounts && columns.DiscountedEE && undiscounted(columns.DiscountedEE, discounts);
  const ee = columns.EE ?? grown ?? (oreTimes ? undefined : loneAmount(series, "DiscountedEE"));
  if (!ee) throw lacking("profile", oreTimes ? "BaselEE" : "EE", expected);
  const factors = discounts ?? (columns.DiscountedEE && impliedDiscounts(times, ee, columns.DiscountedEE));
  return {
    times,
    ee,
    periodEe: factors && columns.PeriodEE && undiscounted(columns.PeriodEE, factors),
    year: oreTimes && firstYearOf(oreTimes),
  };
}

/** Times and discounted capital. */
export function readCapital(value: unknown, reading: Reading): [readonly number[], readonly number[]] {
  const expected = "the table of XVA.CAPITAL, or two columns of time and discounted capital";
  const series = readSeries(value, "capital", expected, reading);
  const capital = series.columns.DiscountedCapital ?? loneAmount(series, "Capital");
  if (!capital) throw lacking("capital", "DiscountedCapital", expected);
  return [series.times, capital];
}

/** Increasing times, from a row, a column or a profile. Only a zero before all the others is time 0. */
export function readTimes(value: unknown, reading: Reading): readonly number[] {
  const grid = tableGrid(value, "times");
  if (findTable(grid, "times", SCHEMA, reading)) return readSeries(grid, "times", PROFILE, reading).times;
  const items = readList(grid, "times").filter(({ cell }, index) => index === 0 || !isVacant(cell));
  if (items.length === 0) throw refusal({ name: "times" }, "a range of times, tenors or dates", null);
  checkRows("times", items.length);
  return items.map((item) => readTime(item, reading.today)).sort((a, b) => a - b);
}
