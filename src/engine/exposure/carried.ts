import type { Accuracy, ExpectedExposure, PricerName } from "../pricing/pricer";
import { PRICERS } from "../released/pricers";
import type { Trade } from "../released/trade";
import type { Profile } from "./profile";

export interface CarriedRequest {
  readonly trade: Trade;
  readonly times: readonly number[];
  readonly levels: readonly number[];
  readonly pricer: PricerName;
  readonly accuracy: Accuracy;
}

/** The profile of one long option, without simulation. */
export function carriedProfile({ trade, times, levels, pricer, accuracy }: CarriedRequest): Profile {
  const exposure = PRICERS[pricer].exposure(trade, times, levels, accuracy);
  return { ...expectedProfile(exposure, times), pfe: exposure.pfe, alive: exposure.alive };
}

/** Discounted value is a martingale between dates, so a period's exposure is that of the row before. */
export function expectedProfile({ price, discountedEE }: ExpectedExposure, times: readonly number[]): Profile {
  const period = [price, ...discountedEE.slice(0, -1)];
  return { value: price, times, positive: { discounted: discountedEE, period }, pfe: [], stdError: times.map(() => 0) };
}
