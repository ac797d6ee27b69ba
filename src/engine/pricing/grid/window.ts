import { Unavailable } from "../../errors";
import type { Interval } from "../surface";
import { LADDER, type Tail, type Tails } from "./tails";

/**
 * The stretch of ln X that a grid covers. The grid carries e^(−tilt·x) times the value, wrapped round; the tilt shares
 * the burden between a heavy tail and a light one. Results are read only in the core.
 */
export interface Window extends Interval {
  readonly core: Interval;
  readonly tilt: number;
}

/** A function whose tails wrap round onto the `anchors`, where it must be right. */
export interface Wrapped extends Tails {
  readonly anchors: Interval;
}

/** ln of one over the rounding error of a transform. */
export const DIGITS = 35;
/** Room beyond the core for stencils, as a multiple of the width needed. */
const MARGIN = 1.125;

/** Where an increasing function turns positive, to a thousandth of its distance from 0, erring to the left. */
export function crossing(f: (x: number) => number): number {
  let low = -8;
  let high = 8;
  while (high - low > 1e-3) {
    const middle = (low + high) / 2;
    if (f(1e-4 * Math.sinh(2 * middle)) > 0) high = middle;
    else low = middle;
  }
  return 1e-4 * Math.sinh(2 * low);
}

export function clamp(x: number, { low, high }: Interval): number {
  return Math.min(Math.max(x, low), high);
}

/** The least interval that holds the regions' edges in `range`. With none, its `low` is above its `high`. */
export function edgesWithin(regions: readonly (Interval | null)[], range: Interval): Interval {
  let [low, high] = [Infinity, -Infinity];
  const add = (edge: number): void => {
    if (edge > range.low && edge < range.high) [low, high] = [Math.min(low, edge), Math.max(high, edge)];
  };
  for (const region of regions) if (region) [region.low, region.high].forEach(add);
  return { low, high };
}

/** The least width at which what wraps round onto the anchors is under e^(−depth). */
function widthFor({ left, right, anchors }: Wrapped, tilt: number, depth: number): number {
  const need = (tail: Tail, anchor: number, side: number): number => {
    let least = Infinity;
    for (const { level, slope } of tail) {
      const fade = side * (slope - tilt);
      if (fade > 0) least = Math.min(least, (depth + level + slope * anchor) / fade);
    }
    return least;
  };
  return Math.max(need(left, anchors.high, 1), need(right, anchors.low, -1));
}

/** ln of the tilted function's peak, as seen from the anchors. Rounding there is that many times a unit in the last place. */
function magnification({ left, right, anchors }: Wrapped, tilt: number): number {
  const [tail, anchor] = tilt > 0 ? [left, anchors.high] : [right, anchors.low];
  const steeper = tail.findIndex(({ slope }) => Math.abs(slope) > Math.abs(tilt));
  return Math.max(...tail.slice(steeper - 1, steeper + 1).map(({ level, slope }) => level + slope * anchor));
}

/** A tilt of ½ always serves. Another is taken where it saves width and does not magnify rounding too much. */
export function enclose(core: Interval, functions: readonly Wrapped[], depth: number): Window {
  const windowAt = (tilt: number): Window => {
    let width = core.high - core.low;
    for (const wrapped of functions) width = Math.max(width, widthFor(wrapped, tilt, depth));
    const low = (core.low + core.high - MARGIN * width) / 2;
    return { low, high: low + MARGIN * width, core, tilt };
  };
  let best = windowAt(0.5);
  if (!Number.isFinite(best.low + best.high)) {
    throw new Unavailable("No grid can hold this model's tails: a parameter is too large or too near its limit.");
  }
  for (const rung of LADDER.filter((rung) => rung >= 1 && rung < 4096)) {
    for (const window of [windowAt(0.5 + rung), windowAt(0.5 - rung)]) {
      const narrower = window.high - window.low < 0.95 * (best.high - best.low);
      if (narrower && functions.every((wrapped) => magnification(wrapped, window.tilt) < DIGITS - depth)) best = window;
    }
  }
  return best;
}
