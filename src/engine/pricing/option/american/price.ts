import { toleranceOutOfReach } from "../../../errors";
import type { Pricing } from "../../pricer";
import { bermudanPrice } from "../../valuation";
import type { Trade } from "../../../product/trade";
import {
  AMERICAN_TOLERANCE,
  americanLimit,
  europeanTwin,
  FEWEST_DATES,
  payoffToday,
  standIn,
  standInPricing,
} from "./stand-ins";

const MOST_DATES = 16384;

/**
 * Beside the exercise boundary the extrapolated prices converge as slowly as √step, which leaves 1/(√2 − 1) times
 * their last change to come; far from it, almost nothing. The middle of that is never off by more than itself.
 */
const CHANGE_TO_COME = 0.5 / (Math.SQRT2 - 1);

/**
 * The limit of Bermudan prices as the dates double, until it settles. It can stall before it converges, so it must
 * settle twice running.
 */
export function americanPrice(trade: Trade, pricing: Pricing): number {
  const european = europeanTwin(trade);
  if (european) return bermudanPrice(european, pricing);

  const { strike } = trade.contract;
  const tolerance = Math.max(pricing.accuracy.tolerance, AMERICAN_TOLERANCE);
  const bermudan = (count: number): number => bermudanPrice(standIn(trade, count), standInPricing(pricing));
  let coarse = bermudan(FEWEST_DATES);
  let [limit, lastChange, error] = [Infinity, Infinity, Infinity];
  for (let count = 2 * FEWEST_DATES; count <= MOST_DATES; count *= 2) {
    const fine = bermudan(count);
    const next = americanLimit(coarse, fine);
    const change = next - limit;
    error = Math.max(1.5 * Math.abs(change), Math.abs(lastChange) / 2) / strike;
    if (error <= tolerance) return Math.max(next + CHANGE_TO_COME * change, fine, payoffToday(trade));
    [coarse, limit, lastChange] = [fine, next, change];
  }
  throw toleranceOutOfReach(pricing.pricer, tolerance, error);
}
