export type OptionType = "call" | "put";

/** One option on one share. */
export interface Contract {
  readonly type: OptionType;
  readonly strike: number;
  /** Exercise times in years, positive and strictly increasing. The last is the expiry. */
  readonly dates: readonly number[];
  /** It may be exercised at any time up to expiry, which is then the only date. */
  readonly american?: boolean;
  /** On an ex-date it is exercised just before the drop, as an American call is. */
  readonly cumDividend?: boolean;
}

export function expiryOf({ dates }: Pick<Contract, "dates">): number {
  return dates[dates.length - 1];
}

export function evenDates(expiry: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => (index + 1 === count ? expiry : (expiry * (index + 1)) / count));
}
