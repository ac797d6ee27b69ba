// Loops over the nodes of one level, and between it and the next, whose cells are four times as wide.
import { kernel } from "../../numerics/kernels";

/** coarse[offset + i] = Σ weights[m]·fine[4i + m], for i < count and m < length, a multiple of 8. */
export const restrictNodes = kernel({
  name: "restrictNodes",
  fallback(
    fine: Float64Array,
    coarse: Float64Array,
    offset: number,
    count: number,
    weights: Float64Array,
    length: number,
  ): void {
    for (let i = 0; i < count; i++) {
      let sum = 0;
      for (let m = 0; m < length; m++) sum += weights[m] * fine[4 * i + m];
      coarse[offset + i] = sum;
    }
  },
  example: (size, draw) => [draw(4 * size + 16), draw(size + 3), 3, size, draw(16), 16],
});

/** fine[4i + p] += sign·Σ weights[4k + p]·coarse[offset + i + k], for i < 2·pairs, p < 4 and k < taps. */
export const prolongNodes = kernel({
  name: "prolongNodes",
  fallback(
    coarse: Float64Array,
    offset: number,
    fine: Float64Array,
    pairs: number,
    weights: Float64Array,
    taps: number,
    sign: number,
  ): void {
    for (let j = 0; j < 8 * pairs; j++) {
      let sum = 0;
      for (let k = 0, from = offset + (j >> 2); k < taps; k++) sum += weights[4 * k + (j & 3)] * coarse[from + k];
      fine[j] += sign * sum;
    }
  },
  example: (size, draw) => [draw(2 * size + 8), 3, draw(8 * size), size, draw(16), 4, -1],
});

/** out = a·falling + b·rising + kept·later, from `from` up to `to`. */
export const fillZone = kernel({
  name: "fillZone",
  fallback(
    out: Float64Array,
    from: number,
    to: number,
    a: number,
    falling: Float64Array,
    b: number,
    rising: Float64Array,
    kept: number,
    later: Float64Array,
  ): void {
    for (let j = from; j < to; j++) out[j] = a * falling[j] + b * rising[j] + kept * later[j];
  },
  example: (size, draw) => [draw(size + 2), 1, size + 1, 2, draw(size + 2), 3, draw(size + 2), 1, draw(size + 2)],
});

/** (re, im) times own + (turnRe + i·turnIm)·alias. Each of those holds `count` real parts, then the imaginary ones. */
export const foldAlias = kernel({
  name: "foldAlias",
  fallback(
    re: Float64Array,
    im: Float64Array,
    count: number,
    own: Float64Array,
    alias: Float64Array,
    turnRe: number,
    turnIm: number,
  ): void {
    for (let k = 0; k < count; k++) {
      const sumRe = own[k] + (turnRe * alias[k] - turnIm * alias[count + k]);
      const sumIm = own[count + k] + (turnRe * alias[count + k] + turnIm * alias[k]);
      const product = re[k] * sumRe - im[k] * sumIm;
      im[k] = re[k] * sumIm + im[k] * sumRe;
      re[k] = product;
    }
  },
  example: (size, draw) => [draw(size), draw(size), size, draw(2 * size), draw(2 * size), 0.6, 0.8],
});
