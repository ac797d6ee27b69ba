// PFE of one set: where its bins lie, from a small sample, and its quantiles, from the counts in them.
import { measureEnds } from "../../simulation/measures";
import type { PathSpec } from "../../simulation/sampling";
import type { CloseOut } from "./close-out";
import { blocksFor, type Block, type NettingSet } from "./netting-set";
import { binsFor, binsPerWindow, countInto, pilotPaths, quantilesFrom, type Bins } from "./quantile-bins";

export interface Levels {
  /** Of PFE after each row's exercise, and just before it. Leaving them empty is faster and changes no other digit. */
  readonly levels: readonly number[];
  readonly periodLevels: readonly number[];
}

export function allLevels({ levels, periodLevels }: Levels): number[] {
  return [...new Set([...levels, ...periodLevels])];
}

/** The sample's blocks. They have streams of their own, and only unweighted paths count. */
export function sampleBlocks({ sampling, tilted }: PathSpec, wanted: Levels): Block[] {
  const levels = allLevels(wanted);
  const paths = levels.length === 0 ? 0 : pilotPaths(sampling.paths, levels) * (tilted.length > 0 ? 2 : 1);
  return blocksFor(paths, -1, -1);
}

/** Slot 2·row is the exposure after a row's exercises. The next is that before them, unless it is the same or unwanted. */
function eachSlot(
  row: number,
  closeOut: CloseOut,
  wanted: Levels,
  visit: (slot: number, exposure: Float64Array) => void,
): void {
  visit(2 * row, closeOut.after.loss);
  const before = wanted.periodLevels.length > 0 ? closeOut.before() : closeOut.after;
  if (before !== closeOut.after) visit(2 * row + 1, before.loss);
}

/** The bins of each slot that has any, and where its counts start. */
export type SlotBins = ReadonlyMap<number, Bins & { readonly offset: number }>;

/** Gathers a pilot's closeOut. */
export class BinSample {
  private readonly samples = new Map<number, Float64Array>();
  private readonly plain: number[];

  constructor(
    private readonly spec: PathSpec,
    private readonly wanted: Levels,
  ) {
    this.plain = sampleBlocks(spec, wanted).map(([, count]) =>
      Math.min(count, measureEnds(count, spec.tilted.length)[0]),
    );
  }

  note(block: number, row: number, closeOut: CloseOut): void {
    const { plain, samples } = this;
    const pathsBefore = (index: number): number => plain.slice(0, index).reduce((sum, count) => sum + count, 0);
    const [first, count] = [pathsBefore(-1 - block), plain[-1 - block]];
    eachSlot(row, closeOut, this.wanted, (slot, exposure) => {
      const sample = samples.get(slot) ?? new Float64Array(pathsBefore(plain.length));
      for (let path = 0; path < count; path++) sample[first + path] = Math.max(exposure[path], 0);
      samples.set(slot, sample);
    });
  }

  bins({ rows, holdings }: NettingSet): SlotBins {
    const levels = allLevels(this.wanted);
    const size = (sample: Float64Array): number => sample[sample.length - 1];
    const sorted = [...this.samples].map(([slot, sample]) => [slot, sample.sort()] as const);
    const largest = sorted.reduce((most, [, sample]) => Math.max(most, size(sample)), 0);
    const shares = holdings.reduce((sum, { quantity }) => sum + Math.abs(quantity), 0);
    const most = binsPerWindow(rows.length * levels.length);
    const demand = { levels, paths: this.spec.sampling.paths, notional: largest || shares, most };
    let offset = 0;
    return new Map(
      sorted.map(([slot, sample]) => {
        const bins = { ...binsFor(sample, demand), offset };
        offset += bins.edges.length + 1;
        return [slot, bins];
      }),
    );
  }
}

export function emptyCounts(bins: SlotBins): Float64Array {
  return new Float64Array([...bins.values()].reduce((sum, { edges }) => sum + edges.length + 1, 0));
}

export function countRow(
  counts: Float64Array,
  bins: SlotBins,
  wanted: Levels,
  row: number,
  closeOut: CloseOut,
  weights: Float64Array,
  paths: number,
): void {
  eachSlot(row, closeOut, wanted, (slot, exposure) => {
    const own = bins.get(slot);
    if (own) countInto(counts.subarray(own.offset), own, exposure, weights, paths);
  });
}

/** Undiscounted. `weights` is the paths' total weight at each row. */
export function pfeFrom(
  counts: Float64Array,
  bins: SlotBins,
  wanted: Levels,
  weights: Float64Array,
  discounts: readonly number[],
): { pfe: number[][]; periodPfe: number[][] } {
  const levels = allLevels(wanted);
  const quantiles = new Map(
    [...bins].map(([slot, own]) => {
      const ownCounts = counts.subarray(own.offset, own.offset + own.edges.length + 1);
      return [slot, quantilesFrom(own, ownCounts, weights[slot >> 1], levels)];
    }),
  );
  const series = (level: number, isBefore: boolean): number[] =>
    discounts.map((discount, row) => {
      const own = (isBefore && quantiles.get(2 * row + 1)) || (quantiles.get(2 * row) as number[]);
      return own[levels.indexOf(level)] / discount;
    });
  return {
    pfe: wanted.levels.map((level) => series(level, false)),
    periodPfe: wanted.periodLevels.map((level) => series(level, true)),
  };
}
