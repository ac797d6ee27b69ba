import { discountFactor } from "../market/curve";
import { putOf } from "../market/legs";
import type { ExpectedExposure, ExposureRequest, Pricing } from "../pricing/pricer";
import { PUT_PRICERS } from "../pricing/valuation";
import type { Trade } from "../product/trade";
import type { Profile } from "./profile";

/** One long option's profile, and the parts of it that are wanted. */
export interface ProfileRequest extends ExposureRequest, Pricing {
  readonly trade: Trade;
}

/** Discounted value is a martingale between dates, so a period's exposure is that of the row before. */
export function expectedProfile({ price, discountedEE }: ExpectedExposure, times: readonly number[]): Profile {
  const period = [price, ...discountedEE.slice(0, -1)];
  return { value: price, times, positive: { discounted: discountedEE, period }, pfe: [], stdError: times.map(() => 0) };
}

/** The profile of an option with a list of dates, without simulation. */
export function bermudanProfile(request: ProfileRequest): Profile {
  const { trade, times, pricer, accuracy } = request;
  const { strike } = trade.contract;
  const { price, discountedEE, alive, pfe, periodPfe } = PUT_PRICERS[pricer].exposure(putOf(trade), request, accuracy);
  const undiscounted = (series: readonly number[]): number[] =>
    series.map((amount, row) => (strike * amount) / discountFactor(trade.market.rate, times[row]));
  return {
    ...expectedProfile({ price: strike * price, discountedEE: discountedEE.map((amount) => strike * amount) }, times),
    pfe: pfe.map(undiscounted),
    periodPfe: periodPfe.map(undiscounted),
    alive,
  };
}
