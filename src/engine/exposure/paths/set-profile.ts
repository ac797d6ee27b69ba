import { placeAtOrBefore } from "../../market/times";
import type { ExposureSeries, Profile, TimedSides } from "../../pricing/profile";
import { batchSides, meanSides, sawtooth } from "./estimates";
import { valueOf, type Holding } from "./netting-set";
import { pfeFrom, type Levels, type SlotBins } from "./quantiles";
import type { Fold, Tally } from "./tally";
import type { Timeline } from "./timeline";

export interface SetProfile extends Profile {
  readonly whole: TimedSides;
}

/** What is wanted of a profile besides expected exposure. */
export interface Wanted extends Levels {
  readonly alive: boolean;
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
    capital: { times: [0], batches: [] },
    value: 0,
    pfe: levels.map(() => [0]),
    periodPfe: periodLevels.map(() => [0]),
    stdError: [0],
  };
}

/**
 * A sample shows no sign of what none of its paths did, so the standard error is never put below this. For each option
 * it is one more path that keeps today's value or, if more, that value times the chance that no path pays at all.
 */
function unseenValue(holdings: readonly Holding[], paths: number): number {
  return holdings.reduce((sum, { quantity, price, level, driver }) => {
    if (!(quantity * price > 0) || driver < 0) return sum;
    return sum + quantity * price * Math.max(1 / paths, Math.exp((-paths * price) / Math.max(level, price)));
  }, 0);
}

/** With a fold onto fewer times than the rows, only `whole` and the batches are to be read, and `times` is the fold's. */
export function setProfile(
  timeline: Timeline,
  fold: Fold,
  { tally, counts, weight, alive }: ProfileSums,
  paths: number,
  bins: SlotBins,
  wanted: Wanted,
): SetProfile {
  const { set, rows, discounts } = timeline;
  const sides = meanSides(tally, set, paths);
  const unseen = set.isMartingale ? unseenValue(set.holdings, paths) : 0;
  const stdError = sides.positive.discounted.map((mean, row) => {
    if (row === 0 || row === rows.length - 1) return 0;
    const variance = Math.max(tally.squares[row] / paths - mean * mean, 0);
    return Math.max(Math.sqrt(variance / Math.max(paths - 1, 1)), unseen);
  });
  const { pfe, periodPfe } = pfeFrom(counts, bins, wanted, weight, discounts);
  for (const series of [...pfe, ...periodPfe]) series[0] = sides.positive.period[0];
  return {
    ...sides,
    value: valueOf(set.holdings),
    times: fold.times,
    pfe,
    periodPfe,
    ...(wanted.alive && { alive: rows.map((_, row) => Math.min(1, alive[row] / (weight[row] || 1))) }),
    stdError,
    batches: batchSides(tally, set, paths),
    isMargined: (set.margin?.threshold ?? null) !== null,
    whole: sawtooth(tally, timeline, paths),
  };
}

/** A profile on some of its rows. Each PeriodPFE is then the highest since the row before. */
export function onGrid(profile: SetProfile, times: readonly number[]): SetProfile {
  const { positive, negative, pfe, periodPfe = [], stdError, alive } = profile;
  const rows = times.map((time) => placeAtOrBefore(profile.times, time));
  const pick = (series: readonly number[]): number[] => rows.map((row) => series[row]);
  const side = ({ discounted, period }: ExposureSeries): ExposureSeries => ({
    discounted: [...pick(discounted).slice(0, -1), 0],
    period: pick(period),
  });
  const highest = (before: readonly number[], level: number): number[] =>
    rows.map((row, place) => {
      const from = rows[place - 1] ?? row;
      return Math.max(...before.slice(Math.min(from + 1, row), row + 1), ...pfe[level].slice(from, row));
    });
  return {
    value: profile.value,
    whole: profile.whole,
    times,
    positive: side(positive),
    negative: negative && side(negative),
    pfe: pfe.map(pick),
    periodPfe: periodPfe.map(highest),
    stdError: pick(stdError),
    alive: alive && pick(alive),
  };
}
