import { Unavailable } from "../../errors";
import { LogReturn } from "../../model/exponent";
import type { Market } from "../../released/trade";
import { blackOdds, impliedDeviation } from "./black-scholes";
import { oddsOf, priceRange } from "./range";
import { oddsByContour, sharesBySeries } from "./shares";

const SERIES_TARGET = 1e-15;
/** The series serves where it gives the price this many digits; the contour integral takes the wings. */
const SERIES_ACCURACY = 1e-10;
/** A volatility is refused unless its relative error is below this. */
const VOLATILITY_ACCURACY = 1e-7;

/** The Black-Scholes volatility that gives the model's price at each strike. It is 0 where the stock cannot get there. */
export function modelVolatilities(market: Market, expiry: number, strikes: readonly number[]): number[] {
  const moneyness = strikes.map((strike) => priceRange({ ...market, type: "put", strike, expiry }).moneyness);
  const vols = smile(new LogReturn(market.model, 0), expiry, moneyness);
  const lost = vols.findIndex(Number.isNaN);
  if (lost < 0) return vols;
  throw new Unavailable(
    `No implied volatility at strike ${strikes[lost]} and expiry ${expiry}: ` +
      "the price is too near its bound to tell from rounding. Use a strike nearer the money.",
  );
}

/** The same by ln(strike / forward), for a law with no carry, with NaN where rounding would decide the answer. */
export function smile(law: LogReturn, expiry: number, moneyness: readonly number[]): number[] {
  const shared = sharesBySeries(law, expiry, moneyness, SERIES_TARGET);
  return moneyness.map((k, index) => {
    const quick = shared?.[index];
    const { odds, error } =
      quick && quick.error < SERIES_ACCURACY * quick.share * (1 - quick.share)
        ? { odds: oddsOf(quick.share), error: SERIES_ACCURACY }
        : oddsByContour(law, expiry, k);
    const deviation = impliedDeviation(k, odds);
    if (deviation === 0 && error === 0) return 0;
    return error < VOLATILITY_ACCURACY * blackOdds(k, deviation).slope ? deviation / Math.sqrt(expiry) : NaN;
  });
}
