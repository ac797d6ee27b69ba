import { stockTerms } from "../market/market";
import { SETTLED } from "./claim";
import type { OptionType } from "./option";
import { withDatesAfter, type Product } from "./product";
import { isInTheMoney, zonesOf } from "./zones";

/** Pays `payout` if it expires in the money. */
export interface Digital {
  readonly type: `digital ${OptionType}`;
  readonly strike: number;
  /** One date: expiry, in years. */
  readonly dates: readonly number[];
  /** Positive. */
  readonly payout: number;
}

export const DIGITAL: Product<Digital> = {
  form({ type, strike, dates, payout }, market) {
    const side = type === "digital call" ? "call" : "put";
    const zones = zonesOf(stockTerms(market, dates)[0], [strike], (spot) => ({
      pays: { cash: isInTheMoney(side, strike, spot) ? payout : 0, shares: 0 },
      next: SETTLED,
    }));
    return { claim: { dates, rules: [[zones]] } };
  },
  needs: ({ payout }) => ({
    valuedAs: "claim",
    mayBeNegative: false,
    growsWithSpot: false,
    readsSpot: true,
    level: payout,
  }),
  rolled: withDatesAfter,
  legs: ({ type, strike, dates, payout }) => [{ type, size: payout, strike, expiry: dates[0] }],
};
