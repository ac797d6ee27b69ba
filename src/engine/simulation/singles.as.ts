// Short names for operations on four floats, one in each lane of a vector.

// @inline
export function four(value: f32): v128 {
  return f32x4.splat(value);
}

/** a·b + c, rounded twice. */
// @inline
export function mulAdd4(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), c);
}

/** The pairs of floats at the byte offsets in the first two lanes. */
// @inline
export function firstPairs(table: usize, offsets: v128): v128 {
  const first = v128.load64_zero(table + <usize>i32x4.extract_lane(offsets, 0));
  return v128.load64_lane(table + <usize>i32x4.extract_lane(offsets, 1), first, 1);
}

// @inline
export function lastPairs(table: usize, offsets: v128): v128 {
  const third = v128.load64_zero(table + <usize>i32x4.extract_lane(offsets, 2));
  return v128.load64_lane(table + <usize>i32x4.extract_lane(offsets, 3), third, 1);
}

// @inline
export function evens(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 0, 2, 4, 6);
}

// @inline
export function odds(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 1, 3, 5, 7);
}

/** Adding this to a float under 2^22 rounds it to a whole number, which is then in the low bits. */
export const ROUNDER: f32 = 12582912;
