// A portfolio laid out for simulation, as JSON data. A book is a portfolio with one stock and one counterparty.
import { callTimes } from "../exposure/margin/account";
import type { TimeGrid } from "../exposure/time-grid";
import type { Credit } from "../market/credit";
import type { RateCurve } from "../market/curve";
import type { Market } from "../market/market";
import { mergedTimes } from "../market/times";
import type { Pricing } from "../pricing/pricer";
import type { MarginAgreement } from "../product/margin";
import type { Position } from "../product/position";
import type { Driver, Sampling } from "../simulation/sampling";

/** An underlying as one netting set sees it. */
export interface Stock {
  /** In its own currency. */
  readonly market: Market;
  readonly fx: number;
  /** Whether SA-CCR treats it as an index. */
  readonly index: boolean;
  /** Absent where the set holds only cash on it. */
  readonly driver?: Driver;
  /** Its factor at the counterparty's default. */
  readonly defaultFactor: number;
  /** How far in ln X its tables are read from where their own model's paths go. */
  readonly band: number;
  /** The market that its tables are made in, where they serve several that differ only in the spot. */
  readonly tabulated?: Market;
}

export interface SetTrade {
  readonly position: Position;
  readonly stock: Stock;
}

/** All that a netting set's exposure depends on. It has the same digits whichever others are simulated with it. */
export interface SetTerms {
  readonly rate: RateCurve;
  readonly trades: readonly SetTrade[];
  readonly grid: TimeGrid;
  /** As in `PathSpec`. */
  readonly steps?: readonly number[];
  readonly tilted: readonly Driver[];
  readonly margin?: MarginAgreement;
  /** Credit enters a simulation nowhere else. It may be given as the survival to each row, where no pilot adds any. */
  readonly wrongWay?: { readonly b: number; readonly stock: Stock; readonly credit: Credit | readonly number[] };
  readonly pledge?: { readonly shares: number; readonly stock: Stock };
}

/** What all the sets of a run share. */
export interface Setting {
  readonly sampling: Sampling;
  readonly pricing: Pricing;
  /** The level of the PFE whose peaks the rows must see. */
  readonly peakLevel: number;
  /** Whether SA-CCR is projected along the paths, for KVA. */
  readonly projectsCapital?: boolean;
}

export interface Simulation extends Setting {
  readonly sets: readonly SetTerms[];
}

/** The times at which a set is valued, but for daily calls. */
export function readTimes({ grid: { rows }, margin }: Pick<SetTerms, "grid" | "margin">): number[] {
  return mergedTimes([rows, callTimes(rows, margin).rows]);
}

/** Those that it reads, some of them more than once. */
export function driversIn({ trades, tilted, wrongWay, pledge }: SetTerms): Driver[] {
  return [...tilted, ...[...trades, wrongWay, pledge].flatMap((own) => own?.stock.driver ?? [])];
}
