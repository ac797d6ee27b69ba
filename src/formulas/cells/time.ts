import { InvalidInput } from "../../engine/errors";
import { LIMITS } from "../limits";
import { single, tidy } from "./cells";
import { dateOfNumber, dateOfText, isDateText } from "./date";
import { refusal, shown, type Field } from "./field";
import { parseFigure } from "./figure";
import { Vocabulary } from "./labels";
import { ANY_NUMBER, readNumber, type NumberRule } from "./number";

/** The valuation date as a serial, if one is set. It is asked for only when a date turns up. */
export type Today = () => number | undefined;

export const DAYS_A_YEAR = 365;

const UNITS = new Vocabulary({
  years: "y yr yrs year",
  months: "m mo mos mth mths month",
  weeks: "w wk wks week",
  days: "d day calendardays",
  businessDays: "bd bds bday bdays busday busdays businessday workingday workingdays tradingday tradingdays",
});

function inYears(count: number, unit: string | undefined, weeksAYear?: number): number | undefined {
  const key = UNITS.find(unit);
  if (key === "weeks") return weeksAYear ? count / weeksAYear : (7 * count) / DAYS_A_YEAR;
  return key && count / { years: 1, months: 12, days: DAYS_A_YEAR, businessDays: 252 }[key];
}

/** The count in "10BD" or "10 business days", or in a number under such a label. */
export function businessDaysOf(cell: unknown, field: Field): number | undefined {
  const [, count, unit] = (typeof cell === "string" && /^(\d{1,6})[ -]?(\D+)$/.exec(tidy(cell))) || [];
  if (unit !== undefined) return UNITS.find(unit) === "businessDays" ? Number(count) : undefined;
  const isBare = typeof cell !== "string" || parseFigure(cell) !== undefined;
  return isBare && UNITS.find(field.unit) === "businessDays" ? readNumber(cell, field, ANY_NUMBER) : undefined;
}

export function isTimeUnit(word: string): boolean {
  return UNITS.find(word) !== undefined;
}

/** The years in "6M", "2 years" or "1Y6M". A week is seven days unless `weeksAYear` says otherwise. */
export function parseTenor(raw: string, weeksAYear?: number): number | undefined {
  const term = /(\d{1,6}(?:[.,]\d{1,17})?|\.\d{1,17})[ -]?([a-z]+(?: days?)?)[.:]? ?/y;
  const text = tidy(raw).toLowerCase();
  let [years, lastUnit] = [0, Infinity];
  do {
    const [, count, unit] = term.exec(text) ?? [];
    const size = inYears(1, unit);
    // The units of one tenor fall; "3M 6M" is a list.
    if (size === undefined || size >= lastUnit) return undefined;
    years += inYears(Number(count.replace(",", ".")), unit, weeksAYear) as number;
    lastUnit = size;
  } while (term.lastIndex < text.length);
  return years;
}

/** The shortest tenor that names this time. */
export function tenorLabel(years: number): string {
  for (const [letter, perYear] of [
    ["Y", 1],
    ["M", 12],
    ["W", DAYS_A_YEAR / 7],
    ["D", DAYS_A_YEAR],
  ] as const) {
    const count = Math.round(years * perYear);
    if (count > 0 && Math.abs(years * perYear - count) < 1e-9) return `${count}${letter}`;
  }
  return `${Number(years.toPrecision(6))}Y`;
}

/** Whether a cell holds a number, a tenor or a date, as opposed to a title or a header. */
export function isData(cell: unknown): boolean {
  if (typeof cell !== "string") return typeof cell === "number";
  return /\d/.test(cell) && (parseFigure(cell) !== undefined || parseTenor(cell) !== undefined || isDateText(cell));
}

const TIME: NumberRule = {
  allowed: "years, a tenor such as 6M, or a date",
  accepts: () => true,
  likely: (value) => value <= LIMITS.years,
};

function yearsOf(cell: unknown, field: Field, today: Today): number {
  let date: number | undefined;
  if (typeof cell === "string") {
    const tenor = parseTenor(cell);
    if (tenor !== undefined) return tenor;
    date = dateOfText(cell, field);
  }
  if (date === undefined) {
    const unit = UNITS.find(field.unit);
    const number = readNumber(cell, field, unit && unit !== "years" ? { ...TIME, likely: undefined } : TIME);
    date = unit === "days" ? undefined : dateOfNumber(number);
    if (date === undefined) return inYears(number, unit) ?? number;
  }
  const valuationDate = today();
  if (valuationDate !== undefined) return (date - valuationDate) / DAYS_A_YEAR;
  throw new InvalidInput(
    `${field.name} ${shown(cell)} is a date, so it needs valuationDate in options; or give up to 100 years, or a tenor.`,
  );
}

/** Years from today, Act/365F. The past is negative. */
export function readYears(value: unknown, field: Field, today: Today): number {
  const cell = single(value, field.name);
  const years = yearsOf(cell, field, today);
  if (years > LIMITS.years) throw refusal(field, `within the limit of ${LIMITS.years} years`, cell);
  return years;
}

/** Times closer than this, about three seconds, are the same time. */
export const INSTANT = 1e-7;

export function readExpiry(value: unknown, today: Today, field: Field = { name: "expiry" }): number {
  const years = readYears(value, field, today);
  if (years > INSTANT) return years;
  const cell = single(value, field.name);
  throw new InvalidInput(
    `${field.name} must be after today; got ${shown(cell)}, which ${cell === 0 ? "is blank or " : ""}has expired.`,
  );
}
