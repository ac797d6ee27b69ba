import { evenDates, type Contract } from "../../engine/product/option";
import { checkLimit, LIMITS } from "../limits";
import { single, toGrid } from "../cells/cells";
import { dateOfNumber } from "../cells/date";
import { refusal, type Field } from "../cells/field";
import { parseFigure } from "../cells/figure";
import { labelOf } from "../cells/labels";
import { readList, type Item } from "../cells/list";
import { ANY_NUMBER, readNumber } from "../cells/number";
import { DAYS_A_YEAR, INSTANT, isData, parseTenor, readExpiry, readYears, type Today } from "../cells/time";

const WEEKS_A_YEAR = 52;
const PER_YEAR: readonly (readonly [RegExp, number])[] = [
  [/^(european|atexpiry)$/, 0],
  [/^(annual(ly)?|yearly|year)$/, 1],
  [/^(semiannual(ly)?|halfyearly)$/, 2],
  [/^quarter(ly)?$/, 4],
  [/^month(ly)?$/, 12],
  [/^fortnight(ly)?$/, WEEKS_A_YEAR / 2],
  [/^week(ly)?$/, WEEKS_A_YEAR],
  [/^(daily|day)$/, DAYS_A_YEAR],
];

/** An expiry within this share of a period of a whole number of periods has no stub: months differ in length. */
const SMALLEST_STUB = 0.12;

const SHAPES = `a whole number from 1 to 2,000, a frequency such as monthly or 3M, or a range of times or dates`;

/** The years between dates that a frequency names. */
function periodOf(cell: unknown): number | undefined {
  if (typeof cell !== "string") return undefined;
  const word = labelOf(cell).word.replace(/^every/, "");
  const named = PER_YEAR.find(([pattern]) => pattern.test(word));
  return named ? 1 / named[1] : parseTenor(cell.replace(/^\s*every/i, ""), WEEKS_A_YEAR) || undefined;
}

function countedDates(expiry: number, count: number, { name }: Field): number[] {
  checkLimit(name, count, "dates", LIMITS.dates);
  return evenDates(expiry, count);
}

/** Dates rolled back from expiry, so that a short period comes first. */
function periodicDates(expiry: number, period: number, field: Field): number[] {
  const periods = expiry / period;
  if (periods < 1 || Math.abs(periods - Math.round(periods)) <= SMALLEST_STUB) {
    return countedDates(expiry, Math.max(1, Math.round(periods)), field);
  }
  const count = Math.ceil(periods);
  return countedDates(expiry, count, field).map((_, index) => expiry - (count - 1 - index) * period);
}

function listedDates(items: readonly Item[], expiry: number, name: string, today: Today): number[] {
  const times = items.map(({ cell, field }) => {
    const time = readYears(cell, field, today);
    if (time > expiry + INSTANT)
      throw refusal(field, `no later than expiry, ${Number(expiry.toPrecision(6))} years`, cell);
    return time;
  });
  const dates: number[] = [];
  for (const time of times.sort((a, b) => a - b)) {
    if (time > (dates[dates.length - 1] ?? 0) + INSTANT && time < expiry - INSTANT) dates.push(time);
  }
  dates.push(expiry);
  checkLimit(name, dates.length, "dates", LIMITS.dates);
  return dates;
}

/** A lone number is a count, unless it can only be a time or a recent date. */
function countOf({ cell, field }: Item, expiry: number, isRange: boolean, today: Today): number | undefined {
  if (typeof cell === "string" && !parseFigure(cell)) return undefined;
  const number = readNumber(cell, field, { ...ANY_NUMBER, allowed: SHAPES, likely: Number.isInteger });
  if (number > 0 && number <= expiry + INSTANT && (isRange || number < 1)) return undefined;
  const date = dateOfNumber(number);
  if (date !== undefined && date > (today() ?? Infinity) - 10 * DAYS_A_YEAR) return undefined;
  if (Number.isInteger(number) && number >= 1 && number <= LIMITS.dates) return number;
  throw refusal(field, date === undefined ? SHAPES : `${SHAPES} (a date needs valuationDate)`, cell);
}

/** Exercise times in years: increasing, after today, and ending at expiry. */
export function readExercises(
  value: unknown,
  expiry: number,
  today: Today,
  field: Field = { name: "exercises" },
): number[] {
  const grid = toGrid(value, field.name);
  const isRange = grid.length + grid[0].length > 2;
  const items = readList(grid, field.name).filter(({ cell }) => cell !== 0);
  if (items.length > 1) return listedDates(items, expiry, field.name, today);

  const item = isRange && items.length === 1 ? items[0] : { cell: grid[0][0], field };
  const isListedTenor = isRange && isData(item.cell);
  const period = isListedTenor ? undefined : periodOf(item.cell);
  if (period !== undefined) return periodicDates(expiry, period, field);
  if (!isData(item.cell)) throw refusal(field, SHAPES, item.cell);
  const count = isListedTenor && periodOf(item.cell) ? undefined : countOf(item, expiry, isRange, today);
  return count === undefined ? listedDates([item], expiry, field.name, today) : evenDates(expiry, count);
}

export type Schedule = Pick<Contract, "dates" | "american">;

/** A contract's dates, from the cells of its expiry and its exercises. */
export function readSchedule(expiry: Item, exercises: Item, today: Today): Schedule {
  const years = readExpiry(expiry.cell, today, expiry.field);
  const [first] = toGrid(exercises.cell, exercises.field.name)[0];
  if (labelOf(first).word === "american") return { dates: [years], american: true };
  return { dates: readExercises(exercises.cell, years, today, exercises.field) };
}

/** The years between the dates of a frequency such as monthly or 3M. */
export function readFrequency(value: unknown, field: Field): number {
  const cell = single(value, field.name);
  const period = periodOf(cell);
  if (period !== undefined && Number.isFinite(period)) return period;
  throw refusal(field, "a frequency such as weekly, monthly or 3M", cell);
}
