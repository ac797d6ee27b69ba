import {
  CHUNK,
  constant4,
  constantWords,
  firstsOfPairs,
  four,
  mulAdd4,
  pinned,
  ROUNDER,
  secondsOfPairs,
  STAGE,
  twoPairs,
} from "./singles.as";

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
  const one = constantWords(1);
  const cellBits = constantWords(0x1ff8);
  const sideBit = constantWords(0x2000);
  const lowBits = constantWords(0x3ffff);
  for (let step = 0; step < steps; step++) {
    for (let stream: usize = 0; stream < <usize>streams; stream++) {
      const state = states + stream * 64;
      const table = tables + stream * TABLE_BYTES;
      let a = v128.load(state);
      let b = v128.load(state, 16);
      let c = v128.load(state, 32);
      let counter = v128.load(state, 48);
      for (let start = x + ((<usize>from) << 2); start < end; start += CHUNK) {
        const bytes = min(CHUNK, end - start);
        for (let k: usize = 0; k < bytes; k += 16) {
          const word = i32x4.add(i32x4.add(a, b), counter);
          counter = i32x4.add(counter, one);
          a = v128.xor(b, i32x4.shr_u(b, 9));
          b = i32x4.add(c, i32x4.shl(c, 3));
          c = i32x4.add(v128.or(i32x4.shl(c, 21), i32x4.shr_u(c, 11)), word);
          const bits = f32x4.convert_i32x4_s(v128.or(word, one));
          const cell = v128.and(i32x4.shr_u(bits, 15), cellBits);
          v128.store(k, v128.or(cell, v128.and(i32x4.shr_u(bits, 18), sideBit)), STAGE);
          v128.store(k, f32x4.convert_i32x4_s(v128.and(bits, lowBits)), STAGE + CHUNK);
        }
        for (let k: usize = 0; k < bytes; k += 16) {
          const first = twoPairs(table, STAGE + k);
          const last = twoPairs(table, STAGE + k + 8);
          const draw = mulAdd4(secondsOfPairs(first, last), v128.load(k, STAGE + CHUNK), firstsOfPairs(first, last));
          v128.store(start + k, f32x4.add(v128.load(start + k), draw));
        }
      }
      v128.store(state, a);
      v128.store(state, b, 16);
      v128.store(state, c, 32);
      v128.store(state, counter, 48);
    }
  }
}

export function pickByLot(out: usize, earlier: usize, later: usize, lots: usize, count: i32, share: f64): void {
  const limit = pinned(four(<f32>share));
  for (let k: usize = 0, bytes = (<usize>count) << 2; k < bytes; k += 16) {
    const isLater = f32x4.lt(v128.load(lots + k), limit);
    v128.store(out + k, v128.bitselect(v128.load(later + k), v128.load(earlier + k), isLater));
  }
}

export function growthOf(out: usize, x: usize, count: i32): void {
  const lowest = constant4(-80);
  const highest = constant4(40);
  const rounder = constant4(ROUNDER);
  const one = constant4(1);
  const log2e = constant4(1.44269504);
  // 2^r − 1 for |r| ≤ 1/2, by the quintic with the least relative error, which is 1e-7.
  const c1 = constant4(0.693146978);
  const c2 = constant4(0.240222421);
  const c3 = constant4(0.0555073374);
  const c4 = constant4(0.00967151266);
  const c5 = constant4(0.00132647269);
  for (let k: usize = 0, bytes = (<usize>count) << 2; k < bytes; k += 16) {
    const power = f32x4.mul(f32x4.pmin(f32x4.pmax(v128.load(x + k), lowest), highest), log2e);
    const rounded = f32x4.add(power, rounder);
    const r = f32x4.sub(power, f32x4.sub(rounded, rounder));
    const square = f32x4.mul(r, r);
    const rest = mulAdd4(mulAdd4(r, c5, c4), square, mulAdd4(r, c3, c2));
    v128.store(out + k, i32x4.add(mulAdd4(rest, square, mulAdd4(r, c1, one)), i32x4.shl(rounded, 23)));
  }
}
