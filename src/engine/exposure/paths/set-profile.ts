import { collateralAfterCall } from "../margin/account";
import type { ExposureSeries, Profile } from "../../pricing/profile";
import { batchSides, meanSides, sawtooth, type TimedSides } from "./estimates";
import { pfeFrom, type Levels, type SlotBins } from "./quantiles";
import type { Holding, NettingSet } from "./run";
import type { Tally } from "./tally";
import { Timeline } from "./timeline";
import { EXERCISE_LENGTH } from "./value-table";

export interface SetProfile extends Profile {
  /** What adjustments are priced from: the rows, and every ending between them. */
  readonly whole: TimedSides;
}

/** All that a profile is estimated from. */
export interface ProfileSums {
  readonly tally: Tally;
  /** The weight in each PFE bin. */
  readonly counts: Float64Array;
  /** For each row, the paths' weight, and that of those on which the first holding is alive. */
  readonly weight: Float64Array;
  readonly alive: Float64Array;
}

const NOTHING: ExposureSeries = { discounted: [0], period: [0] };

/** Of a counterparty with no trades. */
export function emptyProfile({ levels, periodLevels }: Levels): SetProfile {
  const sides = { times: [0], positive: NOTHING };
  return {
    ...sides,
    whole: sides,
    value: 0,
    pfe: levels.map(() => [0]),
    periodPfe: periodLevels.map(() => [0]),
    stdError: [0],
  };
}

export function valueOf(holdings: readonly Holding[]): number {
  return holdings.reduce((sum, { quantity, table }) => sum + quantity * table.price, 0);
}

/**
 * A sample shows no sign of what none of its paths did, so the standard error is never put below this. For each option
 * it is one more path that keeps today's value or, if more, that value times the chance that no path pays at all.
 */
function unseenValue(holdings: readonly Holding[], paths: number): number {
  return holdings.reduce((sum, { quantity, table: { price, exercises } }) => {
    if (!(quantity * price > 0)) return sum;
    const [cash, shares] = exercises.subarray(-EXERCISE_LENGTH);
    return sum + quantity * price * Math.max(1 / paths, Math.exp((-paths * price) / Math.max(cash, shares, price)));
  }, 0);
}

/** A mean of equal numbers need not be that number to the last digit. */
function startAt(today: number, isLagged: boolean, side?: ExposureSeries): void {
  if (!side) return;
  (side.discounted as number[])[0] = today;
  (side.period as number[]).fill(today, 0, isLagged ? 2 : 1);
}

export function setProfile(
  set: NettingSet,
  value: number,
  { tally, counts, weight, alive }: ProfileSums,
  paths: number,
  bins: SlotBins,
  wanted: Levels & { readonly alive: boolean; readonly errors: boolean },
): SetProfile {
  const timeline = new Timeline(set);
  const { rows, lagged, holdings } = set;
  const { threshold, postThreshold, minimumTransfer, independentAmount } = timeline.terms;
  const net = value - collateralAfterCall(0, value, threshold, postThreshold, minimumTransfer) - independentAmount;
  const sides = meanSides(tally, paths);
  startAt(Math.max(net, 0), lagged, sides.positive);
  startAt(Math.max(-net, 0), lagged, sides.negative);

  const unseen = lagged ? unseenValue(holdings, paths) : 0;
  const stdError = sides.positive.discounted.map((mean, row) => {
    if (row === 0 || row === rows.length - 1) return 0;
    const variance = Math.max(tally.squares[row] / paths - mean * mean, 0);
    return Math.max(Math.sqrt(variance / Math.max(paths - 1, 1)), unseen);
  });
  const { pfe, periodPfe } = pfeFrom(counts, bins, wanted, weight, timeline.discounts);
  for (const series of [...pfe, ...periodPfe]) series[0] = Math.max(net, 0);
  return {
    ...sides,
    value,
    times: rows.slice(),
    pfe,
    periodPfe,
    ...(wanted.alive && { alive: rows.map((_, row) => Math.min(1, alive[row] / (weight[row] || 1))) }),
    stdError: wanted.errors ? stdError : [],
    batches: batchSides(tally, paths),
    isMargined: (set.margin?.threshold ?? null) !== null,
    whole: timeline.endings.length === 0 ? { times: rows, ...sides } : sawtooth(tally, timeline, paths),
  };
}
