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

const someMask = (draw: Draw, size: number): Int32Array => someEnds(draw, size).map((end) => -Number(end > 3));

/**
 * On the paths that are in a state on `date` with `low` ≤ X < `high`: leaves the state, is paid cash + shares·X, and
 * notes the date in `tags` too, which may be `leaves` itself.
 */
export const leaveWithin = kernel({
  name: "leaveWithin",
  fallback(
    leaves: Int32Array,
    enters: Int32Array,
    tags: Int32Array,
    paid: Float32Array,
    growth: Float32Array,
    count: number,
    low: number,
    high: number,
    date: number,
    cash: number,
    shares: number,
  ): void {
    const [least, most] = [Math.fround(low), Math.fround(high)];
    for (let path = 0; path < count; path++) {
      if (!(growth[path] >= least && growth[path] < most && enters[path] < date && leaves[path] >= date)) continue;
      tags[path] = leaves[path] = date;
      paid[path] = cash + shares * growth[path];
    }
  },
  example: (size, draw) => [
    ...[0, 1, 2].map(() => someEnds(draw, size)),
    ...[0, 1].map(() => floats(draw, size)),
    ...[padded(size), -0.5, 0.4, 2, 1, -2],
  ],
  tolerance: FLOAT_TOLERANCE,
});

/** Writes 0 on the paths that are in a state once `passed` dates are, and unsettled by a later count; elsewhere −1. */
export const maskState = kernel({
  name: "maskState",
  fallback(
    out: Int32Array,
    enters: Int32Array,
    leaves: Int32Array,
    settles: Int32Array,
    count: number,
    passed: number,
    unsettledBy: number,
  ): void {
    for (let path = 0; path < count; path++) {
      out[path] = enters[path] < passed && leaves[path] >= passed && settles[path] >= unsettledBy ? 0 : -1;
    }
  },
  example: (size, draw) => [...[0, 1, 2, 3].map(() => someEnds(draw, size)), padded(size), 2, 3],
  tolerance: 0,
});

/** Lists the paths that end on `date`, and returns how many there are. */
export const pathsEnding = kernel({
  name: "pathsEnding",
  fallback(out: Int32Array, ends: Int32Array, count: number, date: number): number {
    let found = 0;
    for (let path = 0; path < count; path++) if (ends[path] === date) out[found++] = path;
    return found;
  },
  example: (size, draw) => [new Int32Array(padded(size)), someEnds(draw, size), padded(size), 2],
  tolerance: 0,
});

/** Writes at `out` the slice that lies `share` of the way from the one at `earlier` to the one at `later`. */
export const blendSlices = kernel({
  name: "blendSlices",
  fallback(slices: Float32Array, out: number, earlier: number, later: number, count: number, share: number): void {
    for (let node = 0; node < count; node++) {
      slices[out + node] = slices[earlier + node] + share * (slices[later + node] - slices[earlier + node]);
    }
  },
  example: (size, draw) => [floats(draw, 3 * padded(size)), 2 * padded(size), 0, padded(size), padded(size), 0.3],
  tolerance: FLOAT_TOLERANCE,
});

/**
 * Adds quantity times the value in a table's slice, at z = scale·X, on the paths that end on `firstEnd` or later.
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
    scale: number,
    width: number,
    cells: number,
    quantity: number,
  ): void {
    for (let path = 0; path < count; path++) {
      if (ends[path] < firstEnd) continue;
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
    2,
    0.9,
    0.4,
    16,
    -2,
  ],
  tolerance: FLOAT_TOLERANCE,
});

/** Adds quantity times what was paid, on the paths that end on `date`. */
export const addPaid = kernel({
  name: "addPaid",
  fallback(
    out: Float64Array,
    paid: Float32Array,
    ends: Int32Array,
    count: number,
    date: number,
    quantity: number,
  ): void {
    for (let path = 0; path < count; path++) if (ends[path] === date) out[path] += quantity * paid[path];
  },
  example: (size, draw) => [draw(padded(size)), floats(draw, size), someEnds(draw, size), padded(size), 2, 3],
});

/** Adds quantity·(cash + shares·X) where the mask is 0 and `low` ≤ X < `high`. */
export const addLine = kernel({
  name: "addLine",
  fallback(
    out: Float64Array,
    growth: Float32Array,
    mask: Int32Array,
    count: number,
    low: number,
    high: number,
    cash: number,
    shares: number,
    quantity: number,
  ): void {
    const [least, most] = [Math.fround(low), Math.fround(high)];
    for (let path = 0; path < count; path++) {
      const here = growth[path];
      if (mask[path] === 0 && here >= least && here < most) out[path] += quantity * (cash + shares * here);
    }
  },
  example: (size, draw) => [
    ...[draw(padded(size)), floats(draw, size, 0, 2), someMask(draw, size)],
    ...[padded(size), 0.5, Infinity, 1, -1, 3],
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
