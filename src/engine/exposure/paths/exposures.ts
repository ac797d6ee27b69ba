import { SAME_DATE } from "../../market/market";
import type { Workspace } from "../../numerics/kernels";
import { BLOCK, padded } from "../../simulation/sampling";
import { callMargin, netOfCollateral } from "../margin/calls.kernel";
import type { Ledger } from "./ledger";
import type { Timeline } from "./timeline";
import { addMultiple } from "./values.kernel";

/** A set on one side of a row's exercises, in today's money. Its exposure is its value less its collateral. */
export interface Moment {
  values: Float64Array;
  marks: Float64Array;
  exposure: Float64Array;
}

/** Takes a ledger through its rows and its margin calls. */
export class Exposures {
  /** The collateral after the last daily call, in money of that day. */
  readonly held: Float64Array;
  readonly after: Moment;
  private readonly earlier: Moment;
  private readonly zeros: Float64Array;
  private readonly scratch: Float64Array[];
  private ledger!: Ledger;
  private timeline!: Timeline;
  private count = 0;
  private row = 0;
  private day = 0;

  constructor(space: Workspace) {
    [this.held, this.zeros, ...this.scratch] = Array.from({ length: 6 }, () => space.floats(BLOCK));
    const blank = (): Moment => ({ values: this.zeros, marks: this.zeros, exposure: this.zeros });
    [this.after, this.earlier] = [blank(), blank()];
  }

  start(ledger: Ledger, timeline: Timeline, count: number): this {
    this.ledger = ledger;
    this.timeline = timeline;
    this.count = padded(count);
    this.day = 0;
    this.held.fill(0);
    return this;
  }

  /** Moves on to a row, and sets `after`. */
  reach(row: number): this {
    const { ledger, timeline, after } = this;
    const { calls, callDiscounts } = timeline;
    const { threshold, postThreshold, minimumTransfer } = timeline.terms;
    for (; this.day < calls.daily.length && calls.daily[this.day] < calls.rows[row] - SAME_DATE; this.day++) {
      const [marks, callDiscount] = [ledger.dailyMarks.at(this.day), callDiscounts.daily[this.day]];
      callMargin(this.held, marks, this.count, callDiscount, threshold, postThreshold, minimumTransfer);
    }
    this.row = row;
    after.values = ledger.values.at(row);
    after.marks = ledger.marks.at(row);
    after.exposure = this.net(after, this.scratch[0]);
    return this;
  }

  /** Just before the row's exercises. It is `after` itself where there are none. */
  before(): Moment {
    const { ledger, row, after, earlier, scratch, count } = this;
    if (!ledger.valueJumps.has(row) && !ledger.markJumps.has(row)) return after;
    addMultiple((earlier.values = scratch[1]), after.values, ledger.valueJumps.at(row), 1, count);
    if (this.timeline.hasMargin)
      addMultiple((earlier.marks = scratch[2]), after.marks, ledger.markJumps.at(row), 1, count);
    earlier.exposure = this.net(earlier, scratch[3]);
    return earlier;
  }

  private net({ values, marks }: Moment, out: Float64Array): Float64Array {
    const { timeline, row, held, count } = this;
    if (!timeline.hasMargin) return values;
    const { threshold, postThreshold, minimumTransfer: least, independentAmount } = timeline.terms;
    const [callDiscount, discount] = [timeline.callDiscounts.rows[row] ?? 1, timeline.discounts[row]];
    netOfCollateral(
      out,
      values,
      marks,
      held,
      count,
      callDiscount,
      discount,
      threshold,
      postThreshold,
      least,
      independentAmount,
    );
    return out;
  }
}
