/**
 * Euler's rule: a trade's share of a set's exposure is its value less its share of the collateral, on the paths where
 * the set's exposure has that sign. Collateral that is due is shared in proportion to the marks. Whatever else covers
 * the set, such as an independent amount, is shared in proportion to the sizes of the trades' values and marks.
 */
import type { Workspace } from "../../numerics/kernels";
import { BLOCK } from "../../simulation/sampling";
import { collateralDue } from "../margin/account";
import { Amounts } from "./amounts";
import type { CloseOut, Moment } from "./close-out";
import type { PathBlock } from "./path-block";
import { STEP } from "./steps";
import type { Sums, Tally } from "./tally";
import type { Timeline } from "./timeline";

/** Slot 2·row is the moment after a row's payments, and the next is that before them. */
function moments(row: number, closeOut: CloseOut): [number, Moment][] {
  return [
    [2 * row + 1, closeOut.before()],
    [2 * row, closeOut.after],
  ];
}

/** One of the set's exposures, in each slot, and what covers it besides the collateral that is due, per unit of size. */
interface Exposure {
  readonly amounts: Amounts;
  readonly onSize: Amounts;
}

/** A side of an exposure that is shared out, and where a share of it goes. */
interface Side {
  readonly exposure: "loss" | "funded";
  readonly sign: number;
  readonly sums?: Sums;
  readonly weights: Float64Array;
  /** Its entries in a step that is taken at the row before an event, and at the row after. */
  readonly entries: readonly [number, number];
}

/** On each path, a share is value − onMark·mark − onSize·(|value| + |mark|), with the gain at default for the loss. */
export class Shares {
  private readonly exposures: Readonly<Record<Side["exposure"], Exposure>>;
  private readonly onMark: Amounts;
  private readonly sizes: Amounts;
  private readonly amounts: Float64Array;
  private readonly zeros: Float64Array;
  private timeline!: Timeline;
  private defaults?: Amounts;
  private sharesFunding = false;

  constructor(
    private readonly paths: PathBlock,
    space: Workspace,
  ) {
    [this.amounts, this.zeros] = [space.floats(BLOCK), space.floats(BLOCK)];
    const amounts = (): Amounts => new Amounts(space, this.zeros);
    const exposure = (): Exposure => ({ amounts: amounts(), onSize: amounts() });
    [this.onMark, this.sizes, this.exposures] = [amounts(), amounts(), { loss: exposure(), funded: exposure() }];
  }

  start(timeline: Timeline, defaults: Amounts | undefined, sharesFunding: boolean): void {
    [this.timeline, this.defaults, this.sharesFunding] = [timeline, defaults, sharesFunding];
    const { loss, funded } = this.exposures;
    for (const amounts of [this.onMark, this.sizes, loss.onSize, funded.onSize]) amounts.clear();
  }

  get needsSizes(): boolean {
    const { terms, excess, set } = this.timeline;
    return Boolean(terms.minimumTransfer || terms.independentAmount || terms.segregatedAmount || excess || set.pledge);
  }

  /** For each trade at each row, before `noteSet`. */
  noteSize(row: number, own: CloseOut): void {
    for (const [slot, { values, marks }] of moments(row, own)) {
      const sizes = this.sizes.open(slot);
      for (let path = 0; path < this.paths.count; path++) sizes[path] += Math.abs(values[path]) + Math.abs(marks[path]);
    }
  }

