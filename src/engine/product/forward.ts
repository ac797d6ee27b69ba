import { stockTerms } from "../market/market";
import { withDatesAfter, type Product } from "./product";
import { discounted, intrinsic } from "./zones";

/** The obligation to buy one share at the strike. */
export interface Forward {
  readonly type: "forward";
  readonly strike: number;
  /** One date: delivery, in years. */
  readonly dates: readonly number[];
}

export const FORWARD: Product<Forward> = {
  form({ strike, dates }, market) {
    const value = discounted(stockTerms(market, dates)[0], intrinsic("call", strike));
    return { linear: { dates, valueAt: () => value } };
  },
  needs: ({ strike }) => ({
    valuedAs: "linear",
    mayBeNegative: true,
    growsWithSpot: true,
    readsSpot: true,
    level: strike,
  }),
  rolled: withDatesAfter,
  legs: ({ strike, dates }) => [{ type: "forward", size: 1, strike, expiry: dates[0] }],
};
