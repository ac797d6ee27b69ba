/**
 * A crowded set has too many dates to value it on each, so its sawtooth is rebuilt from the rows on either side. On
 * each path, what the trades paid is put back into the later row, last payment first. Under margin calls a trade also
 * has a gap, its mark less its value, which must stay beside the other trades' gaps: so that is taken out of the
 * earlier row. Each costs one step for each trade and path, however many dates there are.
 */
import { BLOCK } from "../../simulation/sampling";
import { collateralAfterCall } from "../margin/account";
import type { Moment } from "./exposures";
import type { Dated } from "./run";
import type { Timeline } from "./timeline";

/** On each path, for one share: the date on which a trade ends, what it pays, and its gap at the row before. */
export interface Ending {
  readonly trade: Dated;
  readonly ends: Int32Array | Uint16Array;
  readonly payoffs: Float32Array;
  readonly gaps: Float32Array;
}

/** What weighs the paths at a row, and the collateral after its last daily call. */
export interface RowState {
  readonly held: Float64Array;
  readonly weights: Float64Array;
  readonly defaultWeights?: Float64Array;
}

/**
 * For each ending time, the weighted change in the positive side and in the negative side; then in the first under the
 * default weights of the earlier row, and of the later.
 */
export const STEP_LENGTH = 4;

// The loops work on the module's own arrays: V8 checks and unpacks any other on every turn.
const [value, mark, exposure, weight, defaultWeight] = [0, 1, 2, 3, 4].map(() => new Float64Array(BLOCK));

/** A block's endings, in order of time. */
export class Endings {
  private starts = new Int32Array(0);
  private paths = new Uint16Array(0);
  private payoffs = new Float32Array(0);
  private gaps = new Float32Array(0);
  private timeline!: Timeline;

  sort(endings: readonly Ending[], timeline: Timeline, count: number): void {
    const [size, isMarked] = [endings.length * count, timeline.calls.rows.length > 0];
    this.timeline = timeline;
    if (this.paths.length < size) {
      [this.paths, this.payoffs, this.gaps] = [new Uint16Array(size), new Float32Array(size), new Float32Array(size)];
    }
    // A counting sort. Entry p + 1 is where place p is being filled, and so is left at the start of place p + 1.
    const starts = (this.starts = new Int32Array(timeline.endings.length + 2));
    const { paths, payoffs, gaps } = this;
    for (const { trade, ends } of endings) {
      const places = timeline.placesOf(trade);
      const last = places.length - 1;
      let early = 0;
      for (let path = 0; last > 0 && path < count; path++) {
        if (ends[path] === last) continue;
        starts[places[ends[path]] + 2]++;
        early++;
      }
      starts[places[last] + 2] += count - early;
    }
    for (let place = 2; place < starts.length; place++) starts[place] += starts[place - 1];
    for (const { trade, ends, payoffs: ownPayoffs, gaps: ownGaps } of endings) {
      const [places, quantity] = [timeline.placesOf(trade), trade.quantity];
      for (let path = 0; path < count; path++) {
        const entry = starts[places[ends[path]] + 1]++;
        paths[entry] = path;
        payoffs[entry] = quantity * ownPayoffs[path];
        if (isMarked) gaps[entry] = quantity * ownGaps[path];
      }
    }
  }

  /** Adds to `steps` what the payments since the row before, and on this one, did to the exposure just before it. */
  addPayments(steps: Float64Array, row: number, before: Moment, state: RowState): void {
    const [from, to] = [this.timeline.endingsBy[row - 1], this.timeline.endingsBy[row]];
    if (!this.begin(from, to, before, state)) return;
    for (let place = to - 1; place >= from; place--) this.move(steps, place, row, true, state);
  }

  /** Adds what the loss of their gaps does, for the trades that end after this row, up to and on the next. */
  addGaps(steps: Float64Array, row: number, after: Moment, state: RowState): void {
    const [from, to] = [this.timeline.endingsBy[row], this.timeline.endingsBy[row + 1]];
    if (!this.begin(from, to, after, state)) return;
    for (let place = from; place < to; place++) this.move(steps, place, row, false, state);
  }

  private begin(from: number, to: number, moment: Moment, { weights, defaultWeights }: RowState): boolean {
    if (this.starts[from] === this.starts[to]) return false;
    exposure.set(moment.exposure);
    weight.set(weights);
    if (defaultWeights) defaultWeight.set(defaultWeights);
    if (this.timeline.calls.rows.length === 0) return true;
    value.set(moment.values);
    mark.set(moment.marks);
    return true;
  }

  private move(steps: Float64Array, place: number, row: number, isPayment: boolean, state: RowState): void {
    const { starts, paths, payoffs, gaps, timeline } = this;
    const { threshold, postThreshold, minimumTransfer, independentAmount } = timeline.terms;
    const { held } = state;
    const isMarked = timeline.calls.rows.length > 0;
    const growth = isMarked ? 1 / timeline.callDiscounts.rows[row] : 1;
    const discount = timeline.discounts[row];
    let positive = 0;
    let net = 0;
    let atDefault = 0;
    for (let entry = starts[place], end = starts[place + 1]; entry < end; entry++) {
      const path = paths[entry];
      const old = exposure[path];
      const paid = isPayment ? payoffs[entry] : 0;
      let next = old + paid;
      if (isMarked) {
        const marked = growth * (mark[path] += isPayment ? paid : -gaps[entry]);
        const collateral = collateralAfterCall(held[path], marked, threshold, postThreshold, minimumTransfer);
        next = (value[path] += paid) - discount * (collateral + independentAmount);
      }
      exposure[path] = next;
      // v + |v| is twice the positive part, with no branch.
      const change = 0.5 * (next + Math.abs(next) - (old + Math.abs(old)));
      positive += weight[path] * change;
      net += weight[path] * (next - old);
      atDefault += defaultWeight[path] * change;
    }
    // Putting a payment back undoes its step.
    const sign = isPayment ? -1 : 1;
    steps[STEP_LENGTH * place] += sign * positive;
    steps[STEP_LENGTH * place + 1] += sign * (positive - net);
    if (state.defaultWeights) steps[STEP_LENGTH * place + (isPayment ? 3 : 2)] += sign * atDefault;
  }
}
