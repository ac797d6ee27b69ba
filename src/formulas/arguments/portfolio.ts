// The arguments that describe a portfolio.
import type { Portfolio } from "../../engine/product/portfolio";
import { group, mapped, matrix, optional, type Argument } from "../argument";
import { readPortfolioTables, readNewTrades, type PortfolioTables } from "../tables/portfolio";
import type { NewTrade } from "../tables/portfolio/trades";
import { RATE } from "./common";

export type { NewTrade };

function table(name: string, description: string): Argument<unknown> {
  return matrix(name, description, (cell) => cell);
}

/** trades, underlyings, counterparties, rate, [correlation] */
export const PORTFOLIO_TABLES: Argument<PortfolioTables> = mapped(
  group({
    trades: table(
      "trades",
      "A table with the headers Type, Strike, Expiry, Exercises, Quantity, Underlying and Counterparty, and optionally Name, NettingSet, Currency, Break and a product's own terms, such as Barrier.",
    ),
    underlyings: table(
      "underlyings",
      "A table with the headers Underlying, Spot, optionally Dividend and Index, and a model: C, G, M and Y; or Model, as text; or Vol, for Black-Scholes or, under Like, another's model. Several currencies need Currency and FX, and may have a Rate.",
    ),
    counterparties: table(
      "counterparties",
      "One netting set a row: Counterparty, Spread or CDS, LGD or Recovery, and optionally NettingSet, a margin agreement (Threshold, MarginPeriod and so on), WrongWay, JumpAtDefault, PledgedShares, Dynamics, Limit and risk weights.",
    ),
    rate: RATE,
    correlation: optional(
      table(
        "correlation",
        "One number for every pair, or a matrix labelled by underlying. It is needed with several underlyings.",
      ),
    ),
  }),
  (tables, call) => readPortfolioTables(tables, tables.rate, call.options),
);

export const PORTFOLIO: Argument<Portfolio> = mapped(PORTFOLIO_TABLES, ({ portfolio }) => portfolio);

export const NEW_TRADES: Argument<NewTrade[]> = matrix(
  "newTrades",
  "The trades to quote, with the same headers as trades. If they name no counterparty, there is a quote for each.",
  (cell, call) => readNewTrades(cell, call.read(PORTFOLIO_TABLES)),
);
