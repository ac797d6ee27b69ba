// Short names for operations on two doubles, one in each lane of a vector. Addresses are in bytes.

// @inline
export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

// @inline
export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

// @inline
export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

// @inline
export function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

// @inline
export function neg(a: v128): v128 {
  return f64x2.neg(a);
}

/** a·b + c, rounded twice as in TypeScript. */
// @inline
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), c);
}

// @inline
export function both(value: f64): v128 {
  return f64x2.splat(value);
}

/** `both` for a value known when compiling. The build turns the call into a read from a table, which is faster. */
// @inline
export function constant(value: f64): v128 {
  return f64x2.splat(value);
}

// @inline
export function pair(first: f64, second: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(first), 1, second);
}

// @inline
export function first(a: v128): f64 {
  return f64x2.extract_lane(a, 0);
}

// @inline
export function second(a: v128): f64 {
  return f64x2.extract_lane(a, 1);
}

// @inline
export function firsts(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

// @inline
export function seconds(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}

// @inline
export function swapped(a: v128): v128 {
  return v128.shuffle<f64>(a, a, 1, 0);
}

/** a in the lanes where a comparison held, and b in the others. */
// @inline
export function where(mask: v128, a: v128, b: v128): v128 {
  return v128.bitselect(a, b, mask);
}

// @inline
export function at(address: usize): v128 {
  return v128.load(address);
}

/** The double at an address, in both lanes. */
// @inline
export function splatAt(address: usize): v128 {
  return v128.load64_splat(address);
}

// @inline
export function put(address: usize, a: v128): void {
  v128.store(address, a);
}

/** Stores at an offset into an array of `bytes`, but not past its end. Reading one lane past the end is harmless. */
// @inline
export function putWithin(array: usize, offset: usize, bytes: usize, a: v128): void {
  if (offset + 8 < bytes) v128.store(array + offset, a);
  else f64.store(array + offset, first(a));
}
