import type { Process } from "../../model/process";
import type { Put } from "../put";
import { NOTHING, type FarField, type Interval } from "../surface";

/** What a value tends to at each end: the best payoff still to come there. */
export interface Asymptotes {
  readonly below: FarField;
  readonly above: FarField;
}

/** A date on which exercise may pay. */
export interface ExerciseDate {
  /** Its place among the put's dates. */
  readonly index: number;
  readonly time: number;
  readonly payoff: FarField;
  /** Where the payoff beats those of later dates, which it must do to beat holding on. */
  readonly possible: Interval;
  /** The scale of what exercise can gain over waiting. Errors must be far smaller, or they move the boundary. */
  readonly gain: number;
  /** Of the value on this date, before exercise. */
  readonly asymptotes: Asymptotes;
}

/**
 * A put without the dates on which exercise cannot pay, rescaled so that its largest legs are 1. The series then
 * live around 0 whatever the spot is: their variable is ln X + `start`, and their values are over `scale`.
 */
export interface Schedule {
  readonly process: Process;
  readonly dates: readonly ExerciseDate[];
  readonly start: number;
  readonly scale: number;
}

export const WORTH_NOTHING: Asymptotes = { below: NOTHING, above: NOTHING };

/** Legs are products of a few exponentials, so those that differ by less than this share of the largest are equal. */
const LEG_ROUNDING = 1e-14;

const largestOf = (values: readonly number[]): number => values.reduce((most, value) => Math.max(most, value), 0);

export function scheduleOf({ dates, receive, deliver, process }: Put): Schedule {
  const scale = largestOf(receive) || 1;
  const shareScale = largestOf(deliver) + largestOf(deliver.map((leg) => -leg)) || 1;
  const found: ExerciseDate[] = [];
  let { below, above } = WORTH_NOTHING;
  for (let index = dates.length - 1; index >= 0; index--) {
    const next = found.at(-1)?.payoff ?? NOTHING;
    const rivals = [next, below, above, NOTHING];
    const cash = snapped(receive[index] / scale, [below.cash, above.cash, next.cash]);
    const shares = snapped(-deliver[index] / shareScale, [below.shares, above.shares, next.shares]);
    const payoff = { cash, shares };
    const possible = whereAbove(payoff, rivals);
    if (!possible) continue;
    const gain = Math.max(Math.abs(cash - next.cash), Math.abs(shares - next.shares));
    if (possible.low === -Infinity) below = payoff;
    if (possible.high === Infinity) above = payoff;
    found.push({ index, time: dates[index], payoff, possible, gain, asymptotes: { below, above } });
  }
  return { process, dates: found.reverse(), start: Math.log(shareScale / scale), scale };
}

function snapped(leg: number, others: readonly number[]): number {
  return others.find((other) => other !== 0 && Math.abs(leg - other) <= LEG_ROUNDING) ?? leg;
}

/** Where cash + shares·e^x is strictly above every rival's. */
function whereAbove(payoff: FarField, rivals: readonly FarField[]): Interval | null {
  let [low, high] = [0, Infinity];
  for (const rival of rivals) {
    const [cash, shares] = [payoff.cash - rival.cash, payoff.shares - rival.shares];
    if (cash <= 0 && shares <= 0) return null;
    if (cash < 0) low = Math.max(low, -cash / shares);
    if (shares < 0) high = Math.min(high, -cash / shares);
  }
  return low < high ? { low: Math.log(low), high: Math.log(high) } : null;
}

/** With one such date or none, the put is a European. */
export function paysEarly({ dates }: Schedule): boolean {
  return dates.length > 1;
}

export function lifeOf({ dates }: Schedule): number {
  return dates[dates.length - 1].time;
}

/** Today and each date. */
export function timesOf({ dates }: Schedule): number[] {
  return [0, ...dates.map(({ time }) => time)];
}

export function leastGain({ dates }: Schedule): number {
  return dates.slice(0, -1).reduce((least, { gain }) => Math.min(least, gain), 1);
}

/** Regions of the schedule's dates, as those of the put's own `count` dates in its own ln X. */
export function putRegions(
  { dates, start }: Schedule,
  regions: readonly (Interval | null)[],
  count: number,
): (Interval | null)[] {
  const own = new Array<Interval | null>(count).fill(null);
  regions.forEach((region, date) => {
    own[dates[date].index] = region && { low: region.low - start, high: region.high - start };
  });
  return own;
}
