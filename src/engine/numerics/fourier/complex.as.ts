import { add, at, firsts, mul, put, seconds, sub } from "../kernels/lanes.as";
import { fourierPasses } from "./passes.as";

function toLanes(re: usize, im: usize, lanes: usize, count: i32): void {
  for (let k: usize = 0; k < (<usize>count) << 4; k += 16) {
    put(lanes + 2 * k, at(re + k));
    put(lanes + 2 * k + 16, at(im + k));
  }
}

function toSpectrum(lanes: usize, re: usize, im: usize, count: i32, turns: usize): void {
  const half = (<usize>count) << 3;
  for (let k: usize = 0; k < half; k += 16, lanes += 64, turns += 32) {
    const p = at(lanes),
      q = at(lanes + 32),
      r = at(lanes + 16),
      s = at(lanes + 48);
    const evenRe = firsts(p, q),
      oddRe = seconds(p, q),
      evenIm = firsts(r, s),
      oddIm = seconds(r, s);
    const cos = at(turns),
      sin = at(turns + 16);
    const turnedRe = sub(mul(oddRe, cos), mul(oddIm, sin)),
      turnedIm = add(mul(oddRe, sin), mul(oddIm, cos));
    put(re + k, add(evenRe, turnedRe));
    put(im + k, add(evenIm, turnedIm));
    put(re + half + k, sub(evenRe, turnedRe));
    put(im + half + k, sub(evenIm, turnedIm));
  }
}

export function complexForward(
  re: usize,
  im: usize,
  outRe: usize,
  outIm: usize,
  count: i32,
  plan: usize,
  lanes: usize,
  spare: usize,
): void {
  toLanes(re, im, lanes, count);
  fourierPasses(lanes, lanes, spare, count, plan + ((<usize>count) << 4));
  toSpectrum(lanes, outRe, outIm, count, plan);
}
