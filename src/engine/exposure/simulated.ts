import { BLOCK } from "../simulation/sampling";
import { blockSize, Walk } from "../simulation/walk";
import type { Split } from "../work";
import type { ProfileSimulation } from "./book";
import { profileFrom } from "./estimates";
import { NettingSet } from "./netting";
import type { Profile } from "./profile";
import { binsFor, binsPerWindow, Outliers, pilotPaths, UNWATCHED, type Bins } from "./quantile-bins";
import { addInto, isOneSided, partsOf, Run } from "./run";
import { addToBatches, BATCHES, rowOf, sumsOf, type SideSums, type Tally } from "./tally";

const ONES = new Float64Array(BLOCK).fill(1);

/** The PFE bins of each row from row 1, from a pilot on unweighted paths and random streams of its own. */
function pfeBins(input: ProfileSimulation, run: Run): Bins[] {
  const { market, positions, times, levels, sampling, collateral } = input;
  if (levels.length === 0) return [];
  const walk = run.walk.mixed ? new Walk(market, run.walk.times, sampling) : run.walk;
  const pilot = new Float64Array(pilotPaths(sampling.paths, levels));
  const sets = Array.from({ length: Math.ceil(pilot.length / BLOCK) }, (_, block) =>
    new NettingSet(run.book, walk, collateral, collateral ? "both" : "after").start(
      -1 - block,
      blockSize(pilot.length, block),
    ),
  );
  const notional = positions.reduce((sum, { quantity, strike }) => sum + Math.abs(quantity) * strike, 0);
  const demand = { levels, paths: sampling.paths, notional, most: binsPerWindow(times.length * levels.length) };
  return times.slice(1).map(() => {
    sets.forEach((set, block) => {
      set.advance();
      const { after } = set.exposure;
      for (let path = 0; path < set.walker.count; path++) pilot[block * BLOCK + path] = Math.max(after[path], 0);
    });
    return binsFor(pilot.sort(), demand);
  });
}

function emptyTally(input: ProfileSimulation, run: Run, part: number, bins: readonly Bins[]): Tally {
  const rows = input.times.length;
  const sums = (): Float64Array => new Float64Array(rows * BATCHES);
  const side = (): SideSums => ({ after: sums(), before: isOneSided(input) ? new Float64Array(0) : sums() });
  const liability = input.collateral || input.positions.some(({ quantity }) => quantity < 0);
  return {
    paths: 0,
    values: run.values(part),
    bins: part === 0 ? bins : [],
    positive: side(),
    ...(liability && { negative: side() }),
    ...(run.risk && { atDefault: { after: sums(), before: sums(), weights: sums() } }),
    squares: new Float64Array(rows),
    weight: new Float64Array(rows),
    alive: new Float64Array(rows),
    counts: new Float64Array(bins.reduce((sum, { edges }) => sum + edges.length + 1, 0)),
  };
}

/** Adds the block's present row to all the sums but the PFE counts, and finds the outliers for those. */
function addRow(tally: Tally, row: number, { set, walk, risk, lone }: Run, outliers = UNWATCHED): void {
  const { step, x, count, weights } = set.walker;
  const [first] = set.holdings;
  const addSide = ({ after, before }: SideSums, sign: number, by: Float64Array, watched?: Outliers): number => {
    if (before.length > 0) addToBatches(rowOf(before, row), sign, set.exposure.before, by, count);
    return addToBatches(rowOf(after, row), sign, set.exposure.after, by, count, watched);
  };
  if (lone) {
    tally.squares[row] += first.summarise(step, x, rowOf(tally.positive.after, row), outliers);
    outliers.note(0, count - first.alive);
  } else {
    tally.squares[row] += addSide(tally.positive, 1, weights, outliers);
  }
  if (tally.negative) addSide(tally.negative, -1, weights);
  if (tally.atDefault && risk) {
    addSide(tally.atDefault, 1, risk.weights);
    addToBatches(rowOf(tally.atDefault.weights, row), 1, ONES, risk.weights, count);
  }
  const { paths, alive } = first;
  if (walk.mixed) {
    for (let index = 0; index < count; index++) {
      tally.weight[row] += weights[paths[index]];
      if (index < alive) tally.alive[row] += weights[paths[index]];
    }
  } else {
    tally.weight[row] += count;
    tally.alive[row] += alive;
  }
}

/** The exposure of a trade or a book, from its value surfaces read along simulated paths: MC-COS and MC-FF. */
export const simulatedProfile: Split<ProfileSimulation, Tally, Profile> = {
  parts: partsOf,

  prepare(input) {
    const run = new Run(input);
    const bins = pfeBins(input, run);
    const outliers = new Outliers();
    return (part) => {
      const tally = emptyTally(input, run, part, bins);
      let offset = 0;
      tally.paths = run.simulate(part, (row) => {
        if (row === 0) {
          offset = 0;
        } else if (bins.length === 0) {
          addRow(tally, row, run);
        } else {
          const own = bins[row - 1];
          addRow(tally, row, run, outliers.watch(own));
          outliers.countInto(tally.counts, offset, own);
          offset += own.edges.length + 1;
        }
      });
      return tally;
    };
  },

  merge(total, next) {
    const added = sumsOf(next);
    sumsOf(total).forEach((sums, index) => addInto(sums, added[index]));
    next.values.forEach((value, place) => total.values.set(place, value));
    total.paths += next.paths;
    return total;
  },

  finish: profileFrom,
};
