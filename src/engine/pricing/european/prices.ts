import { InvalidInput, toleranceOutOfReach } from "../../errors";
import { LogReturn } from "../../model/exponent";
import type { Market, OptionType } from "../../released/trade";
import type { Accuracy } from "../pricer";
import { priceRange, type PriceRange } from "./range";
import { seriesOfLength, sumSeries } from "./series";
import { shareByContour, sharesBySeries, spanOf } from "./shares";

/** The series aims this far inside the tolerance; the extra digits cost a few terms. */
const MARGIN = 1e-3;
const FINEST_TARGET = 1e-16;
/** A price keeps at least this relative accuracy, so that far wings stay positive and ordered. */
const WING_ACCURACY = 1e-3;
/** What rounding in the forward and the discount leaves, over the strike. */
const ROUNDING = 2e-15;
/** Terms times strikes: a few seconds of work. */
const MOST_WORK = 1e9;

/** The prices of European options that differ only in their strike, within the tolerance times each strike. */
export function europeanPrices(
  market: Market,
  type: OptionType,
  expiry: number,
  strikes: readonly number[],
  accuracy: Accuracy,
): number[] {
  const { spot, rate, dividend, model } = market;
  const law = new LogReturn(model, 0);
  const ranges = strikes.map((strike) => priceRange({ type, spot, strike, expiry, rate, dividend }));
  const moneyness = ranges.map((range) => range.moneyness);
  const { tolerance, terms } = accuracy;
  if (terms !== undefined) {
    const most = Math.floor(MOST_WORK / strikes.length);
    if (terms > most)
      throw new InvalidInput(`terms is ${terms}; with ${strikes.length} strikes it may be at most ${most}.`);
    const series = seriesOfLength(law, expiry, spanOf(moneyness), terms);
    return ranges.map((range) => priceIn(range, sumSeries(series, range.moneyness).share));
  }
  const target = Math.max(FINEST_TARGET, MARGIN * Math.min(tolerance, 1e-4) * Math.min(1, Math.exp(rate * expiry)));
  const shared = sharesBySeries(law, expiry, moneyness, target);
  return ranges.map((range, index) => {
    const scale = range.width / strikes[index];
    let best = shared?.[index];
    if (!(best && best.error < WING_ACCURACY * best.share && scale * best.error + ROUNDING <= tolerance)) {
      best = shareByContour(law, expiry, range.moneyness);
      const error = scale * best.error + ROUNDING;
      if (!(error <= tolerance)) throw toleranceOutOfReach("COS", tolerance, error);
    }
    return priceIn(range, best.share);
  });
}

function priceIn({ floor, width }: PriceRange, share: number): number {
  return floor + width * Math.max(0, Math.min(1, share));
}
