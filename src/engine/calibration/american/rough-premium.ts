import { SAME_DATE, type ForwardMarket } from "../../market/market";
import { blackPrice, deviationOfPrice } from "../../pricing/european/black-scholes";
import { legsAt, rangeOf } from "../../pricing/european/range";
import type { Target } from "../quotes/target";

/**
 * A call's premium for exercise before a cash dividend, with no model. By Black's approximation the call is the dearest
 * of the Europeans that end just before an ex-date or at expiry, so its volatility is the least that they imply.
 */
export function roughPremium({ quote, own, price }: Target, market: ForwardMarket): number {
  const { type, strike, expiry } = quote;
  const exDates = market.dividends.cash.filter(({ time }) => time <= expiry + SAME_DATE);
  if (type === "put" || "vol" in quote || exDates.length === 0) return 0;
  const vols = [...exDates.map(({ time }) => time - 2 * SAME_DATE), expiry].map((end) => {
    const range = rangeOf(legsAt(market, end)(type, strike));
    return (deviationOfPrice(range, price) ?? (price <= range.floor ? 0 : Infinity)) / Math.sqrt(end);
  });
  const vol = Math.min(...vols);
  if (vol === Infinity) return 0;
  return Math.max(0, price - (vol > 0 ? blackPrice(own, vol * Math.sqrt(expiry)) : own.floor));
}
