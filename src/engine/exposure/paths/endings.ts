/**
 * A crowded set has too many dates to value it on each. Between two rows its sawtooth is rebuilt from the earlier
 * row: on each path the trades are taken out, at their values there, in the order in which they end. That costs one
 * step for each trade and path, however many dates there are.
 */
import { BLOCK } from "../../simulation/sampling";
import { collateralAfterCall } from "../margin/account";
import type { Dated } from "./run";
import type { Timeline } from "./timeline";

/** On each path: the date on which a trade ends, and its value and mark for one share at the row before. */
export interface Ending {
  readonly trade: Dated;
  readonly ends: Int32Array | Uint16Array;
  readonly values: Float32Array;
  readonly marks: Float32Array;
}

/** A set at one row, after its exercises. */
export interface RowState {
  readonly values: Float64Array;
  readonly marks: Float64Array;
  readonly held: Float64Array;
  readonly exposure: Float64Array;
  readonly weights: Float64Array;
  readonly defaultWeights?: Float64Array;
}

/** For each ending time, the weighted change in the positive side, the negative side, and the first under default. */
export const STEP_LENGTH = 3;

/** A block's endings, in order of time. */
export class Endings {
  private starts = new Int32Array(0);
  private paths = new Uint16Array(0);
  private values = new Float64Array(0);
  private marks = new Float64Array(0);
  private readonly value = new Float64Array(BLOCK);
  private readonly mark = new Float64Array(BLOCK);
  private readonly exposure = new Float64Array(BLOCK);

  sort(endings: readonly Ending[], timeline: Timeline, count: number): void {
    const [size, isMarked] = [endings.length * count, timeline.calls.rows.length > 0];
    if (this.paths.length < size) {
      [this.paths, this.values, this.marks] = [new Uint16Array(size), new Float64Array(size), new Float64Array(size)];
    }
    // A counting sort. Entry p + 1 is where place p is being filled, and so is left at the start of place p + 1.
    const starts = (this.starts = new Int32Array(timeline.endings.length + 2));
    const { paths, values, marks } = this;
    for (const { trade, ends } of endings) {
      const places = timeline.placesOf(trade);
      if (places.length === 1) starts[places[0] + 2] += count;
      else for (let path = 0; path < count; path++) starts[places[ends[path]] + 2]++;
    }
    for (let place = 2; place < starts.length; place++) starts[place] += starts[place - 1];
    for (const { trade, ends, values: ownValues, marks: ownMarks } of endings) {
      const [places, quantity] = [timeline.placesOf(trade), trade.quantity];
      for (let path = 0; path < count; path++) {
        const entry = starts[places[ends[path]] + 1]++;
        paths[entry] = path;
        values[entry] = quantity * ownValues[path];
        if (isMarked) marks[entry] = quantity * ownMarks[path];
      }
    }
  }

  /** Adds to `steps` what the endings after a row, up to and on the next, do to the exposure at that row. */
  addSteps(steps: Float64Array, timeline: Timeline, row: number, state: RowState): void {
    const { starts, paths, values, marks, value, mark, exposure } = this;
    const [from, to] = [timeline.endingsBy[row], timeline.endingsBy[row + 1]];
    if (starts[from] === starts[to]) return;
    const { held, weights, defaultWeights } = state;
    const { threshold, postThreshold, minimumTransfer, independentAmount } = timeline.terms;
    const [isMarked, growth, discount] = [
      timeline.calls.rows.length > 0,
      timeline.callGrowth.rows[row],
      timeline.discounts[row],
    ];
    exposure.set(state.exposure);
    if (isMarked) {
      value.set(state.values);
      mark.set(state.marks);
    }
    for (let place = from; place < to; place++) {
      let positive = 0;
      let net = 0;
      let atDefault = 0;
      for (let entry = starts[place], end = starts[place + 1]; entry < end; entry++) {
        const path = paths[entry];
        const before = exposure[path];
        let after = before - values[entry];
        if (isMarked) {
          const left = growth * (mark[path] -= marks[entry]);
          const collateral = collateralAfterCall(held[path], left, threshold, postThreshold, minimumTransfer);
          after = (value[path] -= values[entry]) - discount * (collateral + independentAmount);
        }
        exposure[path] = after;
        // v + |v| is twice the positive part, with no branch.
        const change = 0.5 * (after + Math.abs(after) - (before + Math.abs(before)));
        positive += weights[path] * change;
        net += weights[path] * (after - before);
        if (defaultWeights) atDefault += defaultWeights[path] * change;
      }
      steps[STEP_LENGTH * place] += positive;
      steps[STEP_LENGTH * place + 1] += positive - net;
      steps[STEP_LENGTH * place + 2] += atDefault;
    }
  }
}
