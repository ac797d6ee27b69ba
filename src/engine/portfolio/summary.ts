import type { SetProfile } from "../exposure/paths/set-profile";
import { discountFactors, type RateCurve } from "../market/curve";
import type { Limit } from "../product/portfolio";
import { fundingBenefit, type Adjustments, type AdjustmentTerms } from "../xva/adjustments";
import { addNoise, estimatedAdjustments, estimatedEepe, type Noise } from "../xva/sampling-error";
import { limitUsed, peakOf } from "./peak";

/** In money. */
export interface SetFigures extends Adjustments {
  readonly value: number;
  /** The highest PFE of any level on any row, on either side of an exercise. */
  readonly peakPfe: number;
  readonly peakTime: number;
  /** The highest PFE over the limit of its time. Absent without a limit. */
  readonly limitUsed?: number;
  readonly eepe: number;
  /** The benefit within FVA. */
  readonly fba: number;
  /** What a default at once would leave uncovered. */
  readonly uncovered: number;
  /** Of XVA. */
  readonly noise: Noise;
}

export function figuresOf(profile: SetProfile, rate: RateCurve, terms: AdjustmentTerms, limit?: Limit): SetFigures {
  const { value, whole } = profile;
  const exposure = { ...whole, discounts: discountFactors(rate, whole.times) };
  return {
    value,
    ...estimatedAdjustments(profile, rate, terms),
    ...peakOf(profile),
    limitUsed: limit && limitUsed(profile, limit),
    fba: fundingBenefit(exposure, terms),
    uncovered: whole.positive.discounted[0],
    eepe: estimatedEepe(profile, rate),
  };
}

/** a + factor·b in every amount. The peak's time and the use of the limit are a's. */
export function addFigures(a: SetFigures, b: SetFigures, factor = 1): SetFigures {
  const names = ["value", "cva", "dva", "fva", "kva", "xva", "fba", "peakPfe", "eepe", "uncovered"] as const;
  const sums = Object.fromEntries(names.map((name) => [name, a[name] + factor * b[name]]));
  return { ...a, ...(sums as Record<(typeof names)[number], number>), noise: addNoise(a.noise, b.noise, factor) };
}
