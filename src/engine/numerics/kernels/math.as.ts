// Elementary functions of two doubles at once, to about one unit in the last place. Each polynomial is the Taylor
// series, economised by Chebyshev's polynomials on the reduced range. Rare arguments go to the scalar function, and one
// lane never changes the digits of the other.
import { add, constant, div, first, mul, mulAdd, pair, second, sub, where } from "./lanes.as";

/** Adding this rounds to a whole number, which is then in the low bits. */
const ROUNDER: f64 = 6755399441055744;
// The leading parts are short, so that their products with a whole number are exact.
const LN2_HIGH: f64 = 0.6931471803691238;
const LN2_LOW: f64 = 1.9082149292705877e-10;
const HALF_PI_HIGH: f64 = 1.5707963267341256;
const HALF_PI_MIDDLE: f64 = 6.077100506303966e-11;
const HALF_PI_LOW: f64 = 2.0222662487959506e-21;

// @inline
function linear(x: v128, c0: v128, c1: v128): v128 {
  return mulAdd(x, c1, c0);
}

// @inline
function quadratic(x: v128, c0: v128, c1: v128, c2: v128): v128 {
  return mulAdd(x, linear(x, c1, c2), c0);
}

// @inline
function cubic(x: v128, square: v128, c0: v128, c1: v128, c2: v128, c3: v128): v128 {
  return mulAdd(square, linear(x, c2, c3), linear(x, c0, c1));
}

/** e^r − 1, where r = x − k·ln 2. */
// @inline
function reducedExpm1(x: v128, k: v128): v128 {
  const r = sub(sub(x, mul(k, constant(LN2_HIGH))), mul(k, constant(LN2_LOW)));
  const r2 = mul(r, r);
  const r4 = mul(r2, r2);
  const low = cubic(
    r,
    r2,
    constant(0.5),
    constant(0.1666666666666667),
    constant(0.04166666666666668),
    constant(0.008333333333326136),
  );
  const middle = cubic(
    r,
    r2,
    constant(0.0013888888888879075),
    constant(0.00019841269874817515),
    constant(2.480158733643862e-5),
    constant(2.75572554044176e-6),
  );
  const high = quadratic(
    r,
    constant(2.755726328311978e-7),
    constant(2.5105215165649368e-8),
    constant(2.0918136198258855e-9),
  );
  return mulAdd(r2, mulAdd(r4, mulAdd(r4, high, middle), low), r);
}

/** 2^(k − 1), from k + ROUNDER. Halving keeps k = 1024 in range. */
// @inline
function halfPower(rounded: v128): v128 {
  return i64x2.add(i64x2.shl(rounded, 52), constant(0.5));
}

/** Below −708 it gives 0, since subnormal numbers would slow every later loop. */
// @inline
export function exp(x: v128): v128 {
  const bounded = f64x2.pmin(f64x2.pmax(x, constant(-708)), constant(710));
  const rounded = mulAdd(bounded, constant(Math.LOG2E), constant(ROUNDER));
  const near = add(reducedExpm1(bounded, sub(rounded, constant(ROUNDER))), constant(1));
  return v128.andnot(mul(add(near, near), halfPower(rounded)), f64x2.lt(x, constant(-708)));
}

// @inline
export function expm1(x: v128): v128 {
  const bounded = f64x2.pmin(f64x2.pmax(x, constant(-40)), constant(710));
  const rounded = mulAdd(bounded, constant(Math.LOG2E), constant(ROUNDER));
  const power = halfPower(rounded);
  const half = mulAdd(power, reducedExpm1(bounded, sub(rounded, constant(ROUNDER))), sub(power, constant(0.5)));
  return add(half, half);
}

/** ln x + `small`. With x = 2^k·(1 + f) and s = f/(2 + f), ln(1 + f) = 2·atanh s. */
// @inline
function logPlus(x: v128, small: v128): v128 {
  const exponent = i64x2.shr_u(i64x2.add(x, i64x2.sub(constant(1), constant(Math.SQRT1_2))), 52);
  const k = sub(v128.or(exponent, constant(ROUNDER)), constant(ROUNDER + 1023));
  const f = sub(i64x2.add(i64x2.sub(x, i64x2.shl(exponent, 52)), constant(1)), constant(1));
  const s = div(f, add(f, constant(2)));
  const z = mul(s, s);
  const z2 = mul(z, z);
  const low = cubic(
    z,
    z2,
    constant(0.6666666666666666),
    constant(0.40000000000000885),
    constant(0.2857142857080076),
    constant(0.22222222392303262),
  );
  const high = cubic(
    z,
    z2,
    constant(0.18181795582103566),
    constant(0.15386242634932326),
    constant(0.13268699694889355),
    constant(0.130873486686174),
  );
  const halfSquare = mul(mul(f, f), constant(0.5));
  const rest = mulAdd(s, mulAdd(z, mulAdd(mul(z2, z2), high, low), halfSquare), mulAdd(k, constant(LN2_LOW), small));
  const fast = mulAdd(k, constant(LN2_HIGH), sub(f, sub(halfSquare, rest)));
  const usual = v128.and(f64x2.ge(x, constant(f64.MIN_NORMAL_VALUE)), f64x2.le(x, constant(f64.MAX_VALUE)));
  return i64x2.all_true(usual) ? fast : where(usual, fast, pair(Math.log(first(x)), Math.log(second(x))));
}

// @inline
export function log(x: v128): v128 {
  return logPlus(x, constant(0));
}

// @inline
export function log1p(x: v128): v128 {
  const sum = add(x, constant(1));
  return logPlus(sum, div(sub(x, sub(sum, constant(1))), sum));
}

let cosine = f64x2(0, 0);

