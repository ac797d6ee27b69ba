import type { Process } from "../model/process";

export type SamplerName = "inversion" | "time-change";

/** Which paths to draw. The same three values and steps always give the same paths. */
export interface Sampling {
  readonly paths: number;
  readonly seed: number;
  readonly sampler: SamplerName;
}

/** For a Black-Scholes stock beside jumps: each factor's Brownian motion follows a jump path on that factor's uniforms. */
export interface Tie {
  /** The path's place in REFERENCES. */
  readonly reference: number;
  /** For each factor: 1 where the path crashes at low uniforms, and −1 where at high ones. */
  readonly sides: readonly number[];
}

/**
 * How one stock moves. Its clock is shared among common factors and a part of its own, as loading². Its paths depend
 * only on this, the sampling, the steps and the tilted drivers, so equal drivers need be drawn only once.
 */
export interface Driver {
  readonly process: Process;
  readonly loadings: readonly number[];
  /** Names the random stream of its own part. */
  readonly stream: number;
  readonly tie?: Tie;
  /** Marks the density of a tilted measure in a set with a tie, as `tiltOf` gives it. It is no stock's price. */
  readonly looksAhead?: true;
}

/** All that decides a run's paths. */
export interface PathSpec {
  readonly sampling: Sampling;
  readonly drivers: readonly Driver[];
  /** The ends of the steps, in years from 0. Without them the steps are days, whatever is read from the paths. */
  readonly steps?: readonly number[];
  /** Drivers whose share measures half of the paths follow, because their right tails are too heavy to sample. */
  readonly tilted: readonly number[];
}

/** Paths are drawn this many at a time, each block from random streams of its own. */
export const BLOCK = 1024;

/** The number of paths in a block of a run of `paths`. */
export function blockSize(paths: number, block: number): number {
  return Math.min(BLOCK, paths - block * BLOCK);
}

/** The kernels take four paths at a time. Those that fill the last four have no weight. */
export function padded(count: number): number {
  return (count + 3) & ~3;
}

/** A rough forecast of what a job takes on one thread. */
export interface Cost {
  readonly seconds: number;
  readonly bytes: number;
}
