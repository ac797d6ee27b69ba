// The dates of a credit default swap, as the ISDA standard model lays them out. Times are years from today, Act/365F.
import { addWeekdays, dateOf, DAYS_A_YEAR, followingWeekday, partsOf } from "./calendar";

/** Premium accrues on Act/360. */
export const PREMIUM_A_YEAR = DAYS_A_YEAR / 360;
const SETTLEMENT_DAYS = 3;

/** One premium. It is paid in full if the name survives to `end`, and else as far as it has accrued. */
export interface PremiumPeriod {
  /** Negative for the period that is running. */
  readonly start: number;
  readonly end: number;
  readonly payment: number;
}

export interface CdsContract {
  readonly maturity: number;
  readonly periods: readonly PremiumPeriod[];
  /** When the premium accrued so far is handed back, and that premium at a spread of 1. */
  readonly settlement: number;
  readonly rebate: number;
  /** Years of premium added to what has accrued at a default. */
  readonly defaultLag: number;
}

/** The date on which a contract of this tenor, traded today, ends. Standard maturities roll on 20 March and 20 September. */
export function standardMaturity(today: number, years: number): number {
  const quarters = Math.round(4 * years);
  if (quarters === 0 || Math.abs(4 * years - quarters) > 1e-9)
    return today + Math.max(1, Math.round(DAYS_A_YEAR * years));
  const { year } = partsOf(today);
  const month = today < dateOf(year, 3, 20) ? 0 : today < dateOf(year, 9, 20) ? 6 : 12;
  return dateOf(year, month + 3 * quarters, 20);
}

/** A standard contract. A day's protection and premium run from its start, which is the end of the day before. */
export function datedContract(today: number, maturity: number): CdsContract {
  const time = (date: number): number => (date - today) / DAYS_A_YEAR;
  const { year } = partsOf(today);
  const premiumDate = (quarter: number): number => followingWeekday(dateOf(year, 3 * quarter, 20));
  // Protection starts tomorrow, and the running period is the one that holds that day.
  let quarter = -1;
  while (premiumDate(quarter + 1) <= today + 1 && premiumDate(quarter + 1) < maturity) quarter++;
  const rebate = (today + 1 - premiumDate(quarter)) / 360;
  const periods: PremiumPeriod[] = [];
  for (; premiumDate(quarter + 1) < maturity; quarter++) {
    const next = premiumDate(quarter + 1);
    periods.push({ start: time(premiumDate(quarter) - 1), end: time(next - 1), payment: time(next) });
  }
  periods.push({
    start: time(premiumDate(quarter) - 1),
    end: time(maturity),
    payment: time(followingWeekday(maturity)),
  });
  // The standard model counts half of the day of default.
  return {
    maturity: time(maturity),
    periods,
    settlement: time(addWeekdays(today, SETTLEMENT_DAYS)),
    rebate,
    defaultLag: 0.5 / DAYS_A_YEAR,
  };
}

/** A contract off the calendar: even quarters from today, and what is left over at the end. */
export function evenContract(maturity: number): CdsContract {
  const count = Math.max(1, Math.ceil(4 * maturity - 1e-9));
  const periods = Array.from({ length: count }, (_, quarter) => {
    const end = quarter + 1 === count ? maturity : (quarter + 1) / 4;
    return { start: quarter / 4, end, payment: end };
  });
  return { maturity, periods, settlement: 0, rebate: 0, defaultLag: 0 };
}
