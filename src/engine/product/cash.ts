import { discountFactor } from "../market/curve";
import { withDatesAfter, type Product } from "./product";

/** One unit of its underlying's currency. */
export interface Cash {
  readonly type: "cash";
  /** One date: payment, in years. */
  readonly dates: readonly number[];
}

export const CASH: Product<Cash> = {
  form({ dates }, { rate }) {
    const value = { cash: discountFactor(rate, dates[0]), shares: 0 };
    return { linear: { dates, valueAt: () => value } };
  },
  needs: () => ({ valuedAs: "linear", mayBeNegative: false, growsWithSpot: false, readsSpot: false, level: 1 }),
  rolled: withDatesAfter,
  legs: ({ dates }) => [{ type: "cash", size: 1, strike: 0, expiry: dates[0] }],
};
