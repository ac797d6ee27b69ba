// A portfolio laid out for simulation, as JSON data. A book is a portfolio with one stock and one counterparty.
import { callTimes } from "../exposure/margin/account";
import type { RateCurve } from "../market/curve";
import type { Market } from "../market/market";
import type { Pricing } from "../pricing/pricer";
import type { MarginAgreement } from "../product/margin";
import type { Position } from "../exposure/paths/plain";
import type { PathSpec } from "../simulation/sampling";
import { mergedTimes } from "../market/times";

export interface SetTrade {
  readonly position: Position;
  /** Its place among the simulation's stocks. */
  readonly stock: number;
  readonly betweenRows: boolean;
}

export interface SetTerms {
  readonly trades: readonly SetTrade[];
  readonly rows: readonly number[];
  readonly horizon: number;
  readonly lagged: boolean;
  readonly isCrowded: boolean;
  readonly margin?: MarginAgreement;
  /** `survival` is the credit curve's at each row. Credit enters a simulation nowhere else. */
  readonly wrongWay?: { readonly b: number; readonly stock: number; readonly survival: readonly number[] };
}

/** All but the sets, each of which has the same digits whichever others are simulated with it. */
export interface Setting {
  readonly rate: RateCurve;
  /** Their processes are the walk's. */
  readonly stocks: readonly Pick<Market, "spot" | "dividends">[];
  readonly walk: PathSpec;
  readonly blocksPerPart: number;
  readonly pricing: Pricing;
}

export interface Simulation extends Setting {
  readonly sets: readonly SetTerms[];
}

export function marketIn({ rate, stocks, walk }: Pick<Setting, "rate" | "stocks" | "walk">, stock: number): Market {
  return { ...stocks[stock], rate, process: walk.drivers[stock].process };
}

/** The times at which a set is valued, but for daily calls. */
export function readTimes({ rows, margin }: SetTerms): number[] {
  return mergedTimes([rows, callTimes(rows, margin).rows]);
}
