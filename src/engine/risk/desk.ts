import type { Counterparty, Portfolio } from "../product/portfolio";
import type { AdjustmentTerms } from "../xva/adjustments";

/** All that a portfolio's XVA depends on: what is held, and our own funding, credit and cost of capital. */
export interface Desk {
  readonly portfolio: Portfolio;
  /** The risk weights in it are replaced by each counterparty's. */
  readonly terms: Omit<AdjustmentTerms, "counterparty">;
}

export function termsWith({ terms }: Desk, { credit, riskWeight, cvaRiskWeight }: Counterparty): AdjustmentTerms {
  return { ...terms, counterparty: credit, capital: terms.capital && { ...terms.capital, riskWeight, cvaRiskWeight } };
}

/** The desk with only those sets' trades, which have the same digits as in the whole. */
export function onlySets(desk: Desk, sets: ReadonlySet<number>): Desk {
  const trades = desk.portfolio.trades.filter(({ counterparty }) => sets.has(counterparty));
  return { ...desk, portfolio: { ...desk.portfolio, trades } };
}
