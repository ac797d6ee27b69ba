import { add, at, both, constant, mul, putWithin, sub, where } from "../../numerics/kernels/lanes.as";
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
  growth: f64,
  threshold: f64,
  postThreshold: f64,
  minimumTransfer: f64,
): void {
  for (let k: usize = 0, bytes = (<usize>count) << 3; k < bytes; k += 16) {
    const mark = mul(at(marks + k), both(growth));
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
  growth: f64,
  discount: f64,
  threshold: f64,
  postThreshold: f64,
  minimumTransfer: f64,
  independentAmount: f64,
): void {
  const ours = pinned(both(postThreshold));
  const theirs = pinned(both(threshold));
  const least = pinned(both(minimumTransfer));
  const grown = pinned(both(growth));
  const discounted = pinned(both(discount));
  const independent = pinned(both(independentAmount));
  for (let k: usize = 0, bytes = (<usize>count) << 3; k < bytes; k += 16) {
    const collateral = add(afterCall(at(held + k), mul(at(marks + k), grown), theirs, ours, least), independent);
    putWithin(out, k, bytes, sub(at(values + k), mul(discounted, collateral)));
  }
}
