// A run of `count` nodes starts at `place` in the signal, and at `node` in the tables.
import { kernel } from "../../numerics/kernels";

/** signal = keep·signal + byCash·cash + byShares·shares */
export const mixNodes = kernel({
  name: "mixNodes",
  fallback(
    signal: Float64Array,
    place: number,
    cash: Float64Array,
    shares: Float64Array,
    node: number,
    count: number,
    keep: number,
    byCash: number,
    byShares: number,
  ): void {
    for (let k = 0; k < count; k++) {
      signal[place + k] = keep * signal[place + k] + (byCash * cash[node + k] + byShares * shares[node + k]);
    }
  },
  example: (size, draw) => [draw(size + 1), 1, draw(size + 2), draw(size + 2), 2, size, 0.5, 3, -2],
});

/** Σ signal·weights */
export const weighNodes = kernel({
  name: "weighNodes",
  fallback(signal: Float64Array, place: number, weights: Float64Array, node: number, count: number): number {
    let sum = 0;
    for (let k = 0; k < count; k++) sum += signal[place + k] * weights[node + k];
    return sum;
  },
  example: (size, draw) => [draw(size + 1, 0, 1), 1, draw(size + 2, 0, 1), 2, size],
});

/** Multiplies each wave by `scale` and by its own multiplier, or that one's conjugate. */
export const turnWaves = kernel({
  name: "turnWaves",
  fallback(
    re: Float64Array,
    im: Float64Array,
    byRe: Float64Array,
    byIm: Float64Array,
    count: number,
    scale: number,
    conjugate: boolean,
  ): void {
    const imaginaryScale = conjugate ? -scale : scale;
    for (let k = 0; k < count; k++) {
      const c = scale * byRe[k];
      const d = imaginaryScale * byIm[k];
      const real = re[k] * c - im[k] * d;
      im[k] = re[k] * d + im[k] * c;
      re[k] = real;
    }
  },
  example: (size, draw) => [draw(size), draw(size), draw(size), draw(size), size, 0.25, size % 2 === 1],
});
