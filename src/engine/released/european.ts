import * as table from "../pricing/european/distribution-table";
import * as prices from "../pricing/european/prices";
import * as volatility from "../pricing/european/volatility";
import type { Accuracy } from "../pricing/pricer";
import { curvedMarket, type Market, type OptionType } from "./trade";

/** The prices of European options that differ only in their strike, within the tolerance times each strike. */
export function europeanPrices(
  market: Market,
  type: OptionType,
  expiry: number,
  strikes: readonly number[],
  accuracy: Accuracy,
): number[] {
  return prices.europeanPrices(curvedMarket(market), type, expiry, strikes, accuracy);
}

/** The Black-Scholes volatility that gives the model's price at each strike. */
export function modelVolatilities(market: Market, expiry: number, strikes: readonly number[]): number[] {
  return volatility.modelVolatilities(curvedMarket(market), expiry, strikes);
}

/** The law of the spot at expiry, on rows placed for drawing. */
export function densityTable(market: Market, expiry: number): table.DensityTable {
  return table.densityTable(curvedMarket(market), expiry);
}
