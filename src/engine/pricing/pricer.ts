import type { Put } from "./put";
import type { Interval, ValueSurface } from "./surface";

export type PricerName = "COS" | "FPDE" | "fast";

/** The pricer of barriers, digitals and accumulators, as a refusal names it. No method replaces it. */
export const CLAIM_GRID = "The grid";
/** Its price error over a trade's level, unless a finer one is asked for. */
export const CLAIM_TOLERANCE = 1e-5;

export const DEFAULT_TOLERANCE: Readonly<Record<PricerName, number>> = { COS: 1e-8, FPDE: 1e-5, fast: 1e-6 };

/** Errors allowed in discounted EE and in PFE, as multiples of the tolerance. */
export const EE_SCALE: Readonly<Record<PricerName, number>> = { COS: 100, FPDE: 5, fast: 100 };
export const PFE_SCALE: Readonly<Record<PricerName, number>> = { COS: 1000, FPDE: 50, fast: 1000 };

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

/** Today's price and the discounted expected exposure at each time, after that time's exercise. */
export interface ExpectedExposure {
  readonly price: number;
  readonly discountedEE: readonly number[];
}

/** What is wanted of the density besides expected exposure. What is left out is neither computed nor waited for. */
export interface ExposureRequest {
  /** They start at 0, increase strictly, end at expiry and hold each exercise date as the identical number. */
  readonly times: readonly number[];
  /** Levels of PFE after each time's exercise. */
  readonly levels: readonly number[];
  /** Levels of PFE just before it. */
  readonly periodLevels: readonly number[];
  readonly alive: boolean;
}

/** At each time asked for. Probabilities and quantiles are those of the pricing measure, for a call too. */
export interface DensityExposure extends ExpectedExposure {
  readonly alive?: readonly number[];
  /** One series for each level, discounted as the legs are. */
  readonly pfe: readonly (readonly number[])[];
  readonly periodPfe: readonly (readonly number[])[];
}

/** A way to value a put, in the units of its legs and in its own ln X. Each method meets the tolerance or throws `Unavailable`. */
export interface Pricer {
  price(put: Put, accuracy: Accuracy): number;
  /** The exercise region on each date before expiry, wherever the spot is today. */
  boundary(put: Put, accuracy: Accuracy): (Interval | null)[];
  /** `times` are as in `ExposureRequest`. The surface serves any start within `band` of ln X = 0, so that strikes can share one. */
  surface(put: Put, times: readonly number[], accuracy: Accuracy, band?: number): ValueSurface;
  exposure(put: Put, request: ExposureRequest, accuracy: Accuracy): DensityExposure;
  /**
   * Fixes the discretisation that suits `put`, and values slightly bumped puts on it, so that
   * differences are smooth. `discountedEE` has an entry for today and for each exercise date, if asked for.
   */
  frozen(put: Put, accuracy: Accuracy, withExposure: boolean): (bumped: Put) => ExpectedExposure;
}

export interface Pricing {
  readonly pricer: PricerName;
  readonly accuracy: Accuracy;
}
