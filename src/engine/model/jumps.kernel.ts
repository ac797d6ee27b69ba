import { kernel } from "../numerics/kernels";
import { addJumpExponent } from "./jumps";

/** Adds `addJumpExponent` at re + i·(firstIm + n·step) to `out`, which holds real and imaginary parts in turn. */
export const addJumpExponents = kernel({
  name: "addJumpExponents",
  fallback(
    out: Float64Array,
    count: number,
    re: number,
    firstIm: number,
    step: number,
    side: number,
    decay: number,
    scale: number,
    power: number,
    compensated: boolean,
  ): void {
    const form = { side, decay, scale, power, compensated };
    const sum = { re: 0.5, im: 0.5 };
    for (let n = 0; n < count; n++) {
      sum.re = out[2 * n];
      sum.im = out[2 * n + 1];
      addJumpExponent(form, re, firstIm + n * step, sum);
      out[2 * n] = sum.re;
      out[2 * n + 1] = sum.im;
    }
  },
  example: (size, draw) => [
    draw(2 * size),
    size,
    0.5,
    0,
    0.3,
    size % 2 ? -1 : 1,
    5,
    0.7,
    size === 7 ? 0 : 0.4,
    size > 7,
  ],
  tolerance: 1e-13,
});
