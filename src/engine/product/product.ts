import { SAME_DATE, type Market } from "../market/market";
import type { Claim, LinearClaim } from "./claim";
import type { Contract, OptionType } from "./option";

/** How an instrument is valued: by the options' pricers, on the claims' grid, or with no model. */
export type Form = { readonly option: Contract } | { readonly claim: Claim } | { readonly linear: LinearClaim };

/** What the engine must allow for in one unit held. */
export interface Needs {
  /** Which `Form` it takes. */
  readonly valuedAs: "option" | "claim" | "linear";
  /** Whether it may be exercised between its dates. */
  readonly endsAnyTime?: boolean;
  /** Whether its value starts afresh from about nothing on each of its dates. */
  readonly restarts?: boolean;
  readonly mayBeNegative: boolean;
  /** Whether its value, or its liability, is unbounded as the spot rises. */
  readonly growsWithSpot: boolean;
  readonly readsSpot: boolean;
  /** The money that one unit is about, against which errors are measured. */
  readonly level: number;
}

/** One of the plain trades that SA-CCR sees in an instrument. */
export interface SupervisoryLeg {
  readonly type: OptionType | `digital ${OptionType}` | "forward" | "cash";
  /** Shares, or money for cash and digitals. Negative if sold. */
  readonly size: number;
  readonly strike: number;
  /** Years from today. */
  readonly expiry: number;
}

/** All that the engine knows of one kind of instrument. `Later` is what time may turn it into. */
export interface Product<Terms, Later = Terms> {
  form(terms: Terms, market: Market): Form;
  needs(terms: Terms): Needs;
  /** The times at which its value can jump, where those are not just its dates. */
  paymentDates?(terms: Terms, market: Market): readonly number[];
  /** As it stands after `years`, short of its expiry, with the spot unchanged. Undefined if it has ended. */
  rolled(terms: Terms, years: number, market: Market): Later | undefined;
  /** In that state of its claim. */
  legs(terms: Terms, state: number): SupervisoryLeg[];
}

/** The dates still to come after `years`, counted from then. */
export function datesAfter(dates: readonly number[], years: number): number[] {
  return dates.map((time) => time - years).filter((time) => time > SAME_DATE);
}

/** `rolled`, for terms of which only the dates change. */
export function withDatesAfter<Terms extends { readonly dates: readonly number[] }>(
  terms: Terms,
  years: number,
): Terms {
  return { ...terms, dates: datesAfter(terms.dates, years) };
}
