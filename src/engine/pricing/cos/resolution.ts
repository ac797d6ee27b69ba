import { toleranceOutOfReach } from "../../errors";
import type { LogReturn } from "../../model/exponent";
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

/** The resolution at `size`, or at the size known to be enough if that is less. */
export function resolutionAt(size: number, enough: number): Resolution {
  const used = Math.min(size, enough);
  return { size: used, terms: termsOf(used), filtered: used < enough };
}

/**
 * The FFT size at which the dropped terms cannot add up to `error` over a step; Infinity if none is practical.
 * |φ| falls ever faster against ln u, so if it falls like u^(−p) at the last frequency u, the rest sum to at most
 * |φ(u)|/p for a function with a jump, and |φ(u)|/(u·(1 + p)) for one with a kink.
 */
export function enoughSize(
  law: LogReturn,
  domain: Domain,
  step: number,
  error: number,
  shape: "kink" | "jump",
): number {
  const out = { re: 0.5, im: 0.5 };
  let lastLog = 0;
  for (let size = SMALLEST_SIZE / 2; size <= LARGEST_SIZE; size *= 2) {
    const frequency = (termsOf(size) * Math.PI) / (domain.high - domain.low);
    law.exponent(domain.tilt, frequency, out);
    const power = Math.max(0, lastLog - step * out.re) / Math.LN2;
    lastLog = step * out.re;
    const allowed = error * (shape === "kink" ? frequency * (1 + power) : power);
    if (size >= SMALLEST_SIZE && Math.exp(lastLog) <= allowed) return size;
  }
  return Infinity;
}

export interface Refinement<Result> {
  /** The size at which the result is right by the bound. */
  readonly enough: number;
  readonly steps: number;
  readonly tolerance: number;
  run(size: number): Result;
  /** The difference between two results, on the scale of the tolerance. */
  gap(coarse: Result, fine: Result): number;
}

/**
 * Runs at the size that is enough, if that is cheap. Short steps at small Y leave a characteristic function that
 * hardly decays; then the size doubles until the results agree. The gap before the last must be small too, since
 * two results can agree by chance.
 */
export function refine<Result>({ enough, steps, tolerance, run, gap }: Refinement<Result>): Result {
  if (enough <= CHEAP_SIZE) return run(enough);
  const largest = Math.min(LARGEST_SIZE, MOST_WORK / steps);
  let result = run(FIRST_TRIAL);
  let lastGap = Infinity;
  let leastError = Infinity;
  for (let size = 2 * FIRST_TRIAL; size <= largest; size *= 2) {
    if (enough <= Math.min(2 * size, largest)) return run(enough);
    const finer = run(size);
    const thisGap = gap(result, finer);
    const error = Math.max(2 * thisGap, lastGap / 16);
    if (error <= tolerance) return finer;
    [result, lastGap, leastError] = [finer, thisGap, Math.min(leastError, error)];
    if (thisGap > tolerance * BEST_GAIN ** Math.floor(Math.log2(largest / size))) break;
  }
  throw toleranceOutOfReach("COS", tolerance, leastError);
}
