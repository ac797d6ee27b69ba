import type { SetProfile } from "../exposure/paths/set-profile";
import { type RateCurve } from "../market/curve";
import { type Adjustments, type AdjustmentTerms } from "../xva/adjustments";
import { addNoise, estimatedAdjustments, estimatedEepe, type Noise } from "../xva/sampling-error";

/** In money. */
export interface SetFigures extends Adjustments {
  readonly value: number;
  /** The highest PFE of any level on any row, on either side of an exercise. */
  readonly peakPfe: number;
  readonly eepe: number;
  /** Of XVA. */
  readonly noise: Noise;
}

export function figuresOf(profile: SetProfile, rate: RateCurve, terms: AdjustmentTerms): SetFigures {
  const { value, pfe, periodPfe = [] } = profile;
  return {
    value,
    ...estimatedAdjustments(profile, rate, terms),
    peakPfe: Math.max(0, ...[...pfe, ...periodPfe].map((series) => Math.max(...series))),
    eepe: estimatedEepe(profile, rate),
  };
}

/** a + factor·b in every figure. */
export function addFigures(a: SetFigures, b: SetFigures, factor = 1): SetFigures {
  const names = ["value", "cva", "dva", "fva", "kva", "xva", "peakPfe", "eepe"] as const;
  const sums = Object.fromEntries(names.map((name) => [name, a[name] + factor * b[name]]));
  return { ...(sums as Record<(typeof names)[number], number>), noise: addNoise(a.noise, b.noise, factor) };
}
