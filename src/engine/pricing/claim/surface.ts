import type { Process } from "../../model/process";
import type { Claim } from "../../product/claim";
import { hullOf } from "./grid";
import type { Solution } from "./induction";
import { planFor, sizeOf } from "./outline";
import { extrapolatedAt, floorOf } from "./price";
import { refine } from "./refine";
import { ENDED, valueAt, type FarFields } from "./slice";

/** Today's values are compared at this many points, across the edges and the band. */
const PROBES = 32;

/** The signed value of going on, in today's money, after the events of the time at `place`. It is 0 from expiry on. */
export interface ClaimSurface {
  readonly price: number;
  /** The claim's, with each exercise resolved into plain zones. */
  readonly rules: Claim["rules"];
  /** At any x = ln X, infinite ones included. */
  sample(place: number, state: number, x: Float64Array, out: Float64Array): void;
  farField(place: number, state: number): FarFields;
}

/**
 * `times` increase from 0, and today's ln X may be moved by up to `band`. The price is within `tolerance`, in money,
 * and so are the values on average: a jump in value that the stock has no time to smooth is spread over a few nodes.
 */
export function claimSurface(
  claim: Claim,
  process: Process,
  times: readonly number[],
  tolerance: number,
  band = 0,
): ClaimSurface {
  const plan = planFor(claim, process, tolerance / sizeOf(claim), [-band, band], true);
  const { low, high } = hullOf(plan.outline.edges, plan.outline.reach);
  const probes = Array.from(
    { length: PROBES },
    (_, k) => low - plan.width + ((high - low + 2 * plan.width) * (k + 0.5)) / PROBES,
  );
  const errorOf = (solutions: readonly Solution[]): number => {
    if (solutions.length < 2) return Infinity;
    const [coarse, fine] = solutions.slice(-2);
    const change = (x: number): number => Math.abs(valueAt(fine.today, x) - valueAt(coarse.today, x));
    return Math.max(change(0), probes.reduce((sum, x) => sum + change(x), 0) / PROBES);
  };
  const solutions = refine(plan, process, tolerance, errorOf, times);
  const [{ rules, slices }, floor] = [solutions[1], floorOf(claim)];
  return {
    price: Math.max(floor, extrapolatedAt(solutions, 0)),
    rules,
    sample(place, state, x, out) {
      const slice = slices.at(place)?.[state];
      for (let k = 0; k < x.length; k++) out[k] = slice ? Math.max(floor, valueAt(slice, x[k])) : 0;
    },
    farField(place, state) {
      const { below, above } = slices.at(place)?.[state] ?? ENDED;
      return { below, above };
    },
  };
}
