// A slight trade's quote would be lost in what its dates alone do to a large set's rows and integrals.
import { isMinor, type GridTrade } from "../exposure/time-grid";
import { fxOf, marketOf, type Portfolio, type PortfolioTrade } from "../product/portfolio";
import { maturityOf } from "../product/position";

/**
 * The new trades with no quantity, for each counterparty with whom all are minor and none outlives what is held. With
 * those, a set has the same rows as with the trades themselves, and the exposure that it has without them.
 */
export function emptiedIfSlight(portfolio: Portfolio, added: readonly PortfolioTrade[]): PortfolioTrade[] {
  const { underlyings, rate, trades } = portfolio;
  const outline = ({ position, underlying }: PortfolioTrade): GridTrade => ({
    position,
    market: marketOf(underlyings[underlying], rate),
    fx: fxOf(underlyings[underlying]),
  });
  return [...new Set(added.map(({ counterparty }) => counterparty))].flatMap((party) => {
    const [held, own] = [trades, added].map((all) => all.filter(({ counterparty }) => counterparty === party));
    const life = held.reduce((most, { position }) => Math.max(most, maturityOf(position)), 0);
    const isMinorBeside = isMinor(held.map(outline));
    const isSlight = own.every((trade) => maturityOf(trade.position) <= life && isMinorBeside(outline(trade)));
    return isSlight ? own.map((trade) => ({ ...trade, position: { ...trade.position, quantity: 0 } })) : [];
  });
}
