import type { OptionType } from "../../released/trade";

/** A European option and its market, without a model. */
export interface EuropeanOption {
  readonly type: OptionType;
  readonly spot: number;
  readonly strike: number;
  readonly expiry: number;
  readonly rate: number;
  readonly dividend: number;
}

/**
 * The prices that admit no arbitrage: floor + share·width, for a share from 0 to 1. The share is the
 * out-of-the-money option's price over its upper bound, so a call and a put of one strike have the same share.
 */
export interface PriceRange {
  /** ln(strike / forward). */
  readonly moneyness: number;
  readonly floor: number;
  readonly width: number;
}

export function priceRange({ type, spot, strike, expiry, rate, dividend }: EuropeanOption): PriceRange {
  const cash = strike * Math.exp(-rate * expiry);
  const stock = spot * Math.exp(-dividend * expiry);
  return {
    moneyness: Math.log(strike / spot) - (rate - dividend) * expiry,
    floor: Math.max(0, type === "put" ? cash - stock : stock - cash),
    width: Math.min(cash, stock),
  };
}

/** ln(share / (1 − share)). Unlike the share, these odds keep their digits however near a bound the price is. */
export function oddsOf(share: number): number {
  return Math.log(share) - Math.log1p(-share);
}

/** The odds of the share e^logShare. */
export function oddsOfLog(logShare: number): number {
  return logShare - Math.log(-Math.expm1(logShare));
}

export function shareOf(odds: number): number {
  return 1 / (1 + Math.exp(-odds));
}
