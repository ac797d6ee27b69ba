import { Unavailable } from "../../errors";
import type { Forward } from "../../product/forward";
import type { Contract } from "../../product/option";
import type { Position as AnyPosition } from "../../product/position";

/** What the value tables can hold. */
export type Instrument = Contract | Forward;
export type Position = Instrument & { readonly quantity: number };
export type { Forward };

export function plainPosition(position: AnyPosition): Position {
  if (position.breakTime === undefined) {
    if (position.type === "call" || position.type === "put" || position.type === "forward") return position;
  }
  throw new Unavailable("Only calls, puts and forwards with no break can be simulated.");
}
