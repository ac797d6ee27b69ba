/**
 * A crowded set has too many dates to value it on each, so its sawtooth is rebuilt from the rows on either side. On
 * each path, what the trades paid is put back into the later row, last payment first. Under margin calls a trade also
 * has a gap, its mark less its value, which must stay beside the other trades' gaps: so that is taken out of the
 * earlier row. Each costs one step for each trade and path, however many dates there are.
 */
import { BLOCK } from "../../simulation/sampling";
import { collateralAfterCall } from "../margin/account";
import type { SortedEndings } from "./endings";
import type { Moment } from "./exposures";
import type { Timeline } from "./timeline";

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
const [value, mark, held, exposure, weight, defaultWeight] = [0, 1, 2, 3, 4, 5].map(() => new Float64Array(BLOCK));

/** Adds one block's endings to a tally's steps. */
export class EndingSteps {
  constructor(
    private readonly steps: Float64Array,
    private readonly lists: readonly SortedEndings[],
    private readonly timeline: Timeline,
  ) {}

  /** What the payments since the row before, and on this one, did to the exposure just before it. */
  addPayments(row: number, before: Moment, state: RowState): void {
    const [from, to] = [this.timeline.endingsBy[row - 1], this.timeline.endingsBy[row]];
    if (!this.begin(from, to, before, state)) return;
    for (let place = to - 1; place >= from; place--) for (const list of this.lists) this.move(list, place, row, true);
  }

  /** What the loss of their gaps does, for the trades that end after this row, up to and on the next. */
  addGaps(row: number, after: Moment, state: RowState): void {
    const [from, to] = [this.timeline.endingsBy[row], this.timeline.endingsBy[row + 1]];
    if (!this.begin(from, to, after, state)) return;
    for (let place = from; place < to; place++) for (const list of this.lists) this.move(list, place, row, false);
  }

  private begin(from: number, to: number, moment: Moment, state: RowState): boolean {
    if (this.lists.every(({ starts }) => starts[from] === starts[to])) return false;
    exposure.set(moment.exposure);
    weight.set(state.weights);
    if (state.defaultWeights) defaultWeight.set(state.defaultWeights);
    else defaultWeight.fill(0);
    if (this.timeline.calls.rows.length === 0) return true;
    value.set(moment.values);
    mark.set(moment.marks);
    held.set(state.held);
    return true;
  }

  private move({ starts, paths, payoffs, gaps }: SortedEndings, place: number, row: number, isPayment: boolean): void {
    if (starts[place] === starts[place + 1]) return;
    const { steps, timeline } = this;
    const { threshold, postThreshold, minimumTransfer, independentAmount } = timeline.terms;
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
    steps[STEP_LENGTH * place + (isPayment ? 3 : 2)] += sign * atDefault;
  }
}
