import { putOf } from "./legs";
import type { Trade } from "../product/trade";
import { COS } from "./cos";
import { FAST } from "./fast";
import { FPDE } from "./fpde";
import { optionSurface } from "./numeraire";
import type { Pricer, PricerName, Pricing } from "./pricer";
import type { ValueSurface } from "./surface";

export const PUT_PRICERS: Readonly<Record<PricerName, Pricer>> = { COS, FPDE, fast: FAST };

/** Today's price of an option with a list of dates, in money. */
export function bermudanPrice(trade: Trade, { pricer, accuracy }: Pricing): number {
  return trade.contract.strike * PUT_PRICERS[pricer].price(putOf(trade), accuracy);
}

/** The option's values in today's money over its strike, and its exercise regions, in the stock's ln X. */
export function valueSurface(trade: Trade, times: readonly number[], pricing: Pricing, band = 0): ValueSurface {
  const put = putOf(trade);
  return optionSurface(put, PUT_PRICERS[pricing.pricer].surface(put, times, pricing.accuracy, band));
}
