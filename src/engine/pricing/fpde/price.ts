import type { Accuracy } from "../pricer";
import { solveBackward } from "./backward";
import { Grid } from "./grid";
import { leastPrice, lifeOf, paysEarly, type UnitPut } from "../unit-put";
import { extrapolate, refine, windowTolerance } from "./refine";
import { valueWindow, type Demand } from "./window";

/** Today and the dates that can matter to the price. */
export function priceTimes(put: UnitPut): number[] {
  return paysEarly(put) ? [0, ...put.dates] : [0, lifeOf(put)];
}

/** What a window needs for the price, and for whatever also rests on the boundary and on values far from the spot. */
export function demandOf(put: UnitPut, accuracy: Accuracy, need: "price" | "exposure", slack = 0): Demand {
  const error = windowTolerance(accuracy) / Math.max(1, put.scale);
  if (need === "price") return { valueError: error / 20, boundaryError: Infinity, slack };
  return { valueError: error / 1000, boundaryError: error, slack };
}

/** Money, from a price over the trade's strike. */
export function inMoney(put: UnitPut, price: number): number {
  return Math.max((put.notional * price) / put.scale, leastPrice(put));
}

export function priceOf(put: UnitPut, accuracy: Accuracy): number {
  const times = priceTimes(put);
  const window = valueWindow(put, demandOf(put, accuracy, "price"));
  const { coarse, fine } = refine(
    {
      put,
      windows: [window],
      times,
      solve: (resolution) => ({
        readings: [solveBackward(new Grid(put, window, resolution), times).overStrike(put.moneyness)],
      }),
    },
    accuracy,
  );
  return inMoney(put, extrapolate(coarse.readings[0], fine.readings[0]));
}
