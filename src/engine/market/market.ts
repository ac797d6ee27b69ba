import type { Process } from "../model/process";
import { accruedRate, discountFactor, flatRates, type RateCurve } from "./curve";

/** Times closer than this, in years (about 30 ms), are one date: they differ only by rounding in what was typed. */
export const SAME_DATE = 1e-9;

/** An amount of money for each share, with its ex-date in years after today. */
export interface CashDividend {
  readonly time: number;
  readonly amount: number;
}

export interface Dividends {
  /** Proportional dividends, or the borrow cost beside cash ones. */
  readonly yield: RateCurve;
  /** In order of time, and worth less than the stock. Those after an option's expiry count too. */
  readonly cash: readonly CashDividend[];
}

/** All that sets a stock's forwards. */
export interface ForwardMarket {
  readonly spot: number;
  readonly rate: RateCurve;
  readonly dividends: Dividends;
}

/** One stock, by Buehler, "Volatility and dividends" (2010): S(t) = risky(t)·X(t) + escrow(t), X a martingale from 1. */
export interface Market extends ForwardMarket {
  readonly process: Process;
}

/** The stock at one time, in money of that time. Its forward is risky + escrow. */
export interface StockTerms {
  /** P(t) */
  readonly discount: number;
  /** R(t)·(S0 − D(0)), where R(t) = exp ∫(r − q). */
  readonly risky: number;
  /** D(t) = R(t)·Σ d/R(τ), over the cash dividends still to come. */
  readonly escrow: number;
}

export function flatYield(dividendYield: number): Dividends {
  return { yield: flatRates(dividendYield), cash: [] };
}

function growth({ rate, dividends }: ForwardMarket, time: number): number {
  return Math.exp(accruedRate(rate, time) - accruedRate(dividends.yield, time));
}

/** D(0): the part of today's spot that the cash dividends take. */
export function escrowToday(market: ForwardMarket): number {
  return market.dividends.cash.reduce((sum, { time, amount }) => sum + amount / growth(market, time), 0);
}

/** The stock at each time. On an ex-date it is after the drop, or before it if `cumDividend`. */
export function stockTerms(market: ForwardMarket, times: readonly number[], cumDividend = false): StockTerms[] {
  const { cash } = market.dividends;
  const toCome = new Array<number>(cash.length + 1).fill(0);
  for (let index = cash.length - 1; index >= 0; index--) {
    toCome[index] = toCome[index + 1] + cash[index].amount / growth(market, cash[index].time);
  }
  return times.map((time) => {
    const paidBy = time === 0 ? 0 : time + (cumDividend ? -SAME_DATE : SAME_DATE);
    let paid = 0;
    while (paid < cash.length && cash[paid].time <= paidBy) paid++;
    const grown = growth(market, time);
    return {
      discount: discountFactor(market.rate, time),
      risky: grown * (market.spot - toCome[0]),
      escrow: grown * toCome[paid],
    };
  });
}

export function forwardPrice(market: ForwardMarket, time: number): number {
  const [{ risky, escrow }] = stockTerms(market, [time]);
  return risky + escrow;
}

/** The spot where ln X is x. */
export function spotAt({ risky, escrow }: StockTerms, x: number): number {
  return risky * Math.exp(x) + escrow;
}
