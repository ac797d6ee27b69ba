/** One side of an exposure, as positive discounted amounts of money, with an entry for each time. */
export interface Side {
  /** After that time's exercise or payment. */
  readonly discounted: readonly number[];
  /** Just before it. Without it, each period counts at its end. */
  readonly period?: readonly number[];
}

export interface Sides {
  readonly positive: Side;
  /** The positive side as it is funded, where that differs. */
  readonly funded?: Side;
  /** Absent where the position is never a liability. */
  readonly negative?: Side;
  /** Under wrong-way risk: the positive side given that the counterparty defaults then. */
  readonly atDefault?: Side;
}

/** What value adjustments are priced from. If the first time is after 0, the first period starts at 0. */
export interface Exposure extends Sides {
  readonly times: readonly number[];
  /** Today's value of one unit of money at each time. */
  readonly discounts: readonly number[];
}

/**
 * The discount factors that turned `amounts` into `discounted`. A row of zeros shows none, so it takes the zero rate
 * of the next row that does, or failing that of the last.
 */
export function impliedDiscounts(
  times: readonly number[],
  amounts: readonly number[],
  discounted: readonly number[],
): number[] {
  const rates = times.map((time, row) => Math.log(amounts[row] / discounted[row]) / time);
  let rate = rates.filter(Number.isFinite).pop() ?? 0;
  const discounts = new Array<number>(times.length);
  for (let row = times.length - 1; row >= 0; row--) {
    if (Number.isFinite(rates[row])) rate = rates[row];
    discounts[row] = Math.exp(-rate * times[row]);
  }
  return discounts;
}

export function undiscounted(discounted: readonly number[], discounts: readonly number[]): number[] {
  return discounted.map((amount, row) => amount / discounts[row]);
}
