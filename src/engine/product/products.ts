// The one place that asks an instrument for its type.
import { SAME_DATE, type Market } from "../market/market";
import { ACCUMULATOR } from "./accumulator";
import { BARRIER } from "./barrier";
import { CASH } from "./cash";
import { DIGITAL } from "./digital";
import { FORWARD } from "./forward";
import { maturityOf, type Instrument, type Position } from "./position";
import type { Form, Needs, Product, SupervisoryLeg } from "./product";
import { SWAP } from "./swap";
import { VANILLA } from "./vanilla";

const PRODUCTS: { readonly [Type in Instrument["type"]]: Product<Instrument & { type: Type }, Instrument> } = {
  call: VANILLA,
  put: VANILLA,
  forward: FORWARD,
  cash: CASH,
  swap: SWAP,
  "digital call": DIGITAL,
  "digital put": DIGITAL,
  barrier: BARRIER,
  accumulator: ACCUMULATOR,
  decumulator: ACCUMULATOR,
};

const productOf = ({ type }: Instrument): Product<Instrument> => PRODUCTS[type];

export function formOf(instrument: Instrument, market: Market): Form {
  return productOf(instrument).form(instrument, market);
}

export function needsOf(instrument: Instrument): Needs {
  return productOf(instrument).needs(instrument);
}

export function paymentDates(instrument: Instrument, market: Market): readonly number[] {
  return productOf(instrument).paymentDates?.(instrument, market) ?? instrument.dates;
}

/** The trade as it stands after `years`, with the spot of `market`, today's, unchanged. Undefined once it has ended. */
export function rolled(position: Position, years: number, market: Market): Position | undefined {
  if (maturityOf(position) - years <= SAME_DATE) return undefined;
  const { quantity, breakTime } = position;
  const instrument = productOf(position).rolled(position, years, market);
  return instrument && { ...instrument, quantity, ...(breakTime !== undefined && { breakTime: breakTime - years }) };
}

/** The plain trades that SA-CCR sees in one unit, in that state of its claim. Each lasts until its own expiry. */
export function supervisoryLegs(instrument: Instrument, state = 0): SupervisoryLeg[] {
  return productOf(instrument).legs(instrument, state);
}
