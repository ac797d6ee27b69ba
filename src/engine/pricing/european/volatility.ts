import { Unavailable } from "../../errors";
import type { Market } from "../../market/market";
import { lawOver, type Law } from "../../model/law";
import { blackOdds, impliedDeviation } from "./black-scholes";
import { blackLegsAt, legsAt, oddsOf, rangeOf, type PriceRange } from "./range";
import { oddsByContour, sharesBySeries, type Odds } from "./shares";

const SERIES_TARGET = 1e-15;
/** The series serves where it gives the price this many digits; the contour integral takes the wings. */
const SERIES_ACCURACY = 1e-10;
/** A volatility is refused unless its relative error is below this. */
const VOLATILITY_ACCURACY = 1e-7;

/** Black's volatility, on the market's forward, of the model's price at each strike. It is 0 where the stock cannot get there. */
export function modelVolatilities(market: Market, expiry: number, strikes: readonly number[]): number[] {
  const [own, black] = [legsAt(market, expiry), blackLegsAt(market, expiry)].map((legsOf) =>
    strikes.map((strike) => rangeOf(legsOf("put", strike))),
  );
  const vols = smile(lawOver(market.process, 0, expiry), own, black);
  const lost = vols.findIndex(Number.isNaN);
  if (lost < 0) return vols;
  throw new Unavailable(
    `No implied volatility at strike ${strikes[lost]} and expiry ${expiry}: ` +
      "the price is too near its bound to tell from rounding. Use a strike nearer the money.",
  );
}

/** The same from each option's price range in the model and in Black's, with NaN where rounding would decide the answer. */
export function smile(law: Law, own: readonly PriceRange[], black: readonly PriceRange[]): number[] {
  const open = own.filter(({ width }) => width > 0).map(({ moneyness }) => moneyness);
  const shared = open.length === 0 ? null : sharesBySeries(law, open, SERIES_TARGET);
  let next = 0;
  return own.map(({ moneyness, width }, index) => {
    if (width === 0) return black[index].width > 0 ? 0 : NaN;
    const quick = shared?.[next++];
    const { odds, error } = narrowed(
      quick && quick.error < SERIES_ACCURACY * quick.share * (1 - quick.share)
        ? { odds: oddsOf(quick.share), error: SERIES_ACCURACY }
        : oddsByContour(law, moneyness),
      width / black[index].width,
    );
    const k = black[index].moneyness;
    const deviation = impliedDeviation(k, odds);
    if (deviation === 0 && error === 0) return 0;
    return error < VOLATILITY_ACCURACY * blackOdds(k, deviation).slope ? deviation / Math.sqrt(law.time) : NaN;
  });
}

/** The odds of a share times `ratio`. Cash dividends still to come narrow the model's range within Black's. */
function narrowed({ odds, error }: Odds, ratio: number): Odds {
  if (ratio >= 1) return { odds, error };
  const scaled = odds < 0 ? odds - Math.log1p((1 - ratio) * Math.exp(odds)) : -Math.log(Math.exp(-odds) + 1 - ratio);
  return { odds: scaled + Math.log(ratio), error };
}
