import { add, at, both, div, firsts, mul, pair, put, seconds, sub, where } from "../numerics/kernels/lanes.as";
import { atan2, expm1, lastCos, log1p, log, sin } from "../numerics/kernels/math.as";

export function addJumpExponents(
  out: usize,
  count: i32,
  re: f64,
  firstIm: f64,
  step: f64,
  side: f64,
  decay: f64,
  scale: f64,
  power: f64,
  compensated: bool,
): void {
  const wRe = (-side * re) / decay;
  const baseRe = both((decay - side * re) / decay);
  for (let k: usize = 0, bytes = (<usize>count) << 4, n = pair(0, 1); k < bytes; k += 32, n = add(n, both(2))) {
    const wIm = div(add(both(firstIm), mul(n, both(step))), both(-side * decay));
    const square = mul(wIm, wIm);
    const nearOne = f64x2.lt(f64x2.abs(wIm), both(0.5 - abs(wRe)));
    let eRe = log(add(mul(baseRe, baseRe), square));
    if (v128.any_true(nearOne)) eRe = where(nearOne, log1p(add(both(wRe * (2 + wRe)), square)), eRe);
    eRe = mul(both(0.5), eRe);
    let eIm = atan2(wIm, baseRe);
    if (abs(power) > 1e-100) {
      const growth = expm1(mul(both(power), eRe));
      const sine = sin(mul(both(0.5 * power), eIm));
      const twice = mul(add(sine, sine), add(both(1), growth));
      eRe = div(sub(growth, mul(twice, sine)), both(power));
      eIm = div(mul(twice, lastCos()), both(power));
    }
    const real = mul(both(scale), compensated ? sub(sub(mul(baseRe, eRe), mul(wIm, eIm)), both(wRe)) : eRe);
    const imaginary = mul(both(scale), compensated ? sub(add(mul(baseRe, eIm), mul(wIm, eRe)), wIm) : eIm);
    put(out + k, add(at(out + k), firsts(real, imaginary)));
    if (k + 16 < bytes) put(out + k + 16, add(at(out + k + 16), seconds(real, imaginary)));
  }
}
