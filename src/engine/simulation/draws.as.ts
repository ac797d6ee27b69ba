import { evens, firstPairs, four, lastPairs, mulAdd4, odds, ROUNDER } from "./singles.as";

const TABLE_BYTES: usize = 16384;

export function addDrawnSteps(
  states: usize,
  tables: usize,
  streams: i32,
  x: usize,
  from: i32,
  to: i32,
  steps: i32,
): void {
  const end = x + ((<usize>to) << 2);
  const one = i32x4.splat(1);
  const cellBits = i32x4.splat(0x1ff8);
  const sideBit = i32x4.splat(0x2000);
  const lowBits = i32x4.splat(0x3ffff);
  for (let step = 0; step < steps; step++) {
    for (let stream: usize = 0; stream < <usize>streams; stream++) {
      const state = states + stream * 64;
      const table = tables + stream * TABLE_BYTES;
      let a = v128.load(state);
      let b = v128.load(state, 16);
      let c = v128.load(state, 32);
      let counter = v128.load(state, 48);
      for (let path = x + ((<usize>from) << 2); path < end; path += 16) {
        const word = i32x4.add(i32x4.add(a, b), counter);
        counter = i32x4.add(counter, one);
        a = v128.xor(b, i32x4.shr_u(b, 9));
        b = i32x4.add(c, i32x4.shl(c, 3));
        c = i32x4.add(v128.or(i32x4.shl(c, 21), i32x4.shr_u(c, 11)), word);
        const bits = f32x4.convert_i32x4_s(v128.or(word, one));
        const offsets = v128.or(v128.and(i32x4.shr_u(bits, 15), cellBits), v128.and(i32x4.shr_u(bits, 18), sideBit));
        const first = firstPairs(table, offsets);
        const last = lastPairs(table, offsets);
        const draw = mulAdd4(odds(first, last), f32x4.convert_i32x4_s(v128.and(bits, lowBits)), evens(first, last));
        v128.store(path, f32x4.add(v128.load(path), draw));
      }
      v128.store(state, a);
      v128.store(state, b, 16);
      v128.store(state, c, 32);
      v128.store(state, counter, 48);
    }
  }
}

export function pickByLot(out: usize, earlier: usize, later: usize, lots: usize, count: i32, share: f64): void {
  const limit = four(<f32>share);
  for (let k: usize = 0, bytes = (<usize>count) << 2; k < bytes; k += 16) {
    const isLater = f32x4.lt(v128.load(lots + k), limit);
    v128.store(out + k, v128.bitselect(v128.load(later + k), v128.load(earlier + k), isLater));
  }
}

export function growthOf(out: usize, x: usize, count: i32): void {
  const lowest = four(-80);
  const highest = four(40);
  const rounder = four(ROUNDER);
  for (let k: usize = 0, bytes = (<usize>count) << 2; k < bytes; k += 16) {
    // e^x = 2^n·e^r with |r| ≤ ln 2/2, where ln 2 is taken in two parts so that r is exact.
    const held = f32x4.pmin(f32x4.pmax(v128.load(x + k), lowest), highest);
    const rounded = mulAdd4(held, four(1.44269504), rounder);
    const n = f32x4.sub(rounded, rounder);
    const r = mulAdd4(n, four(2.1219444e-4), mulAdd4(n, four(-0.693359375), held));
    const square = f32x4.mul(r, r);
    const high = mulAdd4(
      mulAdd4(r, four(1.0 / 5040), four(1.0 / 720)),
      square,
      mulAdd4(r, four(1.0 / 120), four(1.0 / 24)),
    );
    const series = mulAdd4(mulAdd4(high, square, mulAdd4(r, four(1.0 / 6), four(0.5))), square, r);
    v128.store(out + k, i32x4.add(f32x4.add(series, four(1)), i32x4.shl(rounded, 23)));
  }
}
