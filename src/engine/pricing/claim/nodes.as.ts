import {
  add,
  at,
  both,
  first,
  mul,
  mulAdd,
  put,
  putWithin,
  second,
  splatAt,
  sub,
} from "../../numerics/kernels/lanes.as";

export function restrictNodes(fine: usize, coarse: usize, offset: i32, count: i32, weights: usize, length: i32): void {
  const bytes = (<usize>length) << 3;
  for (let i = 0; i < count; i++) {
    const from = fine + ((<usize>i) << 5);
    let a = both(0);
    let b = a;
    let c = a;
    let d = a;
    for (let m: usize = 0; m < bytes; m += 64) {
      a = mulAdd(v128.load(weights + m), v128.load(from + m), a);
      b = mulAdd(v128.load(weights + m, 16), v128.load(from + m, 16), b);
      c = mulAdd(v128.load(weights + m, 32), v128.load(from + m, 32), c);
      d = mulAdd(v128.load(weights + m, 48), v128.load(from + m, 48), d);
    }
    const sum = add(add(a, b), add(c, d));
    f64.store(coarse + ((<usize>(offset + i)) << 3), first(sum) + second(sum));
  }
}

export function prolongNodes(
  coarse: usize,
  offset: i32,
  fine: usize,
  pairs: i32,
  weights: usize,
  taps: i32,
  sign: f64,
): void {
  const signs = both(sign);
  const end = weights + ((<usize>taps) << 5);
  for (let pair = 0; pair < pairs; pair++) {
    let from = coarse + ((<usize>(offset + 2 * pair)) << 3);
    let a = both(0);
    let b = a;
    let c = a;
    let d = a;
    let left = splatAt(from);
    for (let weight = weights; weight < end; weight += 32) {
      from += 8;
      const right = splatAt(from);
      const early = v128.load(weight);
      const late = v128.load(weight, 16);
      a = mulAdd(early, left, a);
      b = mulAdd(late, left, b);
      c = mulAdd(early, right, c);
      d = mulAdd(late, right, d);
      left = right;
    }
    const to = fine + ((<usize>pair) << 6);
    put(to, mulAdd(signs, a, at(to)));
    put(to + 16, mulAdd(signs, b, at(to + 16)));
    put(to + 32, mulAdd(signs, c, at(to + 32)));
    put(to + 48, mulAdd(signs, d, at(to + 48)));
  }
}

export function fillZone(
  out: usize,
  from: i32,
  to: i32,
  a: f64,
  falling: usize,
  b: f64,
  rising: usize,
  kept: f64,
  later: usize,
): void {
  for (let k = (<usize>from) << 3, bytes = (<usize>to) << 3; k < bytes; k += 16) {
    const paid = mulAdd(both(a), at(falling + k), mul(both(b), at(rising + k)));
    putWithin(out, k, bytes, mulAdd(both(kept), at(later + k), paid));
  }
}

export function foldAlias(re: usize, im: usize, count: i32, own: usize, alias: usize, turnRe: f64, turnIm: f64): void {
  for (let k: usize = 0, bytes = (<usize>count) << 3; k < bytes; k += 16) {
    const aliasRe = at(alias + k);
    const aliasIm = at(alias + bytes + k);
    const sumRe = add(at(own + k), sub(mul(both(turnRe), aliasRe), mul(both(turnIm), aliasIm)));
    const sumIm = add(at(own + bytes + k), mulAdd(both(turnRe), aliasIm, mul(both(turnIm), aliasRe)));
    const oldRe = at(re + k);
    const oldIm = at(im + k);
    putWithin(re, k, bytes, sub(mul(oldRe, sumRe), mul(oldIm, sumIm)));
    putWithin(im, k, bytes, mulAdd(oldRe, sumIm, mul(oldIm, sumRe)));
  }
}
