import { defaultProbabilities, type Credit } from "../market/credit";
import type { Side } from "./exposure";

/** Which exposure stands for a period: that all through it, or, as in the paper, that after its closing exercise. */
export type Rule = "period" | "end";

/** An expected loss is Σ after·discounted + before·period, over the rows of one side of an exposure. */
export interface LossWeights {
  readonly after: readonly number[];
  readonly before: readonly number[];
  /** The whole of each period's weight, for a side that counts at the period's end. */
  readonly atEnd: readonly number[];
}

/**
 * LGD · ∫ E dPD by the trapezoid rule, between the value just after one row and the value just before the next.
 * A default counts only if it comes before that of all `others`.
 */
export function lossWeights(
  times: readonly number[],
  credit: Credit,
  others: readonly Credit[],
  rule: Rule,
): LossWeights {
  const atEnd = defaultProbabilities(credit, times, others).map((chance) => credit.lgd * chance);
  if (rule === "end") return { after: atEnd, before: atEnd.map(() => 0), atEnd };
  return {
    after: atEnd.map((_, row) => (atEnd[row + 1] ?? 0) / 2),
    before: atEnd.map((weight, row) => (row === 0 ? weight : weight / 2)),
    atEnd,
  };
}

export function expectedLoss({ after, before, atEnd }: LossWeights, side: Side | undefined): number {
  if (!side) return 0;
  const { discounted, period } = side;
  let sum = 0;
  for (let row = 0; row < atEnd.length; row++) {
    sum += period ? after[row] * discounted[row] + before[row] * period[row] : atEnd[row] * discounted[row];
  }
  return sum;
}
