import { pathRange } from "../../model/tails";
import type { Interval } from "../surface";
import type { Outline } from "./outline";
import { logBound, quantileBound, type Tail } from "./tails";
import { clamp, crossing, DIGITS, enclose, type Window, type Wrapped } from "./window";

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
