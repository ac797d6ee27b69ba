import { toleranceOutOfReach } from "../../errors";
import { withWorkspace, type Workspace } from "../../numerics/kernels";
import type { Accuracy } from "../pricer";
import {
  FIRST_TRIAL,
  fixedResolution,
  LARGEST_SIZE,
  plainResolution,
  pointsOf,
  trialResolution,
  type Plan,
} from "./resolution";
import type { Resolution } from "./series/levels";

/** FFT points summed over the dates: some seconds of work. */
const MOST_WORK = 2 ** 26;
/** Up to here, the size that the bound asks for costs less than two trials. */
const CHEAP_SIZE = 10240;
/** Doubling the size hardly ever shrinks a gap by more than this, so a hopeless search can end early. */
const BEST_GAIN = 24;
/** Two results can agree by chance. So the gap before must have been small too, or this one this many times too small. */
const LUCK = 50;

export interface Refinement<Result> {
  readonly plans: readonly Plan[];
  readonly steps: number;
  /** Runs with one resolution for each plan. The result must hold nothing of the workspace. */
  run(resolutions: readonly Resolution[], space: Workspace): Result;
  /** The difference between two results, on the scale of the tolerance. */
  gap(coarse: Result, fine: Result): number;
}

export interface Refined<Result> {
  readonly result: Result;
  readonly resolutions: readonly Resolution[];
}

/**
 * Runs with the terms that the caller fixed, or at the size that is sufficient if that is cheap. Short steps and small
 * Y leave a characteristic function that hardly decays; then the size doubles until the results agree.
 */
export function refine<Result>({ terms, tolerance }: Accuracy, refinement: Refinement<Result>): Refined<Result> {
  const { plans, steps } = refinement;
  const run = (resolutions: readonly Resolution[]): Refined<Result> => ({
    result: withWorkspace((space) => refinement.run(resolutions, space)),
    resolutions,
  });
  if (terms !== undefined) return run(plans.map(() => fixedResolution(terms)));
  const bounded = plans.map(({ sufficient }) => plainResolution(Infinity, sufficient));
  const sufficient = Math.max(...bounded.map(pointsOf));
  if (sufficient <= CHEAP_SIZE) return run(bounded);

  const trial = (size: number): Resolution[] => plans.map((plan) => trialResolution(size, plan));
  // However many the dates, three trials are allowed.
  const largest = Math.max(Math.min(LARGEST_SIZE, MOST_WORK / steps), ...trial(4 * FIRST_TRIAL).map(pointsOf));
  let coarse = run(trial(FIRST_TRIAL));
  let [lastGap, leastError] = [Infinity, Infinity];
  for (let size = 2 * FIRST_TRIAL; ; size *= 2) {
    const resolutions = trial(size);
    const points = Math.max(...resolutions.map(pointsOf));
    if (sufficient <= Math.min(1.5 * points, largest)) return run(bounded);
    const fine = run(resolutions);
    const gap = refinement.gap(coarse.result, fine.result);
    const error = Math.max(2 * gap, Math.min(lastGap / 16, LUCK * gap));
    if (error <= tolerance) return fine;
    [coarse, lastGap, leastError] = [fine, gap, Math.min(leastError, error)];
    const doublingsLeft = Math.round(Math.log2(largest / points));
    if (doublingsLeft > 0 && gap <= tolerance * BEST_GAIN ** doublingsLeft) continue;
    if (sufficient <= largest) return run(bounded);
    throw toleranceOutOfReach("COS", tolerance, leastError);
  }
}
