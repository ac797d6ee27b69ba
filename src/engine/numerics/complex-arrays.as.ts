import { add, at, both, mul, pair, putWithin, put, sub } from "./kernels/lanes.as";
import { exp, lastCos, sin } from "./kernels/math.as";

export function complexProduct(
  aRe: usize,
  aIm: usize,
  bRe: usize,
  bIm: usize,
  outRe: usize,
  outIm: usize,
  count: i32,
  conjugate: bool,
): void {
  const sign = both(conjugate ? -1 : 1);
  for (let k: usize = 0, bytes = (<usize>count) << 3; k < bytes; k += 16) {
    const re = at(aRe + k),
      im = at(aIm + k),
      byRe = at(bRe + k),
      byIm = mul(sign, at(bIm + k));
    putWithin(outRe, k, bytes, sub(mul(re, byRe), mul(im, byIm)));
    putWithin(outIm, k, bytes, add(mul(re, byIm), mul(im, byRe)));
  }
}

export function complexExp(re: usize, im: usize, outRe: usize, outIm: usize, count: i32, step: f64, scale: f64): void {
  for (let k: usize = 0, bytes = (<usize>count) << 3; k < bytes; k += 16) {
    const modulus = mul(both(scale), exp(mul(both(step), at(re + k))));
    putWithin(outIm, k, bytes, mul(modulus, sin(mul(both(step), at(im + k)))));
    putWithin(outRe, k, bytes, mul(modulus, lastCos()));
  }
}

/** Bytes in a block of `phaseSequence`. */
const BLOCK: usize = 512;
const firstCosines = memory.data(<i32>BLOCK, 16);
const firstSines = memory.data(<i32>BLOCK, 16);

/** Each term is its block's first term times a term of the first block. */
export function phaseSequence(outRe: usize, outIm: usize, count: i32, scale: f64, start: f64, step: f64): void {
  const bytes = (<usize>count) << 3;
  for (let k: usize = 0, index = pair(0, 1); k < min(bytes, BLOCK); k += 16, index = add(index, both(2))) {
    put(firstSines + k, sin(mul(index, both(step))));
    put(firstCosines + k, lastCos());
  }
  for (let block: usize = 0; block < bytes; block += BLOCK) {
    const im = mul(both(scale), sin(both(start + <f64>(block >> 3) * step)));
    const re = mul(both(scale), lastCos());
    for (let k: usize = 0, rest = min(bytes - block, BLOCK); k < rest; k += 16) {
      const byRe = at(firstCosines + k),
        byIm = at(firstSines + k);
      putWithin(outRe + block, k, rest, sub(mul(re, byRe), mul(im, byIm)));
      putWithin(outIm + block, k, rest, add(mul(re, byIm), mul(im, byRe)));
    }
  }
}
