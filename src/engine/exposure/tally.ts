import { UNWATCHED, type Bins } from "./quantile-bins";
import type { TodaysValues } from "./valued-book";

/** Paths are dealt into this many batches, in turn. It is a power of two that divides a block. */
export const BATCHES = 128;

/** Weighted sums over paths: for each row, one for each batch. */
export interface SideSums {
  readonly after: Float64Array;
  /** Empty where the row before stands in for it. */
  readonly before: Float64Array;
}

/** What a profile is estimated from. The sums are undiscounted, and are all 0 in row 0, which needs no simulation. */
export interface Tally {
  paths: number;
  readonly values: TodaysValues;
  /** The PFE bins of each row from row 1; only the first part carries them. */
  readonly bins: readonly Bins[];
  readonly positive: SideSums;
  readonly negative?: SideSums;
  /** The positive side weighted by the probability of default in the period, and the sums of those weights. */
  readonly atDefault?: SideSums & { readonly weights: Float64Array };
  /** For each row: the squares of the positive side after exercise, the paths' weight, and that of those alive. */
  readonly squares: Float64Array;
  readonly weight: Float64Array;
  readonly alive: Float64Array;
  /** The weight in each PFE bin, row after row. */
  readonly counts: Float64Array;
}

/** Every array that adds up across parts. */
export function sumsOf({ positive, negative, atDefault, squares, weight, alive, counts }: Tally): Float64Array[] {
  return [
    squares,
    weight,
    alive,
    counts,
    ...[positive, negative, atDefault].flatMap((side) => Object.values(side ?? {})),
  ];
}

/** The batches' sums in one row. */
export function rowOf(sums: Float64Array, row: number): Float64Array {
  return sums.subarray(row * BATCHES, (row + 1) * BATCHES);
}

/** Adds weight·max(sign·value, 0) on each path to its batch, notes the outliers, and returns the sum of the squares. */
export function addToBatches(
  batches: Float64Array,
  sign: number,
  values: Float64Array,
  weights: Float64Array,
  count: number,
  outliers = UNWATCHED,
): number {
  let squares = 0;
  for (let path = 0; path < count; path++) {
    // No branch on a random sign can be predicted.
    const part = 0.5 * (Math.abs(values[path]) + sign * values[path]);
    const amount = weights[path] * part;
    batches[path & (BATCHES - 1)] += amount;
    squares += amount * amount;
    outliers.note(part, weights[path]);
  }
  return squares;
}
