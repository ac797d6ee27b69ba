import type { Workspace } from "../../numerics/kernels";
import { BLOCK, padded } from "../../simulation/sampling";
import type { Amounts } from "./amounts";
import type { BlockPaths } from "./block-paths";
import { EndingSteps, STEP_LENGTH } from "./ending-steps";
import { sortEndings, type Ending, type SortedEndings } from "./endings";
import { Exposures } from "./exposures";
import type { Ledger } from "./ledger";
import type { Hazard, Holding, NettingSet } from "./run";
import type { Timeline } from "./timeline";
import { BATCHES, sumByBatch } from "./values.kernel";

const SERIES = [
  "positiveAfter",
  "negativeAfter",
  "positiveBefore",
  "negativeBefore",
  "defaultAfter",
  "defaultBefore",
  "defaultWeight",
] as const;
export type Series = (typeof SERIES)[number];

/** Weighted sums over paths, in today's money. Each series has `width` entries for each row, or is empty if unused. */
export interface Tally extends Record<Series, Float64Array> {
  /** The number of batches that are kept apart: all of them, or 1. */
  readonly width: number;
  readonly hazard?: Pick<Hazard, "chances" | "windows">;
  /** For each row, the squares of the positive side after exercise. */
  readonly squares: Float64Array;
  /** What the endings between the rows do. */
  readonly steps: Float64Array;
}

export function mayOwe(
  set: Pick<NettingSet, "margin" | "existing"> & { holdings: readonly Pick<Holding, "quantity" | "isForward">[] },
): boolean {
  const { margin, existing, holdings } = set;
  return Boolean(margin ?? existing) || holdings.some(({ quantity, isForward }) => quantity < 0 || isForward);
}

export function emptyTally(set: NettingSet, timeline: Timeline, width: number): Tally {
  const sums = (isUsed: unknown): Float64Array => new Float64Array(isUsed ? set.rows.length * width : 0);
  const owes = mayOwe(set);
  return {
    width,
    hazard: set.hazard && { chances: set.hazard.chances, windows: set.hazard.windows },
    positiveAfter: sums(true),
    negativeAfter: sums(owes),
    positiveBefore: sums(!set.lagged),
    negativeBefore: sums(owes && !set.lagged),
    defaultAfter: sums(set.hazard),
    defaultBefore: sums(set.hazard),
    defaultWeight: sums(set.hazard),
    squares: new Float64Array(set.rows.length),
    steps: new Float64Array(STEP_LENGTH * timeline.endings.length),
  };
}

export function addInto(total: Float64Array, next: Float64Array): void {
  for (let index = 0; index < total.length; index++) total[index] += next[index];
}

export function mergeTallies(total: Tally, next: Tally): void {
  for (const name of [...SERIES, "squares", "steps"] as const) addInto(total[name], next[name]);
}

/** A linear figure, such as XVA, to be summed for each batch: a weight on each row of some series. */
export interface Fold {
  readonly weights: Partial<Record<Series, readonly number[]>>;
  readonly batches: Float64Array;
}

/** One pass through a set's rows. */
export interface Pass {
  readonly timeline: Timeline;
  readonly paths: BlockPaths;
  /** From `DefaultWeights`, under wrong-way risk. */
  readonly defaults?: Amounts;
  readonly fold?: Fold;
  /** Called at each row, for whatever else is read there. */
  readonly onRow?: (row: number, exposures: Exposures) => void;
}

/** Adds blocks of paths to tallies. */
export class Tallier {
  readonly exposures: Exposures;
  private readonly sums: Float64Array;
  private readonly ones: Float64Array;

  constructor(space: Workspace) {
    this.exposures = new Exposures(space);
    this.sums = space.floats(2 * BATCHES);
    this.ones = space.floats(BLOCK).fill(1);
  }

  add(tally: Tally, ledger: Ledger, pass: Pass, endings: readonly Ending[] = ledger.endings): void {
    const lists = endings.length > 0 ? [sortEndings(endings, pass.timeline, pass.paths.count)] : [];
    this.addSorted(tally, ledger, pass, lists);
  }

  addSorted(tally: Tally, ledger: Ledger, pass: Pass, endings: readonly SortedEndings[]): void {
    const { timeline, paths, defaults, onRow } = pass;
    const exposures = this.exposures.start(ledger, timeline, paths.count);
    const { rows, calls } = timeline;
    const { after, held } = exposures;
    const needsBefore = tally.positiveBefore.length > 0;
    const steps = new EndingSteps(tally.steps, endings, timeline);
    for (let row = 0; row < rows.length; row++) {
      exposures.reach(row);
      const before = needsBefore ? exposures.before() : after;
      this.addRow(tally, row, after.exposure, before.exposure, pass);
      if (endings.length > 0) {
        const state = { held, weights: paths.weightsAt(rows[row]), defaultWeights: defaults?.at(row) };
        if (row > 0) steps.addPayments(row, before, state);
        if (row + 1 < calls.rows.length) steps.addGaps(row, after, state);
      }
      onRow?.(row, exposures);
    }
  }

  private addRow(tally: Tally, row: number, after: Float64Array, before: Float64Array, pass: Pass): void {
    const { timeline, paths, defaults, fold } = pass;
    const { sums } = this;
    const [count, weights] = [padded(paths.count), paths.weightsAt(timeline.rows[row])];
    tally.squares[row] += sumByBatch(sums, after, weights, count);
    this.keep(tally, "positiveAfter", row, 0, fold);
    this.keep(tally, "negativeAfter", row, BATCHES, fold);
    if (before !== after) sumByBatch(sums, before, weights, count);
    this.keep(tally, "positiveBefore", row, 0, fold);
    this.keep(tally, "negativeBefore", row, BATCHES, fold);
    if (!defaults) return;
    sumByBatch(sums, after, defaults.at(row), count);
    this.keep(tally, "defaultAfter", row, 0, fold);
    if (before !== after) sumByBatch(sums, before, defaults.at(row), count);
    this.keep(tally, "defaultBefore", row, 0, fold);
    sumByBatch(sums, this.ones, defaults.at(row), count);
    this.keep(tally, "defaultWeight", row, 0, fold);
  }

  private keep(tally: Tally, name: Series, row: number, offset: number, fold?: Fold): void {
    const { sums } = this;
    const series = tally[name];
    if (series.length === 0) return;
    if (tally.width === BATCHES) {
      for (let batch = 0, first = row * BATCHES; batch < BATCHES; batch++)
        series[first + batch] += sums[offset + batch];
      return;
    }
    let total = 0;
    for (let batch = 0; batch < BATCHES; batch++) total += sums[offset + batch];
    series[row] += total;
    const weight = fold?.weights[name]?.[row];
    if (!weight) return;
    for (let batch = 0; batch < BATCHES; batch++) fold.batches[batch] += weight * sums[offset + batch];
  }
}
