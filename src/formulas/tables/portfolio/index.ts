// A portfolio from its four tables, and the tickets that are dealt against it.
import type { RateCurve } from "../../../engine/market/curve";
import type { Portfolio, PortfolioTrade } from "../../../engine/product/portfolio";
import type { Options } from "../../arguments/options";
import { LIMITS } from "../../limits";
import { Agreed } from "../agreed";
import { TradeTable } from "../trades/table";
import { readCorrelation } from "./correlation";
import { readCounterparties, type NettingSets } from "./counterparties";
import { placeTrades, type NewTrade } from "./trades";
import { readUnderlyings, type Stocks } from "./underlyings";

export type TableCells = Readonly<Record<"trades" | "underlyings" | "counterparties" | "correlation", unknown>>;

/** A portfolio, with what its tables say that the engine has no need of. */
export class PortfolioTables {
  constructor(
    readonly portfolio: Portfolio,
    readonly stocks: Stocks,
    readonly sets: NettingSets,
    readonly held: TradeTable,
  ) {}
}

/** `nameOf` gives what messages call each table. The trades may be none, as before a first deal. */
export function readPortfolioTables(
  tables: TableCells,
  rate: RateCurve,
  options: Options,
  nameOf = (table: string) => table,
): PortfolioTables {
  const { reading } = options;
  const stocks = readUnderlyings(tables.underlyings, nameOf("underlyings"), rate, reading);
  const sets = readCounterparties(tables.counterparties, nameOf("counterparties"), stocks, rate, options);
  const held = new TradeTable(tables.trades, nameOf("trades"), LIMITS.portfolioTrades, reading, true);
  const trades = placeTrades(held, stocks, sets, stocks.currencies.agreed, false) as PortfolioTrade[];
  const correlation = readCorrelation(tables.correlation, stocks.directory, reading);
  const portfolio = { rate, underlyings: stocks.underlyings, counterparties: sets.counterparties, trades, correlation };
  return new PortfolioTables(portfolio, stocks, sets, held);
}

export function readPortfolio(tables: TableCells, rate: RateCurve, options: Options): Portfolio {
  return readPortfolioTables(tables, rate, options).portfolio;
}

/** Either all of them name a counterparty, or none does. */
export function readNewTrades(value: unknown, { stocks, sets, held }: PortfolioTables): NewTrade[] {
  const ticket = new TradeTable(value, "newTrades", LIMITS.portfolioTrades, held.table.reading);
  return placeTrades(ticket, stocks, sets, new Agreed(stocks.currencies.agreed), true);
}
