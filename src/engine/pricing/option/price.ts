import type { Pricing } from "../pricer";
import { bermudanPrice } from "../valuation";
import type { Trade } from "../../product/trade";
import { americanPrice } from "./american/price";

/** Today's price of any option, in money. */
export function optionPrice(trade: Trade, pricing: Pricing): number {
  return trade.contract.american ? americanPrice(trade, pricing) : bermudanPrice(trade, pricing);
}
