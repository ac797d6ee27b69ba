import { optionPrice } from "../pricing/option/price";
import { europeanTwin, standIn, standInPricing } from "../pricing/option/american/stand-ins";
import { bermudanProfile } from "../pricing/option/bermudan-profile";
import { addRates, type RateCurve } from "../market/curve";
import type { Pricing } from "../pricing/pricer";
import { bermudanPrice } from "../pricing/valuation";
import type { Trade } from "../product/trade";
import type { SpreadCurve } from "../market/credit";
import { expectedLoss, lossWeights } from "./weights";

/** A long option that is closed out at its risky value when the counterparty defaults. */
export interface RiskyRequest extends Pricing {
  readonly trade: Trade;
  /** The credit spread and the funding spread. */
  readonly spreads: readonly SpreadCurve[];
}

/** In money. */
export interface RiskyValue {
  readonly value: number;
  readonly riskyValue: number;
  /** What the holder gains by exercising with the spreads in mind. */
  readonly exerciseGain: number;
}

/** An American's gain is extrapolated from stand-ins with this many dates and twice as many. */
const GAIN_DATES = 128;

function asRates({ times, spreads }: SpreadCurve): RateCurve {
  return { times, rates: spreads };
}

/**
 * The risky value solves the pricing equation with the spreads added to its discount rate. Adding them to the yield
 * as well leaves the forwards alone, and so multiplies both legs by exp(−(s(t) + f(t))·t).
 */
export function riskyTrade({ market, contract }: Trade, spreads: readonly SpreadCurve[]): Trade {
  const curves = spreads.map(asRates);
  const dividends = { ...market.dividends, yield: addRates(market.dividends.yield, ...curves) };
  return { market: { ...market, rate: addRates(market.rate, ...curves), dividends }, contract };
}

/** Under the risk-free rule each payment just loses the spreads until it is made, which is an expected loss. */
function bermudanGain({ trade, spreads, ...pricing }: RiskyRequest, riskyPrice: number): number {
  const times = [0, ...trade.contract.dates];
  if (times.length === 2) return 0;
  const profile = bermudanProfile({ trade, times, levels: [], periodLevels: [], alive: false, ...pricing });
  const { times: pillars, rates } = addRates(...spreads.map(asRates));
  const weights = lossWeights(times, { spread: { times: pillars, spreads: rates }, lgd: 1 }, [], "period");
  return riskyPrice - profile.value + expectedLoss(weights, profile.positive);
}

function americanGain(request: RiskyRequest): number {
  const { trade, spreads } = request;
  if (europeanTwin(trade) && europeanTwin(riskyTrade(trade, spreads))) return 0;
  const pricing = standInPricing(request);
  const gainAt = (count: number): number => {
    const bermudan = standIn(trade, count);
    return bermudanGain(
      { ...pricing, spreads, trade: bermudan },
      bermudanPrice(riskyTrade(bermudan, spreads), pricing),
    );
  };
  return 2 * gainAt(2 * GAIN_DATES) - gainAt(GAIN_DATES);
}

export function riskyValue(request: RiskyRequest): RiskyValue {
  const { trade, spreads } = request;
  const [value, risky] = [trade, riskyTrade(trade, spreads)].map((own) => optionPrice(own, request));
  const gain = trade.contract.american ? americanGain(request) : bermudanGain(request, risky);
  return { value, riskyValue: risky, exerciseGain: Math.max(0, gain) };
}
