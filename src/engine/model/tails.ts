import { leastValue } from "../numerics/roots";
import type { Law } from "./law";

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
 * Log-returns that the path passes during the law's period with at most `probability` on each side, by Doob's
 * inequality: P(max x > b) ≤ e^(peak K(θ) − θb). With a `tilt` in [0, 1], paths are weighed by e^(tilt·x), normalised;
 * 1 is the share measure.
 */
export function pathRange(law: Law, probability: number, tilt = 0): Range {
  const reach = (side: number, limit: number): number =>
    tightestBound((theta) => (law.peakLogMoment(tilt + side * theta, tilt) - Math.log(probability)) / theta, limit);
  return { low: -reach(-1, tilt - law.lowestMoment), high: reach(1, law.highestMoment - tilt) };
}
