import { Unavailable } from "../../errors";
import { forwardPrice, type Market } from "../../market/market";
import { scaleProcess } from "../../model/process";
import { findRoot } from "../../numerics/roots";
import { modelVolatilities } from "./volatility";

/** The factor is sought within e to this power of 1. */
const WIDEST_LOG_FACTOR = 25;

/** Black's volatility of the option struck at the market's forward. */
export function atTheMoneyVolatility(market: Market, time: number): number {
  return modelVolatilities(market, time, [forwardPrice(market, time)])[0];
}

/** The factor for `scaleProcess` at which `atTheMoneyVolatility` is `vol`. */
export function scaleForVolatility(market: Market, time: number, vol: number): number {
  const excess = (logFactor: number): number => {
    const process = scaleProcess(market.process, Math.exp(logFactor));
    return Math.log(atTheMoneyVolatility({ ...market, process }, time) / vol);
  };
  // The volatility grows at least about as the root of the factor, so the first step usually passes the answer.
  const first = excess(0);
  if (Math.abs(first) < 1e-14) return 1;
  for (let near = 0, far = -2.2 * first; Math.abs(near) < WIDEST_LOG_FACTOR; near = far, far *= 2) {
    if (excess(far) * first <= 0) return Math.exp(findRoot(excess, near, far, 1e-13));
  }
  throw new Unavailable(`No scaling of the model gives an at-the-money volatility of ${vol} at ${time} years.`);
}
