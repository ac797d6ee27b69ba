import { SAME_DATE } from "./market";

export const DAY = 1 / 365;

/** The place of the last of the increasing `times` that is not after `time`, rounding aside; −1 if there is none. */
export function placeAtOrBefore(times: ArrayLike<number>, time: number): number {
  let [low, high] = [-1, times.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (times[middle] <= time + SAME_DATE) low = middle;
    else high = middle;
  }
  return low;
}

/** All the times in order. Those that differ only by rounding count as one. */
export function mergedTimes(lists: Iterable<readonly number[]>): number[] {
  const all: number[] = [];
  for (const list of lists) for (const time of list) all.push(time);
  const merged: number[] = [];
  for (const time of Float64Array.from(all).sort()) {
    if (merged.length === 0 || time - merged[merged.length - 1] > SAME_DATE) merged.push(time);
  }
  return merged;
}

/** `times` as they are, with those of `more` that lie farther than `gap` from every one of them. */
export function withTimes(times: readonly number[], more: readonly number[], gap = SAME_DATE): number[] {
  const added = mergedTimes([more]).filter((time) => {
    const place = placeAtOrBefore(times, time);
    return !(time - times[place] <= gap || times[place + 1] - time <= gap);
  });
  return Array.from(Float64Array.from([...times, ...added]).sort());
}

/** Steps are days, but the first are cut finer, for options that live no longer: 1/16 to day 4, 1/8 to day 8…. */
const FINEST_DAYS = 1 / 16;
const STEPS_A_DOUBLING = 32;

function daysOfStep(days: number): number {
  let length = FINEST_DAYS;
  while (length < 1 && days >= 2 * STEPS_A_DOUBLING * length) length *= 2;
  return length;
}

/** The ends of the steps that do not depend on any trade, up to the first at or after `horizon`. */
export function dailySteps(horizon: number): number[] {
  const times = [0];
  for (let days = 0; days / 365 < horizon - SAME_DATE; times.push(days / 365)) days += daysOfStep(days);
  return times;
}

/** The length of the daily step that starts at a time. */
export function stepAround(time: number): number {
  return DAY * daysOfStep(365 * (time + SAME_DATE));
}

/**
 * Times from 0 to the first at or after `horizon`, each at most `longest` after the one before. Every period is a day
 * times a power of two and starts on a multiple of its length, so that a finer such list holds a coarser one.
 */
export function dyadicTimes(horizon: number, longest: (time: number) => number): number[] {
  const times = [0];
  for (let days = 0; days / 365 < horizon - SAME_DATE; times.push(days / 365)) {
    let length = 2 ** Math.floor(Math.log2(365 * longest(days / 365)) + 1e-9);
    while (days % length !== 0) length /= 2;
    days += length;
  }
  return times;
}
