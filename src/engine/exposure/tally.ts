/** Paths are dealt into this many batches, in turn. */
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
  /** In the first part only. */
  readonly today?: {
    readonly values: readonly number[];
    /** The PFE bins' edges for each row and level in turn, from row 1. */
    readonly edges: readonly Float64Array[];
  };
  readonly positive: SideSums;
  readonly negative?: SideSums;
  /** The positive side weighted by the probability of default in the period, and the sums of those weights. */
  readonly atDefault?: SideSums & { readonly weights: Float64Array };
  /** For each row: the squares of the positive side after exercise, the paths' weight, and that of those alive. */
  readonly squares: Float64Array;
  readonly weight: Float64Array;
  readonly alive: Float64Array;
  /** The weight in each PFE bin, in the order of the edges. */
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

/** Adds weight·max(sign·value, 0) on each path to its batch's sum in that row, and returns the sum of their squares. */
export function addToBatches(
  sums: Float64Array,
  row: number,
  sign: number,
  values: Float64Array,
  weights: Float64Array,
  count: number,
): number {
  let squares = 0;
  for (let batch = 0; batch < BATCHES; batch++) {
    let sum = 0;
    for (let path = batch; path < count; path += BATCHES) {
      const twice = weights[path] * (Math.abs(values[path]) + sign * values[path]);
      sum += twice;
      squares += twice * twice;
    }
    sums[row * BATCHES + batch] += sum / 2;
  }
  return squares / 4;
}
