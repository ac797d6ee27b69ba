/**
 * A quantile of many values from counts that simply add up. A small pilot sample says roughly where the quantile is,
 * and only that window is binned, at the pilot's own order statistics: so the bins are fine wherever the values are
 * dense, whatever their scale or tails.
 */

/** The window reaches this many standard errors to each side, so it misses about once in 1e9. */
const MARGIN = 6;
const MOST_BINS = 512;
/** Past the pilot's extremes the edges lie these multiples of its spread away. */
const BEYOND = Float64Array.from({ length: 150 }, (_, index) => 2 ** (index / 6 - 7));

/** At this size the pilot's neighbouring values are about two of the run's standard errors apart. */
export function pilotPaths(paths: number): number {
  return Math.min(Math.max(Math.ceil(3 * Math.sqrt(paths)), 256), 16384);
}

/** Increasing bin edges around a level's quantile. `pilot` is sorted and not negative; `scale` is the notional. */
export function edgesAround(pilot: Float64Array, level: number, paths: number, scale: number): Float64Array {
  const last = pilot.length - 1;
  const reach = MARGIN * (1 + pilot.length * Math.sqrt(level * (1 - level) * (1 / pilot.length + 1 / paths)));
  const from = Math.max(0, level * last - reach);
  const to = Math.min(last, level * last + reach);
  const spread = Math.max(pilot[last] - pilot[0], 1e-5 * scale);
  const edges: number[] = [];
  if (from === 0 && pilot[0] > 0) {
    edges.push(0);
    for (let index = BEYOND.length - 1; index >= 0; index--) {
      edges.push(pilot[0] / (1 + (spread / pilot[0]) * BEYOND[index]));
    }
  }
  const bins = Math.min(MOST_BINS, Math.ceil(3 * (to - from)));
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
  if (to === last) for (const multiple of BEYOND) edges.push(pilot[last] + spread * multiple);
  return Float64Array.from(edges);
}

/** Adds each value's weight to the bin that ends at the first edge not below it. Values past the last are dropped. */
export function countInto(
  counts: Float64Array,
  offset: number,
  edges: Float64Array,
  values: Float64Array,
  weights: Float64Array,
  count: number,
): void {
  const last = edges.length - 1;
  if (last === 0) return;
  const lowest = edges[0];
  const highest = edges[last];
  let below = 0;
  for (let path = 0; path < count; path++) {
    const value = values[path];
    const under = +(value <= lowest);
    below += under * weights[path];
    if (+(value <= highest) === under) continue;
    let edge = 0;
    for (let span = last; span > 1; span -= span >> 1) edge += (span >> 1) & -+(edges[edge + (span >> 1)] < value);
    counts[offset + edge + 1] += weights[path];
  }
  counts[offset] += below;
}

/** The value with that much weight at or below it, taking each bin's weight as evenly spread. */
export function quantileFrom(counts: Float64Array, offset: number, edges: Float64Array, weight: number): number {
  let left = weight - counts[offset];
  if (left <= 0) return edges[0];
  for (let edge = 1; edge < edges.length; edge++) {
    const inBin = counts[offset + edge];
    if (left <= inBin) return edges[edge - 1] + ((edges[edge] - edges[edge - 1]) * left) / inBin;
    left -= inBin;
  }
  return edges[edges.length - 1];
}
