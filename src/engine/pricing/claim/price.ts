import type { Process } from "../../model/process";
import type { Claim } from "../../product/claim";
import { extrapolate } from "../grid/scheme";
import type { Solution } from "./induction";
import { planFor, sizeOf } from "./outline";
import { refine } from "./refine";
import { valueAt } from "./slice";

/** Discretisation may not make a liability of a claim that never pays less than nothing. */
export function floorOf({ rules }: Claim): number {
  const isAsset = rules.every((states) =>
    states.every((zones) =>
      zones.every(({ cash, shares, upTo }, zone) => {
        const lowest = shares < 0 ? upTo : (zones[zone - 1]?.upTo ?? 0);
        return cash + shares * lowest >= -1e-12 * Math.abs(cash);
      }),
    ),
  );
  return isAsset ? 0 : -Infinity;
}

export function extrapolatedAt([coarse, fine]: readonly Solution[], x: number): number {
  return extrapolate(valueAt(coarse.today, x), valueAt(fine.today, x));
}

/**
 * The error left after extrapolating the last two of these values, each from a grid twice as fine. It is at most the
 * last change, even at first order; and at most the last change of the extrapolated ones. Two values can agree by
 * chance, so the change before must be small too. Where the changes fall about fourfold, it is at most the step that
 * extrapolation takes.
 */
export function errorLeft(values: readonly number[]): number {
  const settled = (series: readonly number[]): number => {
    const [a, b, c] = series.slice(-3);
    return series.length < 3 ? Infinity : Math.max(Math.abs(c - b), Math.abs(b - a) / 4);
  };
  const [a, b, c] = values.slice(-3);
  const isSecondOrder = Math.abs((b - a) / (c - b) - 4) < 1;
  const extrapolated = values.slice(1).map((fine, index) => extrapolate(values[index], fine));
  return Math.min(settled(values), settled(extrapolated), isSecondOrder ? Math.abs(c - b) / 3 : Infinity);
}

/** Today's price, within `tolerance` in money. Throws `OutOfReach` where it cannot be. */
export function claimPrice(claim: Claim, process: Process, tolerance: number): number {
  const plan = planFor(claim, process, tolerance / sizeOf(claim), [0], false);
  const solutions = refine(plan, process, tolerance, (all) => errorLeft(all.map(({ today }) => valueAt(today, 0))));
  return Math.max(floorOf(claim), extrapolatedAt(solutions, 0));
}
