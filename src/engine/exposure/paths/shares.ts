/**
 * Euler's rule: a trade's share of a set's exposure is its value less its share of the collateral, on the paths where
 * the set's exposure is positive. Collateral that is due is shared in proportion to the marks. What a minimum transfer
 * leaves over, and an independent amount, are shared in proportion to the sizes of the trades' values and marks.
 */
import type { Workspace } from "../../numerics/kernels";
import { BLOCK } from "../../simulation/sampling";
import { collateralDue } from "../margin/account";
import { Amounts } from "./amounts";
import { STEP_LENGTH } from "./ending-steps";
import type { Ending } from "./endings";
import type { Exposures, Moment } from "./exposures";
import type { Pass, Tally } from "./tally";
import type { Timeline } from "./timeline";

/** Slot 2·row is the moment after a row's exercises, and the next is that before them. */
function moments(row: number, exposures: Exposures): [number, Moment][] {
  return [
    [2 * row, exposures.after],
    [2 * row + 1, exposures.before()],
  ];
}

/** On each path, a share is onValue·value − onMark·mark − onSize·(|value| + |mark|). */
export class Shares {
  private readonly onValue: Amounts;
  private readonly onMark: Amounts;
  private readonly onSize: Amounts;
  private readonly sizes: Amounts;
  /** The set's, just before each row. */
  private readonly exposures: Amounts;
  private readonly amounts: Float64Array;

  constructor(space: Workspace) {
    const zeros = space.floats(BLOCK);
    [this.onValue, this.onMark, this.onSize, this.sizes, this.exposures] = [0, 1, 2, 3, 4].map(
      () => new Amounts(space, zeros),
    );
    this.amounts = space.floats(BLOCK);
  }

  static needsSizes({ terms }: Timeline): boolean {
    return terms.minimumTransfer > 0 || terms.independentAmount > 0;
  }

  clear(): void {
    for (const amounts of [this.onValue, this.onMark, this.onSize, this.sizes]) amounts.clear();
  }

  /** For each trade at each row, before `noteSet`. */
  noteSize(row: number, own: Exposures, count: number): void {
    for (const [slot, { values, marks }] of moments(row, own)) {
      const sizes = this.sizes.open(slot);
      for (let path = 0; path < count; path++) sizes[path] += Math.abs(values[path]) + Math.abs(marks[path]);
    }
  }

  noteSet(row: number, whole: Exposures, { timeline, paths: { count } }: Pass): void {
    const { threshold, postThreshold } = timeline.terms;
    const [growth, discount] = [1 / (timeline.callDiscounts.rows[row] ?? 1), timeline.discounts[row]];
    this.exposures.take(row).set(whole.before().exposure);
    for (const [slot, { values, marks, exposure }] of moments(row, whole)) {
      const [onValue, sizes] = [this.onValue.take(slot), this.sizes.at(slot)];
      for (let path = 0; path < count; path++) onValue[path] = +(exposure[path] > 0);
      if (!timeline.hasMargin) continue;
      const [onMark, onSize] = [this.onMark.take(slot), this.onSize.take(slot)];
      for (let path = 0; path < count; path++) {
        const due = discount * collateralDue(growth * marks[path], threshold, postThreshold);
        onMark[path] = due === 0 ? 0 : (onValue[path] * due) / marks[path];
        onSize[path] = sizes[path] > 0 ? (onValue[path] * (values[path] - exposure[path] - due)) / sizes[path] : 0;
      }
    }
  }

  /** Adds a trade's share at a row to a tally of one batch, in which it may be negative. */
  addShare(tally: Tally, row: number, own: Exposures, pass: Pass, ending?: Ending): void {
    const { timeline, paths, defaults } = pass;
    const { amounts } = this;
    const { count } = paths;
    const weights = defaults?.at(row) ?? paths.weightsAt(timeline.rows[row]);
    const series = defaults ? [tally.defaultAfter, tally.defaultBefore] : [tally.positiveAfter, tally.positiveBefore];
    for (const [slot, { values, marks }] of moments(row, own).reverse()) {
      if (series[slot & 1].length === 0) continue;
      const [onValue, onMark, onSize] = [this.onValue.at(slot), this.onMark.at(slot), this.onSize.at(slot)];
      let sum = 0;
      for (let path = 0; path < count; path++) {
        const size = Math.abs(values[path]) + Math.abs(marks[path]);
        amounts[path] =
          weights[path] * (onValue[path] * values[path] - onMark[path] * marks[path] - onSize[path] * size);
        sum += amounts[path];
      }
      series[slot & 1][row] += sum;
    }
    if (ending) this.addSteps(tally.steps, ending, row, weights, pass);
  }

  /** Under margin calls a trade that ends takes away its share at the row before. Otherwise it takes what it pays. */
  private addSteps(
    steps: Float64Array,
    { trade, ends, payoffs }: Ending,
    row: number,
    weights: Float64Array,
    { timeline, paths }: Pass,
  ): void {
    const isMarked = timeline.calls.rows.length > 0;
    const [from, to] = timeline.endingsBy.slice(isMarked ? row : Math.max(row - 1, 0));
    if ((!isMarked && row === 0) || !(from < to)) return;
    const [places, later] = [timeline.placesOf(trade), this.exposures.at(row)];
    for (let path = 0; path < paths.count; path++) {
      const place = places[ends[path]];
      if (place < from || place >= to) continue;
      const paid = trade.quantity * payoffs[path];
      const amount = isMarked ? this.amounts[path] : later[path] + paid > 0 ? weights[path] * paid : 0;
      steps[STEP_LENGTH * place] -= amount;
      steps[STEP_LENGTH * place + (isMarked ? 2 : 3)] -= amount;
    }
  }
}
