import { marketOf, type Portfolio, type PortfolioTrade } from "../engine/product/portfolio";
import type { Options } from "./arguments/options";
import { claimToleranceOf, pricingOf } from "./method";
import type { PriceList } from "./tasks/prices";

/** These trades of a portfolio, without their quantities and breaks, so that a change of those reprices nothing. */
export function priceListOf(
  { underlyings, rate }: Portfolio,
  trades: readonly PortfolioTrade[],
  options: Options,
): PriceList {
  const mostDates = trades.reduce((most, { position }) => Math.max(most, position.dates.length), 1);
  return {
    markets: underlyings.map((underlying) => marketOf(underlying, rate)),
    instruments: trades.map(({ position, underlying }) => [
      Object.assign({}, position, { quantity: undefined, breakTime: undefined }),
      underlying,
    ]),
    ...pricingOf(options, mostDates, "fast"),
    claimTolerance: claimToleranceOf(options),
  };
}
