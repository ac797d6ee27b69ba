import { stockTerms } from "../market/market";
import { touches } from "./barrier";
import { KNOCKED_OUT, SETTLED } from "./claim";
import { withDatesAfter, type Product, type SupervisoryLeg } from "./product";
import { intrinsic, isInTheMoney, zonesOf } from "./zones";

/** On each date an accumulator buys one share at the strike, and a decumulator sells one, settled in cash at once. */
export interface Accumulator {
  readonly type: "accumulator" | "decumulator";
  readonly strike: number;
  /** The observations. The last is the expiry. */
  readonly dates: readonly number[];
  /** It ends, with no payment, at or past this level on the profitable side. */
  readonly barrier?: number;
  /** The shares dealt where that loses money. */
  readonly leverage: number;
}

export function knocksOut({ type, barrier }: Accumulator, spot: number): boolean {
  return barrier !== undefined && touches({ barrier, direction: type === "accumulator" ? "up" : "down" }, spot);
}

export const ACCUMULATOR: Product<Accumulator> = {
  form(terms, market) {
    const { type, strike, dates, barrier = strike, leverage } = terms;
    const side = type === "accumulator" ? "call" : "put";
    const rules = stockTerms(market, dates).map((stock, date) => [
      zonesOf(stock, [strike, barrier], (spot) => {
        if (knocksOut(terms, spot)) return { next: KNOCKED_OUT };
        const size = isInTheMoney(side, strike, spot) ? 1 : leverage;
        return { pays: intrinsic(side, strike, size), next: date === dates.length - 1 ? SETTLED : 0 };
      }),
    ]);
    return { claim: { dates, rules } };
  },
  // One unit deals a share on every date.
  needs: ({ type, strike, dates, barrier }) => ({
    valuedAs: "claim",
    mayBeNegative: true,
    growsWithSpot: type === "decumulator" || barrier === undefined,
    readsSpot: true,
    level: strike * dates.length,
  }),
  rolled(terms, years, { spot }) {
    const later = withDatesAfter(terms, years);
    return later.dates.length < terms.dates.length && knocksOut(terms, spot) ? undefined : later;
  },
  // A forward for each date, and a sold option for the leverage. The barrier can only shorten the strip.
  legs: ({ type, strike, dates, leverage }) =>
    dates.flatMap((expiry): SupervisoryLeg[] => [
      { type: "forward", size: type === "accumulator" ? 1 : -1, strike, expiry },
      { type: type === "accumulator" ? "put" : "call", size: 1 - leverage, strike, expiry },
    ]),
};
