import { add, at, both, mul, mulAdd, pair, putWithin, sub } from "../../numerics/kernels/lanes.as";
import { atan2, expm1, lastCos, log, log1p, sin } from "../../numerics/kernels/math.as";

export function addSideEigenvalues(
  re: usize,
  im: usize,
  count: i32,
  scale: f64,
  Y: f64,
  exponent: f64,
  step: f64,
): void {
  const fade = Math.exp(-exponent);
  const gap = both(-Math.expm1(-exponent));
  const p = Y < 0.5 ? Y : Y - 1;
  const atPole = Math.abs(p) < 1e-100;
  const factor = both(scale / (Y < 0.5 ? Y - 1 : Y));
  const shift = both(Y / 2 / fade);
  let index = pair(0, 1);
  for (let k: usize = 0, bytes = (<usize>count) << 3; k < bytes; k += 16, index = add(index, both(2))) {
    const halfSin = sin(mul(index, both(step / 2)));
    const sine = mul(add(halfSin, halfSin), lastCos());
    const versine = mul(add(halfSin, halfSin), halfSin);
    const uRe = mulAdd(both(fade), versine, gap);
    const uIm = mul(both(-fade), sine);
    const twiceLog =
      fade < 0.5
        ? log1p(mul(both(fade), mulAdd(both(2), versine, both(fade - 2))))
        : log(mulAdd(uRe, uRe, mul(uIm, uIm)));
    let eRe = mul(both(0.5), twiceLog);
    let eIm = atan2(uIm, uRe);
    if (!atPole) {
      const growth = expm1(mul(both(p), eRe));
      const turn = sin(mul(both(0.5 * p), eIm));
      const swing = mul(add(turn, turn), add(both(1), growth));
      eIm = mul(mul(swing, lastCos()), both(1 / p));
      eRe = mul(sub(growth, mul(swing, turn)), both(1 / p));
    }
    const powerRe = mul(factor, Y < 0.5 ? eRe : sub(mul(uRe, eRe), mul(uIm, eIm)));
    const powerIm = mul(factor, Y < 0.5 ? eIm : mulAdd(uRe, eIm, mul(uIm, eRe)));
    const shiftRe = mulAdd(shift, sub(both(1), versine), both(1 - Y / 2));
    const shiftDown = mul(shift, sine);
    putWithin(re, k, bytes, add(at(re + k), mulAdd(powerRe, shiftRe, mul(powerIm, shiftDown))));
    putWithin(im, k, bytes, add(at(im + k), sub(mul(powerIm, shiftRe), mul(powerRe, shiftDown))));
  }
}
