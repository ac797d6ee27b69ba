import { toleranceOutOfReach } from "../../errors";
import { lawOver, type Law } from "../../model/law";
import { stretches, type Process } from "../../model/process";
import { nextPowerOfTwo } from "../../numerics/fft";
import type { Domain, Resolution } from "./transition";

const SMALLEST_SIZE = 64;
const LARGEST_SIZE = 2 ** 22;
/** FFT points summed over the dates: some seconds of work. */
const MOST_WORK = 2 ** 26;
/** Up to here, the size that the bound asks for costs less than finding a smaller one that would do. */
const CHEAP_SIZE = 2 ** 13;
const FIRST_TRIAL = 2 ** 10;
/** Doubling the terms hardly ever shrinks a gap by more than this, so a hopeless search can end early. */
const BEST_GAIN = 24;

const termsOf = (size: number): number => Math.floor(size / 3);

export function fixedResolution(terms: number): Resolution {
  return { size: Math.max(8, nextPowerOfTwo(3 * terms)), terms, filtered: false };
}

/** The resolution at `size`, or at the size known to be sufficient if that is less. */
export function resolutionAt(size: number, sufficient: number): Resolution {
  const used = Math.min(size, sufficient);
  return { size: used, terms: termsOf(used), filtered: used < sufficient };
}

/**
 * The FFT size at which the dropped terms cannot add up to `error` over a step; Infinity if none is practical.
 * |φ| falls ever faster against ln u, so if it falls like u^(−p) at the last frequency u, the rest sum to at most
 * |φ(u)|/p for a function with a jump, and |φ(u)|/(u·(1 + p)) for one with a kink.
 */
export function sufficientSize(
  process: Process,
  domain: Domain,
  times: readonly number[],
  error: number,
  shape: "kink" | "jump",
): number {
  const sizeFor = (law: Law): number => {
    let lastLog = 0;
    for (let size = SMALLEST_SIZE / 2; size <= LARGEST_SIZE; size *= 2) {
      const frequency = (termsOf(size) * Math.PI) / (domain.high - domain.low);
      const log = law.envelope(domain.tilt, frequency);
      const power = Math.max(0, lastLog - log) / Math.LN2;
      lastLog = log;
      const allowed = error * (shape === "kink" ? frequency * (1 + power) : power);
      if (size >= SMALLEST_SIZE && Math.exp(log) <= allowed) return size;
    }
    return Infinity;
  };
  return Math.max(SMALLEST_SIZE, ...shortestSteps(process, times).map(sizeFor));
}

/** Of the steps between `times`, the shortest inside each piece of the process, and those that span several. */
function shortestSteps(process: Process, times: readonly number[]): Law[] {
  const shortest = new Map<number, number>();
  const length = (end: number): number => times[end] - times[end - 1];
  for (let end = 1; end < times.length; end++) {
    const period = stretches(process, times[end - 1], times[end]);
    const key = period.length > 1 ? -end : period[0].piece;
    if (length(end) <= length(shortest.get(key) ?? end)) shortest.set(key, end);
  }
  return [...shortest.values()].map((end) => lawOver(process, times[end - 1], times[end]));
}

export interface Refinement<Result> {
  /** The size at which the result is right by the bound. */
  readonly sufficient: number;
  readonly steps: number;
  readonly tolerance: number;
  run(size: number): Result;
  /** The difference between two results, on the scale of the tolerance. */
  gap(coarse: Result, fine: Result): number;
}

/**
 * Runs at the size that is sufficient, if that is cheap. Short steps at small Y leave a characteristic function that
 * hardly decays; then the size doubles until the results agree. The gap before the last must be small too, since
 * two results can agree by chance.
 */
export function refine<Result>({ sufficient, steps, tolerance, run, gap }: Refinement<Result>): Result {
  if (sufficient <= CHEAP_SIZE) return run(sufficient);
  const largest = Math.min(LARGEST_SIZE, MOST_WORK / steps);
  let result = run(FIRST_TRIAL);
  let lastGap = Infinity;
  let leastError = Infinity;
  for (let size = 2 * FIRST_TRIAL; size <= largest; size *= 2) {
    if (sufficient <= Math.min(2 * size, largest)) return run(sufficient);
    const finer = run(size);
    const thisGap = gap(result, finer);
    const error = Math.max(2 * thisGap, lastGap / 16);
    if (error <= tolerance) return finer;
    [result, lastGap, leastError] = [finer, thisGap, Math.min(leastError, error)];
    if (thisGap > tolerance * BEST_GAIN ** Math.floor(Math.log2(largest / size))) break;
  }
  throw toleranceOutOfReach("COS", tolerance, leastError);
}
