import type { Model } from "../model/model";
import type { OptionType } from "../released/trade";

/** What the market shows: a price, a bid and an ask (both in money), or a Black-Scholes volatility as a decimal. */
export type QuotedValue =
  { readonly price: number } | { readonly bid: number; readonly ask: number } | { readonly vol: number };

/** One European quote. `row` names it in messages; a call and a put may share a row. */
export type Quote = QuotedValue & {
  readonly row: number;
  readonly type: OptionType;
  readonly strike: number;
  /** Years. */
  readonly expiry: number;
};

export interface CalibrationInput {
  readonly quotes: readonly Quote[];
  readonly spot: number;
  readonly rate: number;
  readonly dividend: number;
}

/** A fitted model. Errors are in volatility if every quote is a volatility, and otherwise in money. */
export interface Fit {
  readonly model: Model;
  readonly rmse: number;
  readonly maxError: number;
  /** How many quotes were fitted. */
  readonly quotes: number;
  /** Whether the search converged, which parameters sit on a bound, and which rows were dropped and why. */
  readonly status: string;
}
