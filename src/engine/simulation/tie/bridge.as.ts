import { constant4, constantWords, four, mulAdd4, pinned } from "../singles.as";

export function joinHalves(first: usize, second: usize, signs: usize, count: i32, node: i32): void {
  const words = signs + ((<usize>(node >> 5)) << 12);
  const bit = pinned(i32x4.splat(1 << (node & 31)));
  for (let k: usize = 0, bytes = (<usize>count) << 2; k < bytes; k += 16) {
    const early = v128.load(first + k);
    const late = v128.load(second + k);
    v128.store(words + k, v128.or(v128.load(words + k), v128.and(f32x4.lt(early, late), bit)));
    v128.store(first + k, f32x4.add(early, late));
    v128.store(second + k, constantWords(0));
  }
}

export function bisectBridge(
  middle: usize,
  left: usize,
  right: usize,
  signs: usize,
  count: i32,
  node: i32,
  deviation: f64,
): void {
  const words = signs + ((<usize>(node >> 5)) << 12);
  const shift = 31 - (node & 31);
  const signBit = constantWords(0x80000000);
  const half = constant4(0.5);
  const scale = pinned(four(<f32>deviation));
  for (let k: usize = 0, bytes = (<usize>count) << 2; k < bytes; k += 16) {
    const size = f32x4.mul(f32x4.abs(f32x4.add(v128.load(middle + k), half)), scale);
    const bulge = v128.or(size, v128.and(i32x4.shl(v128.load(words + k), shift), signBit));
    v128.store(middle + k, mulAdd4(f32x4.add(v128.load(left + k), v128.load(right + k)), half, bulge));
  }
}

export function addScaledSingles(out: usize, x: usize, motion: usize, count: i32, scale: f64, shift: f64): void {
  const factor = pinned(four(<f32>scale));
  const constant = pinned(four(<f32>shift));
  for (let k: usize = 0, bytes = (<usize>count) << 2; k < bytes; k += 16) {
    v128.store(out + k, f32x4.add(v128.load(x + k), mulAdd4(v128.load(motion + k), factor, constant)));
  }
}
