import type { Complex, Law } from "../../model/law";

/**
 * A cosine series for the put over its strike, shared by all the strikes of one expiry. With k = ln(strike/forward):
 *
 *   put(k) = e^(−θk)·Σ' Re(a_n·e^(−i·u_n·k)) + 1/(1 − e^(−θL)) + e^(−k)/(e^((1−θ)L) − 1),
 *   u_n = 2πn/L,   a_n = (2/L)·E[e^(zX)]/(z(z − 1)) at z = θ + i·u_n,   and the first term halved.
 *
 * The sum is the Fourier series of the put damped by e^(θk) and wrapped with period L. The two closed terms take out
 * the wrapped intrinsic values, so only out-of-the-money prices a period away are left as error. The damping trades
 * one tail against the other, which keeps the period short even as G nears 0 or M nears 1.
 */
export interface Series {
  readonly damping: number;
  readonly period: number;
  /** Real and imaginary parts in turn. */
  readonly coefficients: readonly number[];
  /** The error, over the strike, is at most aliasing + e^(−θk)·dampedError. */
  readonly aliasing: number;
  readonly dampedError: number;
}

/** A Chernoff bound: past every strike, the out-of-the-money price falls below the target as e^(excess − |θ|·distance). */
interface Tail {
  readonly theta: number;
  readonly excess: number;
}

/** The damping may magnify the terms, and so their rounding, by at most e to this power. */
const MOST_MAGNIFICATION = 2;
/** Keeps e^(θk) and its inverse far from overflow. */
const LARGEST_EXPONENT = 100;
const STEEPEST = 1e6;
const FIXED_TARGET = 1e-15;

/** The shortest series whose error is below `target` between two moneynesses, or null if it needs over `mostTerms`. */
export function seriesWithin(
  law: Law,
  [lowest, highest]: readonly [number, number],
  target: number,
  mostTerms: number,
): Series | null {
  const { damping, period } = layOut(law, lowest, highest, target);
  const undamping = Math.exp(-Math.min(damping * lowest, damping * highest));
  // The envelope of |E[e^(zX)]| falls as u grows, so the terms past u add up to less than its value there over πu.
  const lastFrequency = (2 * Math.PI * (mostTerms - 1)) / period;
  if (!((undamping * Math.exp(law.envelope(damping, lastFrequency))) / (Math.PI * lastFrequency) <= target))
    return null;
  return { ...expand(law, damping, period, mostTerms, target / undamping), aliasing: 2 * target };
}

/** The series of exactly `terms` terms. Its period is twice the reach of both tails, as in the Bermudan recursion. */
export function seriesOfLength(law: Law, span: readonly [number, number], terms: number): Series {
  const { damping, period } = layOut(law, span[0], span[1], FIXED_TARGET);
  return { ...expand(law, damping, 4 * period, terms, 0), aliasing: 2 * FIXED_TARGET };
}

/** The out-of-the-money price as a share of its upper bound, and a bound on that share's error. */
export function sumSeries(series: Series, moneyness: number): { share: number; error: number } {
  const { damping, period, coefficients } = series;
  const angle = (-2 * Math.PI * moneyness) / period;
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  let re = 0;
  let im = 0;
  for (let index = coefficients.length - 2; index >= 0; index -= 2) {
    const next = re * cos - im * sin + coefficients[index];
    im = re * sin + im * cos + coefficients[index + 1];
    re = next;
  }
  const undamping = Math.exp(-damping * moneyness);
  const forward = Math.exp(-moneyness);
  // Above the forward the closed terms are those of the call, put − 1 + e^(−k), whose bound is the forward.
  const call = moneyness > 0;
  const cash = call ? 1 / Math.expm1(damping * period) : -1 / Math.expm1(-damping * period);
  const stock = forward * (call ? -1 / Math.expm1((damping - 1) * period) : 1 / Math.expm1((1 - damping) * period));
  const error =
    series.aliasing + undamping * series.dampedError + 4 * Number.EPSILON * (Math.abs(cash) + Math.abs(stock));
  const bound = call ? forward : 1;
  return { share: (undamping * re + cash + stock) / bound, error: error / bound };
}

function layOut(law: Law, lowest: number, highest: number, target: number): { damping: number; period: number } {
  const down = tail(law, -1, -law.lowestMoment, highest, target);
  const up = tail(law, 1, law.highestMoment - 1, lowest, target);
  const balanced = down.theta + ((up.theta - down.theta) * down.excess) / (down.excess + up.excess);
  // Half-integers stay clear of the poles at 0 and 1; one half itself never magnifies much.
  const farthest = LARGEST_EXPONENT / Math.max(-lowest, highest, 1e-9);
  let shift = Math.trunc(Math.max(-farthest, Math.min(farthest, balanced - 0.5)));
  const magnification = (theta: number): number => law.logMoment(theta) - Math.min(theta * lowest, theta * highest);
  while (Math.abs(shift) >= 1 && !(magnification(0.5 + shift) < MOST_MAGNIFICATION)) shift = Math.trunc(shift / 2);
  const damping = 0.5 + shift;
  return { damping, period: Math.max(down.excess / (damping - down.theta), up.excess / (up.theta - damping)) };
}

/** The best of a ladder of exponents, out from the pole at 0 (side −1) or at 1 (side 1) to the end of the `room` there. */
function tail(law: Law, side: number, room: number, moneyness: number, target: number): Tail {
  const pole = (1 + side) / 2;
  const farthest = Math.min(0.95 * room, STEEPEST);
  let best: Tail = { theta: pole, excess: Math.max(1, -pole * moneyness - Math.log(target)) };
  for (let distance = Math.min(1, farthest); ; distance = Math.min(2 * distance, farthest)) {
    const theta = pole + side * distance;
    const excess = Math.max(1, law.logMoment(theta) - theta * moneyness - Math.log(target));
    if (!(excess / Math.abs(theta - 0.5) < best.excess / Math.abs(best.theta - 0.5))) return best;
    best = { theta, excess };
  }
}

function expand(
  law: Law,
  damping: number,
  period: number,
  mostTerms: number,
  target: number,
): Omit<Series, "aliasing"> {
  const coefficients: number[] = [];
  const exponent: Complex = { re: 0.5, im: 0.5 };
  let truncation = Infinity;
  let size = 0;
  for (let term = 0; term < mostTerms && truncation > target; term++) {
    const frequency = (2 * Math.PI * term) / period;
    law.exponent(damping, frequency, exponent);
    const modulus = Math.exp(exponent.re);
    const cos = Math.cos(exponent.im);
    const sin = Math.sin(exponent.im);
    const poleRe = damping * (damping - 1) - frequency * frequency;
    const poleIm = (2 * damping - 1) * frequency;
    const norm = poleRe * poleRe + poleIm * poleIm;
    const scale = ((term === 0 ? 1 : 2) * modulus) / (period * norm);
    coefficients.push(scale * (cos * poleRe + sin * poleIm), scale * (sin * poleRe - cos * poleIm));
    // Horner's rule loses about one last place for each step that a term passes through.
    size += scale * Math.sqrt(norm) * (1 + term / 4);
    const gap = law.envelopeGap(damping, frequency);
    if (term > 0) truncation = (gap === 0 ? modulus : Math.exp(exponent.re + gap)) / (Math.PI * frequency);
  }
  return {
    damping,
    period,
    coefficients,
    dampedError: truncation + size * (law.rounding(damping) + Number.EPSILON * Math.abs(damping)),
  };
}
