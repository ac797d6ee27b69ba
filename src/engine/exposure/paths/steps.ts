/**
 * Exposure jumps on every date on which a trade pays, and a set can have too many to value it on each. So its steps are
 * rebuilt from the rows on either side. On each path, what the trades paid is put back into the later row, last payment
 * first. A trade that ends also takes away its gap and its gain at default. Those must stay beside the other trades',
 * so they are taken out of the earlier row.
 */
import type { Workspace } from "../../numerics/kernels";
import { BLOCK, padded } from "../../simulation/sampling";
import { collateralAfterCall } from "../margin/account";
import type { CloseOut, Moment } from "./close-out";
import type { PathBlock } from "./path-block";
import type { Timeline } from "./timeline";
import { pathsEnding } from "./values.kernel";

/** The entries of an event's step: the weighted change in each side, and in the loss under two rows' default weights. */
export const STEP = { loss: 0, funded: 1, negative: 2, atEarlierDefault: 3, atLaterDefault: 4, length: 5 } as const;

/** Where steps are summed, and under which weights. */
export interface StepTarget {
  readonly timeline: Timeline;
  readonly steps: Float64Array;
  readonly defaultWeights?: Float64Array;
  /** Called after each event, with the loss at the row and what the events so far have added to it. */
  readonly onStep?: (event: number, isPayment: boolean, loss: Float64Array, change: Float64Array) => void;
}

// The loop works on the module's own arrays: V8 checks and unpacks any other on every turn.
const [fundedChange, lossChange, markChange] = [0, 1, 2].map(() => new Float64Array(BLOCK));
const NOTHING = new Float32Array(BLOCK);

export class Stepper {
  private readonly chosen: Int32Array;

  constructor(
    private readonly paths: PathBlock,
    private readonly closeOut: CloseOut,
    space: Workspace,
  ) {
    this.chosen = space.array(Int32Array, BLOCK);
  }

  /** Adds what the payments since the row before did to the exposure just before this one. */
  addPayments(row: number, before: Moment, target: StepTarget): void {
    const { events, eventsBy } = target.timeline;
    if (row === 0 || !this.begin(eventsBy[row - 1], eventsBy[row])) return;
    for (let event = eventsBy[row] - 1; event >= eventsBy[row - 1]; event--) {
      const { holding, date } = events[event];
      const { ends, paid, coupons } = this.paths.tradeOf(holding);
      const coupon = coupons[date];
      const count = coupon ? this.choosePaid(coupon) : pathsEnding(this.chosen, ends, padded(this.paths.count), date);
      if (count > 0) this.move(event, row, before, target, count, coupon ?? paid, NOTHING, NOTHING);
      target.onStep?.(event, true, before.loss, lossChange);
    }
  }

  /** Adds what the trades that end after this row, and before the next, take away from the exposure just after it. */
  addEndings(row: number, after: Moment, target: StepTarget): void {
    const { events, eventsBy, marginPeriod, hasLoss } = target.timeline;
    if (!(marginPeriod > 0 || hasLoss) || !this.begin(eventsBy[row], eventsBy[row + 1])) return;
    for (let event = eventsBy[row]; event < eventsBy[row + 1]; event++) {
      const { holding, date } = events[event];
      const { ends, gaps = NOTHING, gains = NOTHING } = this.paths.tradeOf(holding);
      const count = pathsEnding(this.chosen, ends, padded(this.paths.count), date);
      if (count > 0) this.move(event, row, after, target, count, NOTHING, marginPeriod > 0 ? gaps : NOTHING, gains);
      target.onStep?.(event, false, after.loss, lossChange);
    }
  }

  private begin(from: number, to: number): boolean {
    if (from < to) for (const changes of [fundedChange, lossChange, markChange]) changes.fill(0);
    return from < to;
  }

  private choosePaid(amounts: Float32Array): number {
    const { chosen } = this;
    let count = 0;
    for (let path = 0; path < this.paths.count; path++) if (amounts[path] !== 0) chosen[count++] = path;
    return count;
  }

  /** Puts payments back, or takes gaps and gains out, on the chosen paths. */
  private move(
    event: number,
    row: number,
    { marks, funded, loss }: Moment,
    { timeline, steps, defaultWeights }: StepTarget,
    count: number,
    payments: Float32Array,
    gaps: Float32Array,
    gains: Float32Array,
  ): void {
    const { chosen } = this;
    const { held } = this.closeOut;
    const { quantity } = timeline.events[event].holding;
    const { threshold, postThreshold, minimumTransfer } = timeline.terms;
    const weights = this.paths.weightsAt(timeline.rows[row]);
    const isMarked = timeline.calls.rows.length > 0;
    const growth = isMarked ? 1 / timeline.callDiscounts.rows[row] : 1;
    const discount = timeline.discounts[row];
    let lost = 0;
    let positive = 0;
    let net = 0;
    let atDefault = 0;
    for (let entry = 0; entry < count; entry++) {
      const path = chosen[entry];
      let change = quantity * payments[path];
      if (isMarked) {
        const mark = marks[path] + markChange[path];
        const moved = change - quantity * gaps[path];
        markChange[path] += moved;
        change -=
          discount *
          (collateralAfterCall(held[path], growth * (mark + moved), threshold, postThreshold, minimumTransfer) -
            collateralAfterCall(held[path], growth * mark, threshold, postThreshold, minimumTransfer));
      }
      const lossMove = change - quantity * gains[path];
      const wasFunded = funded[path] + fundedChange[path];
      const wasLoss = loss[path] + lossChange[path];
      fundedChange[path] += change;
      lossChange[path] += lossMove;
      // v + |v| is twice the positive part, with no branch.
      const lossStep = lossMove + Math.abs(wasLoss + lossMove) - Math.abs(wasLoss);
      lost += weights[path] * lossStep;
      positive += weights[path] * (change + Math.abs(wasFunded + change) - Math.abs(wasFunded));
      net += weights[path] * change;
      if (defaultWeights) atDefault += defaultWeights[path] * lossStep;
    }
    // Putting a payment back undoes its step.
    const [isPayment, first] = [payments !== NOTHING, STEP.length * event];
    const half = isPayment ? -0.5 : 0.5;
    steps[first + STEP.loss] += half * lost;
    steps[first + STEP.funded] += half * positive;
    steps[first + STEP.negative] += half * (positive - 2 * net);
    steps[first + (isPayment ? STEP.atLaterDefault : STEP.atEarlierDefault)] += half * atDefault;
  }
}
