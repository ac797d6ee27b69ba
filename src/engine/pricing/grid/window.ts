import { Unavailable } from "../../errors";
import { pathRange } from "../../model/tails";
import { LEAST_GAIN } from "../exercise";
import type { Interval } from "../surface";
import { earlyExercise, type Outline } from "./outline";
import { LADDER, logBound, optionTail, quantileBound, type Tail, type Tails } from "./tails";

/**
 * The stretch of ln X that a grid covers. The grid carries e^(−tilt·x) times the value, wrapped round; the tilt shares
 * the burden between a heavy tail and a light one. Results are read only in the core.
 */
export interface Window extends Interval {
  readonly core: Interval;
  readonly tilt: number;
}

/** A function whose tails wrap round onto the `anchors`, where it must be right. */
interface Wrapped extends Tails {
  readonly anchors: Interval;
}

/** ln of one over the rounding error of a transform. */
const DIGITS = 35;
/** Room beyond the core for stencils, as a multiple of the width needed. */
const MARGIN = 1.125;
/** The share of the core's width that lies beyond the outermost kinks, so that a bump leaves them in it. */
const CLEARANCE = 0.02;

/** Where an increasing function turns positive, to a thousandth of its distance from 0, erring to the left. */
function crossing(f: (x: number) => number): number {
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
function enclose(core: Interval, functions: readonly Wrapped[], depth: number): Window {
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

/** What a backward solution must get right. */
export interface Demand {
  /** In the units of the legs. */
  readonly valueError: number;
  /** The error allowed as a share of the gain from exercise, where the boundary matters; else Infinity. */
  readonly boundaryError: number;
  /** The starts served lie within this distance of ln X = 0. Infinity asks for the boundary wherever it is. */
  readonly band: number;
}

/** A floor under the gain from exercise at x on any date. Where the cash legs are equal, it fades as X does. */
function leastGain(outline: Outline, cash: number): (x: number) => number {
  let [flat, fading] = [Infinity, Infinity];
  for (const { gain, peak } of earlyExercise(outline)) {
    [flat, fading] = [Math.min(flat, gain), Math.min(fading, gain * Math.exp(-peak))];
  }
  return (x) => Math.max(Math.min(flat, fading * Math.exp(Math.max(x, -700))), LEAST_GAIN * cash);
}

/** The window for values. Its core ends where the chance of getting there times the far field's error is negligible. */
export function valueWindow(outline: Outline, { valueError, boundaryError, band }: Demand): Window {
  const { put, possible, law, moments } = outline;
  const [cash, shares] = [put.receive, put.deliver].map(
    (legs) => legs.reduce((a, b) => Math.max(a, b), 0) - legs.reduce((a, b) => Math.min(a, b), 0),
  );
  const gain = leastGain(outline, cash);
  const depth = (x: number): number => Math.min(DIGITS, -Math.log(Math.min(valueError, boundaryError * gain(x))));
  const rare = Math.min(0.01, Math.exp(-depth(0)) / Math.max(cash, shares));
  const reach = { low: pathRange(law, rare).low - band, high: pathRange(law, rare, 1).high + band };

  // The value lies between the best forward and what that function of X is worth at expiry, a sum of options.
  const kinksWithin = (range: Interval): Interval => {
    const kinks = edgesWithin(possible, range);
    return kinks.low <= kinks.high ? kinks : { low: 0, high: 0 };
  };
  const timeValue = ({ low, high }: Interval): Tails => ({
    left: optionTail(moments.left, low, valueError + shares * Math.exp(low)),
    right: optionTail(moments.right, high, valueError + Math.min(cash, shares * Math.exp(high))),
  });
  const kinks = kinksWithin(reach);
  const { left, right } = timeValue(kinks);
  const everywhere = band === Infinity;
  const openAbove = earlyExercise(outline).some(({ low, high }) => low > -Infinity && high === Infinity);
  const top = openAbove
    ? -crossing((x) => logBound(right, -x) - Math.log(gain(0) / 2) + Math.max(0, -x - kinks.high))
    : kinks.high;
  const starts = everywhere ? { low: -1e3, high: Math.max(top, kinks.high) } : { low: -band, high: band };
  const chanceBelow = (x: number): number => Math.min(0, logBound(moments.right, starts.low - x));
  const chanceAbove = (x: number): number => Math.min(0, logBound(moments.left, starts.high - x));
  const low = everywhere
    ? crossing((x) => logBound(left, x) - Math.log(gain(x) / 2))
    : crossing((x) => chanceBelow(x) + logBound(left, x) + depth(x));
  const high = -crossing((x) => chanceAbove(-x) + logBound(right, -x) + depth(low));
  const clearance = CLEARANCE * Math.max(high - low, kinks.high - kinks.low, Math.min(reach.high - reach.low, 1) / 8);
  const core = { low: Math.min(low, kinks.low - clearance), high: Math.max(high, kinks.high + clearance) };
  const anchors = {
    low: Math.min(clamp(starts.low, core), kinks.high),
    high: Math.max(clamp(starts.high, core), kinks.high),
  };
  return enclose(core, [{ ...timeValue(kinksWithin(core)), anchors }], depth(low));
}

/**
 * The window for the density, with probabilities right to `error`. It holds `edges`, and if there are `levels` their
 * quantiles, as far as paths go and as far as `values`, the core of the value's window, has any.
 */
export function densityWindow(
  { put, possible, law, moments }: Outline,
  values: Interval,
  edges: Interval,
  levels: readonly number[],
  error: number,
): Window {
  const pricing = Number(put.dual);
  const depth = Math.min(DIGITS, -Math.log(error));
  const reach = { low: pathRange(law, Math.exp(-depth)).low, high: pathRange(law, Math.exp(-depth), pricing).high };
  const within = (low: number, high: number): Interval => ({
    low: Math.min(0, clamp(low, reach)),
    high: Math.max(0, clamp(high, reach)),
  });
  const cuts = within(edges.low, edges.high);
  let core = cuts;
  if (levels.length > 0) {
    // Far enough below the strike a put's value no longer varies, but a call's does.
    const lowest = quantileBound(law, 1 - Math.max(0.5, ...levels), pricing);
    const floor = put.dual ? -Infinity : -depth - Math.log(put.deliver.reduce((a, b) => Math.max(a, b)));
    const worthlessAbove = possible.every((stretch) => !stretch || stretch.high < values.high);
    const highest = worthlessAbove ? values.high : Math.max(values.high, depth);
    core = within(Math.min(cuts.low, Math.max(lowest, floor)), Math.max(cuts.high, highest));
  }
  // The density evolves by the transposed step, so it wraps as a value would at the opposite ln X.
  const functions = [0, 1].map((measure): Wrapped => {
    const { low, high } = measure === pricing ? core : cuts;
    const weighted = (tail: Tail, x: number): Tail =>
      tail.map(({ level, slope }) => ({ level: level + measure * x, slope }));
    return {
      left: weighted(moments.left, low),
      right: weighted(moments.right, high),
      anchors: { low: -high, high: -low },
    };
  });
  // An open cut takes what has wrapped round and misses what is beyond, so no path may leave and come back to an edge.
  const roundTrip = (x: number, out: Tail, back: Tail, edge: number): number =>
    Math.min(0, logBound(out, -x)) + Math.min(0, logBound(back, x - edge)) + depth + cuts.high;
  const low = crossing((x) => roundTrip(x, moments.right, moments.left, cuts.low));
  const high = -crossing((x) => roundTrip(-x, moments.left, moments.right, cuts.high));
  const mirrored = enclose({ low: -Math.max(high, core.high), high: -Math.min(low, core.low) }, functions, depth);
  return { ...mirrored, low: -mirrored.high, high: -mirrored.low, core };
}
