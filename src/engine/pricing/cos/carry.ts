import type { Trade } from "../../released/trade";
import type { CarriedExposure } from "../../released/pricer";
import type { Interval } from "../surface";
import type { Continuation, DatedValue } from "./continuation";
import type { ExerciseRegion } from "./region";
import type { Survivors } from "./survivors";

/** What the backward recursion leaves for the forward one. */
export interface Solution {
  readonly price: number;
  readonly regions: readonly (ExerciseRegion | null)[];
  /** The exercise regions as log-returns from today's spot. */
  readonly cuts: readonly (Interval | null)[];
  /** The value on each date; needed only for PFE. */
  readonly values: readonly DatedValue[];
  readonly holding: Continuation;
}

/** Bounds on what the ranges and the dropped terms can cost the value's series and the density's. */
export interface SeriesErrors {
  readonly value: number;
  readonly density: number;
}

/** Rows before expiry, as computed: rounding and ripples may take them just outside their bounds. */
export interface Carried extends CarriedExposure {
  /** What the series' errors can grow to, over the strike, through flat boundaries and thin tails. */
  readonly eeError: number;
  readonly pfeError: number;
}

/** Below this log-moneyness a value is within 1e-6 of its limit, so quantiles are not sought there. */
const LOWEST_QUANTILE = -13.8;

/**
 * Walks the density through `times`. Discounted value is a martingale until exercise, so discounted EE is the price
 * less what has been paid out. Value is monotone in the spot, so PFE is the value at a quantile.
 */
export function carry(
  trade: Trade,
  solution: Solution,
  survivors: Survivors,
  times: readonly number[],
  levels: readonly number[],
  errors: SeriesErrors,
): Carried {
  const { spot, strike, rate, dates } = trade;
  const { price, regions, cuts, values, holding } = solution;
  const sign = trade.type === "call" ? 1 : -1;
  const moneyness = Math.log(spot / strike);
  const floor = LOWEST_QUANTILE - Math.max(0, moneyness);
  const discountedEE = [price];
  const alive = [1];
  const pfe = levels.map(() => [price]);
  const quantiles = levels.map(() => 0);
  let [remaining, aliveError, eeError, worstEdgeError, pfeError] = [price, 0, 0, 0, 0];

  const potentialExposure = (level: number, index: number): number => {
    if (survivors.alive <= 1 - level) return 0;
    const above = sign > 0 ? 1 - level : survivors.alive - (1 - level);
    const { y, density } = survivors.quantile(above, floor, quantiles[index]);
    quantiles[index] = y;
    const x = -sign * (moneyness + y);
    const scale = sign > 0 ? Math.exp(-x) : 1;
    const { value, slope } = holding.anywhere(x);
    const sensitivity = scale * Math.abs(sign > 0 ? value - slope : slope);
    const shift = Math.min(1, (errors.density * survivors.magnification(y) + aliveError) / density);
    pfeError = Math.max(pfeError, sensitivity * shift + scale * errors.value * holding.magnification(x));
    return strike * scale * value;
  };

  for (let row = 1, date = 0; row < times.length - 1; row++) {
    const time = times[row];
    survivors.advance(time - (date > 0 ? dates[date - 1] : 0));
    if (time === dates[date]) {
      const { probability, shares, edgeDensity } = survivors.exercise(cuts[date]);
      const discount = Math.exp(-rate * time);
      const paid = discount * sign * (spot * shares - strike * probability);
      remaining -= paid;
      const region = regions[date++];
      if (region) {
        // An edge that moves by δ moves density·δ of paths, but no more than have left or are left.
        const shift = errors.value * region.leverage;
        const atStake = Math.min(Math.abs(paid), Math.abs(remaining)) / strike;
        const payoff = Math.abs(Math.expm1(-sign * (region.low > -Infinity && sign > 0 ? region.low : region.high)));
        const moved = shift < Infinity ? shift * edgeDensity : Math.min(Math.abs(probability), survivors.alive);
        aliveError += moved;
        eeError += Math.min(moved * discount * payoff, 10 * atStake);
        worstEdgeError = Math.max(worstEdgeError, Math.min(shift, 10 * atStake));
      }
    }
    discountedEE.push(remaining);
    alive.push(survivors.alive);
    if (levels.length > 0) holding.expect(values[date], dates[date] - time);
    levels.forEach((level, index) => pfe[index].push(potentialExposure(level, index)));
  }
  return { price, discountedEE, alive, pfe, eeError: eeError + worstEdgeError, pfeError };
}
