import type { SetProfile } from "../exposure/paths/set-profile";
import { discountFactors, type RateCurve } from "../market/curve";
import { adjuster, adjustments, type Adjustments, type AdjustmentTerms } from "../xva/adjustments";
import { effectiveEpe } from "../xva/capital";

/** A figure's estimate on each batch of paths, with the batch's share of the paths. Empty where it has no noise. */
export type Scatter = readonly { readonly value: number; readonly share: number }[];

/** In money. */
export interface SetFigures extends Adjustments {
  readonly value: number;
  /** The highest PFE of any level on any row, on either side of an exercise. */
  readonly peakPfe: number;
  readonly eepe: number;
  /** Of XVA. */
  readonly scatter: Scatter;
}

export function figuresOf(profile: SetProfile, rate: RateCurve, terms: AdjustmentTerms): SetFigures {
  const { value, times, whole, pfe, periodPfe = [], batches = [] } = profile;
  const exposure = { ...whole, discounts: discountFactors(rate, whole.times) };
  const adjust = adjuster(times, discountFactors(rate, times), terms);
  const paths = batches.reduce((sum, batch) => sum + batch.paths, 0);
  return {
    value,
    ...adjustments(exposure, terms),
    peakPfe: Math.max(0, ...[...pfe, ...periodPfe].map((series) => Math.max(...series))),
    eepe: effectiveEpe(exposure),
    scatter: batches.map((batch) => ({ value: adjust(batch).xva, share: batch.paths / paths })),
  };
}

/** Of a + factor·b, where both were estimated on the same paths. */
export function combined(a: Scatter, b: Scatter, factor = 1): Scatter {
  return (a.length > 0 ? a : b).map(({ share }, batch) => ({
    value: (a[batch]?.value ?? 0) + factor * (b[batch]?.value ?? 0),
    share,
  }));
}

export function standardError(scatter: Scatter): number {
  if (scatter.length < 2) return 0;
  const mean = scatter.reduce((sum, { value, share }) => sum + share * value, 0);
  return Math.sqrt(
    scatter.reduce((sum, { value, share }) => sum + share * (value - mean) ** 2, 0) / (scatter.length - 1),
  );
}

/** a + factor·b in every figure. */
export function addFigures(a: SetFigures, b: SetFigures, factor = 1): SetFigures {
  const names = ["value", "cva", "dva", "fva", "kva", "xva", "peakPfe", "eepe"] as const;
  const sums = Object.fromEntries(names.map((name) => [name, a[name] + factor * b[name]]));
  return { ...(sums as Record<(typeof names)[number], number>), scatter: combined(a.scatter, b.scatter, factor) };
}
