import { lawOver, type Law } from "../../model/law";
import { pathRange, tightestBound, type Range } from "../../model/tails";
import { lifeOf, type Schedule } from "./schedule";
import type { Domain } from "./series/levels";

/** Halfway between the cash and share measures, every legal model has both tails under e^(−|x|/2). */
export const HALFWAY = 0.5;
/** Tilting magnifies rounding away from the strike, so it must shorten the range by this factor. */
const WORTH_TILTING = 1.25;
/** No tilted range is much shorter than this, so shorter plain ones skip the search. */
const SHORT_ENOUGH = 12;

/**
 * A cosine series mirrors its function at both ends. For a put, or any payoff within min(1, e^x) of a constant, the
 * mirror image U(2a − X) costs only if the path passes the end a and the image nears the strike, since
 * |U(y)| ≤ e^(ηy) for η in [−α, 1 − α]. Chernoff's bound on both at once gives ends that cost at most `error`
 * from any start in `band`. No payoff is positive beyond `strike`.
 */
function mirrorRange(law: Law, band: Range, error: number, tilt: number, strike = Infinity): Range {
  const exposure = (moment: number, growth: number): number =>
    Math.max(moment * band.low, moment * band.high) + growth - Math.log(error);
  const reach = (logBound: number, decay: number, comeback: number): number =>
    logBound / (logBound > 0 ? decay + comeback : decay);

  const left = tightestBound(
    (decay) => reach(exposure(tilt - decay, law.peakLogMoment(tilt - decay)), decay, Math.min(1 - tilt, decay)),
    tilt - law.lowestMoment,
  );
  const right = tightestBound((decay) => {
    const growth = law.peakLogMoment(tilt + decay);
    const plain = reach(exposure(tilt + decay, growth), decay, Math.min(tilt, decay));
    if (tilt > 0 || strike === Infinity) return plain;
    // Untilted, the image is the put's own value, which falls off as the left tail does.
    const comeback = Math.min(decay, -0.9 * law.lowestMoment);
    const logBound = exposure(decay, Math.max(growth, law.peakLogMoment(-comeback))) + comeback * strike;
    return Math.min(plain, reach(logBound, decay, comeback));
  }, law.highestMoment - tilt);

  return { low: Math.min(-left, band.low), high: Math.max(right, band.high) };
}

/** The shorter of the two ranges, with a margin. */
function choose(law: Law, plain: Range, tilted: () => Range): Domain {
  const lengthOf = ({ low, high }: Range): number => high - low;
  const other = lengthOf(plain) > SHORT_ENOUGH ? tilted() : plain;
  const range = WORTH_TILTING * lengthOf(other) < lengthOf(plain) ? other : plain;
  // On a side without jumps most paths can end right at the bound, where the mirror's ripples would reach them.
  const margin = (side: "Cdown" | "Cup"): number =>
    (law.stretches.every(({ model }) => model[side] > 0) ? 1e-3 : 0.05) * lengthOf(range);
  return { low: range.low - margin("Cdown"), high: range.high + margin("Cup"), tilt: range === plain ? 0 : HALFWAY };
}

/** For a put's value, seen from `band`. */
export function valueDomain(schedule: Schedule, band: Range, error: number): Domain {
  const law = lawOver(schedule.process, 0, lifeOf(schedule));
  const strike = schedule.dates.reduce(
    (most, { payoff: { cash, shares } }) => Math.max(most, shares < 0 ? Math.log(-cash / shares) : Infinity),
    0,
  );
  return choose(law, mirrorRange(law, band, error, 0, strike), () => mirrorRange(law, band, error, HALFWAY));
}

/** For the density of the log-return. */
export function densityDomain(law: Law, error: number): Domain {
  return choose(law, pathRange(law, error), () => mirrorRange(law, { low: 0, high: 0 }, error, HALFWAY));
}
