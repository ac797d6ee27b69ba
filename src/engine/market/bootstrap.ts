import { InvalidInput } from "../errors";
import { findRoot } from "../numerics/roots";
import { DAYS_A_YEAR } from "./calendar";
import { discountFactor, type RateCurve } from "./curve";

/** A swap's fixed leg, or a bond, that is worth par. */
export interface ParRate {
  /** What messages call it. */
  readonly name: string;
  /** Years. */
  readonly maturity: number;
  /** The interest for a year of 365 days. */
  readonly coupon: number;
  /** Years between payments; Infinity for a single one. */
  readonly period: number;
}

/** A first period shorter than this comes from a maturity that was moved for settlement or a holiday. */
const SHORTEST_STUB = 7.5 / DAYS_A_YEAR;
/** The zero rates between which a pillar is sought. */
const WIDEST_RATE = 5;

/** Rolled back from maturity, so that a short period is first. */
function paymentTimes({ maturity, period }: ParRate): number[] {
  const count = Math.max(1, Math.ceil((maturity - SHORTEST_STUB) / period));
  return Array.from({ length: count }, (_, index) => maturity - (index + 1 < count ? (count - 1 - index) * period : 0));
}

/**
 * The curve on which coupon·Σ τ·P(t) + P(T) = 1 for each quote, in order of maturity. It has a pillar at each, and a
 * flat forward rate between them.
 */
export function bootstrapRates(quotes: readonly ParRate[]): RateCurve {
  const [times, rates]: number[][] = [[], []];
  for (const [pillar, quote] of quotes.entries()) {
    const payments = paymentTimes(quote);
    times.push(quote.maturity);
    const excess = (rate: number): number => {
      rates[pillar] = rate;
      const worth = (time: number): number => discountFactor({ times, rates }, time);
      const annuity = payments.reduce((sum, time, at) => sum + (time - (payments[at - 1] ?? 0)) * worth(time), 0);
      return quote.coupon * annuity + worth(quote.maturity) - 1;
    };
    if (!(excess(-WIDEST_RATE) > 0 && excess(WIDEST_RATE) < 0)) {
      throw new InvalidInput(
        `${quote.name} cannot be at par: no discount factor above 0 fits it and the earlier quotes.`,
      );
    }
    rates[pillar] = findRoot(excess, -WIDEST_RATE, WIDEST_RATE, 1e-16);
  }
  return { times, rates };
}
