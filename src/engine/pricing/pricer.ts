import type { Trade } from "../trade";
import type { Interval, ValueSurface } from "./surface";

export type PricerName = "COS" | "FPDE";

export const DEFAULT_TOLERANCE: Readonly<Record<PricerName, number>> = { COS: 1e-8, FPDE: 1e-5 };

/** Errors allowed in discounted EE and in PFE, as multiples of the tolerance. */
export const EE_SCALE: Readonly<Record<PricerName, number>> = { COS: 100, FPDE: 5 };
export const PFE_SCALE: Readonly<Record<PricerName, number>> = { COS: 1000, FPDE: 50 };

/** How finely to price. A fixed size that the pricer uses switches the tolerance off. */
export interface Accuracy {
  /** Price error over the strike. Errors in EE and PFE scale with it. */
  readonly tolerance: number;
  /** COS: number of cosine terms. */
  readonly terms?: number;
  /** FPDE: number of grid nodes. */
  readonly nodes?: number;
  /** FPDE: Crank-Nicolson steps from today to expiry. */
  readonly timeSteps?: number;
}

/** Today's price and the discounted expected exposure at each time, after that time's exercise, in money. */
export interface ExpectedExposure {
  readonly price: number;
  readonly discountedEE: readonly number[];
}

/** What carrying the density of unexercised paths forward gives at each time. */
export interface CarriedExposure extends ExpectedExposure {
  readonly alive: readonly number[];
  /** Undiscounted, one series for each level. */
  readonly pfe: readonly (readonly number[])[];
}

/** Rows before expiry as a series that can only fall, and is 0 at expiry. */
export function falling(series: readonly number[]): number[] {
  let least = Infinity;
  return [...series, 0].map((value) => (least = Math.max(0, Math.min(least, value))));
}

/**
 * A way to value one option. Every method meets the tolerance or throws `Unavailable`.
 * `times` start at 0, increase strictly, end at expiry and hold each exercise date as the identical number.
 */
export interface Pricer {
  price(trade: Trade, accuracy: Accuracy): number;
  /** The exercise region on each date before expiry, wherever the spot is today. */
  boundary(trade: Trade, accuracy: Accuracy): (Interval | null)[];
  /** `slack` widens the surface to serve any spot within that log distance, so that strikes can share one. */
  surface(trade: Trade, times: readonly number[], accuracy: Accuracy, slack?: number): ValueSurface;
  exposure(trade: Trade, times: readonly number[], levels: readonly number[], accuracy: Accuracy): CarriedExposure;
  /**
   * Fixes the discretisation that suits `trade`, and values slightly bumped trades on it, so that
   * differences are smooth. `discountedEE` has an entry for today and for each exercise date, if asked for.
   */
  frozen(trade: Trade, accuracy: Accuracy, withExposure: boolean): (bumped: Trade) => ExpectedExposure;
}
