import type { Law } from "../../model/law";
import { pathRange } from "../../model/tails";

/** A tail that is at most e^(level + slope·x) for each of these lines, by Chernoff's bound. */
export type Tail = readonly { readonly level: number; readonly slope: number }[];

/** `left` vanishes to the left and `right` to the right. */
export interface Tails {
  readonly left: Tail;
  readonly right: Tail;
}

/** A geometric ladder for the exponents and tilts that are tried. */
export const LADDER = Array.from({ length: 52 }, (_, rung) => 2 ** (rung / 2 - 5));

/** E[(X·e^x)^θ] on exponents θ ≥ 1 and θ ≤ 0, where it only grows with time. They bound the chance of reaching 1. */
export function momentTails(law: Law): Tails {
  const ladder = (from: number, limit: number): Tail =>
    [0, ...LADDER].map((rung) => {
      const room = Math.abs(limit - from);
      const slope = from + Math.sign(limit - from) * Math.min(rung / (1 + rung / room), 0.999 * room);
      return { level: Math.max(0, law.logMoment(slope)), slope };
    });
  return { left: ladder(1, law.highestMoment), right: ladder(0, law.lowestMoment) };
}

/**
 * From the moments' tail, that of a call (left) or a put (right) with its strike at ln X = `strike` and this much cash.
 * Its payoff is at most cash·(X/K)^θ·p^p/(1 + p)^(1 + p), where p is θ's distance from [0, 1].
 */
export function optionTail(moments: Tail, strike: number, cash: number): Tail {
  const size = Math.log(cash);
  return moments.map(({ level, slope }) => {
    const p = Math.max(slope - 1, -slope);
    const touch = p > 0 ? -p * Math.log1p(1 / p) - Math.log1p(p) : 0;
    return { level: level + size + touch - slope * strike, slope };
  });
}

export function logBound(tail: Tail, x: number): number {
  let least = Infinity;
  for (const { level, slope } of tail) least = Math.min(least, level + slope * x);
  return least;
}

/**
 * An ln X below this quantile at all times. As G nears 0 Chernoff's bound says nothing, but Chebyshev's, on the
 * martingale e^(θx − K(θ)), still does.
 */
export function quantileBound(law: Law, probability: number, measure: number): number {
  let bound = pathRange(law, probability, measure).low;
  for (let theta = 1 / 2; measure === 0 && theta > 0.01; theta /= 2) {
    const drift = law.logMoment(theta);
    const fall = Math.sqrt(Math.expm1(law.logMoment(2 * theta) - 2 * drift) / probability);
    if (fall < 1) bound = Math.max(bound, (Math.log1p(-fall) + Math.min(0, drift)) / theta);
  }
  return bound;
}
