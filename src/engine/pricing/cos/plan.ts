import { toleranceOutOfReach } from "../../errors";
import type { Range } from "../../model/tails";
import { expiryOf, type Trade } from "../../trade";
import type { Accuracy } from "../pricer";
import { valueDomain } from "./domain";
import type { UnitPut } from "./put";
import { enoughSize, fixedResolution, refine, resolutionAt, shortestStep, type Refinement } from "./resolution";
import type { Domain, Resolution } from "./transition";

/** Rounding error of one step's series. */
export const ROUNDING = 1e-15;

/** The range for a unit put, and the FFT size that is enough on it. */
export interface Plan {
  readonly domain: Domain;
  readonly enough: number;
}

/** How much negative rates can magnify the put's value, and its errors with it. */
function growthOf({ rate, dividend, dates }: UnitPut): number {
  return Math.exp(Math.max(0, -rate, -dividend) * dates[dates.length - 1]);
}

/** The error in the unit put that keeps the trade's price within `tolerance` of its strike. */
export function unitError(trade: Trade, put: UnitPut, { tolerance, terms }: Accuracy): number {
  const perUnit = Math.max(1, put.scale / trade.strike);
  const rounding =
    ROUNDING * perUnit * Math.exp(Math.max(0, -put.rate) * expiryOf(trade)) * (10 + put.dates.length / 4);
  if (tolerance < rounding && terms === undefined) throw toleranceOutOfReach("COS", tolerance, rounding);
  return tolerance / perUnit;
}

/** A quarter of `error` goes to each end of the range, and a quarter to the dropped terms. */
export function planFor(put: UnitPut, band: Range, error: number, step = shortestStep(put.dates)): Plan {
  const share = error / (4 * growthOf(put));
  const domain = valueDomain(put.law, put.dates[put.dates.length - 1], band, share);
  // The dates' errors are ripples of unrelated phase, which the next step all but smooths away.
  const magnified = Math.sqrt(put.dates.length) * Math.exp(domain.tilt * Math.max(0, band.high));
  return { domain, enough: enoughSize(put.law, domain, step, share / magnified, "kink") };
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
