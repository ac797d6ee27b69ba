import { addMonths, addWeekdays, DAYS_A_YEAR } from "../../engine/market/calendar";
import { evenDates } from "../../engine/product/option";
import { single } from "../cells/cells";
import { refusal, type Field } from "../cells/field";
import { labelOf } from "../cells/labels";
import { INSTANT, tenorOf, yearsOfTenor, type Tenor, type TimeUnit } from "../cells/time";
import { checkLimit, LIMITS } from "../limits";

const WEEKS_A_YEAR = 52;
const NAMED: readonly (readonly [RegExp, number, TimeUnit])[] = [
  [/^(annual(ly)?|yearly|year)$/, 1, "years"],
  [/^(semiannual(ly)?|halfyearly)$/, 6, "months"],
  [/^quarter(ly)?$/, 3, "months"],
  [/^month(ly)?$/, 1, "months"],
  [/^fortnight(ly)?$/, 2, "weeks"],
  [/^week(ly)?$/, 1, "weeks"],
  [/^(daily|day)$/, 1, "days"],
  [/^(business(daily|days?)|weekdays?)$/, 1, "businessDays"],
];

/** The step that a word such as monthly, or a tenor such as 3M, names. */
export function frequencyOf(cell: unknown): Tenor | undefined {
  if (typeof cell !== "string") return undefined;
  const word = labelOf(cell).word.replace(/^every/, "");
  const named = NAMED.find(([pattern]) => pattern.test(word));
  const step: Tenor | undefined = named ? [[named[1], named[2]]] : tenorOf(cell.replace(/^\s*every/i, ""));
  return step && yearsOfTenor(step) > 0 ? step : undefined;
}

/** A step in years. Off the calendar a year has 52 weeks, as it has 12 months. */
function periodOf(step: Tenor): number {
  return step.reduce(
    (sum, [count, unit]) => sum + (unit === "weeks" ? count / WEEKS_A_YEAR : yearsOfTenor([[count, unit]])),
    0,
  );
}

/** The years between the dates of a frequency such as monthly or 3M. */
export function readFrequency(value: unknown, field: Field): number {
  const cell = single(value, field.name);
  const step = frequencyOf(cell);
  if (!step) throw refusal(field, "a frequency such as weekly, monthly or 3M", cell);
  return periodOf(step);
}

/** Whether an expiry is a whole number of periods, or that rounded to the digits typed: 0.6667 for eight months. */
function isWholePeriods(expiry: number, period: number): boolean {
  const gap = Math.abs(expiry - period * Math.round(expiry / period));
  const decimals = String(expiry).split(".")[1]?.length ?? 0;
  // Beyond half a day or a fiftieth of a period, the short period may be meant.
  return gap <= INSTANT || gap < Math.min(0.5 * 10 ** -decimals, 0.5 / DAYS_A_YEAR, period / 50);
}

/** Times rolled back from an expiry in years. A short period comes first, however short. */
export function rolledTimes(expiry: number, step: Tenor, name: string): number[] {
  const period = periodOf(step);
  // 91 days are 13 weeks of seven days, as a year is 52 weeks of a little more.
  const whole = [period, yearsOfTenor(step)].find((each) => isWholePeriods(expiry, each));
  const count = whole ? Math.max(1, Math.round(expiry / whole)) : Math.ceil(expiry / period);
  checkLimit(name, count, "dates", LIMITS.dates);
  if (whole) return evenDates(expiry, count);
  return Array.from({ length: count }, (_, index) => expiry - (count - 1 - index) * period);
}

/** Times of the dates rolled back on the calendar from the date of expiry, for as long as they are after today. */
export function rolledDates(expiry: number, today: number, step: Tenor, name: string): number[] {
  const count = (wanted: TimeUnit): number => step.find(([, unit]) => unit === wanted)?.[0] ?? 0;
  const [months, days, weekdays] = [
    12 * count("years") + count("months"),
    7 * count("weeks") + count("days"),
    count("businessDays"),
  ];
  const life = (expiry - today) / DAYS_A_YEAR;
  if (![months, days, weekdays].every(Number.isInteger) || yearsOfTenor(step) > 2 * life + 1)
    return rolledTimes(life, step, name);
  const times: number[] = [];
  // Months are counted from expiry each time, so that a short month does not pull the earlier dates down.
  for (let back = 1, date = expiry; date > today; back++) {
    times.push((date - today) / DAYS_A_YEAR);
    date =
      months > 0
        ? addWeekdays(addMonths(expiry, -back * months) - back * days, -back * weekdays)
        : addWeekdays(date - days, -weekdays);
  }
  checkLimit(name, times.length, "dates", LIMITS.dates);
  return times.reverse();
}
