import { InvalidInput } from "../../engine/errors";
import { dateOf, partsOf } from "../../engine/market/calendar";
import { single, tidy } from "./cells";
import { ambiguity, consensus, refusal, shown, type Field } from "./field";

/** Serial day numbers that are taken for dates: about 1927 to 2310. */
const SERIALS = { first: 10_000, last: 150_000 };
const LONGEST_DATE = 64;

const MONTHS = "january february march april may june july august september october november december".split(" ");
const WEEKDAY = /\b(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\b\.?/;
const TIME_OF_DAY = /(?:t|,? (?:at )?)\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[ap]m)?(?: ?[a-z]{1,4})?(?: ?[-+]\d\d:?\d\d)?/;

/** The serial under each order of day and month that gives a real date. */
interface DateReadings {
  readonly dayFirst?: number;
  readonly monthFirst?: number;
}

function serialOf(yearText: string, month: number, dayText: string): number | undefined {
  if (!/^(\d\d|(19|2\d)\d\d)$/.test(yearText) || !/^\d\d?$/.test(dayText)) return undefined;
  const year = Number(yearText) + (yearText.length === 2 ? 2000 : 0);
  const date = dateOf(year, month, Number(dayText));
  const parts = partsOf(date);
  return parts.month === month && parts.day === Number(dayText) ? date : undefined;
}

function certain(serial: number | undefined): DateReadings {
  return { dayFirst: serial, monthFirst: serial };
}

function isSerial(cell: unknown): cell is number {
  return typeof cell === "number" && cell >= SERIALS.first && cell <= SERIALS.last;
}

/** A serial, less its time of day, or eight digits such as 20270315. */
export function dateOfNumber(value: number): number | undefined {
  if (isSerial(value)) return Math.floor(value);
  const digits = /^(\d{4})(\d\d)(\d\d)$/.exec(String(value));
  return digits ? serialOf(digits[1], Number(digits[2]), digits[3]) : undefined;
}

