import type { Dated } from "./run";
import type { Timeline } from "./timeline";

/** On each path, for one share: the date on which a trade ends, what it pays, and its gap at the row before. */
export interface Ending {
  readonly trade: Dated;
  readonly ends: Int32Array;
  readonly payoffs: Float32Array;
  readonly gaps: Float32Array;
}

/** Some trades' endings on a block of paths, in order of time and in money. The gaps are empty without margin calls. */
export interface SortedEndings {
  readonly times: readonly number[];
  /** For each of the times, and one more: where its entries start. */
  readonly starts: Int32Array;
  readonly paths: Uint16Array;
  readonly payoffs: Float32Array;
  readonly gaps: Float32Array;
}

export function sortEndings(endings: readonly Ending[], timeline: Timeline, count: number): SortedEndings {
  const [size, isMarked] = [endings.length * count, timeline.calls.rows.length > 0];
  const [paths, payoffs, gaps] = [new Uint16Array(size), new Float32Array(size), new Float32Array(isMarked ? size : 0)];
  // A counting sort. Entry p + 1 is where place p is being filled, and so is left at the start of place p + 1.
  const starts = new Int32Array(timeline.endings.length + 2);
  for (const { trade, ends } of endings) {
    const places = timeline.placesOf(trade);
    const last = places.length - 1;
    let early = 0;
    for (let path = 0; last > 0 && path < count; path++) {
      if (ends[path] === last) continue;
      starts[places[ends[path]] + 2]++;
      early++;
    }
    starts[places[last] + 2] += count - early;
  }
  for (let place = 2; place < starts.length; place++) starts[place] += starts[place - 1];
  for (const { trade, ends, payoffs: ownPayoffs, gaps: ownGaps } of endings) {
    const [places, quantity] = [timeline.placesOf(trade), trade.quantity];
    for (let path = 0; path < count; path++) {
      const entry = starts[places[ends[path]] + 1]++;
      paths[entry] = path;
      payoffs[entry] = quantity * ownPayoffs[path];
      if (isMarked) gaps[entry] = quantity * ownGaps[path];
    }
  }
  return { times: timeline.endings, starts, paths, payoffs, gaps };
}

/** The same endings among the times of a timeline that adds trades to them. */
export function placeExisting(sorted: SortedEndings, timeline: Timeline): SortedEndings {
  const places = timeline.existingPlaces;
  const starts = new Int32Array(timeline.endings.length + 1);
  for (let place = 0, own = 0; place < starts.length; place++) {
    while (own < places.length && places[own] < place) own++;
    starts[place] = sorted.starts[own];
  }
  return { ...sorted, times: timeline.endings, starts };
}
