import type { ForwardMarket } from "../market/market";
import type { Process } from "../model/process";
import type { OptionType } from "../product/option";

/** What the market shows: a price, a bid and an ask (both in money), or a Black-Scholes volatility as a decimal. */
export type QuotedValue =
  { readonly price: number } | { readonly bid: number; readonly ask: number } | { readonly vol: number };

export type Quote = QuotedValue & {
  /** The caller's number for it, which messages give. A call and a put may share one. */
  readonly id: number;
  readonly type: OptionType;
  readonly strike: number;
  /** Years. */
  readonly expiry: number;
};

/** A quote that was left out, with whatever is known of its contract. */
export interface Dropped extends Partial<Pick<Quote, "type" | "strike" | "expiry">> {
  readonly id: number;
  readonly cause: string;
}

/** The quotes on one stock. */
export interface Chain {
  readonly quotes: readonly Quote[];
  /** Whether the prices include a premium for early exercise. A volatility never does. */
  readonly american: boolean;
  /** Those that the caller left out, to be reported with the rest. */
  readonly dropped: readonly Dropped[];
  /** What messages call the thing that an id numbers. */
  readonly idName: string;
}

export interface FitInput {
  readonly market: ForwardMarket;
  readonly chain: Chain;
}

/** In volatility if every quote is a volatility, and otherwise in money. */
export interface FitErrors {
  readonly rmse: number;
  readonly maxError: number;
  /** How many quotes were fitted. */
  readonly quotes: number;
}

/** The errors are those of the quotes that expire in this piece. */
export interface FittedPiece extends FitErrors {
  /** Its last expiry, in years. */
  readonly until: number;
  /** The verdict on the whole fit and remarks on this piece's model. The first also says what was dropped. */
  readonly status: string;
}

export interface FittedProcess extends FitErrors {
  readonly process: Process;
  readonly pieces: readonly FittedPiece[];
}
