/**
 * Which of a set's dates must be rows. Between rows, exposure is rebuilt from steps, which is exact only for slight ones
 * and gives no quantile. So a short pilot run rebuilds the mean and the tail on every date, and picks the dates on which
 * the exposure moves much, or on which PFE could pass its highest on the rows.
 */
import { SAME_DATE } from "../../market/market";
import { placeAtOrBefore } from "../../market/times";
import { BLOCK, type PathSpec } from "../../simulation/sampling";
import type { Split } from "../../work";
import { teethOf, type Tooth } from "./estimates";
import { NettingRun, type Netting } from "./netting";
import { blocksFor, type Block, type NettingSet } from "./netting-set";
import { emptyTally, NO_BATCHES } from "./tally";
import { Timeline } from "./timeline";
import type { ValueCube } from "./value-cube";
import { CubeMaker, type Family, type VariedSet } from "./variants";

export interface PilotedSet extends VariedSet {
  /** The times that part the stretches whose peaks are wanted, each for itself. */
  readonly windows: readonly number[];
  /** A factor on what a date must do to be picked. Above 1, rows picked for a market nearby seldom gain one. */
  readonly slack: number;
}

export interface PilotRun extends Family {
  readonly spec: PathSpec;
  /** Of the PFE whose peaks are wanted. */
  readonly level: number;
  readonly sets: readonly PilotedSet[];
}

/** Steps are slight while they add up to less than this share of the mean size of the exposure. */
const SLIGHT_STEPS = 0.5;
/** Where the exposure is under this share of its largest, that is its size. */
const LEAST_SIZE = 0.05;
/** A pilot's tail scatters by about a tenth, so any period that reaches this share of the peak may hold the true one. */
const NEAR_PEAK = 0.7;
/** There, as shares of the peak: a tail may top its period's rows by the first, or step by the second. */
const [SLIGHT_EXCESS, SLIGHT_TAIL_STEP] = [0.005, 0.05];
/** A set's dates take one block of pilot paths for each of these in the run, up to the most. */
const [PATHS_A_BLOCK, MOST_BLOCKS] = [25_000, 8];
const SETS_A_PART = 10;

const sorted = new Float64Array(BLOCK);
const [NO_CHANGE, lastChange] = [new Float64Array(BLOCK), new Float64Array(BLOCK)];

/**
 * A steadier stand-in for a quantile: the mean from half the rank to twice it, counted from the top. Only values over
 * `floor` are sorted, if there are enough.
 */
function tailOf(
  loss: Float64Array,
  change: Float64Array,
  rank: number,
  floor: number,
): { tail: number; floor: number } {
  const [first, last] = [rank >> 1, Math.min(2 * rank, BLOCK)];
  let count = 0;
  for (let path = 0; path < BLOCK; path++) count += +((sorted[count] = loss[path] + change[path]) > floor);
  if (count < last && floor > 0) return tailOf(loss, change, rank, 0);
  const values = sorted.subarray(0, count).sort();
  let sum = 0;
  for (let place = first; place < Math.min(last, count); place++) sum += values[count - 1 - place];
  return { tail: sum / (last - first), floor: values[Math.max(count - last - (last >> 1), 0)] * +(count > last) || 0 };
}

/** One set's pilot. Every figure is a sum over blocks, in today's money. */
class Survey {
  private readonly tails: { readonly discounted: number[]; readonly period: number[] };
  /** For each row, the mean of |loss| on its two sides, at the smaller. */
  private readonly sizes: number[];
  /** For the last event at each time: the step in the tail, and the mean of |step|. */
  private readonly tailSteps: number[];
  private readonly moves: number[];

  constructor(
    private readonly timeline: Timeline,
    private readonly rank: number,
  ) {
    const zeros = (list: readonly unknown[]): number[] => list.map(() => 0);
    this.tails = { discounted: zeros(timeline.rows), period: zeros(timeline.rows) };
    [this.sizes, this.tailSteps, this.moves] = [zeros(timeline.rows), zeros(timeline.events), zeros(timeline.events)];
  }

  add(netting: Netting, cube: ValueCube): void {
    const { timeline, rank, tails } = this;
    const { events, eventsBy } = timeline;
    let anchors: ReturnType<typeof tailOf>[] = [];
    netting.tallier.add(emptyTally(timeline, NO_BATCHES), cube, {
      timeline,
      fold: NO_BATCHES,
      onRow: (row, closeOut) => {
        const losses = [closeOut.after.loss, closeOut.before().loss];
        const after = tailOf(losses[0], NO_CHANGE, rank, anchors[0]?.floor ?? 0);
        anchors = [after, losses[1] === losses[0] ? after : tailOf(losses[1], NO_CHANGE, rank, after.floor)];
        tails.discounted[row] += anchors[0].tail;
        tails.period[row] += anchors[1].tail;
        this.sizes[row] += Math.min(...[...new Set(losses)].map((loss) => meanDistance(loss, NO_CHANGE)));
      },
      onStep: (event, isPayment, loss, change) => {
        const { row, time } = events[event];
        if (event === (isPayment ? eventsBy[row] - 1 : eventsBy[row - 1])) lastChange.fill(0);
        // Events at one time make one step. Payments come last first.
        const next = events[isPayment ? event - 1 : event + 1];
        if (next?.row === row && Math.abs(next.time - time) <= SAME_DATE) return;
        const move = meanDistance(change, lastChange);
        if (move === 0) return;
        lastChange.set(change);
        const [side, last] = [Number(isPayment), anchors[Number(isPayment)]];
        anchors[side] = tailOf(loss, change, rank, last.floor);
        this.tailSteps[event] += (isPayment ? -1 : 1) * (anchors[side].tail - last.tail);
        this.moves[event] += move;
      },
    });
  }

