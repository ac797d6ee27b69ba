import { SAME_DATE } from "../../market/market";
import type { MarginAgreement } from "../../product/margin";
import { DAY } from "../../market/times";

/** An agreement's amounts as numbers: a side that never posts has an infinite threshold. */
export interface CallTerms {
  readonly threshold: number;
  readonly postThreshold: number;
  readonly minimumTransfer: number;
  /** The independent amount is the first of these, or the second if it is segregated. */
  readonly independentAmount: number;
  readonly segregatedAmount: number;
  /** What the account opens with. */
  readonly held: number;
}

export function callTerms(margin?: MarginAgreement): CallTerms {
  return {
    threshold: margin?.threshold ?? Infinity,
    postThreshold: margin?.postThreshold ?? Infinity,
    minimumTransfer: margin?.minimumTransfer ?? 0,
    independentAmount: margin && !margin.segregated ? margin.independentAmount : 0,
    segregatedAmount: margin?.segregated ? margin.independentAmount : 0,
    held: margin?.held ?? 0,
  };
}

/** Whether either side ever posts against the mark. */
export function hasCalls(margin?: MarginAgreement): margin is MarginAgreement {
  return margin !== undefined && (margin.threshold !== null || margin.postThreshold !== null);
}

/** The collateral that a mark calls for: positive if we hold it, negative if we have posted it. */
export function collateralDue(mark: number, threshold: number, postThreshold: number): number {
  return mark > threshold ? mark - threshold : mark < -postThreshold ? mark + postThreshold : 0;
}

/** The collateral after a margin call. When nothing is left to mark, it goes back however small it is. */
export function collateralAfterCall(
  held: number,
  mark: number,
  threshold: number,
  postThreshold: number,
  minimumTransfer: number,
): number {
  const due = collateralDue(mark, threshold, postThreshold);
  return mark === 0 || Math.abs(due - held) >= minimumTransfer ? due : held;
}

/** When the calls are made whose collateral a set's rows hold. One that would fall before today is made today. */
export interface CallTimes {
  /** For each row; empty without calls. */
  readonly rows: readonly number[];
  /** Today and each day after, where a minimum transfer makes the collateral depend on every earlier call. */
  readonly daily: readonly number[];
}

export function callTimes(rows: readonly number[], margin?: MarginAgreement): CallTimes {
  if (!hasCalls(margin)) return { rows: [], daily: [] };
  const calls = rows.map((time) => (time - margin.marginPeriod > SAME_DATE ? time - margin.marginPeriod : 0));
  const days = margin.minimumTransfer > 0 ? Math.ceil((calls[calls.length - 1] - SAME_DATE) / DAY) : 0;
  return { rows: calls, daily: Array.from({ length: Math.max(days, 0) }, (_, day) => day / 365) };
}
