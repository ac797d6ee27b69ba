import type { RateCurve } from "../market/curve";
import type { Dynamics } from "../model/dynamics";
import type { Market } from "../market/market";
import type { Credit } from "../market/credit";
import type { MarginAgreement } from "./margin";
import type { Position } from "./position";
import type { RiskWeights } from "./risk-weights";

/** A stock or an index: a market but for the rate, which the portfolio shares. */
export interface Underlying extends Omit<Market, "rate"> {
  readonly name: string;
  /** Whether SA-CCR treats it as an index. */
  readonly index: boolean;
  /** Absent where it is in reporting money, on the portfolio's curve. Its spot, dividends and trades are in this. */
  readonly currency?: Currency;
}

export interface Currency {
  /** That of the whole currency, even for a stock that is quoted in pence. */
  readonly code: string;
  /** The share of it in which the stock is quoted, if not 1. */
  readonly unit?: number;
  /** Reporting money for one such unit. */
  readonly fx: number;
  /** Absent where it is the portfolio's. */
  readonly rate?: RateCurve;
}

export type { Dynamics };

/** The most PFE allowed: each amount holds up to its time, in years, and the last for ever. */
export interface Limit {
  readonly times: readonly number[];
  readonly amounts: readonly number[];
}

/** The counterparty's hazard rate is exp(a(t) + b·ln(S/S0)), with a(t) fitted to its credit curve. */
export interface WrongWayRisk {
  readonly b: number;
  /** The place of S among the underlyings. */
  readonly underlying: number;
}

/** One netting set. */
export interface Counterparty extends RiskWeights {
  /** "Counterparty / NettingSet" where a counterparty has several. */
  readonly name: string;
  /** The counterparty that it is one netting set of. Absent where that is `name`. */
  readonly party?: string;
  readonly credit: Credit;
  /** Absent where neither side ever holds collateral. */
  readonly margin?: MarginAgreement;
  readonly wrongWay?: WrongWayRisk;
  /** At their default, that underlying's risky part is multiplied by 1 + move. */
  readonly jumpAtDefault?: { readonly underlying: number; readonly move: number };
  /** Shares that we may sell at their default. */
  readonly pledge?: { readonly underlying: number; readonly shares: number };
  /** Absent for `fitted`. */
  readonly dynamics?: Dynamics;
  readonly limit?: Limit;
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

/** In the underlying's own currency. */
export function marketOf({ spot, dividends, process, currency }: Underlying, rate: RateCurve): Market {
  return { spot, rate: currency?.rate ?? rate, dividends, process };
}

export function fxOf({ currency }: Underlying): number {
  return currency?.fx ?? 1;
}
