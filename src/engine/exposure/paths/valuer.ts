import type { Holding } from "./netting-set";

/**
 * Values one trade at a time along a block of paths, adding `quantity` times one unit to `out`. `passed` counts its
 * dates that have gone by, so on a date one fewer gives the moment before. `latest` takes one unit's amount on the paths
 * where it is alive, but for terms that are the same in its value and its mark.
 */
export interface Valuer {
  open(holding: Holding): this;
  /** With X times `factor`. */
  addValue(
    out: Float64Array,
    quantity: number,
    time: number,
    passed: number,
    latest?: Float32Array,
    factor?: number,
  ): void;
  /** What the margin call at `call` counted of it, less what it has paid or settled by `time`. */
  addMark(out: Float64Array, quantity: number, call: number, time: number, passed: number, latest?: Float32Array): void;
  addPayments(out: Float64Array, quantity: number, date: number): void;
  /** Whether it can pay on a date other than by settling. */
  hasCoupon(date: number): boolean;
}
