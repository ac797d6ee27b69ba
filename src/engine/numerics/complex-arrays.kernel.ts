// Loops over complex arrays held as real and imaginary parts. An output may be one of the inputs.
import { kernel } from "./kernels";

/** out_k = a_k·b_k, or a_k times the conjugate of b_k. */
export const complexProduct = kernel({
  name: "complexProduct",
  fallback(
    aRe: Float64Array,
    aIm: Float64Array,
    bRe: Float64Array,
    bIm: Float64Array,
    outRe: Float64Array,
    outIm: Float64Array,
    count: number,
    conjugate: boolean,
  ): void {
    const sign = conjugate ? -1 : 1;
    for (let k = 0; k < count; k++) {
      const re = aRe[k] * bRe[k] - aIm[k] * (sign * bIm[k]);
      outIm[k] = aRe[k] * (sign * bIm[k]) + aIm[k] * bRe[k];
      outRe[k] = re;
    }
  },
  example: (size, draw) => [
    draw(size),
    draw(size),
    draw(size),
    draw(size),
    draw(size),
    draw(size),
    size,
    size % 2 === 1,
  ],
});

/** out_k = scale·exp(step·(re_k + i·im_k)): a step's multipliers, from an exponent's values. */
export const complexExp = kernel({
  name: "complexExp",
  fallback(
    re: Float64Array,
    im: Float64Array,
    outRe: Float64Array,
    outIm: Float64Array,
    count: number,
    step: number,
    scale: number,
  ): void {
    for (let k = 0; k < count; k++) {
      const modulus = scale * Math.exp(step * re[k]);
      const angle = step * im[k];
      outRe[k] = modulus * Math.cos(angle);
      outIm[k] = modulus * Math.sin(angle);
    }
  },
  example: (size, draw) => [draw(size, -30, 0), draw(size, -50, 50), draw(size), draw(size), size, 0.25, 3],
});

const BLOCK = 64;
const firstCosines = new Float64Array(BLOCK);
const firstSines = new Float64Array(BLOCK);

/** out_k = scale·e^(i·(start + k·step)). Each term is one product of two exact ones, so no error builds up. */
export const phaseSequence = kernel({
  name: "phaseSequence",
  fallback(outRe: Float64Array, outIm: Float64Array, count: number, scale: number, start: number, step: number): void {
    for (let k = 0; k < Math.min(count, BLOCK); k++) {
      firstCosines[k] = Math.cos(k * step);
      firstSines[k] = Math.sin(k * step);
    }
    for (let block = 0; block < count; block += BLOCK) {
      const re = scale * Math.cos(start + block * step);
      const im = scale * Math.sin(start + block * step);
      for (let k = 0, rest = Math.min(count - block, BLOCK); k < rest; k++) {
        outRe[block + k] = re * firstCosines[k] - im * firstSines[k];
        outIm[block + k] = re * firstSines[k] + im * firstCosines[k];
      }
    }
  },
  example: (size, draw) => [draw(size), draw(size), size, 3, 0.5, 0.7],
});
