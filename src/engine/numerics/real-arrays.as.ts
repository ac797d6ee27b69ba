import { add, at, both, mul, pair, putWithin } from "./kernels/lanes.as";
import { atan2, exp, expm1, lastCos, log, log1p, sin } from "./kernels/math.as";

export function expEach(x: usize, out: usize, count: i32): void {
  for (let k: usize = 0, bytes = (<usize>count) << 3; k < bytes; k += 16) putWithin(out, k, bytes, exp(at(x + k)));
}

export function expm1Each(x: usize, out: usize, count: i32): void {
  for (let k: usize = 0, bytes = (<usize>count) << 3; k < bytes; k += 16) putWithin(out, k, bytes, expm1(at(x + k)));
}

export function logEach(x: usize, out: usize, count: i32): void {
  for (let k: usize = 0, bytes = (<usize>count) << 3; k < bytes; k += 16) putWithin(out, k, bytes, log(at(x + k)));
}

export function log1pEach(x: usize, out: usize, count: i32): void {
  for (let k: usize = 0, bytes = (<usize>count) << 3; k < bytes; k += 16) putWithin(out, k, bytes, log1p(at(x + k)));
}

export function sinCosEach(x: usize, outSin: usize, outCos: usize, count: i32): void {
  for (let k: usize = 0, bytes = (<usize>count) << 3; k < bytes; k += 16) {
    putWithin(outSin, k, bytes, sin(at(x + k)));
    putWithin(outCos, k, bytes, lastCos());
  }
}

export function atan2Each(y: usize, x: usize, out: usize, count: i32): void {
  for (let k: usize = 0, bytes = (<usize>count) << 3; k < bytes; k += 16)
    putWithin(out, k, bytes, atan2(at(y + k), at(x + k)));
}

export function geometricSequence(out: usize, count: i32, scale: f64, start: f64, step: f64): void {
  let index = pair(0, 1);
  for (let k: usize = 0, bytes = (<usize>count) << 3; k < bytes; k += 16) {
    putWithin(out, k, bytes, mul(both(scale), exp(add(both(start), mul(index, both(step))))));
    index = add(index, both(2));
  }
}

export function realProduct(a: usize, b: usize, out: usize, count: i32, scale: f64): void {
  for (let k: usize = 0, bytes = (<usize>count) << 3; k < bytes; k += 16)
    putWithin(out, k, bytes, mul(mul(at(a + k), at(b + k)), both(scale)));
}
