/** A margin agreement. Amounts are money, and none is negative. */
export interface MarginAgreement {
  /** The counterparty posts whatever it owes beyond this; null if it never posts. */
  readonly threshold: number | null;
  /** We post whatever we owe beyond this; null if we never do. */
  readonly postThreshold: number | null;
  readonly minimumTransfer: number;
  /** Collateral that we hold throughout. */
  readonly independentAmount: number;
  /** Years from the last call that is met to the close-out. */
  readonly marginPeriod: number;
  /**
   * `settled`: a trade that ends takes its collateral with it.
   * `paid`: payments go on through the margin period while collateral stays as it was.
   */
  readonly flows: "settled" | "paid";
}
