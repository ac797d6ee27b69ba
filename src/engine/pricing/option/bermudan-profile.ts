import { discountFactor } from "../../market/curve";
import { putOf } from "../legs";
import type { ExpectedExposure, ExposureRequest, Pricing } from "../pricer";
import { PUT_PRICERS } from "../valuation";
import type { Trade } from "../../product/trade";
import type { Profile } from "../profile";

/** The pricers' own margins cover a discount factor down to this. */
const SLIGHT_DISCOUNT = 0.7;

/** One long option's profile, and the parts of it that are wanted. */
export interface ProfileRequest extends ExposureRequest, Pricing {
  readonly trade: Trade;
}

/** Discounted value is a martingale between dates, so a period's exposure is that of the row before. */
function expectedProfile({ price, discountedEE }: ExpectedExposure, times: readonly number[]): Profile {
  const period = [price, ...discountedEE.slice(0, -1)];
  return { value: price, times, positive: { discounted: discountedEE, period }, pfe: [], stdError: times.map(() => 0) };
}

/** The profile of an option with a list of dates, without simulation. */
export function bermudanProfile(request: ProfileRequest): Profile {
  const { trade, times, levels, periodLevels, pricer, accuracy } = request;
  const { strike, dates } = trade.contract;
  // Only quantiles move between exercise dates.
  const solved = levels.length + periodLevels.length > 0 ? times : [0, ...dates];
  const wanted = { times: solved, levels, periodLevels, alive: request.alive };
  // A pricer's errors are in today's money, and PFE is not: over a long life they would grow out of the tolerance.
  const discount = solved === times ? discountFactor(trade.market.rate, times[times.length - 1]) : 1;
  const aim =
    discount < SLIGHT_DISCOUNT ? { ...accuracy, tolerance: accuracy.tolerance * Math.max(discount, 0.1) } : accuracy;
  const { price, discountedEE, alive, pfe, periodPfe } = PUT_PRICERS[pricer].exposure(putOf(trade), wanted, aim);
  let passed = 0;
  const places = times.map((time) => (time === solved[passed + 1] ? ++passed : passed));
  const undiscounted = (series: readonly number[]): number[] =>
    series.map((amount, row) => (strike * amount) / discountFactor(trade.market.rate, times[row]));
  return {
    ...expectedProfile(
      { price: strike * price, discountedEE: places.map((place) => strike * discountedEE[place]) },
      times,
    ),
    pfe: pfe.map(undiscounted),
    periodPfe: periodPfe.map(undiscounted),
    alive: alive && places.map((place) => alive[place]),
  };
}