/** The cosine of the angle last given to `sin`, which finds both. */
// @inline
export function lastCos(): v128 {
  return cosine;
}

// @inline
export function sin(x: v128): v128 {
  const rounded = mulAdd(x, constant(2 / Math.PI), constant(ROUNDER));
  const k = sub(rounded, constant(ROUNDER));
  const rough = sub(x, mul(k, constant(HALF_PI_HIGH)));
  const middle = mul(k, constant(HALF_PI_MIDDLE));
  const r = sub(rough, middle);
  const tail = sub(sub(sub(rough, r), middle), mul(k, constant(HALF_PI_LOW)));
  const z = mul(r, r);
  const z2 = mul(z, z);
  const z4 = mul(z2, z2);
  const sinLow = cubic(
    z,
    z2,
    constant(-0.16666666666666666),
    constant(0.008333333333333331),
    constant(-0.0001984126984126506),
    constant(2.7557319219335457e-6),
  );
  const sinHigh = quadratic(
    z,
    constant(-2.5052106231132076e-8),
    constant(1.6058531406898902e-10),
    constant(-7.586684440210022e-13),
  );
  const cosLow = cubic(
    z,
    z2,
    constant(0.041666666666666664),
    constant(-0.0013888888888887395),
    constant(2.480158729876363e-5),
    constant(-2.755731727061801e-7),
  );
  const cosHigh = linear(z, constant(2.0876146029590015e-9), constant(-1.1382614811253895e-11));
  const halfSquare = mul(z, constant(0.5));
  const nearCos = sub(constant(1), halfSquare);
  const s = add(r, mulAdd(mul(r, z), mulAdd(z4, sinHigh, sinLow), mul(tail, nearCos)));
  const lost = sub(sub(constant(1), nearCos), halfSquare);
  const c = add(nearCos, mulAdd(z2, mulAdd(z4, cosHigh, cosLow), sub(lost, mul(tail, s))));
  // An odd k exchanges the two. The second bit of k is the sine's sign, and that of k + 1 the cosine's.
  const oddBit = i64x2.shl(rounded, 63);
  const exchange = v128.and(v128.xor(s, c), i64x2.neg(i64x2.shr_u(oddBit, 63)));
  const sign = i64x2.shl(i64x2.shr_u(rounded, 1), 63);
  let sine = v128.xor(v128.xor(s, exchange), sign);
  cosine = v128.xor(v128.xor(c, exchange), v128.xor(sign, oddBit));
  // The reduction is exact while k is under 2^20.
  const far = f64x2.gt(f64x2.abs(x), constant(1.6e6));
  if (v128.any_true(far)) {
    sine = where(far, pair(Math.sin(first(x)), Math.sin(second(x))), sine);
    cosine = where(far, pair(Math.cos(first(x)), Math.cos(second(x))), cosine);
  }
  return sine;
}

// @inline
export function cos(x: v128): v128 {
  sin(x);
  return cosine;
}

/** For a ≤ b, atan(a/b) = atan c + atan((a − c·b)/(b + c·a)), with c the nearest of 0, ½ and 1. */
// @inline
export function atan2(y: v128, x: v128): v128 {
  const signBit = i64x2.splat(i64.MIN_VALUE);
  const absX = f64x2.abs(x);
  const absY = f64x2.abs(y);
  const a = f64x2.pmin(absX, absY);
  const b = f64x2.pmax(absX, absY);
  const pastHalf = f64x2.gt(a, mul(b, constant(0.4375)));
  const nearOne = f64x2.gt(a, mul(b, constant(0.6875)));
  const c = add(v128.and(pastHalf, constant(0.5)), v128.and(nearOne, constant(0.5)));
  const t = div(sub(a, mul(c, b)), mulAdd(c, a, b));
  const z = mul(t, t);
  const z2 = mul(z, z);
  const z4 = mul(z2, z2);
  const low = cubic(
    z,
    z2,
    constant(-0.3333333333333333),
    constant(0.1999999999999943),
    constant(-0.14285714285570786),
    constant(0.11111111096967471),
  );
  const middle = cubic(
    z,
    z2,
    constant(-0.09090908369013027),
    constant(0.07692285880442525),
    constant(-0.06666246852403464),
    constant(0.05876994399858221),
  );
  const high = cubic(
    z,
    z2,
    constant(-0.0521697938389071),
    constant(0.04493422451420968),
    constant(-0.03315365513621136),
    constant(0.014797369284122815),
  );
  const baseHigh = where(nearOne, constant(Math.PI / 4), v128.and(pastHalf, constant(0.4636476090008061)));
  const baseLow = where(nearOne, constant(3.061616997868383e-17), v128.and(pastHalf, constant(2.2698777452961687e-17)));
  const octant = add(baseHigh, add(t, mulAdd(mul(t, z), mulAdd(z4, mulAdd(z4, high, middle), low), baseLow)));
  // The angle is 0, π/2 or π, plus or minus the octant's.
  const steep = f64x2.gt(absY, absX);
  const left = f64x2.lt(x, constant(0));
  const quarters = where(steep, constant(1), v128.and(left, constant(2)));
  const signed = v128.xor(octant, v128.and(v128.xor(steep, left), signBit));
  const angle = mulAdd(quarters, constant(Math.PI / 2), mulAdd(quarters, constant(6.123233995736766e-17), signed));
  const fast = v128.or(angle, v128.and(y, signBit));
  const size = add(absX, absY);
  const usual = v128.and(f64x2.gt(size, constant(1e-290)), f64x2.lt(size, constant(1e300)));
  if (i64x2.all_true(usual)) return fast;
  return where(usual, fast, pair(Math.atan2(first(y), first(x)), Math.atan2(second(y), second(x))));
}
