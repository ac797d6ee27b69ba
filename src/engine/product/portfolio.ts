import type { RateCurve } from "../market/curve";
import type { Market } from "../market/market";
import type { RiskWeights } from "../xva/capital";
import type { Credit } from "../xva/curve";
import type { MarginAgreement } from "./margin";
import type { Position } from "./position";

/** A stock or an index: a market but for the rate, which the portfolio shares. */
export interface Underlying extends Omit<Market, "rate"> {
  readonly name: string;
  /** Whether SA-CCR treats it as an index. */
  readonly index: boolean;
}

/** The counterparty's hazard rate is exp(a(t) + b·ln(S/S0)), with a(t) fitted to its credit curve. */
export interface WrongWayRisk {
  readonly b: number;
  /** The place of S among the underlyings. */
  readonly underlying: number;
}

/** One netting set. */
export interface Counterparty extends RiskWeights {
  readonly name: string;
  readonly credit: Credit;
  /** Absent where neither side ever holds collateral. */
  readonly margin?: MarginAgreement;
  readonly wrongWay?: WrongWayRisk;
}

export interface PortfolioTrade {
  readonly name: string;
  readonly position: Position;
  /** Places in the portfolio's lists. */
  readonly underlying: number;
  readonly counterparty: number;
}

/** Names are unique among the underlyings and among the counterparties. Either may have no trades. */
export interface Portfolio {
  readonly rate: RateCurve;
  readonly underlyings: readonly Underlying[];
  readonly counterparties: readonly Counterparty[];
  readonly trades: readonly PortfolioTrade[];
  /** A full symmetric matrix in the order of the underlyings, with ones on its diagonal. */
  readonly correlation: readonly (readonly number[])[];
}

export function marketOf({ spot, dividends, process }: Underlying, rate: RateCurve): Market {
  return { spot, rate, dividends, process };
}
