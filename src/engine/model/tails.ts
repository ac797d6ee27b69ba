import { leastValue } from "../numerics/roots";
import type { LogReturn } from "./exponent";

export interface Range {
  readonly low: number;
  readonly high: number;
}

const STEEPEST = 1e9;
const SECTIONS = 14;

/** The least of a Chernoff bound over its exponent θ in (0, limit). Any θ gives a valid bound, so a rough search does. */
export function tightestBound(bound: (theta: number) => number, limit: number): number {
  const top = Math.log(Math.min(limit * (1 - 1e-4), STEEPEST));
  return leastValue((logTheta) => bound(Math.exp(logTheta)), Math.min(top, 0) - 6, top, SECTIONS);
}

/**
 * Log-returns that the path passes before `time` with at most `probability` on each side, by Doob's inequality:
 * P(max X > b) ≤ e^(time·max(0, κ(θ)) − θb). With a `tilt` in [0, 1], paths are weighed by e^(tilt·X), normalised;
 * 1 is the share measure.
 */
export function tailRange(law: LogReturn, time: number, probability: number, tilt = 0): Range {
  const base = law.logMoment(tilt);
  const reach = (side: number, limit: number): number =>
    tightestBound(
      (theta) => (time * Math.max(0, law.logMoment(tilt + side * theta) - base) - Math.log(probability)) / theta,
      limit,
    );
  return { low: -reach(-1, tilt - law.lowestMoment), high: reach(1, law.highestMoment - tilt) };
}