  noteSet(row: number, whole: CloseOut): void {
    const { timeline, exposures } = this;
    const { threshold, postThreshold } = timeline.terms;
    const [growth, discount] = [1 / (timeline.callDiscounts.rows[row] ?? 1), timeline.discounts[row]];
    for (const [slot, { values, marks, gains, loss, funded }] of moments(row, whole)) {
      exposures.loss.amounts.take(slot).set(loss);
      exposures.funded.amounts.take(slot).set(funded);
      if (!timeline.set.margin && !timeline.set.pledge) continue;
      const [onMark, sizes] = [this.onMark.take(slot), this.sizes.at(slot)];
      const [onLoss, onFunded] = [exposures.loss.onSize.take(slot), exposures.funded.onSize.take(slot)];
      for (let path = 0; path < this.paths.count; path++) {
        const due = discount * collateralDue(growth * marks[path], threshold, postThreshold);
        const perSize = sizes[path] > 0 ? 1 / sizes[path] : 0;
        onMark[path] = due === 0 ? 0 : due / marks[path];
        onLoss[path] = perSize * (values[path] + gains[path] - due - loss[path]);
        onFunded[path] = perSize * (values[path] - due - funded[path]);
      }
    }
  }

  /** Adds a trade's shares at a row to a tally, in which they may be negative. `timeline` has its own events. */
  addShare(tally: Tally, timeline: Timeline, row: number, own: CloseOut): void {
    for (const side of this.sidesOf(tally, row)) {
      const { exposure, sign, sums, weights } = side;
      if (!sums) continue;
      const { amounts } = this;
      for (const [slot, { values, marks, gains: ownGains }] of moments(row, own)) {
        const [whole, onSize] = [this.exposures[exposure].amounts.at(slot), this.exposures[exposure].onSize.at(slot)];
        const [onMark, gains] = [this.onMark.at(slot), exposure === "loss" ? ownGains : this.zeros];
        let sum = 0;
        for (let path = 0, { count } = this.paths; path < count; path++) {
          const size = Math.abs(values[path]) + Math.abs(marks[path]);
          const share = values[path] + gains[path] - onMark[path] * marks[path] - onSize[path] * size;
          sum += amounts[path] = sign * weights[path] * +(sign * whole[path] > 0) * share;
        }
        sums.totals[slot] += sum;
      }
      this.addSteps(tally.steps, timeline, row, side);
    }
  }

  private sidesOf({ loss, funded, negative, atDefault }: Tally, row: number): Side[] {
    const weights = this.paths.weightsAt(this.timeline.rows[row]);
    const plain = (exposure: Side["exposure"], sign: number, sums: Sums | undefined, entry: number): Side => {
      return { exposure, sign, sums, weights, entries: [entry, entry] };
    };
    const lost = plain("loss", 1, loss, STEP.loss);
    const entries = [STEP.atEarlierDefault, STEP.atLaterDefault] as const;
    const credit = this.defaults ? [{ ...lost, sums: atDefault, weights: this.defaults.at(row), entries }] : [];
    if (!this.sharesFunding) return credit.length > 0 ? credit : [lost];
    return [...credit, lost, plain("funded", 1, funded, STEP.funded), plain("funded", -1, negative, STEP.negative)];
  }

  /**
   * Where collateral or a default moves it, a trade that ends takes away its share at the row before, which `amounts`
   * now holds. Otherwise it takes what it pays.
   */
  private addSteps(
    steps: Float64Array,
    timeline: Timeline,
    row: number,
    { exposure, sign, weights, entries }: Side,
  ): void {
    const { events, eventsBy, calls, hasLoss } = timeline;
    const isEarlier = calls.rows.length > 0 || (hasLoss && exposure === "loss");
    const later = this.exposures[exposure].amounts.at(2 * row + 1);
    const [from, to] = isEarlier ? [eventsBy[row], eventsBy[row + 1]] : [eventsBy[row - 1], eventsBy[row]];
    for (let event = from; event < to; event++) {
      const { holding, date } = events[event];
      const { ends, paid, coupons } = this.paths.tradeOf(holding);
      const coupon = isEarlier ? undefined : coupons[date];
      let step = 0;
      for (let path = 0, { count } = this.paths; path < count; path++) {
        if (!coupon && ends[path] !== date) continue;
        const amount = sign * holding.quantity * (coupon ?? paid)[path];
        step += isEarlier ? this.amounts[path] : sign * later[path] + amount > 0 ? weights[path] * amount : 0;
      }
      steps[STEP.length * event + entries[isEarlier ? 0 : 1]] -= step;
    }
  }
}
