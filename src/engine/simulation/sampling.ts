import type { Random } from "../numerics/random";

export type SamplerName = "inversion" | "time-change";

/** Which paths to draw. The same three values and times always give the same paths. */
export interface Sampling {
  readonly paths: number;
  readonly seed: number;
  readonly sampler: SamplerName;
}

/** Times closer than this, in years, differ only by rounding. */
export const SAME_TIME = 1e-11;

/** Paths are drawn this many at a time, each block from a random stream of its own. */
export const BLOCK = 1024;

/** The log-return over a step of one length. */
export interface Increment {
  /** Adds a draw to each of the first `count` entries of x; `count` is at most BLOCK. */
  add(random: Random, x: Float64Array, count: number): void;
}

/** A rough forecast of what a job takes on one thread. */
export interface Cost {
  readonly seconds: number;
  readonly bytes: number;
}
