import { stockTerms, type ForwardMarket } from "../../market/market";
import type { OptionType } from "../../product/option";

/** The right to max(receive − deliver·X, 0), where X has mean 1. Either leg may have either sign. */
export interface Legs {
  readonly receive: number;
  readonly deliver: number;
}

/**
 * The prices that admit no arbitrage: floor + share·width, for a share from 0 to 1. The share is the
 * out-of-the-money option's price over its upper bound, so a call and a put of one strike have the same share.
 */
export interface PriceRange {
  /** The ln X at which the option is at the money: ln(strike / forward), without cash dividends. */
  readonly moneyness: number;
  readonly floor: number;
  readonly width: number;
}

/** With legs of opposite signs the outcome is sure, and the range has no width. */
export function rangeOf({ receive, deliver }: Legs): PriceRange {
  const floor = Math.max(0, receive - deliver);
  if (Math.sign(receive) * Math.sign(deliver) <= 0) return { moneyness: -Infinity, floor, width: 0 };
  return { moneyness: Math.log(receive / deliver), floor, width: Math.min(Math.abs(receive), Math.abs(deliver)) };
}

/** The legs, in today's money, of the options that expire at one time. A call's are a put's with the signs changed. */
export function legsAt(market: ForwardMarket, expiry: number): (type: OptionType, strike: number) => Legs {
  const [{ discount, risky, escrow }] = stockTerms(market, [expiry]);
  return (type, strike) => {
    const signed = type === "put" ? discount : -discount;
    return { receive: signed * (strike - escrow), deliver: signed * risky };
  };
}

/** The same in Black's model on the market's forward, where the whole stock is at risk. */
export function blackLegsAt(market: ForwardMarket, expiry: number): (type: OptionType, strike: number) => Legs {
  const [{ discount, risky, escrow }] = stockTerms(market, [expiry]);
  return (type, strike) => {
    const signed = type === "put" ? discount : -discount;
    return { receive: signed * strike, deliver: signed * (risky + escrow) };
  };
}

/** ln(share / (1 − share)). Unlike the share, this logit keeps its digits however near a bound the price is. */
export function logitOf(share: number): number {
  return Math.log(share) - Math.log1p(-share);
}

/** The logit of the share e^logShare. */
export function logitOfLog(logShare: number): number {
  return logShare - Math.log(-Math.expm1(logShare));
}

export function shareOf(logit: number): number {
  return 1 / (1 + Math.exp(-logit));
}
