import { toleranceOutOfReach } from "../errors";
import { evenDates, type Market, type OptionType } from "../released/trade";
import type { Accuracy, PricerName } from "./pricer";
import { PRICERS } from "../released/pricers";
import { paysEarly, unitPut } from "./unit-put";

export interface AmericanOption extends Market {
  readonly type: OptionType;
  readonly strike: number;
  readonly expiry: number;
}

/** Over the strike. Extrapolation in the dates is too irregular near the boundary to promise more. */
const FINEST_TOLERANCE = 1e-5;
const FEWEST_DATES = 8;
const MOST_DATES = 16384;

/**
 * Beside the exercise boundary the extrapolated prices converge as slowly as √step, which leaves 1/(√2 − 1) times
 * their last change to come; far from it, almost nothing. The middle of that is never off by more than itself.
 */
const CHANGE_TO_COME = 0.5 / (Math.SQRT2 - 1);

/**
 * The limit of Bermudan prices as the dates double. Their gap to it is first order in the step, so 2·B(2n) − B(n)
 * is taken until it settles. It can stall before it converges, so it must settle twice running.
 */
export function americanPrice(option: AmericanOption, pricer: PricerName, accuracy: Accuracy): number {
  const { type, spot, strike, expiry } = option;
  const tolerance = Math.max(accuracy.tolerance, FINEST_TOLERANCE);
  const bermudan = (count: number): number =>
    PRICERS[pricer].price({ ...option, dates: evenDates(expiry, count) }, { ...accuracy, tolerance: tolerance / 10 });
  if (!paysEarly(unitPut({ ...option, dates: evenDates(expiry, FEWEST_DATES) })))
    return PRICERS[pricer].price({ ...option, dates: [expiry] }, accuracy);

  const payoff = Math.max(0, type === "put" ? strike - spot : spot - strike);
  let coarse = bermudan(FEWEST_DATES);
  let [limit, lastChange, error] = [Infinity, Infinity, Infinity];
  for (let count = 2 * FEWEST_DATES; count <= MOST_DATES; count *= 2) {
    const fine = bermudan(count);
    const next = 2 * fine - coarse;
    const change = next - limit;
    error = Math.max(1.5 * Math.abs(change), Math.abs(lastChange) / 2) / strike;
    if (error <= tolerance) return Math.max(next + CHANGE_TO_COME * change, fine, payoff);
    [coarse, limit, lastChange] = [fine, next, change];
  }
  throw toleranceOutOfReach(pricer, tolerance, error);
}
