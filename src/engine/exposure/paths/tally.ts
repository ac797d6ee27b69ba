import type { Workspace } from "../../numerics/kernels";
import { BLOCK, padded } from "../../simulation/sampling";
import type { Amounts } from "./amounts";
import { CloseOut, type Moment } from "./close-out";
import { mayOwe } from "./netting-set";
import type { PathBlock } from "./path-block";
import { STEP, Stepper, type StepTarget } from "./steps";
import type { Timeline } from "./timeline";
import type { ValueCube } from "./value-cube";
import { BATCHES, sumByBatch } from "./values.kernel";

/** The positive part of the loss, the two sides of what is funded, the loss under default weights, and those weights. */
const SERIES = ["loss", "funded", "negative", "atDefault", "defaultWeight"] as const;
export type Series = (typeof SERIES)[number];

/** A series' weighted sums over paths. Slot 2·row is the moment after a row's payments, and the next is that before. */
export interface Sums {
  readonly totals: Float64Array;
  /** For each of a `Fold`'s slots, each batch's sum. */
  readonly batches: Float64Array;
}

/** In today's money. A series that would say nothing new is left out. */
export interface Tally extends Partial<Record<Series, Sums>> {
  readonly loss: Sums;
  /** For each row, the squares of the loss after its payments. */
  readonly squares: Float64Array;
  /** A `STEP` for each of the timeline's events. */
  readonly steps: Float64Array;
  /** Today's loss and what is funded, which every path has. */
  readonly today: Float64Array;
}

/** The times on which batches are kept apart. Each slot of the rows counts in one of theirs, with a weight. */
export interface Fold {
  readonly times: readonly number[];
  readonly slots: readonly number[];
  readonly weights: readonly number[];
}

export const NO_BATCHES: Fold = { times: [], slots: [], weights: [] };

/** Batches on every `stride`-th row, with the integral over time that they would have on all. */
export function foldOf(rows: readonly number[], stride = 1): Fold {
  const last = rows.length - 1;
  const times = rows.filter((_, row) => row % stride === 0 || row === last);
  const [slots, weights] = [
    [0, 1],
    [1, 1],
  ];
  for (let row = 1; row <= last; row++) {
    const end = Math.ceil(row / stride);
    const share = (rows[row] - rows[row - 1]) / (times[end] - times[end - 1]);
    [slots[2 * row - 2], slots[2 * row + 1], slots[2 * row]] = [2 * end - 2, 2 * end + 1, 2 * end];
    [weights[2 * row - 2], weights[2 * row + 1], weights[2 * row]] = [share, share, 1];
  }
  return { times, slots, weights };
}

export function emptyTally({ set, rows, events, hasLoss }: Timeline, fold: Fold): Tally {
  const sums = (): Sums => ({
    totals: new Float64Array(2 * rows.length),
    batches: new Float64Array(2 * fold.times.length * BATCHES),
  });
  return {
    loss: sums(),
    ...(hasLoss && { funded: sums() }),
    ...(mayOwe(set.holdings, set.margin) && { negative: sums() }),
    ...(set.hazard && { atDefault: sums(), defaultWeight: sums() }),
    squares: new Float64Array(rows.length),
    steps: new Float64Array(STEP.length * events.length),
    today: new Float64Array(2),
  };
}

/** Those that add up over the parts of a run. */
export function arraysOf(tally: Tally): Float64Array[] {
  const series = SERIES.flatMap((name) => tally[name] ?? []);
  return [tally.squares, tally.steps, ...series.flatMap(({ totals, batches }) => [totals, batches])];
}

export function addInto(totals: readonly Float64Array[], next: readonly Float64Array[]): void {
  totals.forEach((total, array) => {
    const more = next[array];
    for (let index = 0; index < total.length; index++) total[index] += more[index];
  });
}

/** One pass through a set's rows. */
export interface Pass extends Pick<StepTarget, "timeline" | "onStep"> {
  readonly fold: Fold;
  /** From `DefaultWeights`, under wrong-way risk. */
  readonly defaults?: Amounts;
  /** Called at each row, for whatever else is read there. */
  readonly onRow?: (row: number, closeOut: CloseOut) => void;
}

/** Adds blocks of paths to tallies. */
export class Tallier {
  readonly closeOut: CloseOut;
  private readonly stepper: Stepper;
  private readonly sums: Float64Array;
  private readonly ones: Float64Array;

  constructor(
    private readonly paths: PathBlock,
    space: Workspace,
  ) {
    this.closeOut = new CloseOut(paths, space);
    this.stepper = new Stepper(paths, this.closeOut, space);
    this.sums = space.floats(2 * BATCHES);
    this.ones = space.floats(BLOCK).fill(1);
  }

  add(tally: Tally, cube: ValueCube, pass: Pass): void {
    const { timeline, defaults, onRow, onStep } = pass;
    const closeOut = this.closeOut.start(cube, timeline);
    const { after } = closeOut;
    for (let row = 0; row < timeline.rows.length; row++) {
      closeOut.reach(row);
      if (row === 0) tally.today.set([after.loss[0], after.funded[0]]);
      const before = timeline.set.isMartingale ? undefined : closeOut.before();
      tally.squares[row] += this.addMoment(tally, row, after, 2 * row, before === after ? 2 : 1, pass);
      if (before && before !== after) this.addMoment(tally, row, before, 2 * row + 1, 1, pass);
      onRow?.(row, closeOut);
      if (timeline.events.length === 0) continue;
      const target = { timeline, steps: tally.steps, defaultWeights: defaults?.at(row), onStep };
      this.stepper.addPayments(row, before ?? after, target);
      this.stepper.addEndings(row, after, target);
    }
  }

  /** Adds a moment to `slots` slots from `slot`, and returns the squares of its loss. */
  private addMoment(tally: Tally, row: number, moment: Moment, slot: number, slots: number, pass: Pass): number {
    const { sums, paths } = this;
    const { timeline, defaults, fold } = pass;
    const [count, weights] = [padded(paths.count), paths.weightsAt(timeline.rows[row])];
    let squares = sumByBatch(sums, moment.funded, weights, count);
    this.keep(tally.negative, BATCHES, slot, slots, fold);
    if (timeline.hasLoss) {
      this.keep(tally.funded, 0, slot, slots, fold);
      squares = sumByBatch(sums, moment.loss, weights, count);
    }
    this.keep(tally.loss, 0, slot, slots, fold);
    if (!defaults) return squares;
    sumByBatch(sums, moment.loss, defaults.at(row), count);
    this.keep(tally.atDefault, 0, slot, slots, fold);
    sumByBatch(sums, this.ones, defaults.at(row), count);
    this.keep(tally.defaultWeight, 0, slot, slots, fold);
    return squares;
  }

  private keep(series: Sums | undefined, offset: number, first: number, slots: number, fold: Fold): void {
    if (!series) return;
    const [{ sums }, { totals, batches }] = [this, series];
    let total = 0;
    for (let batch = 0; batch < BATCHES; batch++) total += sums[offset + batch];
    if (total === 0) return;
    for (let slot = first; slot < first + slots; slot++) {
      totals[slot] += total;
      if (batches.length === 0) continue;
      const start = BATCHES * fold.slots[slot];
      const weight = fold.weights[slot];
      for (let batch = 0; batch < BATCHES; batch++) batches[start + batch] += weight * sums[offset + batch];
    }
  }
}
