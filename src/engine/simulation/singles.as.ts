// Short names for operations on four floats, one in each lane of a vector.

// @inline
export function four(value: f32): v128 {
  return f32x4.splat(value);
}

/** `four` for a value known when compiling, which the build turns into a read from a table. */
// @inline
export function constant4(value: f32): v128 {
  return f32x4.splat(value);
}

/** The same for a 32-bit word. */
// @inline
export function constantWords(value: i32): v128 {
  return i32x4.splat(value);
}

/** a·b + c, rounded twice. */
// @inline
export function mulAdd4(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), c);
}

/** The pairs of floats at the two byte offsets that are stored at `offsets`. */
// @inline
export function twoPairs(table: usize, offsets: usize): v128 {
  return v128.load64_lane(table + <usize>load<u32>(offsets, 4), v128.load64_zero(table + <usize>load<u32>(offsets)), 1);
}

// @inline
export function firstsOfPairs(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 0, 2, 4, 6);
}

// @inline
export function secondsOfPairs(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 1, 3, 5, 7);
}

/** Adding this to a float under 2^22 rounds it to a whole number, which is then in the low bits. */
export const ROUNDER: f32 = 12582912;

const PINNED = memory.data(16, 16);

/** V8 works a vector out again on every turn of a loop, unless it was read from memory before the loop. */
// @inline
export function pinned(value: v128): v128 {
  v128.store(PINNED, value);
  return v128.load(PINNED);
}

/**
 * A look-up is done in two short loops over this many bytes of floats, the first of which leaves the places in `STAGE`.
 * One long loop would wait on each of its steps.
 */
export const CHUNK: usize = 1024;
export const STAGE = memory.data(3 * 1024, 16);
