/** A margin agreement. Amounts are reporting money, and none but `held` is negative. */
export interface MarginAgreement {
  /** The counterparty posts whatever it owes beyond this; null if it never posts. */
  readonly threshold: number | null;
  /** We post whatever we owe beyond this; null if we never do. */
  readonly postThreshold: number | null;
  readonly minimumTransfer: number;
  /** Collateral that we hold throughout. */
  readonly independentAmount: number;
  /** Whether that covers their default only: it funds nothing, and is not at risk in ours. */
  readonly segregated?: boolean;
  /** Variation margin held today, negative if posted. Absent where it is what the agreement calls for. */
  readonly held?: number;
  /** Years from the last call that is met to the close-out, the wait between calls included. */
  readonly marginPeriod: number;
  /** Business days between calls, which raise SA-CCR's floor on that period. Absent for 1. */
  readonly callFrequency?: number;
  /**
   * `settled`: a trade that ends takes its collateral with it.
   * `paid`: payments go on through the margin period while collateral stays as it was.
   */
  readonly flows: "settled" | "paid";
}
