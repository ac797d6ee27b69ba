import { add, at, both, div, mul, putWithin, sub } from "../../numerics/kernels/lanes.as";

export function crankNicolsonSteps(
  eigenRe: usize,
  eigenIm: usize,
  re: usize,
  im: usize,
  count: i32,
  half: f64,
  steps: i32,
): void {
  const one = both(1);
  const two = both(2);
  for (let k: usize = 0, bytes = (<usize>count) << 3; k < bytes; k += 16) {
    const wRe = mul(both(half), at(eigenRe + k));
    const wIm = mul(both(half), at(eigenIm + k));
    const rest = sub(one, wRe);
    const norm = add(mul(rest, rest), mul(wIm, wIm));
    const dRe = div(sub(mul(wRe, rest), mul(wIm, wIm)), norm);
    const dIm = div(wIm, norm);
    let totalRe = sub(mul(add(one, dRe), add(one, dRe)), mul(dIm, dIm));
    let totalIm = mul(mul(two, add(one, dRe)), dIm);
    let pastRe = mul(two, dRe);
    let pastIm = mul(two, dIm);
    for (let left = steps - 1; left > 0; left >>>= 1) {
      const whole = add(one, pastRe);
      if (left & 1) {
        const real = sub(mul(totalRe, whole), mul(totalIm, pastIm));
        totalIm = add(mul(totalRe, pastIm), mul(totalIm, whole));
        totalRe = real;
      }
      pastRe = sub(mul(pastRe, add(two, pastRe)), mul(pastIm, pastIm));
      pastIm = mul(pastIm, mul(two, whole));
    }
    putWithin(re, k, bytes, totalRe);
    putWithin(im, k, bytes, totalIm);
  }
}
