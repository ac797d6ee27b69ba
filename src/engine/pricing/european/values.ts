import { InvalidInput, toleranceOutOfReach } from "../../errors";
import type { Law } from "../../model/law";
import type { Accuracy } from "../pricer";
import { rangeOf, type Legs, type PriceRange } from "./range";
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

/** E max(receive − deliver·X, 0) for each pair of legs, where ln X has this law, within the tolerance in the legs' units. */
export function europeanValues(law: Law, legs: readonly Legs[], accuracy: Accuracy): number[] {
  const ranges = legs.map(rangeOf);
  const open = ranges.filter(({ width }) => width > 0);
  const shares = open.length === 0 ? [] : sharesOf(law, open, accuracy);
  let next = 0;
  return ranges.map(({ floor, width }) => floor + (width > 0 ? width * Math.max(0, Math.min(1, shares[next++])) : 0));
}

/** Each range's share, with an error in its price within the tolerance. */
export function sharesOf(law: Law, ranges: readonly PriceRange[], { tolerance, terms }: Accuracy): number[] {
  const moneyness = ranges.map((range) => range.moneyness);
  if (terms !== undefined) {
    const most = Math.floor(MOST_WORK / ranges.length);
    if (terms > most)
      throw new InvalidInput(`terms is ${terms}; with ${ranges.length} strikes it may be at most ${most}.`);
    const series = seriesOfLength(law, spanOf(moneyness), terms);
    return moneyness.map((k) => sumSeries(series, k).share);
  }
  const widest = ranges.reduce((most, { width }) => Math.max(most, width), 1);
  const shared = sharesBySeries(law, moneyness, Math.max(FINEST_TARGET, (MARGIN * Math.min(tolerance, 1e-4)) / widest));
  return ranges.map(({ width }, index) => {
    const quick = shared?.[index];
    if (quick && quick.error < WING_ACCURACY * quick.share && width * quick.error + ROUNDING <= tolerance) {
      return quick.share;
    }
    const { share, error } = shareByContour(law, moneyness[index]);
    if (!(width * error + ROUNDING <= tolerance)) throw toleranceOutOfReach("COS", tolerance, width * error + ROUNDING);
    return share;
  });
}
