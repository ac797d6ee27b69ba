import type { Model } from "../../model/model";
import type { Workspace } from "../../numerics/kernels";
import type { PricerName } from "../pricer";
import type { Put } from "../put";

export interface Resolution {
  /** Nodes across the window. */
  readonly nodes: number;
  /** Steps over the option's life, where the caller fixes them. */
  readonly timeSteps?: number;
  /** Whether a step that would leave a kink sharp blurs it over a few cells. */
  readonly blurred?: boolean;
}

/** Even nodes that wrap round, and carry e^(−tilt·x) times a value or e^(tilt·x) times a density. */
export interface Lattice {
  readonly put: Put;
  readonly resolution: Resolution;
  readonly size: number;
  readonly spacing: number;
  readonly tilt: number;
  readonly space: Workspace;
}

/** How one model moves the waves of a lattice. The nodes themselves move with its typical drift. */
export interface Generator {
  /** The rate, per year, at which a zigzag from node to node dies. */
  readonly damping: number;
  /** Writes what `years` do to each wave of a value. Returns how far the nodes move. */
  multipliers(years: number, re: Float64Array, im: Float64Array): number;
}

/** One grid's answer. Its readings are weighted so that each may be wrong by the tolerance. */
export interface Solution {
  readonly readings: readonly number[];
}

export interface Problem<S extends Solution> {
  readonly put: Put;
  /** Of the widest window, in ln X. */
  readonly width: number;
  /** Those at which a pass stops. */
  readonly times: readonly number[];
  /** Whether its errors fall at least fourfold with each doubling, even where a period leaves kinks sharp. */
  readonly regular?: boolean;
  solve(resolution: Resolution): S;
}

/** The solutions that the answer comes from, the finest last: one, or two to extrapolate. */
export type Refined<S> = readonly (S & { readonly resolution: Resolution })[];

/** What sets one grid pricer apart from another, at the accuracy asked for. */
export interface Scheme {
  readonly name: PricerName;
  /** The price error allowed, which readings are scaled to. */
  readonly tolerance: number;
  /** The errors allowed for what lies beyond a window: in a price, and in exposure or a probability. */
  readonly windowErrors: { readonly price: number; readonly exposure: number };
  /** The error allowed in an integral of the exposure, as a share of itself; Infinity for no such promise. */
  readonly relativeTolerance: number;
  generator(model: Model, lattice: Lattice): Generator;
  /** Makes the grid finer until the readings meet the tolerance, or refuses. */
  refine<S extends Solution>(problem: Problem<S>): Refined<S>;
}

/** Richardson's rule for a second-order scheme. */
export function extrapolate(coarse: number, fine: number): number {
  return coarse === fine ? fine : fine + (fine - coarse) / 3;
}

/** The one result, or the two joined. */
export function joined<Result>(
  [coarse, fine]: readonly Result[],
  join: (coarse: Result, fine: Result) => Result,
): Result {
  return fine === undefined ? coarse : join(coarse, fine);
}

const MOST_NODES = 2 ** 20;
/** Nodes times periods in one pass over the finest grid: a few seconds. */
const MOST_WORK = 2 ** 28;

export function mostNodes(periods: number): number {
  return Math.min(MOST_NODES, 2 ** Math.ceil(Math.log2(MOST_WORK / periods / 2)));
}

/**
 * Whether the tolerance would need faster than fifth-order convergence over the refinement that is left. An error of
 * 1% or more says nothing yet: the grid is still too coarse for the model.
 */
export function isHopeless(error: number, tolerance: number, refinement: number): boolean {
  return error < 0.01 && error > tolerance * refinement ** 5;
}