function parseDate(raw: string): DateReadings {
  const whole = tidy(raw).toLowerCase();
  if (whole.length > LONGEST_DATE) return {};
  const text = whole
    .replace(WEEKDAY, "")
    .replace(TIME_OF_DAY, "")
    .replace(/(\d)(?:st|nd|rd|th)\b(?: of\b)?/, "$1")
    .trim();
  const parts = text.match(/\d+|[a-z]+/g) ?? [];
  if (parts.length !== 3 || /[^\da-z\s.,/'-]/.test(text)) return {};

  const named = parts.findIndex((part) => /^[a-z]/.test(part));
  if (named >= 0) {
    const month = MONTHS.findIndex((name) => parts[named].length >= 3 && name.startsWith(parts[named])) + 1;
    const [first, second] = parts.filter((_, index) => index !== named);
    return certain(first.length === 4 ? serialOf(first, month, second) : serialOf(second, month, first));
  }
  if (!/^\d+ ?([-/.]) ?\d+ ?\1 ?\d+\.?$/.test(text)) return {};
  const [first, second, third] = parts;
  if (first.length === 4) return certain(serialOf(first, Number(second), third));
  const readings = {
    dayFirst: serialOf(third, Number(second), first),
    monthFirst: serialOf(third, Number(first), second),
  };
  // Wherever dates are written with points, the day comes first.
  return text.includes(".") && readings.dayFirst !== undefined ? certain(readings.dayFirst) : readings;
}

const sharedOrder = consensus((text): keyof DateReadings | undefined => {
  const { dayFirst, monthFirst } = parseDate(text);
  if ((dayFirst === undefined) === (monthFirst === undefined)) return undefined;
  return dayFirst === undefined ? "monthFirst" : "dayFirst";
});

export function isDateText(text: string): boolean {
  const { dayFirst, monthFirst } = parseDate(text);
  return (dayFirst ?? monthFirst) !== undefined;
}

const swappable = new WeakMap<readonly unknown[], number | undefined>();

/**
 * A spreadsheet that expects the other order of day and month swaps them where it can, and leaves the rest as text.
 * So beside such text, date cells whose days are all 12 or less cannot be trusted.
 */
function checkNotHalfConverted(text: string, { name, column }: Field): void {
  if (!column || !/^\W*\d\d? ?[-/.] ?\d/.test(text)) return;
  if (!swappable.has(column)) {
    const dates = column.filter(isSerial);
    const swapped = dates.find((date) => partsOf(Math.floor(date)).day !== partsOf(Math.floor(date)).month);
    swappable.set(column, dates.every((date) => partsOf(Math.floor(date)).day <= 12) ? swapped : undefined);
  }
  const date = swappable.get(column);
  if (date === undefined) return;
  throw new InvalidInput(
    `${name} ${shown(text)} was left as text beside date cells such as ${asDate(date)}, so their days and months ` +
      "may have been swapped. Paste the column again as text, or write dates as 2027-03-15.",
  );
}

/** The serial of a date in words or with separators; undefined if the text is no date. */
export function dateOfText(text: string, field: Field): number | undefined {
  const readings = parseDate(text);
  const { dayFirst, monthFirst } = readings;
  if ((dayFirst ?? monthFirst) !== undefined) checkNotHalfConverted(text, field);
  if (dayFirst === undefined || monthFirst === undefined || dayFirst === monthFirst) return dayFirst ?? monthFirst;
  const order = sharedOrder(field.column) ?? sharedOrder(field.table);
  if (order) return readings[order];
  throw ambiguity(field, text, `write ${isoDate(dayFirst)} or ${isoDate(monthFirst)}`);
}

export function isoDate(serial: number): string {
  const { year, month, day } = partsOf(serial);
  return [year, month, day].map((part) => String(part).padStart(2, "0")).join("-");
}

/** A cell of times as a message should quote it: a date cell as its date. */
export function asDate(cell: unknown): unknown {
  const number = typeof cell === "string" ? Number(cell) : cell;
  return isSerial(number) ? isoDate(Math.floor(number)) : cell;
}

/** Parts of a year that people count in: hours, days by each convention, and half weeks. */
const PARTS_OF_A_YEAR = [8760, 8766, 366, 364, 360, 260, 253, 252, 104];

/** The date that gives this number of years if a formula divides it out, as 12/17/2027 without quotes is. */
export function dividedDate(years: number): string | undefined {
  const isWhole = (value: number): boolean => Math.abs(value / Math.round(value) - 1) < 1e-13;
  if (Number(years.toPrecision(10)) === years || PARTS_OF_A_YEAR.some((parts) => isWhole(years * parts)))
    return undefined;
  // With a year of two digits, a fraction as plain as 1/7 would pass for a date.
  const isPlain = Array.from({ length: 60 }).some((_, index) => isWhole(years * (index + 1)));
  for (let year = 2025; year < 2060; year++) {
    for (let second = 1; second <= 31; second++) {
      const fits = (other: number): boolean =>
        isWhole(other) && other < 31.5 && Math.min(Math.round(other), second) <= 12;
      const [first, short, last] = [years * second * year, years * second * (year - 2000), year / second / years];
      if (fits(first)) return `${Math.round(first)}/${second}/${year}`;
      if (second <= 12 && fits(last)) return `${year}/${second}/${Math.round(last)}`;
      if (year <= 2040 && !isPlain && (second > 12 || short > 12.5) && fits(short))
        return `${Math.round(short)}/${second}/${year - 2000}`;
    }
  }
  return undefined;
}

export function readDate(value: unknown, field: Field): number {
  const cell = single(value, field.name);
  let serial = typeof cell === "number" ? dateOfNumber(cell) : undefined;
  if (typeof cell === "string") serial = dateOfText(cell, field) ?? dateOfNumber(Number(tidy(cell).replace(",", ".")));
  if (serial === undefined) throw refusal(field, "a date, such as 2027-03-15", cell);
  return serial;
}
