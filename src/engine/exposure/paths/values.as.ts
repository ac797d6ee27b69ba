import { add, at, both, constant, first, mul, put, putWithin, second, sub } from "../../numerics/kernels/lanes.as";
import {
  CHUNK,
  constant4,
  firstsOfPairs,
  four,
  mulAdd4,
  pinned,
  ROUNDER,
  secondsOfPairs,
  STAGE,
  twoPairs,
} from "../../simulation/singles.as";

/** Adds amount times four floats to four doubles. */
// @inline
function accumulate(address: usize, values: v128, amount: v128): void {
  put(address, add(at(address), mul(amount, f64x2.promote_low_f32x4(values))));
  const high = f64x2.promote_low_f32x4(v128.shuffle<f64>(values, values, 1, 1));
  v128.store(address, add(v128.load(address, 16), mul(amount, high)), 16);
}

export function exerciseWithin(
  ends: usize,
  atEnd: usize,
  notesEnd: bool,
  x: usize,
  count: i32,
  low: f64,
  high: f64,
  date: i32,
): void {
  const least = pinned(four(<f32>low));
  const most = pinned(four(<f32>high));
  const now = pinned(i32x4.splat(date));
  for (let k: usize = 0, bytes = (<usize>count) << 2; k < bytes; k += 16) {
    const here = at(x + k);
    const end = at(ends + k);
    const ending = v128.andnot(v128.and(f32x4.ge(here, least), f32x4.le(here, most)), i32x4.gt_s(now, end));
    put(ends + k, v128.bitselect(now, end, ending));
    if (notesEnd) put(atEnd + k, v128.bitselect(here, at(atEnd + k), ending));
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
  const zero = constant4(0);
  const step = pinned(four(8 / <f32>cells));
  const inverseWidth = pinned(four(<f32>(1 / width)));
  let y = mulAdd4(f32x4(0, 1, 2, 3), four(2 / <f32>cells), constant4(-1));
  for (let k: usize = 0, bytes = (<usize>(cells + 2)) << 2; k < bytes; k += 16) {
    const common = f32x4.mul(f32x4.sub(constant4(1), f32x4.abs(y)), inverseWidth);
    const cashPart = f32x4.mul(four(<f32>cash), f32x4.sub(common, f32x4.pmin(y, zero)));
    const payoff = mulAdd4(four(<f32>shares), f32x4.add(common, f32x4.pmax(y, zero)), cashPart);
    const later = f32x4.pmax(at(next + k), payoff);
    put(to + k, mulAdd4(four(<f32>share), f32x4.sub(later, at(from + k)), at(from + k)));
    y = f32x4.add(y, step);
  }
}

export function addTableValues(
  out: usize,
  length: i32,
  latest: usize,
  keepsLatest: bool,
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
  const wrap = ((<usize>length) << 3) - 1;
  const one = constant4(1);
  const signBit = constant4(-0.0);
  const scaling = pinned(four(<f32>scale));
  const widths = pinned(four(<f32>width));
  const half = pinned(four(<f32>cells / 2));
  const middle = pinned(four(<f32>cells / 2 - 0.5));
  const rounder = constant4(ROUNDER);
  const earliest = pinned(i32x4.splat(firstEnd));
  const span = pinned(i32x4.splat(lastEnd - firstEnd));
  const amount = pinned(both(quantity));
  for (let start: usize = 0, all = (<usize>count) << 2; start < all; start += CHUNK) {
    const bytes = min(CHUNK, all - start);
    for (let k: usize = 0; k < bytes; k += 16) {
      const z = f32x4.mul(at(growth + start + k), scaling);
      const excess = f32x4.sub(z, one);
      const size = mulAdd4(widths, f32x4.pmin(z, one), v128.andnot(excess, signBit));
      // Half a cell short of the place, which then rounds to the cell.
      const place = mulAdd4(f32x4.div(excess, size), half, middle);
      const rounded = f32x4.add(place, rounder);
      v128.store(k, i32x4.shr_u(i32x4.shl(rounded, 16), 14), STAGE);
      v128.store(k, f32x4.add(f32x4.sub(place, f32x4.sub(rounded, rounder)), constant4(0.5)), STAGE + CHUNK);
      v128.store(k, size, STAGE + 2 * CHUNK);
    }
    for (let k: usize = 0, path = start; k < bytes; k += 16, path += 16) {
      const firstTwo = twoPairs(slice, STAGE + k);
      const lastTwo = twoPairs(slice, STAGE + k + 8);
      const left = firstsOfPairs(firstTwo, lastTwo);
      const rise = f32x4.sub(secondsOfPairs(firstTwo, lastTwo), left);
      const value = f32x4.mul(v128.load(k, STAGE + 2 * CHUNK), mulAdd4(v128.load(k, STAGE + CHUNK), rise, left));
      const counts = i32x4.le_u(i32x4.sub(at(ends + path), earliest), span);
      const counted = v128.and(value, counts);
      if (keepsLatest) put(latest + path, v128.or(counted, v128.andnot(at(latest + path), counts)));
      accumulate(out + ((path * 2) & wrap), counted, amount);
    }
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
  const slope = pinned(four(<f32>shares));
  const level = pinned(four(<f32>cash));
  const floor = pinned(four(<f32>least));
  const now = pinned(i32x4.splat(date));
  const amount = pinned(both(quantity));
  for (let k: usize = 0, bytes = (<usize>count) << 2; k < bytes; k += 16) {
    const payoff = f32x4.pmax(mulAdd4(at(growth + k), slope, level), floor);
    accumulate(out + k * 2, v128.and(payoff, i32x4.eq(at(ends + k), now)), amount);
  }
}

export function addMultiple(out: usize, a: usize, b: usize, factor: f64, count: i32): void {
  for (let k: usize = 0, bytes = (<usize>count) << 3; k < bytes; k += 16) {
    putWithin(out, k, bytes, add(at(a + k), mul(both(factor), at(b + k))));
  }
}

export function sumByBatch(sums: usize, values: usize, weights: usize, count: i32): f64 {
  const zero = constant(0);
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
