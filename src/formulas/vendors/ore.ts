// The exposure reports of the Open Source Risk Engine.
import { dateOf, DAYS_A_YEAR, partsOf } from "../../engine/market/calendar";
import { readDate } from "../cells/date";
import { attempt } from "../cells/field";
import { Records } from "../cells/records";

/** Its EPE and ENE are discounted, and its BaselEE is not. */
const CLEAN_HEADERS = new Map(Object.entries({ baselee: "EE", epe: "DiscountedEE", ene: "DiscountedENE" }));
const OWN_HEADERS = "baselee baseleee allocatedepe expectedcollateral";
/** It prints times to six decimals. */
const PRINTED = 1e-6;

function isOreReport(records: Records): boolean {
  const words = records.labels.map(({ word }) => word).join(" ");
  const isMarked =
    /\b(nettingset|tradeid)( date)? time epe ene pfe *$/.test(words) ||
    records.grid[records.header].some((cell) => /^\W*#\s*(netting ?set|trade ?id)/i.test(String(cell)));
  return records.findAll("epe").length > 0 && (isMarked || records.findEach(OWN_HEADERS).length > 0);
}

/** One of its reports under our own headers; undefined for any other table. */
export function cleanOreReport(records: Records): Records | undefined {
  if (!isOreReport(records)) return undefined;
  const { name, grid, header, labels, isTransposed } = records;
  const headers = grid[header].map((cell, column) => CLEAN_HEADERS.get(labels[column].word) ?? cell);
  return new Records(
    name,
    grid.map((cells, row) => (row === header ? headers : cells)),
    header,
    isTransposed,
  );
}

/** A date in years on Act/Act (ISDA). */
function calendarYears(date: number): number {
  const { year } = partsOf(date);
  const [start, end] = [dateOf(year, 1, 1), dateOf(year + 1, 1, 1)];
  return year + (date - start) / (end - start);
}

/** Its Time is on Act/Act, while credit curves are on Act/365F. Undefined unless its dates bear that out. */
export function timesByDate(records: Records, rows: readonly number[], times: readonly number[]): number[] | undefined {
  const [column] = records.findAll("date");
  if (column === undefined) return undefined;
  const dates = rows.map(records.reader(column, "Date", (cell, field) => attempt(() => readDate(cell, field)) ?? NaN));
  const isActAct = dates.every(
    (date, row) => Math.abs(calendarYears(date) - calendarYears(dates[0]) - times[row]) <= PRINTED,
  );
  return isActAct ? dates.map((date) => (date - dates[0]) / DAYS_A_YEAR) : undefined;
}

/** Its effective EPE runs to its last date within a year and four days, rolled to a business day. */
export function firstYearOf(times: readonly number[]): number | undefined {
  return times.filter((time) => time >= 1 - 4 / DAYS_A_YEAR && time <= 1 + 7 / DAYS_A_YEAR).pop();
}
