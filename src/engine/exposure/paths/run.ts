// What the threads that walk paths are given. The value tables and the hazards' fits are already made.
import type { RateCurve } from "../../market/curve";
import type { MarginAgreement } from "../../product/margin";
import { BLOCK, type PathSpec } from "../../simulation/sampling";
import type { ValueTable } from "./value-table";

/** When a trade can end. */
export interface Dated {
  readonly quantity: number;
  readonly dates: readonly number[];
  /** For an American's stand-in: the share of each date's exercise that comes then, and not all through its period. */
  readonly suddenness?: readonly number[];
  /** Whether its dates fall between the rows, where they are followed as `Endings`. */
  readonly betweenRows: boolean;
}

export interface Holding extends Dated {
  readonly table: ValueTable;
  /** Its driver's place in the walk. */
  readonly stock: number;
  /** A forward's payoff has no floor. */
  readonly isForward: boolean;
  /** A bump to the spot, as a factor on X. */
  readonly spotFactor?: number;
}

/** Around row m the counterparty's hazard, times the time, is exp(levels[m] + b·ln(X + offsets[m])). */
export interface Hazard {
  readonly stock: number;
  readonly b: number;
  readonly offsets: readonly number[];
  readonly levels: readonly number[];
  /** The credit curve's probability of default around each row. */
  readonly chances: readonly number[];
  /** The paths meet the curve over windows of rows. These are the rows after each window's last. */
  readonly windows: readonly number[];
}

export interface NettingSet {
  /** Years, from 0. */
  readonly rows: readonly number[];
  /** The end of its exposure: the last row, or a time in the last period. */
  readonly horizon: number;
  readonly rate: RateCurve;
  readonly holdings: readonly Holding[];
  readonly margin?: MarginAgreement;
  readonly hazard?: Hazard;
  /**
   * For options that one side holds without collateral, with every date on a row. Discounted, their value is a
   * martingale between dates, so its mean just before a row is that just after the row before, which has less noise.
   */
  readonly lagged: boolean;
  /** Of the trades whose values come from an earlier run's `KeptBlock`s, and are not among the holdings. */
  readonly existing?: { readonly value: number; readonly endings: readonly number[] };
}

export interface PathRun {
  readonly walk: PathSpec;
  readonly blocksPerPart: number;
  readonly sets: readonly NettingSet[];
}

export function partsOf({ walk, blocksPerPart }: Pick<PathRun, "walk" | "blocksPerPart">): number {
  return Math.ceil(walk.sampling.paths / (BLOCK * blocksPerPart));
}

export function blocksOf({ walk, blocksPerPart }: PathRun, part: number): number[] {
  const end = Math.min((part + 1) * blocksPerPart, Math.ceil(walk.sampling.paths / BLOCK));
  return Array.from({ length: end - part * blocksPerPart }, (_, block) => part * blocksPerPart + block);
}
