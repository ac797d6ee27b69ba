import { withWorkspace } from "../../numerics/kernels";
import { leastPrice } from "../put";
import { Backward } from "./backward";
import { Grid } from "./grid";
import type { Outline } from "./outline";
import { extrapolate, joined, type Resolution, type Scheme, type Solution } from "./scheme";
import { valueWindow, type Demand } from "./value-window";

/** What a window needs for whatever rests on the boundary and on values far from the spot. */
export function exposureDemand({ windowErrors: { exposure } }: Scheme, band = 0): Demand {
  return { valueError: exposure / 1000, boundaryError: exposure, band };
}

export function gridPrice(scheme: Scheme, outline: Outline): number {
  const { put, possible, times, spiky } = outline;
  if (times.length === 1) return 0;
  const window = valueWindow(outline, { valueError: scheme.windowErrors.price, boundaryError: Infinity, band: 0 });
  const solve = (resolution: Resolution): Solution =>
    withWorkspace((space) => ({
      readings: [new Backward(new Grid(scheme, put, window, resolution, space), possible).to(0).at(0)],
    }));
  const prices = scheme
    .refine({ put, width: window.high - window.low, times, regular: !spiky, solve })
    .map(({ readings }) => readings[0]);
  return Math.max(joined(prices, extrapolate), leastPrice(put));
}
