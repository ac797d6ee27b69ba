import { discountFactors as curveDiscounts, flatRates } from "../market/curve";
import { adjustments as adjust, type Adjustments, type AdjustmentTerms } from "../xva/adjustments";
import type { Exposure, Side } from "../xva/exposure";

export function discountFactors(rate: number, times: readonly number[]): number[] {
  return curveDiscounts(flatRates(rate), times);
}

/** A side whose `period` only repeats `discounted` shows nothing of exercise, and so counts at each period's end. */
export function adjustments(exposure: Exposure, terms: AdjustmentTerms): Adjustments {
  const read = (side: Side): Side =>
    side.period?.every((amount, row) => amount === side.discounted[row]) ? { discounted: side.discounted } : side;
  const { positive, negative, atDefault } = exposure;
  return adjust(
    {
      ...exposure,
      positive: read(positive),
      negative: negative && read(negative),
      atDefault: atDefault && read(atDefault),
    },
    terms,
  );
}
