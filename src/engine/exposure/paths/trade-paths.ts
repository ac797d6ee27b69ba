import type { Workspace } from "../../numerics/kernels";
import { KNOCKED_OUT, SETTLED } from "../../product/claim";
import { BLOCK } from "../../simulation/sampling";
import type { TableZone } from "../tables/value-table";
import { tableOf, type Holding } from "./netting-set";
import { leaveWithin } from "./values.kernel";

/** A date that never comes. */
const NEVER = 2 ** 30;

/** On each path, for one unit: all that is needed to follow a trade between the rows. */
export interface Flows {
  /** The date on which it ends, and what it settles for then. */
  readonly ends: Int32Array;
  readonly paid: Float32Array;
  /** All that it pays on a date, for the dates on which it can pay without settling. */
  readonly coupons: (Float32Array | undefined)[];
  /** At the last row that it lives to: its mark less its value, and what a default would add to its value. */
  gaps?: Float32Array;
  gains?: Float32Array;
}

/** What becomes of one trade along a block of paths. Dates are given by their places. */
export class TradePaths implements Flows {
  /** For each state, the dates on which it is entered and left. */
  readonly enters: readonly Int32Array[];
  readonly leaves: readonly Int32Array[];
  readonly ends: Int32Array;
  /** The date on which it takes its collateral with it: that of its end, or its expiry if it is knocked out. */
  readonly settles: Int32Array;
  readonly paid: Float32Array;
  readonly coupons: (Float32Array | undefined)[] = [];
  gaps?: Float32Array;
  gains?: Float32Array;
  private readonly last: number;

  /** `fromStart` is −1 on every path. */
  constructor(
    private readonly holding: Holding,
    fromStart: Int32Array,
    space: Workspace,
  ) {
    const dates = (): Int32Array => space.array(Int32Array, BLOCK);
    const { states = 1, zones = [] } = tableOf(holding) ?? {};
    this.last = holding.values.dates.length - 1;
    this.leaves = Array.from({ length: states }, dates);
    this.enters = this.leaves.map((_, state) => (state === 0 ? fromStart : dates()));
    this.ends = states === 1 ? this.leaves[0] : dates();
    this.settles = states === 1 && zones.every(({ next }) => next !== KNOCKED_OUT) ? this.ends : dates();
    this.paid = space.array(Float32Array, BLOCK);
  }

  start(): this {
    for (const dates of new Set([...this.leaves, this.settles])) dates.fill(this.last);
    for (const dates of this.enters.slice(1)) dates.fill(NEVER);
    this.paid.fill(0);
    return this;
  }

  /** Takes the paths that are in a zone out of its state. Zones must come in order of date. */
  decide({ date, state, low, high, cash, shares, next }: TableZone, growth: Float32Array, count: number): void {
    const [{ scale }, leaves] = [this.holding, this.leaves[state]];
    const tags = next >= 0 ? this.enters[next] : next === SETTLED ? this.settles : leaves;
    // Whatever it pays without settling is a coupon.
    const size = Number(next === SETTLED);
    const [from, to] = [low / scale, high / scale];
    leaveWithin(
      leaves,
      this.enters[state],
      tags,
      this.paid,
      growth,
      count,
      from,
      to,
      date,
      size * cash,
      size * shares * scale,
    );
  }

  finish(count: number): void {
    const { ends, enters, leaves } = this;
    if (leaves.length === 1) return;
    ends.set(leaves[0]);
    for (let state = 1; state < leaves.length; state++) {
      const [entered, left] = [enters[state], leaves[state]];
      for (let path = 0; path < count; path++) if (entered[path] < NEVER) ends[path] = left[path];
    }
  }
}
