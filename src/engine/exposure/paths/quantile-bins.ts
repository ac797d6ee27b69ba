/**
 * Quantiles of many values from counts that simply add up. A small pilot sample says roughly where each quantile is,
 * and only those windows are binned finely, at the pilot's own order statistics: so the bins are narrow wherever the
 * values are dense, whatever their scale or tails.
 */
import type { Interval } from "../../pricing/surface";
import { BLOCK } from "../../simulation/sampling";

/** Bin k holds the values above edge k − 1 and up to edge k; the last has no upper edge. */
export interface Bins {
  readonly edges: Float64Array;
  /** The bin that holds the most. Its values are passed over, and its weight is what the others leave. */
  readonly fullest: number;
  /** For each level, where its quantile lies. A window that is a single value needs no edges. */
  readonly windows: readonly Interval[];
}

/** A window reaches this many standard errors to each side, so its quantile is outside under once in 1e6. */
const MARGIN = 5;
/** In a row: enough for a dozen extreme levels, or fifty ordinary ones. */
const MOST_EDGES = 2 ** 14;
/** A window has up to this many bins, and fewer where a long profile would otherwise have too many in all. */
export function binsPerWindow(windows: number): number {
  return Math.min(Math.max(Math.floor(2e5 / windows), 48), 250);
}

/** A level has about this many of the pilot's values beyond it, or else the pilot is as large as it can be. */
const IN_TAIL = 8;

/** At 3√paths, the pilot's neighbouring values are about two of the run's standard errors apart. */
export function pilotPaths(paths: number, levels: readonly number[]): number {
  const forTails = Math.max(...levels.map((level) => IN_TAIL / Math.min(level, 1 - level)));
  return Math.ceil(Math.min(Math.max(256, 3 * Math.sqrt(paths), Math.min(forTails, paths)), 16 * BLOCK));
}

/** Where edges lie past the pilot's extreme, in multiples of the spread of its last few values. */
const ladder = (perDoubling: number): number[] =>
  Array.from({ length: 22 * perDoubling }, (_, rung) => 2 ** (rung / perDoubling - 8));
const COARSE = ladder(2);
const FINE = ladder(24);

/** What bins must suit: a run's levels and paths, the book's notional, and the most bins that a window may have. */
export interface BinDemand {
  readonly levels: readonly number[];
  readonly paths: number;
  readonly notional: number;
  readonly most: number;
}

function edgesAround(pilot: Float64Array, level: number, { paths, notional, most }: BinDemand): number[] {
  const last = pilot.length - 1;
  const reach = MARGIN * (1 + pilot.length * Math.sqrt(level * (1 - level) * (1 / pilot.length + 1 / paths)));
  const from = Math.max(0, level * last - reach);
  const to = Math.min(last, level * last + reach);
  const beyond = pilot.length * Math.min(level, 1 - level) < IN_TAIL - 1 ? FINE : COARSE;
  const edges: number[] = [];
  if (from === 0 && pilot[0] > 0) {
    // These close in on 0 as the upper ones spread out.
    const spread = (pilot[IN_TAIL] - pilot[0] || 1e-3 * notional) / pilot[0];
    edges.push(0, ...beyond.map((multiple) => pilot[0] / (1 + spread * multiple)).reverse());
  }
  const bins = Math.min(most, Math.ceil(4 * (to - from)));
  for (let bin = 0, previous = NaN; bin <= bins; bin++) {
    const rank = from + ((to - from) * bin) / bins;
    const below = Math.min(Math.floor(rank), last - 1);
    const edge = pilot[below] + (rank - below) * (pilot[below + 1] - pilot[below]);
    const top = edges.length - 1;
    if (edge !== previous) edges.push(edge);
    // A value that many paths share gets a bin of no width, so that interpolation does not smear it.
    else if (top > 0 && edges[top - 1] < edge * (1 - 1e-13)) edges.splice(top, 0, edge * (1 - 1e-13));
    previous = edge;
  }
  const spread = pilot[last] - pilot[last - IN_TAIL] || 1e-3 * notional;
  if (to === last) for (const multiple of beyond) edges.push(pilot[last] + spread * multiple);
  return edges;
}

/** The `pilot` is sorted and not negative. */
export function binsFor(pilot: Float64Array, demand: BinDemand): Bins {
  const around = demand.levels.map((level) => edgesAround(pilot, level, demand));
  const windows = around.map((own) => ({ low: own[0], high: own[own.length - 1] }));
  const binned = around.filter((own) => own.length > 1).sort((a, b) => a[0] - b[0]);
  let edges = new Float64Array(([] as number[]).concat(...binned));
  if (binned.some((own, index) => index > 0 && own[0] < (binned[index - 1].at(-1) ?? 0))) edges.sort();
  while (edges.length > MOST_EDGES) edges = edges.filter((_, index) => index % 2 === 0);
  let fullest = 0;
  for (let bin = 0, rank = 0, most = 0; rank < pilot.length; bin++) {
    const first = rank;
    while (rank < pilot.length && (bin === edges.length || pilot[rank] <= edges[bin])) rank++;
    if (rank - first > most) [fullest, most] = [bin, rank - first];
  }
  return { edges, fullest, windows };
}

// The loops below work on the module's own arrays: V8 checks and unpacks any other on every turn.
const waiting = new Float64Array(BLOCK);
const outlying = new Uint16Array(BLOCK + 1);
const ownEdges = new Float64Array(MOST_EDGES);
const found = new Int32Array(BLOCK);

/** Adds each path's weight to the bin of its value's positive part, passing over the fullest bin. */
export function countInto(
  counts: Float64Array,
  { edges, fullest }: Bins,
  values: Float64Array,
  weights: Float64Array,
  paths: number,
): void {
  const low = fullest > 0 ? edges[fullest - 1] : -Infinity;
  const high = fullest < edges.length ? edges[fullest] : Infinity;
  let count = 0;
  waiting.set(values);
  for (let path = 0; path < paths; path++) {
    // Written always and kept seldom, since a branch here could not be predicted.
    outlying[count] = path;
    count = (count + +(waiting[path] <= low) + +(waiting[path] > high)) | 0;
  }
  if (count === 0) return;
  ownEdges.set(edges);
  for (let index = 0; index < count; index++) {
    waiting[index] = waiting[outlying[index]];
    found[index] = 0;
  }
  // One bisection after another would wait on each comparison; all of them abreast do not.
  for (let span = (edges.length + 1) | 0; span > 1; span -= span >> 1) {
    const half = span >> 1;
    for (let index = 0; index < count; index++) {
      const first = found[index];
      found[index] = (first + (half & (0 - +(ownEdges[(first + half - 1) | 0] < waiting[index])))) | 0;
    }
  }
  for (let index = 0; index < count; index++) counts[found[index]] += weights[outlying[index]];
}

/** The quantile at each level, taking a bin's weight as evenly spread. `total` is the weight of all the values. */
export function quantilesFrom(bins: Bins, counts: Float64Array, total: number, levels: readonly number[]): number[] {
  const { edges, fullest, windows } = bins;
  let passedOver = total;
  for (let bin = 0; bin < counts.length; bin++) passedOver -= counts[bin];
  return windows.map(({ low, high }, index) => {
    let left = levels[index] * total;
    for (let bin = 0; bin < edges.length; bin++) {
      const weight = bin === fullest ? passedOver : counts[bin];
      if (left <= weight) {
        const value = bin === 0 ? low : edges[bin] - (edges[bin] - edges[bin - 1]) * (1 - left / weight);
        return Math.min(Math.max(value, low), high);
      }
      left -= weight;
    }
    return high;
  });
}
