/** A function's value and derivative at one point. Callers reuse one object, so hot loops allocate nothing. */
export interface Tangent {
  value: number;
  slope: number;
}

const MOST_STEPS = 200;

/** A root of f between a and b, where f changes sign, to `tolerance` in x. Chandrupatla's method. */
export function findRoot(f: (x: number) => number, a: number, b: number, tolerance: number): number {
  let fa = f(a);
  let fb = f(b);
  if (fa === 0) return a;
  if (fb === 0) return b;
  if (!(Math.sign(fa) * Math.sign(fb) < 0)) throw new RangeError(`No sign change between ${a} and ${b}`);
  for (let step = 0, t = 0.5; step < MOST_STEPS; step++) {
    const x = a + t * (b - a);
    const fx = f(x);
    const sameSide = fx > 0 === fa > 0;
    const c = sameSide ? a : b;
    const fc = sameSide ? fa : fb;
    if (!sameSide) {
      b = a;
      fb = fa;
    }
    a = x;
    fa = fx;
    const least = (tolerance / 2 + 2 * Number.EPSILON * Math.abs(x)) / Math.abs(b - a);
    if (fx === 0 || least > 0.5) break;
    const xi = (a - b) / (c - b);
    const phi = (fa - fb) / (fc - fb);
    const parabolic = phi * phi < xi && (1 - phi) ** 2 < 1 - xi;
    t = parabolic
      ? (fa * fc) / ((fb - fa) * (fb - fc)) + (((c - a) / (b - a)) * fa * fb) / ((fc - fa) * (fc - fb))
      : 0.5;
    t = Math.min(1 - least, Math.max(least, t));
  }
  return Math.abs(fa) < Math.abs(fb) ? a : b;
}

/**
 * Newton's method from `guess`, kept by bisection between a point where f is negative and one where it is
 * positive. The ends are never evaluated: if f keeps one sign between them, the result is the end it tends to.
 */
export function newtonRoot(
  f: (x: number) => Tangent,
  negative: number,
  positive: number,
  guess: number,
  tolerance: number,
): number {
  let x = (guess - negative) * (guess - positive) <= 0 ? guess : (negative + positive) / 2;
  let lastMove = Infinity;
  for (let step = 0; step < MOST_STEPS; step++) {
    const { value, slope } = f(x);
    if (value < 0) negative = x;
    else positive = x;
    let next = x - value / slope;
    const inside = (next - negative) * (next - positive) <= 0;
    if (!inside || Math.abs(next - x) > 0.75 * lastMove) next = (negative + positive) / 2;
    lastMove = Math.abs(next - x);
    x = next;
    if (lastMove <= tolerance) break;
  }
  return x;
}

/** The least value of a function with one dip between a and b, by golden sections. */
export function leastValue(f: (x: number) => number, a: number, b: number, sections: number): number {
  const ratio = (Math.sqrt(5) - 1) / 2;
  let best = a + ratio * (b - a);
  let least = f(best);
  for (let section = 0; section < sections; section++) {
    const trial = b - ratio * (b - a);
    const value = f(trial);
    if (value < least) {
      b = best;
      best = trial;
      least = value;
    } else {
      a = b;
      b = trial;
    }
  }
  return least;
}
