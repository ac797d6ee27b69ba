import { add, at, both, first, mul, put, putWithin, second, sub } from "../../numerics/kernels/lanes.as";
import { evens, firstPairs, four, lastPairs, mulAdd4, odds, ROUNDER } from "../../simulation/singles.as";

/** Adds amount times four floats to four doubles. */
// @inline
function accumulate(address: usize, values: v128, amount: v128): void {
  put(address, add(at(address), mul(amount, f64x2.promote_low_f32x4(values))));
  const high = f64x2.promote_low_f32x4(v128.shuffle<f64>(values, values, 1, 1));
  put(address + 16, add(at(address + 16), mul(amount, high)));
}

export function exerciseWithin(ends: usize, x: usize, count: i32, low: f64, high: f64, date: i32): void {
  const least = four(<f32>low);
  const most = four(<f32>high);
  const now = i32x4.splat(date);
  for (let k: usize = 0, bytes = (<usize>count) << 2; k < bytes; k += 16) {
    const inside = v128.and(f32x4.ge(at(x + k), least), f32x4.le(at(x + k), most));
    put(ends + k, v128.bitselect(i32x4.min_s(at(ends + k), now), at(ends + k), inside));
  }
}

export function blendSlices(
  slices: usize,
  out: i32,
  earlier: i32,
  cells: i32,
  share: f64,
  width: f64,
  cash: f64,
  shares: f64,
): void {
  const from = slices + ((<usize>earlier) << 2);
  const next = from + ((<usize>(cells + 2)) << 2);
  const to = slices + ((<usize>out) << 2);
  const zero = four(0);
  const step = four(8 / <f32>cells);
  const inverseWidth = four(<f32>(1 / width));
  let y = mulAdd4(f32x4(0, 1, 2, 3), four(2 / <f32>cells), four(-1));
  for (let k: usize = 0, bytes = (<usize>(cells + 2)) << 2; k < bytes; k += 16) {
    const common = f32x4.mul(f32x4.sub(four(1), f32x4.abs(y)), inverseWidth);
    const cashPart = f32x4.mul(four(<f32>cash), f32x4.sub(common, f32x4.pmin(y, zero)));
    const payoff = mulAdd4(four(<f32>shares), f32x4.add(common, f32x4.pmax(y, zero)), cashPart);
    const later = f32x4.pmax(at(next + k), payoff);
    put(to + k, mulAdd4(four(<f32>share), f32x4.sub(later, at(from + k)), at(from + k)));
    y = f32x4.add(y, step);
  }
}

export function addTableValues(
  out: usize,
  latest: usize,
  growth: usize,
  ends: usize,
  slices: usize,
  offset: i32,
  count: i32,
  firstEnd: i32,
  lastEnd: i32,
  scale: f64,
  width: f64,
  cells: i32,
  quantity: f64,
): void {
  const slice = slices + ((<usize>offset) << 2);
  const one = four(1);
  const scaling = four(<f32>scale);
  const widths = four(<f32>width);
  const half = four(<f32>cells / 2);
  const middle = four(<f32>cells / 2 - 0.5);
  const rounder = four(ROUNDER);
  const earliest = i32x4.splat(firstEnd);
  const span = i32x4.splat(lastEnd - firstEnd);
  const amount = both(quantity);
  for (let k: usize = 0, bytes = (<usize>count) << 2; k < bytes; k += 16) {
    const z = f32x4.mul(at(growth + k), scaling);
    const excess = f32x4.sub(z, one);
    const size = mulAdd4(widths, f32x4.pmin(z, one), f32x4.abs(excess));
    // Half a cell short of the place, which then rounds to the cell.
    const place = mulAdd4(f32x4.div(excess, size), half, middle);
    const rounded = f32x4.add(place, rounder);
    const within = f32x4.add(f32x4.sub(place, f32x4.sub(rounded, rounder)), four(0.5));
    const offsets = i32x4.shr_u(i32x4.shl(rounded, 16), 14);
    const firstTwo = firstPairs(slice, offsets);
    const lastTwo = lastPairs(slice, offsets);
    const left = evens(firstTwo, lastTwo);
    const value = f32x4.mul(size, mulAdd4(within, f32x4.sub(odds(firstTwo, lastTwo), left), left));
    const counts = i32x4.le_u(i32x4.sub(at(ends + k), earliest), span);
    put(latest + k, v128.bitselect(value, at(latest + k), counts));
    accumulate(out + k * 2, v128.and(value, counts), amount);
  }
}

export function addPayoffs(
  out: usize,
  growth: usize,
  ends: usize,
  count: i32,
  date: i32,
  cash: f64,
  shares: f64,
  least: f64,
  quantity: f64,
): void {
  for (let k: usize = 0, bytes = (<usize>count) << 2; k < bytes; k += 16) {
    const payoff = f32x4.pmax(mulAdd4(at(growth + k), four(<f32>shares), four(<f32>cash)), four(<f32>least));
    accumulate(out + k * 2, v128.and(payoff, i32x4.eq(at(ends + k), i32x4.splat(date))), both(quantity));
  }
}

export function addMultiple(out: usize, a: usize, b: usize, factor: f64, count: i32): void {
  for (let k: usize = 0, bytes = (<usize>count) << 3; k < bytes; k += 16) {
    putWithin(out, k, bytes, add(at(a + k), mul(both(factor), at(b + k))));
  }
}

export function sumByBatch(sums: usize, values: usize, weights: usize, count: i32): f64 {
  const zero = both(0);
  const bytes = (<usize>count) << 3;
  let squares = zero;
  for (let batch: usize = 0; batch < 512; batch += 16) {
    let positive = zero;
    let negative = zero;
    let own = zero;
    for (let k = batch; k < bytes; k += 512) {
      const amount = mul(at(values + k), at(weights + k));
      const owed = f64x2.pmax(zero, amount);
      positive = add(positive, owed);
      negative = add(negative, sub(owed, amount));
      own = add(own, mul(owed, owed));
    }
    put(sums + batch, positive);
    put(sums + batch + 512, negative);
    squares = add(squares, own);
  }
  return first(squares) + second(squares);
}
