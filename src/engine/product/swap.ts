import { discountFactor } from "../market/curve";
import { SAME_DATE, stockTerms, type Market } from "../market/market";
import type { LinearClaim, LinearValue } from "./claim";
import { expiryOf } from "./option";
import { datesAfter, type Product } from "./product";

/**
 * A total return swap on one share. A period from a to b, with the fixing F, pays S(b) − F·P(a)/P(b) − financing·F·(b − a)
 * at its end, and the dividends as they are paid.
 */
export interface Swap {
  readonly type: "swap";
  /** The last fixing, with its financing up to today. */
  readonly strike: number;
  /** The resets, and expiry. */
  readonly dates: readonly number[];
  /** A simple spread over the curve, per year. */
  readonly financing: number;
}

/** For each period, the value of all but the share itself: what is owed on its fixing, and the spread on later ones. */
function financingLegs({ strike, dates, financing }: Swap, market: Market): LinearValue[] {
  const starts = [0, ...dates];
  const terms = stockTerms(market, starts);
  const legs: LinearValue[] = [];
  let [cash, shares] = [0, 0];
  for (let period = dates.length - 1; period >= 0; period--) {
    const { discount, risky, escrow } = terms[period];
    const spread = financing * (dates[period] - starts[period]) * terms[period + 1].discount;
    const owed = discount + spread;
    legs[period] =
      period === 0
        ? { cash: cash - owed * strike, shares }
        : { cash: cash - owed * escrow, shares, fixing: { time: starts[period], shares: -owed * risky } };
    cash -= spread * escrow;
    shares -= spread * risky;
  }
  return legs;
}

/** Its own dates, and the ex-dates on which it passes a dividend on. */
function paymentDates(swap: Swap, market: Market): number[] {
  const dates = [...swap.dates];
  for (const { time } of market.dividends.cash) {
    const isNew = dates.every((date) => Math.abs(date - time) > SAME_DATE);
    if (isNew && time > 0 && time < expiryOf(swap)) dates.push(time);
  }
  return dates.sort((a, b) => a - b);
}

/** With its dividends passed on, the share is worth its spot. */
function swapClaim(swap: Swap, market: Market): LinearClaim {
  const dates = paymentDates(swap, market);
  const legs = financingLegs(swap, market);
  const starts = [0, ...dates];
  const periods = starts.map((start) => swap.dates.findIndex((end) => end > start));
  // The escrow grows as the risky part does, until the next ex-date.
  const escrowShares = stockTerms(market, starts).map(({ risky, escrow }) => escrow / risky);
  return {
    dates,
    valueAt(time, passed) {
      const [{ discount, risky }] = stockTerms(market, [time]);
      const leg = legs[periods[passed]];
      return {
        ...leg,
        cash: leg.cash + discount * risky * escrowShares[passed],
        shares: leg.shares + discount * risky,
      };
    },
  };
}

export const SWAP: Product<Swap> = {
  form: (swap, market) => ({ linear: swapClaim(swap, market) }),
  needs: ({ strike }) => ({
    valuedAs: "linear",
    restarts: true,
    mayBeNegative: true,
    growsWithSpot: true,
    readsSpot: true,
    level: strike,
  }),
  paymentDates,
  rolled(swap, years, { spot, rate }) {
    const dates = datesAfter(swap.dates, years);
    const resets = swap.dates.length - dates.length;
    const [fixing, since] = resets > 0 ? [spot, swap.dates[resets - 1]] : [swap.strike, 0];
    const growth = discountFactor(rate, since) / discountFactor(rate, years) + swap.financing * (years - since);
    return { ...swap, dates, strike: fixing * growth };
  },
  legs: (swap) => [{ type: "forward", size: 1, strike: swap.strike, expiry: expiryOf(swap) }],
};
