import type { DensityExposure, ExposureRequest } from "../pricer";
import type { Put } from "../put";
import type { Interval } from "../surface";
import type { Continuation, DatedValue } from "./continuation";
import type { ExerciseRegion } from "./region";
import type { Schedule } from "./schedule";
import type { Survivors } from "./survivors";

/** What the backward recursion leaves for the forward one. */
export interface Solution {
  readonly price: number;
  readonly regions: readonly (ExerciseRegion | null)[];
  /** The exercise regions in the stock's own ln X. */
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

/** Rows as computed: rounding and ripples may take them just outside their bounds. */
export interface Carried extends Required<DensityExposure> {
  /** What the series' errors can grow to, through flat boundaries and thin tails. */
  readonly eeError: number;
  readonly pfeError: number;
}

/** Below this ln(S/K) a value is within 1e-6 of its limit, so quantiles are not sought there. */
const LOWEST_QUANTILE = -13.8;

/**
 * Walks the density through `times`. Discounted value is a martingale until exercise, so discounted EE is the price
 * less what has been paid out. Value is monotone in the spot, so PFE is the value at a quantile.
 */
export function carry(
  { dual, receive, deliver }: Put,
  { dates, start, scale }: Schedule,
  { price, regions, cuts, values, holding }: Solution,
  survivors: Survivors,
  { times, levels, periodLevels }: ExposureRequest,
  errors: SeriesErrors,
): Carried {
  const floor = LOWEST_QUANTILE - Math.max(0, dual ? -start : start);
  const discountedEE = [price];
  const alive = [1];
  const [pfe, periodPfe] = [levels.map(() => [price]), periodLevels.map(() => [price])];
  const quantiles = new Map<number, number>();
  let [remaining, aliveError, eeError, worstEdgeError, pfeError] = [price, 0, 0, 0, 0];
  let date = 0;

  const potentialExposure = (level: number, mayExercise: boolean, mayHold: boolean): number => {
    if (survivors.alive <= 1 - level || !(mayExercise || mayHold)) return 0;
    const above = dual ? 1 - level : survivors.alive - (1 - level);
    const { y, density } = survivors.quantile(above, floor, quantiles.get(level) ?? 0);
    quantiles.set(level, y);
    const x = start + (dual ? -y : y);
    const unit = dual ? scale * Math.exp(y) : scale;
    let { value, slope } = mayHold ? holding.anywhere(x) : { value: 0, slope: 0 };
    if (mayExercise) {
      const { cash, shares } = dates[date].payoff;
      const inShares = shares * Math.exp(x);
      if (cash + inShares > value) [value, slope] = [cash + inShares, inShares];
    }
    const sensitivity = unit * Math.abs(dual ? value - slope : slope);
    const shift = Math.min(1, (errors.density * survivors.magnification(y) + aliveError) / density);
    pfeError = Math.max(pfeError, sensitivity * shift + unit * errors.value * holding.magnification(x));
    return unit * value;
  };

  const exercise = (): void => {
    const { probability, shares, edgeDensity } = survivors.exercise(cuts[date]);
    const [region, cut, { index }] = [regions[date], cuts[date], dates[date]];
    const paidOn = (cash: number, stock: number): number =>
      dual ? receive[index] * stock - deliver[index] * cash : receive[index] * cash - deliver[index] * stock;
    const paid = paidOn(probability, shares);
    remaining -= paid;
    if (!region) return;
    // An edge that moves by δ moves density·δ of paths, but no more than have left or are left.
    const shift = errors.value * region.sensitivity;
    const atStake = Math.min(Math.abs(paid), Math.abs(remaining));
    const edges = cut ? [cut.low, cut.high].filter(Number.isFinite) : [];
    const payoff = Math.max(0, ...edges.map((y) => Math.abs(paidOn(1, Math.exp(y)))));
    const moved = shift < Infinity ? shift * edgeDensity : Math.min(Math.abs(probability), survivors.alive);
    aliveError += moved;
    eeError += Math.min(moved * payoff, 10 * atStake);
    worstEdgeError = Math.max(worstEdgeError, Math.min(shift, 10 * atStake));
  };

  const wantsPfe = levels.length + periodLevels.length > 0;
  for (const time of times.slice(1)) {
    const isDate = time === dates[date]?.time;
    const next = isDate ? date + 1 : date;
    const mayHold = next < dates.length;
    if (wantsPfe ? mayHold || (isDate && periodLevels.length > 0) : isDate && mayHold) survivors.advance(time);
    if (wantsPfe && mayHold) holding.expect(values[next], time);
    periodLevels.forEach((level, i) => periodPfe[i].push(potentialExposure(level, isDate, mayHold)));
    if (isDate && mayHold) exercise();
    else if (isDate && time < times[times.length - 1]) {
      survivors.advance(time);
      survivors.exercise(cuts[date]);
    }
    date = next;
    discountedEE.push(mayHold ? remaining : 0);
    alive.push(survivors.alive);
    levels.forEach((level, i) => pfe[i].push(potentialExposure(level, false, mayHold)));
  }
  return { price, discountedEE, alive, pfe, periodPfe, eeError: eeError + worstEdgeError, pfeError };
}
