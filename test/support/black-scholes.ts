import erfcx from "@stdlib/math-base-special-erfcx";
import { blackPrice } from "../../src/engine/pricing/european/black-scholes";
import { rangeOf } from "../../src/engine/pricing/european/range";

/** On a flat rate and dividend yield. */
export function flatRange({ type, spot, strike, expiry, rate, dividend }) {
  const [cash, stock] = [strike * Math.exp(-rate * expiry), spot * Math.exp(-dividend * expiry)];
  return rangeOf(type === "put" ? { receive: cash, deliver: stock } : { receive: -cash, deliver: -stock });
}

export function blackScholesPrice(option, vol: number): number {
  return blackPrice(flatRange(option), vol * Math.sqrt(option.expiry));
}

export function normalBelow(x: number): number {
  return x > 0 ? 1 - normalBelow(-x) : (Math.exp((-x * x) / 2) * erfcx(-x * Math.SQRT1_2)) / 2;
}
