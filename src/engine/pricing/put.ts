import type { Process } from "../model/process";

/**
 * All that a pricer sees: the right to max(receive − deliver·X, 0) on one of the dates, where X is a martingale from
 * 1. The legs are in today's money over the option's strike, so values and errors are too.
 *
 * Either leg can be 0 or negative, where the cash dividends to come are worth the strike or more. A put's `receive`
 * is then negative, and that date is worthless; a call's `deliver` is, and that date is sure to be in the money.
 */
export interface Put {
  /** Years, positive and strictly increasing. */
  readonly dates: readonly number[];
  readonly receive: readonly number[];
  readonly deliver: readonly number[];
  readonly process: Process;
  /**
   * Whether it is a call seen under the share measure. The stock's own martingale is then 1/X, the call is worth
   * this put over X, and probabilities under the pricing measure carry the weight X.
   */
  readonly dual: boolean;
}

/** What exercise on a date pays at x = ln X; negative out of the money. */
export function payoffAt({ receive, deliver }: Put, date: number, x: number): number {
  return receive[date] - deliver[date] * Math.exp(x);
}

/** Discretisation error may not take a price below zero or any one date's forward. */
export function leastPrice({ receive, deliver }: Put): number {
  return receive.reduce((least, amount, date) => Math.max(least, amount - deliver[date]), 0);
}

/** What a unit of the put's value at x = ln X is worth to the holder of the option that it stands for. */
export function holderUnit({ dual }: Put, x: number): number {
  return dual ? Math.exp(-x) : 1;
}

/** The least gap between these times; Infinity for a single one. */
export function shortestPeriod(times: readonly number[]): number {
  let shortest = Infinity;
  for (let index = 1; index < times.length; index++) shortest = Math.min(shortest, times[index] - times[index - 1]);
  return shortest;
}
