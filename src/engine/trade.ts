import type { Model } from "./model/model";

export type OptionType = "call" | "put";

/** The stock. Rate and dividend yield are continuously compounded, per year. */
export interface Market {
  readonly spot: number;
  readonly rate: number;
  readonly dividend: number;
  readonly model: Model;
}

/** One option on one share. */
export interface Contract {
  readonly type: OptionType;
  readonly strike: number;
  /** Exercise times in years, positive and strictly increasing. The last is the expiry. */
  readonly dates: readonly number[];
}

export interface Trade extends Market, Contract {}

export function expiryOf(contract: Contract): number {
  return contract.dates[contract.dates.length - 1];
}

export function evenDates(expiry: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => (index + 1 === count ? expiry : (expiry * (index + 1)) / count));
}
