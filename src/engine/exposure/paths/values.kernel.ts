// The loops that value trades along a block of paths. `ends` holds the place of the date on which a trade ends on
// each path, and `growth` holds X. Counts are multiples of four.
import { kernel, type Draw } from "../../numerics/kernels";
import { padded } from "../../simulation/sampling";

/** Paths are dealt into this many batches, in turn. */
export const BATCHES = 64;
const FLOAT_TOLERANCE = 2e-5;

const floats = (draw: Draw, size: number, low?: number, high?: number): Float32Array =>
  Float32Array.from(draw(padded(size), low, high));
const someEnds = (draw: Draw, size: number): Int32Array => Int32Array.from(draw(padded(size), 0, 5));

/** Ends the trade on `date` wherever it is still alive and ln X lies between `low` and `high`, and can note ln X there. */
export const exerciseWithin = kernel({
  name: "exerciseWithin",
  fallback(
    ends: Int32Array,
    atEnd: Float32Array,
    notesEnd: boolean,
    x: Float32Array,
    count: number,
    low: number,
    high: number,
    date: number,
  ): void {
    const [least, most] = [Math.fround(low), Math.fround(high)];
    for (let path = 0; path < count; path++) {
      if (!(x[path] >= least && x[path] <= most && ends[path] >= date)) continue;
      ends[path] = date;
      if (notesEnd) atEnd[path] = x[path];
    }
  },
  example: (size, draw) => [
    someEnds(draw, size),
    floats(draw, size),
    true,
    floats(draw, size),
    padded(size),
    -0.5,
    0.2,
    2,
  ],
  tolerance: 0,
});

/**
 * Writes at `out` the slice that lies `share` of the way from the one at `earlier` to the next, taken before its
 * exercise for cash + shares·z. It reads and writes up to a multiple of four nodes.
 */
export const blendSlices = kernel({
  name: "blendSlices",
  fallback(
    slices: Float32Array,
    out: number,
    earlier: number,
    cells: number,
    share: number,
    width: number,
    cash: number,
    shares: number,
  ): void {
    for (let node = 0; node < padded(cells + 2); node++) {
      const y = (2 * node) / cells - 1;
      const common = (1 - Math.abs(y)) / width;
      const payoff = cash * (common + Math.max(-y, 0)) + shares * (common + Math.max(y, 0));
      const from = slices[earlier + node];
      slices[out + node] = from + share * (Math.max(slices[earlier + cells + 2 + node], payoff) - from);
    }
  },
  example(size, draw) {
    const cells = 2 ** Math.ceil(Math.log2(size + 1));
    return [floats(draw, 3 * cells + 12), 2 * cells + 8, 0, cells, 0.3, 0.5, 1, -1];
  },
  tolerance: FLOAT_TOLERANCE,
});

/**
 * Adds quantity times the value in a table's slice, at z = scale·X, on the paths that end from `firstEnd` to `lastEnd`.
 * The paths are dealt in turn to the `length` entries of `out`, a power of two. One share's value can replace that in
 * `latest`.
 */
export const addTableValues = kernel({
  name: "addTableValues",
  fallback(
    out: Float64Array,
    length: number,
    latest: Float32Array,
    keepsLatest: boolean,
    growth: Float32Array,
    ends: Int32Array,
    slices: Float32Array,
    offset: number,
    count: number,
    firstEnd: number,
    lastEnd: number,
    scale: number,
    width: number,
    cells: number,
    quantity: number,
  ): void {
    for (let path = 0; path < count; path++) {
      if (ends[path] < firstEnd || ends[path] > lastEnd) continue;
      const z = scale * growth[path];
      const size = Math.abs(z - 1) + width * Math.min(z, 1);
      const place = (((z - 1) / size + 1) * cells) / 2;
      const left = slices[offset + (place | 0)];
      const value = Math.fround(size * (left + (place - (place | 0)) * (slices[offset + (place | 0) + 1] - left)));
      if (keepsLatest) latest[path] = value;
      out[path & (length - 1)] += quantity * value;
    }
  },
  example: (size, draw) => [
    draw(512),
    512,
    floats(draw, size),
    true,
    floats(draw, size, 0, 3).fill(0, 0, 1),
    someEnds(draw, size),
    floats(draw, 40),
    18,
    padded(size),
    1,
    3,
    0.9,
    0.4,
    16,
    -2,
  ],
  tolerance: FLOAT_TOLERANCE,
});

/** Adds quantity·max(cash + shares·X, least) on the paths that end on `date`. */
export const addPayoffs = kernel({
  name: "addPayoffs",
  fallback(
    out: Float64Array,
    growth: Float32Array,
    ends: Int32Array,
    count: number,
    date: number,
    cash: number,
    shares: number,
    least: number,
    quantity: number,
  ): void {
    for (let path = 0; path < count; path++) {
      if (ends[path] === date) out[path] += quantity * Math.max(cash + shares * growth[path], least);
    }
  },
  example: (size, draw) => [
    draw(padded(size)),
    floats(draw, size, 0, 2),
    someEnds(draw, size),
    padded(size),
    2,
    1,
    -1,
    0,
    3,
  ],
  tolerance: FLOAT_TOLERANCE,
});

/** out = a + factor·b */
export const addMultiple = kernel({
  name: "addMultiple",
  fallback(out: Float64Array, a: Float64Array, b: Float64Array, factor: number, count: number): void {
    for (let path = 0; path < count; path++) out[path] = a[path] + factor * b[path];
  },
  example: (size, draw) => [draw(size), draw(size), draw(size), -1, size],
});

/** Writes each batch's sum of weight·max(value, 0), then of weight·max(−value, 0). Returns the first's sum of squares. */
export const sumByBatch = kernel({
  name: "sumByBatch",
  fallback(sums: Float64Array, values: Float64Array, weights: Float64Array, count: number): number {
    let squares = 0;
    sums.fill(0);
    for (let path = 0; path < count; path++) {
      const amount = values[path] * weights[path];
      const owed = Math.max(amount, 0);
      sums[path % BATCHES] += owed;
      sums[BATCHES + (path % BATCHES)] += owed - amount;
      squares += owed * owed;
    }
    return squares;
  },
  example: (size, draw) => [draw(2 * BATCHES), draw(padded(size)), draw(padded(size), 0, 2), padded(size)],
});