  /** The times to add to the rows. */
  picks({ windows, slack }: PilotedSet): number[] {
    const { timeline, tails, sizes } = this;
    const { rows, discounts, events } = timeline;
    const teeth = teethOf(timeline, tails, (event) => this.tailSteps[event]);
    const moved = teethOf(timeline, { discounted: sizes, period: sizes }, (event) => this.moves[event]);
    const periods = rows.map((): number[] => []);
    teeth.forEach(({ row, event, time }, tooth) => {
      // An American's dates only stand for exercises that come all the time.
      if (events[event].holding.values.dates[events[event].date] === time) periods[row].push(tooth);
    });
    const heightOf = ({ before, after, row }: Tooth): number => Math.max(before, after) / discounts[row];
    const ends = rows.map((_, row) => Math.max(tails.discounted[row - 1] ?? 0, tails.period[row]) / discounts[row]);
    const windowOf = (row: number): number => placeAtOrBefore(windows, rows[row - 1] ?? 0) + 1;
    const peaks = [0, ...windows].map(() => 0);
    ends.forEach((height, row) => (peaks[windowOf(row)] = Math.max(peaks[windowOf(row)], height)));

    const largest = sizes.reduce((most, size) => Math.max(most, size));
    const picked = periods.flatMap((own, row) => {
      const size = Math.max(Math.min(sizes[row - 1], sizes[row]), LEAST_SIZE * largest);
      const moveOf = (tooth: number): number => moved[tooth].after - moved[tooth].before;
      const large = largestUntil(own, moveOf, slack * SLIGHT_STEPS * size);
      const peak = peaks[windowOf(row)];
      const near = own.filter((tooth) => heightOf(teeth[tooth]) > NEAR_PEAK * peak);
      const stepping = near.filter(
        (tooth) => Math.abs(teeth[tooth].after - teeth[tooth].before) > slack * SLIGHT_TAIL_STEP * peak,
      );
      const topping = near
        .filter((tooth) => heightOf(teeth[tooth]) > ends[row] + slack * slack * SLIGHT_EXCESS * peak)
        .sort((a, b) => heightOf(teeth[b]) - heightOf(teeth[a]));
      return [...large, ...stepping, ...topping.slice(0, 2)];
    });
    return [...new Set(picked)].map((tooth) => teeth[tooth].time);
  }
}

function meanDistance(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let path = 0; path < BLOCK; path++) sum += Math.abs(a[path] - b[path]);
  return sum / BLOCK;
}

/** Cuts a list at its largest item, and then each side, until no stretch adds up to more than `most`. */
function largestUntil(items: readonly number[], sizeOf: (item: number) => number, most: number): number[] {
  const sizes = items.map(sizeOf);
  if (!(sizes.reduce((sum, size) => sum + size, 0) > most)) return [];
  const cut = sizes.indexOf(Math.max(...sizes));
  const sides = [items.slice(0, cut), items.slice(cut + 1)];
  return [items[cut], ...sides.flatMap((side) => largestUntil(side, sizeOf, most))];
}

/** Whether any of a set's dates is left for a pilot to pick. */
export function needsPilot(set: NettingSet): boolean {
  return new Timeline(set).events.some(({ holding, date, time }) => holding.values.dates[date] === time);
}

/** The run's first blocks, but whole and unweighted. */
export function pilotBlocks({ sampling }: PathSpec): Block[] {
  return blocksFor(BLOCK * Math.min(Math.ceil(sampling.paths / PATHS_A_BLOCK), MOST_BLOCKS), 0, 1);
}

/** For each set, the times to add to its rows. */
export const pilotSplit: Split<PilotRun, number[][], number[][]> = {
  parts: ({ sets }) => Math.ceil(sets.length / SETS_A_PART),

  prepare: (run) => (part) => {
    const { spec, level } = run;
    const sets = run.sets.slice(part * SETS_A_PART, (part + 1) * SETS_A_PART);
    const kept = spec.tilted.length === 0 && spec.sampling.paths >= BLOCK ? run.kept : [];
    const maker = new CubeMaker({ sets, bases: run.bases, kept });
    const rank = Math.min(Math.max(Math.round(BLOCK * (1 - level)), 4), BLOCK);
    const surveys = maker.recipes.map(({ timeline }) => new Survey(timeline, rank));
    new NettingRun({ ...spec, tilted: [] }, maker.valuations).walk(pilotBlocks(spec), (netting) =>
      maker.begin(netting, kept, (set, cube) => surveys[set].add(netting, cube)),
    );
    return surveys.map((survey, set) => survey.picks(sets[set]));
  },

  merge: (total, next) => total.concat(next),
  finish: (_, total) => total,
};
