import type { Accumulator } from "./accumulator";
import type { BarrierOption } from "./barrier";
import type { Cash } from "./cash";
import type { Digital } from "./digital";
import type { Forward } from "./forward";
import { expiryOf, type Contract } from "./option";
import type { Swap } from "./swap";

/** Plain data. `dates` holds all its own events, in years, and the last is its expiry. */
export type Instrument = Contract | Forward | Cash | Swap | Digital | BarrierOption | Accumulator;

export type Position = Instrument & {
  /** Units held: positive if we are long, negative if the counterparty is. */
  readonly quantity: number;
  /** Years, before expiry. It is then settled at its value. */
  readonly breakTime?: number;
};

/** The last time at which it can be alive. */
export function maturityOf(position: Position): number {
  return Math.min(expiryOf(position), position.breakTime ?? Infinity);
}
