import { add, at, both, first, mul, put, putWithin, second, sub } from "../../numerics/kernels/lanes.as";

export function mixNodes(
  signal: usize,
  place: i32,
  cash: usize,
  shares: usize,
  node: i32,
  count: i32,
  keep: f64,
  byCash: f64,
  byShares: f64,
): void {
  signal += (<usize>place) << 3;
  cash += (<usize>node) << 3;
  shares += (<usize>node) << 3;
  const kept = both(keep);
  const a = both(byCash);
  const b = both(byShares);
  let k: usize = 0;
  for (let bytes = (<usize>(count & ~1)) << 3; k < bytes; k += 16) {
    put(signal + k, add(mul(kept, at(signal + k)), add(mul(a, at(cash + k)), mul(b, at(shares + k)))));
  }
  if (count & 1) {
    f64.store(
      signal + k,
      keep * f64.load(signal + k) + (byCash * f64.load(cash + k) + byShares * f64.load(shares + k)),
    );
  }
}

export function weighNodes(signal: usize, place: i32, weights: usize, node: i32, count: i32): f64 {
  signal += (<usize>place) << 3;
  weights += (<usize>node) << 3;
  let even = both(0);
  let odd = both(0);
  let k: usize = 0;
  for (let bytes = (<usize>(count & ~3)) << 3; k < bytes; k += 32) {
    even = add(even, mul(at(signal + k), at(weights + k)));
    odd = add(odd, mul(at(signal + k + 16), at(weights + k + 16)));
  }
  let sum = first(add(even, odd)) + second(add(even, odd));
  for (let bytes = (<usize>count) << 3; k < bytes; k += 8) sum += f64.load(signal + k) * f64.load(weights + k);
  return sum;
}

export function turnWaves(
  re: usize,
  im: usize,
  byRe: usize,
  byIm: usize,
  count: i32,
  scale: f64,
  conjugate: bool,
): void {
  const realScale = both(scale);
  const imaginaryScale = both(conjugate ? -scale : scale);
  for (let k: usize = 0, bytes = (<usize>count) << 3; k < bytes; k += 16) {
    const a = at(re + k);
    const b = at(im + k);
    const c = mul(realScale, at(byRe + k));
    const d = mul(imaginaryScale, at(byIm + k));
    putWithin(re, k, bytes, sub(mul(a, c), mul(b, d)));
    putWithin(im, k, bytes, add(mul(a, d), mul(b, c)));
  }
}
