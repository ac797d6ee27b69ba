import type { Accuracy, PricerName } from "../pricing/pricer";
import { SAME_TIME, type Sampling } from "../simulation/sampling";
import type { Contract, Market } from "../released/trade";
import { profileTimes } from "./profile";

/** A number of options: positive if we hold them, negative if the counterparty does. */
export interface Position extends Contract {
  readonly quantity: number;
}

/** A two-way margin agreement. Amounts are money, and the margin period is in years. None is negative. */
export interface Collateral {
  readonly threshold: number;
  readonly minimumTransfer: number;
  readonly marginPeriod: number;
}

/** The counterparty's hazard rate is exp(a(t) + b·ln(S/S0)), with a(t) fitted to `survival`. */
export interface WrongWay {
  readonly b: number;
  /** The probability of no default by each of the profile's times. */
  readonly survival: readonly number[];
}

/** One netting set on one stock, and how to simulate it. A single trade is a book of one position. */
export interface BookSimulation {
  readonly market: Market;
  readonly positions: readonly Position[];
  /** The profile's times, from `bookTimes`. */
  readonly times: readonly number[];
  readonly pricer: PricerName;
  readonly accuracy: Accuracy;
  readonly sampling: Sampling;
  readonly collateral?: Collateral;
}

export interface ProfileSimulation extends BookSimulation {
  /** PFE levels, in (0, 1). Leave it empty where PFE is not wanted: that is faster, and changes no other digit. */
  readonly levels: readonly number[];
  readonly wrongWay?: WrongWay;
}

export interface AllocationSimulation extends BookSimulation {
  /** The counterparty's credit; b is 0 for independence. */
  readonly credit: WrongWay & { readonly lgd: number };
  /** Which exposure stands for a period: that just before its end, or that just after. */
  readonly rule: "period" | "end";
}

export type Simulation = ProfileSimulation | AllocationSimulation;

/** CVA in money, negative for a cost, with an entry for each position. */
export interface Allocation {
  /** Of the position alone, under the same margin agreement. */
  readonly standalone: readonly number[];
  /** Of the book, less that of the book without the position. */
  readonly incremental: readonly number[];
  /** The position's share of the book's; the shares sum to it. */
  readonly allocated: readonly number[];
}

/** `profileTimes` over the dates of all the contracts. Dates that differ only by rounding count as one. */
export function bookTimes(contracts: readonly Contract[], points: number): number[] {
  const all = new Set<number>();
  for (const { dates } of contracts) for (const date of dates) all.add(date);
  const dates: number[] = [];
  for (const date of Float64Array.from(all).sort()) {
    if (dates.length === 0 || date - dates[dates.length - 1] > SAME_TIME) dates.push(date);
  }
  return profileTimes(dates, points);
}
