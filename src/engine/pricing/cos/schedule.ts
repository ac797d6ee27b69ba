import type { Process } from "../../model/process";
import { possibleExercise } from "../exercise";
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

/** What is left of cash + shares·e^x without the parts of the asymptotes that a series cannot hold. */
export function seriesPart({ cash, shares }: FarField, { below, above }: Asymptotes): FarField {
  return { cash: cash - below.cash, shares: shares - above.shares };
}

export function scheduleOf(put: Put): Schedule {
  const { receive, deliver } = put;
  const scale = receive.reduce((most, leg) => Math.max(most, leg), 0) || 1;
  const most = deliver.reduce((a, b) => Math.max(a, b), 0);
  const shareScale = most - deliver.reduce((a, b) => Math.min(a, b), 0) || 1;
  const start = Math.log(shareScale / scale);
  const dates: ExerciseDate[] = [];
  let { below, above } = WORTH_NOTHING;
  const leads = possibleExercise(put);
  for (let index = leads.length - 1; index >= 0; index--) {
    const lead = leads[index];
    if (!lead) continue;
    const payoff = { cash: receive[index] / scale, shares: -deliver[index] / shareScale };
    const next = dates.at(-1)?.payoff ?? NOTHING;
    const gain = Math.max(Math.abs(payoff.cash - next.cash), Math.abs(payoff.shares - next.shares));
    if (lead.low === -Infinity) below = payoff;
    if (lead.high === Infinity) above = payoff;
    const possible = { low: lead.low + start, high: lead.high + start };
    dates.push({ index, time: put.dates[index], payoff, possible, gain, asymptotes: { below, above } });
  }
  return { process: put.process, dates: dates.reverse(), start, scale };
}

/** With one such date or none, the put is a European. */
export function paysEarly({ dates }: Schedule): boolean {
  return dates.length > 1;
}

/** Whether every exercise region ends above, as it does unless a leg is negative. */
export function hasUpperEdges({ dates }: Schedule): boolean {
  return dates.every(({ possible }) => possible.high < Infinity);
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
