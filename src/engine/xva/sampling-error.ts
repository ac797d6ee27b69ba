import { discountFactors, type RateCurve } from "../market/curve";
import type { Profile } from "../pricing/profile";
import { adjuster, adjustments, standardisedKva, type Adjustments, type AdjustmentTerms } from "./adjustments";
import { effectiveEpe } from "./capital/effective";
import { LIFT_SHARES, liftOf } from "./capital/lift";
import type { Exposure, Side } from "./exposure";

/** What is known of a simulated figure's error. */
export interface Noise {
  /** Its estimate on each batch of paths, with the batch's share of the paths. Empty where it has no noise. */
  readonly batches: readonly { readonly value: number; readonly share: number }[];
  /** How far it may still lean one way. */
  readonly bias: number;
}

export const NO_NOISE: Noise = { batches: [], bias: 0 };

/** The share of KVA's estimated lift by which that estimate may be off, as measured. */
const DOUBT_IN_LIFT = 0.15;

function exposureOf(profile: Profile, rate: RateCurve): Exposure {
  const sides = profile.whole ?? profile;
  return { ...sides, discounts: discountFactors(rate, sides.times) };
}

/**
 * A profile's adjustments, and what is known of XVA's error. Under collateral KVA is freed of the lift that noise gives
 * it. Otherwise that is within the error, and is left in so that the profile's table gives the same figures.
 */
export function estimatedAdjustments(
  profile: Profile,
  rate: RateCurve,
  terms: AdjustmentTerms,
): Adjustments & { noise: Noise } {
  if (terms.capital?.isStandardised) return withStandardisedKva(profile, rate, terms);
  const { times, batches = [] } = profile;
  const plain = adjustments(exposureOf(profile, rate), terms);
  if (batches.length === 0) return { ...plain, noise: NO_NOISE };
  const adjust = adjuster(times, discountFactors(rate, times), terms);
  const lift = terms.capital ? liftOf(profile, (positive) => adjust({ positive }).kva, LIFT_SHARES.kva) : 0;
  const paths = batches.reduce((sum, batch) => sum + batch.paths, 0);
  const values = batches.map((batch) => ({ value: adjust(batch).xva, share: batch.paths / paths }));
  if (!profile.isMargined) return { ...plain, noise: { batches: values, bias: lift } };
  const noise = { batches: values, bias: DOUBT_IN_LIFT * lift };
  return { ...plain, kva: plain.kva - lift, xva: plain.xva - lift, noise };
}

/** Until a run has its projection, KVA is not a number. */
function withStandardisedKva(
  profile: Profile,
  rate: RateCurve,
  terms: AdjustmentTerms,
): Adjustments & { noise: Noise } {
  const others = estimatedAdjustments(profile, rate, { ...terms, capital: undefined });
  if (!profile.capital) return { ...others, kva: NaN, xva: NaN };
  const { batches: own } = profile.capital;
  const batches = standardisedKva(profile.capital, terms).map((value, batch) => ({ value, share: own[batch].share }));
  const kva = batches.reduce((sum, { value, share }) => sum + share * value, 0);
  return { ...others, kva, xva: others.xva + kva, noise: addNoise(others.noise, { batches, bias: 0 }) };
}

/** Today's effective EPE, freed of that lift likewise. */
export function estimatedEepe(profile: Profile, rate: RateCurve): number {
  const [times, discounts] = [profile.times, discountFactors(rate, profile.times)];
  const onRows = (positive: Side): number => effectiveEpe({ times, discounts, positive });
  const lift = profile.isMargined ? liftOf(profile, onRows, LIFT_SHARES.eepe) : 0;
  return effectiveEpe(exposureOf(profile, rate)) - lift;
}

/** Of a + factor·b, where both were estimated on the same paths. */
export function addNoise(a: Noise, b: Noise, factor = 1): Noise {
  const batches = (a.batches.length > 0 ? a : b).batches.map(({ share }, batch) => ({
    value: (a.batches[batch]?.value ?? 0) + factor * (b.batches[batch]?.value ?? 0),
    share,
  }));
  return { batches, bias: a.bias + factor * b.bias };
}

/** The root of the mean squared error: the batches' scatter and the bias together. It is 0 without simulation. */
export function standardError({ batches, bias }: Noise): number {
  if (batches.length < 2) return 0;
  const mean = batches.reduce((sum, { value, share }) => sum + share * value, 0);
  const variance = batches.reduce((sum, { value, share }) => sum + share * (value - mean) ** 2, 0);
  return Math.sqrt(variance / (batches.length - 1) + bias * bias);
}
