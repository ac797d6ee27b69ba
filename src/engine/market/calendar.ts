// Dates are whole serial numbers, as Excel counts them: 25,569 is 1 January 1970. There are no holidays.

/** Act/365F */
export const DAYS_A_YEAR = 365;

const SERIAL_OF_1970 = 25_569;
const MS_A_DAY = 86_400_000;

/** `month` runs from 1 to 12. Beyond that it moves the year, as a day beyond its month moves the month. */
export function dateOf(year: number, month: number, day: number): number {
  return Date.UTC(year, month - 1, day) / MS_A_DAY + SERIAL_OF_1970;
}

export function partsOf(date: number): { year: number; month: number; day: number } {
  const utc = new Date((date - SERIAL_OF_1970) * MS_A_DAY);
  return { year: utc.getUTCFullYear(), month: utc.getUTCMonth() + 1, day: utc.getUTCDate() };
}

/** The same day of another month, or its last if that is sooner. A month's end stays one. */
export function addMonths(date: number, months: number): number {
  const { year, month, day } = partsOf(date);
  const end = dateOf(year, month + months + 1, 0);
  return date === dateOf(year, month + 1, 0) ? end : Math.min(dateOf(year, month + months, day), end);
}

/** Serial 0 is a Saturday. */
function isWeekend(date: number): boolean {
  return date % 7 < 2;
}

/** This date, or the Monday after a weekend. */
export function followingWeekday(date: number): number {
  return isWeekend(date) ? date + 2 - (date % 7) : date;
}

/** `count` weekdays on, or back if it is negative. */
export function addWeekdays(date: number, count: number): number {
  let moved = date;
  for (let left = Math.abs(count); left > 0; left -= isWeekend(moved) ? 0 : 1) moved += Math.sign(count);
  return moved;
}

/** There is no holiday calendar: a business day is this share of a year. */
export const BUSINESS_DAYS_A_YEAR = 252;
