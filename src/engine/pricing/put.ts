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
