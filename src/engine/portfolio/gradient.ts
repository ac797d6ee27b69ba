import type { Hazard } from "../exposure/paths/run";
import type { SetProfile } from "../exposure/paths/set-profile";
import type { Fold } from "../exposure/paths/tally";
import type { ExpectedSides } from "../pricing/profile";
import { discountFactors, type RateCurve } from "../market/curve";
import { adjuster, type AdjustmentTerms } from "../xva/adjustments";

export type RowWeights = Fold["weights"];

/** Capital's derivative is taken over this many stretches of the rows, since each costs a whole valuation. */
const CAPITAL_STRETCHES = 12;

/**
 * The derivative of a set's XVA in each row of its profile. It turns a batch of paths into a figure without a profile
 * of its own, and serves only for standard errors.
 */
export function xvaGradient(
  { times, positive, atDefault }: SetProfile,
  rate: RateCurve,
  terms: AdjustmentTerms,
): RowWeights {
  const discounts = discountFactors(rate, times);
  const linear = adjuster(times, discounts, { ...terms, capital: undefined });
  const zeros = times.map(() => 0);
  const nothing = { discounted: zeros, period: zeros };
  const weightsOn = (side: keyof ExpectedSides, moment: "discounted" | "period"): number[] => {
    const unit = zeros.slice();
    const sides = { positive: nothing, atDefault: atDefault && nothing, [side]: { ...nothing, [moment]: unit } };
    return times.map((_, row) => {
      [unit[Math.max(row - 1, 0)], unit[row]] = [0, 1];
      return linear(sides).xva;
    });
  };
  const positiveAfter = weightsOn("positive", "discounted");
  if (terms.capital) {
    const kva = adjuster(times, discounts, terms);
    const [base, length] = [kva({ positive }).kva, Math.ceil(times.length / CAPITAL_STRETCHES)];
    const step = 0.01 * Math.max(...positive.discounted, ...positive.period);
    for (let first = 0; step > 0 && first < times.length; first += length) {
      const raised = (series: readonly number[]): number[] =>
        series.map((amount, row) => amount + (row >= first && row < first + length ? step : 0));
      const change =
        kva({ positive: { discounted: raised(positive.discounted), period: raised(positive.period) } }).kva - base;
      const rows = positiveAfter.slice(first, first + length);
      rows.forEach((weight, row) => (positiveAfter[first + row] = weight + change / step / rows.length));
    }
  }
  return {
    positiveAfter,
    positiveBefore: weightsOn("positive", "period"),
    negativeAfter: weightsOn("negative", "discounted"),
    negativeBefore: weightsOn("negative", "period"),
    ...(atDefault && {
      defaultAfter: weightsOn("atDefault", "discounted"),
      defaultBefore: weightsOn("atDefault", "period"),
    }),
  };
}

/** The same on the paths' sums under default, whose weights add up to the credit curve's chance and not to 1. */
export function onDefaultWeights(weights: RowWeights, hazard?: Hazard): RowWeights {
  const scaled = (own?: readonly number[]): number[] | undefined =>
    own?.map((weight, row) => (hazard?.chances[row] ? weight / hazard.chances[row] : 0));
  return { ...weights, defaultAfter: scaled(weights.defaultAfter), defaultBefore: scaled(weights.defaultBefore) };
}
