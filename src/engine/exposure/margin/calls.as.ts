import { add, at, both, constant, div, mul, putWithin, sub, where } from "../../numerics/kernels/lanes.as";
import { pinned } from "../../simulation/singles.as";

// @inline
function afterCall(held: v128, mark: v128, threshold: v128, postThreshold: v128, minimumTransfer: v128): v128 {
  const zero = constant(0);
  const due = add(f64x2.pmax(zero, sub(mark, threshold)), f64x2.pmin(zero, add(mark, postThreshold)));
  return where(v128.or(f64x2.eq(mark, zero), f64x2.ge(f64x2.abs(sub(due, held)), minimumTransfer)), due, held);
}

export function callMargin(
  held: usize,
  marks: usize,
  count: i32,
  callDiscount: f64,
  threshold: f64,
  postThreshold: f64,
  minimumTransfer: f64,
): void {
  for (let k: usize = 0, bytes = (<usize>count) << 3; k < bytes; k += 16) {
    const mark = div(at(marks + k), both(callDiscount));
    putWithin(
      held,
      k,
      bytes,
      afterCall(at(held + k), mark, both(threshold), both(postThreshold), both(minimumTransfer)),
    );
  }
}

export function netOfCollateral(
  out: usize,
  values: usize,
  marks: usize,
  held: usize,
  count: i32,
  callDiscount: f64,
  discount: f64,
  threshold: f64,
  postThreshold: f64,
  minimumTransfer: f64,
  independentAmount: f64,
): void {
  const ours = pinned(both(postThreshold * callDiscount));
  const theirs = pinned(both(threshold * callDiscount));
  const least = pinned(both(minimumTransfer * callDiscount));
  const shrunk = pinned(both(callDiscount));
  const lapse = pinned(both(discount / callDiscount));
  const independent = pinned(both(discount * independentAmount));
  for (let k: usize = 0, bytes = (<usize>count) << 3; k < bytes; k += 16) {
    const called = afterCall(mul(at(held + k), shrunk), at(marks + k), theirs, ours, least);
    putWithin(out, k, bytes, sub(sub(at(values + k), mul(lapse, called)), independent));
  }
}
