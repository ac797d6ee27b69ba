import type { Complex } from "../../model/law";
import { kernel } from "../../numerics/kernels";

/** (e^(pt) − 1)/p, through p = 0. */
export function grown(p: number, t: number): number {
  return Math.abs(p) < 1e-100 ? t : Math.expm1(p * t) / p;
}

/**
 * Adds scale·((Y/2)·e^s + 1 − Y/2)·φ(1 − e^(−s)) at s = exponent − i·angle. φ(u) is u^Y/(Y(Y − 1)), less the multiple
 * of 1 or of u that removes the nearer pole.
 */
export function addSideEigenvalue(scale: number, Y: number, exponent: number, angle: number, out: Complex): void {
  const fade = Math.exp(-exponent);
  const halfSin = Math.sin(angle / 2);
  const versine = 2 * halfSin * halfSin;
  const sin = 2 * halfSin * Math.cos(angle / 2);
  const uRe = fade * versine - Math.expm1(-exponent);
  const uIm = -fade * sin;
  const logRe = 0.5 * (fade < 0.5 ? Math.log1p(fade * (fade - 2 + 2 * versine)) : Math.log(uRe * uRe + uIm * uIm));
  const logIm = Math.atan2(uIm, uRe);
  const p = Y < 0.5 ? Y : Y - 1;
  const growth = grown(p, logRe);
  const turn = Math.sin(0.5 * p * logIm);
  const turnOverP = Math.abs(p) < 1e-100 ? 0.5 * logIm : turn / p;
  const eRe = growth - 2 * turn * turnOverP * (1 + p * growth);
  const eIm = 2 * turnOverP * Math.cos(0.5 * p * logIm) * (1 + p * growth);
  const powerRe = Y < 0.5 ? eRe / (Y - 1) : (uRe * eRe - uIm * eIm) / Y;
  const powerIm = Y < 0.5 ? eIm / (Y - 1) : (uRe * eIm + uIm * eRe) / Y;
  const shiftRe = 1 - Y / 2 + ((Y / 2) * (1 - versine)) / fade;
  const shiftIm = (-(Y / 2) * sin) / fade;
  out.re += scale * (powerRe * shiftRe - powerIm * shiftIm);
  out.im += scale * (powerRe * shiftIm + powerIm * shiftRe);
}

/** The same at the angles k·step. */
export const addSideEigenvalues = kernel({
  name: "addSideEigenvalues",
  fallback(
    re: Float64Array,
    im: Float64Array,
    count: number,
    scale: number,
    Y: number,
    exponent: number,
    step: number,
  ): void {
    const sum = { re: 0.5, im: 0.5 };
    for (let k = 0; k < count; k++) {
      sum.re = re[k];
      sum.im = im[k];
      addSideEigenvalue(scale, Y, exponent, k * step, sum);
      re[k] = sum.re;
      im[k] = sum.im;
    }
  },
  example: (size, draw) => [
    draw(size),
    draw(size),
    size,
    2,
    [0, -3, 1.4, 1, 0.3][size % 5],
    size % 2 ? 0.01 : 2,
    3 / size,
  ],
});
