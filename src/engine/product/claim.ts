// What a product is to the engine: dated events on X, the stock's martingale, which starts at 1. Amounts are for a
// quantity of one, in today's money of the stock's own currency.

/** cash + shares·X */
export interface Payment {
  readonly cash: number;
  readonly shares: number;
}

/**
 * Where a zone leads, if not to a state. `SETTLED` is an exercise or an expiry, which takes the trade's collateral with
 * it. `KNOCKED_OUT` is a move of the market, which collateral lags.
 */
export const [SETTLED, KNOCKED_OUT] = [-1, -2];

/** A stretch of X, from the zone before, or 0, up to `upTo`. The last ends at Infinity. */
export interface Zone extends Payment {
  readonly upTo: number;
  /** The same state, a later one, `SETTLED` or `KNOCKED_OUT`. */
  readonly next: number;
  /** What the holder may take instead of this zone's payment and all that follows. */
  readonly exercise?: Payment;
}

/** A few states, the first of which is today's. On the last date every zone ends the trade. */
export interface Claim {
  /** Years, positive and strictly increasing. */
  readonly dates: readonly number[];
  /** For each date and each state, the zones in order of X. */
  readonly rules: readonly (readonly (readonly Zone[])[])[];
}

/** A value that is a straight line in X now, and in X at one earlier time. */
export interface LinearValue extends Payment {
  readonly fixing?: { readonly time: number; readonly shares: number };
}

/** A claim that needs no model and never ends early. What it pays on a date is its fall in value then. */
export interface LinearClaim {
  /** Each time at which it pays a lump, fixings and ex-dates among them. The last is its expiry. */
  readonly dates: readonly number[];
  /** Its value at a time by which `passed` of the dates have been paid, which are fewer than all. */
  valueAt(time: number, passed: number): LinearValue;
}
