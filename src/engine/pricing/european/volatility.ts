import { Unavailable } from "../../errors";
import type { Market } from "../../market/market";
import { lawOver, type Law } from "../../model/law";
import { blackLogit, impliedDeviation } from "./black-scholes";
import { blackLegsAt, legsAt, logitOf, rangeOf, type PriceRange } from "./range";
import { logitByContour, sharesBySeries, type Logit } from "./shares";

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
    const { logit, error } = narrowed(
      quick && quick.error < SERIES_ACCURACY * quick.share * (1 - quick.share)
        ? { logit: logitOf(quick.share), error: SERIES_ACCURACY }
        : logitByContour(law, moneyness),
      width / black[index].width,
    );
    const k = black[index].moneyness;
    const deviation = impliedDeviation(k, logit);
    if (deviation === 0 && error === 0) return 0;
    return error < VOLATILITY_ACCURACY * blackLogit(k, deviation).slope ? deviation / Math.sqrt(law.time) : NaN;
  });
}

/** The logit of a share times `ratio`. Cash dividends still to come narrow the model's range within Black's. */
function narrowed({ logit, error }: Logit, ratio: number): Logit {
  if (ratio >= 1) return { logit, error };
  const scaled =
    logit < 0 ? logit - Math.log1p((1 - ratio) * Math.exp(logit)) : -Math.log(Math.exp(-logit) + 1 - ratio);
  return { logit: scaled + Math.log(ratio), error };
}
