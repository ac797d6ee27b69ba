import { toleranceOutOfReach } from "../../errors";
import type { Range } from "../../model/tails";
import type { Accuracy } from "../pricer";
import { valueDomain } from "./domain";
import { fixedResolution, refine, resolutionAt, sufficientSize, type Refinement } from "./resolution";
import { timesOf, type Schedule } from "./schedule";
import type { Domain, Resolution } from "./transition";

/** Rounding error of one step's series. */
export const ROUNDING = 1e-15;

/** The range for a put's value, and the FFT size that is sufficient on it. */
export interface Plan {
  readonly domain: Domain;
  readonly sufficient: number;
}

/** The error in the schedule's units that keeps the put's price within `tolerance`. */
export function unitError({ scale, dates }: Schedule, { tolerance, terms }: Accuracy): number {
  const perUnit = Math.max(1, scale);
  const rounding = ROUNDING * perUnit * (10 + dates.length / 4);
  if (tolerance < rounding && terms === undefined) throw toleranceOutOfReach("COS", tolerance, rounding);
  return tolerance / perUnit;
}

/** A quarter of `error` goes to each end of the range, and a quarter to the dropped terms. */
export function planFor(schedule: Schedule, band: Range, error: number, times = timesOf(schedule)): Plan {
  const share = error / 4;
  const domain = valueDomain(schedule, band, share);
  // The dates' errors are ripples of unrelated phase, which the next step all but smooths away.
  const magnified = Math.sqrt(schedule.dates.length) * Math.exp(domain.tilt * Math.max(0, band.high));
  return { domain, sufficient: sufficientSize(schedule.process, domain, times, share / magnified, "kink") };
}

export function around(x: number, distance = 0): Range {
  return { low: x - distance, high: x + distance };
}

/** Runs with the terms that the caller fixed, or else with as many as the tolerance needs. */
export function resolve<Result>(
  { terms, tolerance }: Accuracy,
  { sufficient, steps, gap }: Omit<Refinement<Result>, "tolerance" | "run">,
  run: (resolutionFor: (sufficient: number) => Resolution) => Result,
): Result {
  if (terms !== undefined) return run(() => fixedResolution(terms));
  return refine({ sufficient, steps, tolerance, gap, run: (size) => run((own) => resolutionAt(size, own)) });
}
