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

/** All ones where `low` ≤ x < `high`. */
// @inline
function within(x: v128, low: v128, high: v128): v128 {
  return v128.and(f32x4.ge(x, low), f32x4.lt(x, high));
}

export function leaveWithin(
  leaves: usize,
  enters: usize,
  tags: usize,
  paid: usize,
  growth: usize,
  count: i32,
  low: f64,
  high: f64,
  date: i32,
  cash: f64,
  shares: f64,
): void {
  const least = pinned(four(<f32>low));
  const most = pinned(four(<f32>high));
  const now = pinned(i32x4.splat(date));
  const level = pinned(four(<f32>cash));
  const slope = pinned(four(<f32>shares));
  for (let k: usize = 0, bytes = (<usize>count) << 2; k < bytes; k += 16) {
    const here = at(growth + k);
    const end = at(leaves + k);
    const isIn = v128.andnot(i32x4.gt_s(now, at(enters + k)), i32x4.gt_s(now, end));
    const leaving = v128.and(within(here, least, most), isIn);
    put(tags + k, v128.bitselect(now, at(tags + k), leaving));
    put(leaves + k, v128.bitselect(now, end, leaving));
    put(paid + k, v128.bitselect(mulAdd4(here, slope, level), at(paid + k), leaving));
  }
}

export function maskState(
  out: usize,
  enters: usize,
  leaves: usize,
  settles: usize,
  count: i32,
  passed: i32,
  unsettledBy: i32,
): void {
  const now = pinned(i32x4.splat(passed));
  const later = pinned(i32x4.splat(unsettledBy));
  for (let k: usize = 0, bytes = (<usize>count) << 2; k < bytes; k += 16) {
    const isGone = v128.or(i32x4.gt_s(now, at(leaves + k)), i32x4.gt_s(later, at(settles + k)));
    put(out + k, v128.or(i32x4.ge_s(at(enters + k), now), isGone));
  }
}

export function pathsEnding(out: usize, ends: usize, count: i32, date: i32): i32 {
  const now = pinned(i32x4.splat(date));
  let found: usize = 0;
  for (let path = 0; path < count; path += 4) {
    let lanes = i32x4.bitmask(i32x4.eq(at(ends + ((<usize>path) << 2)), now));
    for (; lanes !== 0; lanes &= lanes - 1) store<i32>(out + (found++ << 2), path + ctz(lanes));
  }
  return <i32>found;
}

export function blendSlices(slices: usize, out: i32, earlier: i32, later: i32, count: i32, share: f64): void {
  const from = slices + ((<usize>earlier) << 2);
  const next = slices + ((<usize>later) << 2);
  const to = slices + ((<usize>out) << 2);
  const part = pinned(four(<f32>share));
  for (let k: usize = 0, bytes = (<usize>count) << 2; k < bytes; k += 16) {
    put(to + k, mulAdd4(part, f32x4.sub(at(next + k), at(from + k)), at(from + k)));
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
      const isOver = i32x4.gt_s(earliest, at(ends + path));
      const counted = v128.andnot(value, isOver);
      if (keepsLatest) put(latest + path, v128.or(counted, v128.and(at(latest + path), isOver)));
      accumulate(out + ((path * 2) & wrap), counted, amount);
    }
  }
}

export function addPaid(out: usize, paid: usize, ends: usize, count: i32, date: i32, quantity: f64): void {
  const now = pinned(i32x4.splat(date));
  const amount = pinned(both(quantity));
  for (let k: usize = 0, bytes = (<usize>count) << 2; k < bytes; k += 16) {
    accumulate(out + k * 2, v128.and(at(paid + k), i32x4.eq(at(ends + k), now)), amount);
  }
}

export function addLine(
  out: usize,
  growth: usize,
  mask: usize,
  count: i32,
  low: f64,
  high: f64,
  cash: f64,
  shares: f64,
  quantity: f64,
): void {
  const least = pinned(four(<f32>low));
  const most = pinned(four(<f32>high));
  const level = pinned(four(<f32>cash));
  const slope = pinned(four(<f32>shares));
  const amount = pinned(both(quantity));
  for (let k: usize = 0, bytes = (<usize>count) << 2; k < bytes; k += 16) {
    const here = at(growth + k);
    const counts = v128.andnot(within(here, least, most), at(mask + k));
    accumulate(out + k * 2, v128.and(mulAdd4(here, slope, level), counts), amount);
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
