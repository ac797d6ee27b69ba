import { InvalidInput } from "../../engine/errors";
import { BUSINESS_DAYS_A_YEAR, DAYS_A_YEAR } from "../../engine/market/calendar";
import { LIMITS } from "../limits";
import { single, tidy } from "./cells";
import { asDate, dateOfNumber, dateOfText, dividedDate, isDateText } from "./date";
import { refusal, shown, type Field } from "./field";
import { parseFigure } from "./figure";
import { Vocabulary } from "./labels";
import { readNumber, type NumberRule } from "./number";

/** The valuation date as a serial, if one is set. It is asked for only when a date turns up. */
export type Today = () => number | undefined;

export { DAYS_A_YEAR };

const UNITS = new Vocabulary({
  years: "y yr yrs year",
  months: "m mo mos mth mths month",
  weeks: "w wk wks week",
  days: "d day calendardays",
  businessDays: "bd bds bday bdays busday busdays businessday workingday workingdays tradingday tradingdays",
});

export type TimeUnit = (typeof UNITS.keys)[number];
export type Tenor = readonly (readonly [count: number, unit: TimeUnit])[];

function inYears(count: number, unit: TimeUnit): number {
  if (unit === "weeks") return (7 * count) / DAYS_A_YEAR;
  return count / { years: 1, months: 12, days: DAYS_A_YEAR, businessDays: BUSINESS_DAYS_A_YEAR }[unit];
}

export function isTimeUnit(word: string): boolean {
  return UNITS.find(word) !== undefined;
}

/** The counts and units in "6M", "2 years" or "1Y6M". */
export function tenorOf(raw: string): Tenor | undefined {
  const term = /(\d{1,6}(?:[.,]\d{1,17})?|\.\d{1,17})[ -]?([a-z]+(?: days?)?)[.:]? ?/y;
  const text = tidy(raw).toLowerCase();
  const terms: [number, TimeUnit][] = [];
  do {
    const [, count, word] = term.exec(text) ?? [];
    const [unit, last] = [UNITS.find(word), terms.at(-1)];
    // The units of one tenor fall; "3M 6M" is a list.
    if (!unit || (last && inYears(1, unit) >= inYears(1, last[1]))) return undefined;
    terms.push([Number(count.replace(",", ".")), unit]);
  } while (term.lastIndex < text.length);
  return terms;
}

export function yearsOfTenor(tenor: Tenor): number {
  return tenor.reduce((years, [count, unit]) => years + inYears(count, unit), 0);
}

/** The years in a tenor's text. */
export function parseTenor(raw: string): number | undefined {
  const tenor = tenorOf(raw);
  return tenor && yearsOfTenor(tenor);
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

export function isTimeText(cell: unknown): boolean {
  return typeof cell === "string" && (parseTenor(cell) !== undefined || isDateText(cell));
}

/** Whether a cell holds a number, a tenor or a date, as opposed to a title or a header. */
export function isData(cell: unknown): boolean {
  if (typeof cell !== "string") return typeof cell === "number";
  return /\d/.test(cell) && (parseFigure(cell) !== undefined || isTimeText(cell));
}

const TIME: NumberRule = {
  allowed: "years, a tenor such as 6M, or a date",
  accepts: () => true,
  likely: (value) => value <= LIMITS.years,
};

/** A time as it was given. */
export type When = { readonly years: number; readonly date?: undefined } | { readonly date: number };

export function readWhen(value: unknown, field: Field): When {
  const cell = single(value, field.name);
  if (typeof cell === "string") {
    const years = parseTenor(cell);
    if (years !== undefined) return { years };
    const date = dateOfText(cell, field);
    if (date !== undefined) return { date };
  }
  const unit = UNITS.find(field.unit) ?? "years";
  const number = readNumber(cell, field, unit === "years" ? TIME : { ...TIME, likely: undefined });
  const date = unit === "days" ? undefined : dateOfNumber(number);
  return date === undefined ? { years: inYears(number, unit) } : { date };
}

function yearsOf(cell: unknown, field: Field, today: Today): number {
  const when = readWhen(cell, field);
  if (when.date === undefined) return when.years;
  const valuationDate = today();
  if (valuationDate !== undefined) return (when.date - valuationDate) / DAYS_A_YEAR;
  throw new InvalidInput(
    `${field.name} ${shown(asDate(cell))} is a date, so it needs valuationDate in options or the task pane; or give up to 100 years, or a tenor.`,
  );
}

/** Years from today, Act/365F. The past is negative. */
export function readYears(value: unknown, field: Field, today: Today): number {
  const cell = single(value, field.name);
  const years = yearsOf(cell, field, today);
  if (years > LIMITS.years) throw refusal(field, `within the limit of ${LIMITS.years} years`, asDate(cell));
  return years;
}

/** Times closer than this, about three seconds, are the same time. */
export const INSTANT = 1e-7;

export function readExpiry(value: unknown, today: Today, field: Field = { name: "expiry" }): number {
  const years = readYears(value, field, today);
  const cell = single(value, field.name);
  const divided = cell === years && years > 0 ? dividedDate(years) : undefined;
  if (divided) {
    throw new InvalidInput(
      `${field.name} ${shown(cell)} is what a date such as ${divided} gives without quotes, as a division. ` +
        'Write the date in quotes, as in "2027-12-17", or give a tenor.',
    );
  }
  if (years > INSTANT) return years;
  throw new InvalidInput(
    `${field.name} must be after today; got ${shown(asDate(cell))}, which ${cell === 0 ? "is blank or " : ""}has expired.`,
  );
}
