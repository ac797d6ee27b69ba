import { pathRange } from "../../model/tails";
import { LEAST_GAIN } from "../exercise";
import type { Interval } from "../surface";
import { earlyExercise, type Outline } from "./outline";
import { logBound, optionTail, type Tails } from "./tails";
import { clamp, crossing, DIGITS, edgesWithin, enclose, type Window } from "./window";

/** The share of the core's width that lies beyond the outermost kinks, so that a bump leaves them in it. */
const CLEARANCE = 0.02;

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
