// The arguments that describe a portfolio.
import type { RateCurve } from "../../../engine/market/curve";
import type { Portfolio, PortfolioTrade } from "../../../engine/product/portfolio";
import { group, mapped, matrix, optional, type Argument } from "../../argument";
import type { Today } from "../../cells/time";
import { RATE } from "../common";
import type { Options } from "../options";
import { readCorrelation } from "./correlation";
import { readCounterparties } from "./counterparties";
import { Directory } from "./register";
import { readPlacedTrades, type NewTrade, type Parties } from "./trades";
import { readUnderlyings } from "./underlyings";

export type { NewTrade };

type Tables = Readonly<Record<"trades" | "underlyings" | "counterparties" | "correlation", unknown>>;

export function readPortfolio(tables: Tables, rate: RateCurve, options: Options): Portfolio {
  const underlyings = readUnderlyings(tables.underlyings, rate, options.reading);
  const stocks = Directory.of("underlyings", underlyings);
  const parties = { underlyings, counterparties: readCounterparties(tables.counterparties, stocks, rate, options) };
  const trades = readPlacedTrades(tables.trades, "trades", parties, options.today, false) as PortfolioTrade[];
  return { rate, ...parties, trades, correlation: readCorrelation(tables.correlation, stocks) };
}

/** Either all of them name a counterparty, or none does. */
export function readNewTrades(value: unknown, portfolio: Parties, today: Today): NewTrade[] {
  return readPlacedTrades(value, "newTrades", portfolio, today, true);
}

function table(name: string, description: string): Argument<unknown> {
  return matrix(name, description, (cell) => cell);
}

/** trades, underlyings, counterparties, rate, [correlation] */
export const PORTFOLIO: Argument<Portfolio> = mapped(
  group({
    trades: table(
      "trades",
      "A table with the headers Type (call, put or forward), Strike, Expiry, Exercises, Quantity, Underlying and Counterparty, and optionally Name.",
    ),
    underlyings: table(
      "underlyings",
      "A table with the headers Underlying, Spot, optionally Dividend and Index, and a model: C, G, M and Y; or Model, as text; or Vol, for Black-Scholes.",
    ),
    counterparties: table(
      "counterparties",
      "One netting set a row: Counterparty, Spread or CDS, LGD or Recovery, and optionally Threshold, PostThreshold, MinimumTransfer, IndependentAmount, MarginPeriod, WrongWay, WrongWayOn, RiskWeight and CvaRiskWeight.",
    ),
    rate: RATE,
    correlation: optional(
      table(
        "correlation",
        "One number for every pair, or a matrix labelled by underlying. It is needed with several underlyings.",
      ),
    ),
  }),
  (tables, call) => readPortfolio(tables, tables.rate, call.options),
);

export const NEW_TRADES: Argument<NewTrade[]> = matrix(
  "newTrades",
  "The trades to quote, with the same headers as trades. If they name no counterparty, there is a quote for each.",
  (cell, call) => readNewTrades(cell, call.read(PORTFOLIO), call.today),
);
