import type { Contract } from "./option";

/** The obligation to buy one share at the strike. */
export interface Forward {
  readonly type: "forward";
  readonly strike: number;
  /** One date: delivery, in years. */
  readonly dates: readonly number[];
}

export type Instrument = Contract | Forward;

/** An instrument on a number of shares: positive if we are long, negative if the counterparty is. */
export type Position = Instrument & { readonly quantity: number };
