import { lawOver } from "../../model/law";
import { scaleProcess, type Process } from "../../model/process";
import type { Claim } from "../../product/claim";
import { expiryOf } from "../../product/option";
import { extrapolate } from "../grid/scheme";
import { rollBack, type Solution } from "./induction";
import { bulkWidth, edgesOf, planFor, sizeOf } from "./outline";
import { errorLeft, extrapolatedAt, floorOf } from "./price";
import { refine } from "./refine";
import { valueAt } from "./slice";

/** Today's price, and its derivatives in today's X and in the logarithm of the process's clock. */
export interface Slopes {
  readonly price: number;
  readonly first: number;
  readonly second: number;
  readonly clock: number;
}

/** A derivative may be wrong by this share of itself, and by this many tolerances. */
const [FIRST, SECOND] = [
  { share: 1e-3, tolerances: 30 },
  { share: 1e-2, tolerances: 1000 },
];
const CLOCK_BUMP = 1e-3;

/** Small beside the distance over which the value bends: the way to the first date's edges, or that date's own move. */
function stepFor(claim: Claim, process: Process): number {
  const [first, life] = [claim.dates[0], expiryOf(claim)].map((time) => bulkWidth(lawOver(process, 0, time)));
  const nearest = Math.min(...edgesOf([[claim.rules[0][0]]]).map(Math.abs));
  return 2 ** Math.floor(Math.log2(Math.max(first, Math.min(nearest, life)) / 16));
}

/** The grid is refined until the derivatives in X settle too, and the clock is bumped on that same grid. */
export function claimSlopes(claim: Claim, process: Process, tolerance: number): Slopes {
  const step = stepFor(claim, process);
  const plan = planFor(claim, process, tolerance / sizeOf(claim), [-step, step], false);
  const first = ({ today }: Solution): number => (valueAt(today, step) - valueAt(today, -step)) / (2 * step);
  const second = (solution: Solution): number => {
    const [down, middle, up] = [-step, 0, step].map((x) => valueAt(solution.today, x));
    return (down - 2 * middle + up) / step ** 2 - first(solution);
  };
  const errorOf = (all: readonly Solution[]): number => {
    const inTolerances = (read: typeof first, { share, tolerances }: typeof FIRST): number =>
      errorLeft(all.map(read)) / (tolerances + (share * Math.abs(read(all[all.length - 1]))) / tolerance);
    const inPrice = errorLeft(all.map(({ today }) => valueAt(today, 0)));
    return Math.max(inPrice, inTolerances(first, FIRST), inTolerances(second, SECOND));
  };
  const [coarse, fine] = refine(plan, process, tolerance, errorOf);
  const faster = scaleProcess(process, Math.exp(CLOCK_BUMP));
  const bumped = [coarse, fine].map(({ today }) => rollBack(plan.claim, faster, today.grid));
  const price = extrapolatedAt([coarse, fine], 0);
  return {
    price: Math.max(floorOf(claim), price),
    first: extrapolate(first(coarse), first(fine)),
    second: extrapolate(second(coarse), second(fine)),
    clock: (extrapolatedAt(bumped, 0) - price) / CLOCK_BUMP,
  };
}
