export type SamplerName = "inversion" | "time-change";

/** Which paths to draw. The same three values and times always give the same paths. */
export interface Sampling {
  readonly paths: number;
  readonly seed: number;
  readonly sampler: SamplerName;
}

/** Times closer than this, in years, differ only by rounding. */
export const SAME_TIME = 1e-11;
