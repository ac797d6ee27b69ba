import { Unavailable } from "../../errors";
import { tailRange } from "../../model/tails";
import type { Interval } from "../surface";
import { lawOf, lifeOf, paysEarly, shortestPeriod, type UnitPut } from "../unit-put";

/** The smallest gain from exercise, over the strike, that stands clear of rounding. */
export const LEAST_GAIN = 1e-13;

/**
 * At a zero rate the gain from exercise fades like e^x, and under a very heavy upward tail the boundary lies where it
 * is lost in rounding. That cannot move the price, but it moves the exposure if paths get so far.
 */
export function refuseFaintBoundary(put: UnitPut, regions: readonly (Interval | null)[], tolerance: number): void {
  const { rate, dividend, dates } = put;
  const period = shortestPeriod(dates);
  if (!paysEarly(put) || Math.abs(rate) * period > LEAST_GAIN) return;
  const faint = Math.log((100 * LEAST_GAIN) / (-dividend * period));
  if (!(faint < 0)) return;
  if (regions.filter((region) => region && region.high > faint).length === dates.length - 1) return;
  const reach = tailRange(lawOf(put), lifeOf(put), tolerance);
  if (put.moneyness + reach.low > faint) return;
  throw new Unavailable(
    "FPDE cannot give this exposure: both tails are so heavy that paths reach an exercise boundary too far from the " +
      `strike to locate. A ${put.isCall ? "dividend" : "rate"} of 0.01% in place of 0 avoids this.`,
  );
}
