import { toleranceOutOfReach } from "../../errors";
import type { Range } from "../../model/tails";
import type { Accuracy } from "../pricer";
import { valueDomain } from "./domain";
import { lawOf, lifeOf, shortestPeriod, type UnitPut } from "../unit-put";
import { enoughSize, fixedResolution, refine, resolutionAt, type Refinement } from "./resolution";
import type { Domain, Resolution } from "./transition";

/** Rounding error of one step's series. */
export const ROUNDING = 1e-15;

/** The range for a unit put, and the FFT size that is enough on it. */
export interface Plan {
  readonly domain: Domain;
  readonly enough: number;
}

/** How much negative rates can magnify the put's value, and its errors with it. */
function growthOf(put: UnitPut): number {
  return Math.exp(Math.max(0, -put.rate, -put.dividend) * lifeOf(put));
}

/** The error in the unit put that keeps the trade's price within `tolerance` of its strike. */
export function unitError(put: UnitPut, { tolerance, terms }: Accuracy): number {
  const perUnit = Math.max(1, put.scale);
  const rounding = ROUNDING * perUnit * Math.exp(Math.max(0, -put.rate) * lifeOf(put)) * (10 + put.dates.length / 4);
  if (tolerance < rounding && terms === undefined) throw toleranceOutOfReach("COS", tolerance, rounding);
  return tolerance / perUnit;
}

/** A quarter of `error` goes to each end of the range, and a quarter to the dropped terms. */
export function planFor(put: UnitPut, band: Range, error: number, step = shortestPeriod([0, ...put.dates])): Plan {
  const share = error / (4 * growthOf(put));
  const law = lawOf(put);
  const domain = valueDomain(law, lifeOf(put), band, share);
  // The dates' errors are ripples of unrelated phase, which the next step all but smooths away.
  const magnified = Math.sqrt(put.dates.length) * Math.exp(domain.tilt * Math.max(0, band.high));
  return { domain, enough: enoughSize(law, domain, step, share / magnified, "kink") };
}

export function around(x: number, slack = 0): Range {
  return { low: x - slack, high: x + slack };
}

/** Runs with the terms that the caller fixed, or else with as many as the tolerance needs. */
export function resolve<Result>(
  { terms, tolerance }: Accuracy,
  { enough, steps, gap }: Omit<Refinement<Result>, "tolerance" | "run">,
  run: (resolutionFor: (enough: number) => Resolution) => Result,
): Result {
  if (terms !== undefined) return run(() => fixedResolution(terms));
  return refine({ enough, steps, tolerance, gap, run: (size) => run((own) => resolutionAt(size, own)) });
}
