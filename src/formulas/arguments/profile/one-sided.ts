// Tells the expected exposure of an option held without collateral from half of a profile that has two sides.
import { InvalidInput } from "../../../engine/errors";
import type { Amounts } from "./series";

/** Equal figures stay this close, over the peak, when a table is saved with fewer digits. */
const ROUNDING = 1e-9;

/**
 * An option's discounted value is a martingale between exercises, so its PeriodEE is the DiscountedEE of the row
 * before. An American's has that equality on its last row, an instant after the one before, or else falls to nothing.
 * Collateral, and a book's other trades, break both.
 */
function isOneOption(discounted: readonly number[], period: readonly number[]): boolean {
  const margin = ROUNDING * Math.max(...discounted, ...period);
  const isUnchanged = (row: number): boolean => row < 1 || Math.abs(period[row] - discounted[row - 1]) <= margin;

  const falls = period.every(
    (amount, row) => row === 0 || (discounted[row] <= amount + margin && amount <= discounted[row - 1] + margin),
  );
  const last = period.map((amount) => amount > margin).lastIndexOf(true);
  const diesAway = last < period.length - 1 && Math.abs(period[last] - discounted[last]) <= margin;
  return (
    period.every((_, row) => isUnchanged(row)) ||
    (last === period.length - 1 && isUnchanged(last)) ||
    (falls && (isUnchanged(last) || diesAway))
  );
}

/** Refuses a table of CGMY.BERMUDAN.EE's columns whose position can also be a liability. */
export function checkNoLiability({ columns: { EE, DiscountedEE, PeriodEE }, hasAlive }: Amounts): void {
  if (!EE || !DiscountedEE || !PeriodEE || hasAlive || isOneOption(DiscountedEE, PeriodEE)) return;
  throw new InvalidInput(
    "profile has no ENE, but it is the exposure of a collateralised trade or a book, which can be a liability too. " +
      "Pass the whole table of CGMY.BERMUDAN.EXPOSURE or CGMY.BOOK.EXPOSURE.",
  );
}
