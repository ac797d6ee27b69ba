import type { ExpectedSides } from "../pricing/profile";
import { discountFactors as curveDiscounts, flatRates, type RateCurve } from "../market/curve";
import { adjustments as adjust, type Adjustments, type AdjustmentTerms } from "../xva/adjustments";
import type { Side } from "../xva/exposure";

export interface Exposure extends ExpectedSides {
  readonly times: readonly number[];
  /** Today's value of one unit of money at each time. */
  readonly discounts: readonly number[];
}

export function discountFactors(rate: number | RateCurve, times: readonly number[]): number[] {
  return curveDiscounts(typeof rate === "number" ? flatRates(rate) : rate, times);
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
