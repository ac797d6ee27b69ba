import { toleranceOutOfReach } from "../../errors";
import type { Process } from "../../model/process";
import { CLAIM_GRID } from "../pricer";
import { gridFor, nodeCount, type Grid } from "./grid";
import { rollBack, type Solution } from "./induction";
import { edgesOf, sizeOf, type Plan } from "./outline";
import { spikeError } from "./spike";

const MOST_NODES = 2 ** 19;
/** Nodes times dates in one pass: a few seconds. */
const MOST_WORK = 2 ** 27;
/** An exercise boundary further out than this, in ln X, stays on the level that it falls on. */
const FURTHEST_BOUNDARY = 4;
/** The share of a claim's size under which rounding and the filters hide an error. */
const LEAST_ERROR = 1e-11;

/**
 * Solves on ever finer grids, until the error that `errorOf` finds in all the solutions so far meets the tolerance.
 * Returns the last two. Only the finer has slices at `times`.
 */
export function refine(
  { claim, outline, spacing }: Plan,
  process: Process,
  tolerance: number,
  errorOf: (solutions: readonly Solution[]) => number,
  times?: readonly number[],
): Solution[] {
  const size = sizeOf(claim);
  const isTooLarge = (grid: Grid): boolean => nodeCount(grid) > Math.min(MOST_NODES, MOST_WORK / claim.dates.length);
  const hasExercise = claim.rules.some((states) => states.some((zones) => zones.some(({ exercise }) => exercise)));
  const solutions: Solution[] = [];
  let [edges, error] = [outline.edges, Infinity];
  if (tolerance < LEAST_ERROR * size) throw toleranceOutOfReach(CLAIM_GRID, tolerance / size, 100 * LEAST_ERROR);
  for (let finest = spacing; finest > LEAST_ERROR; finest /= 2) {
    const grid = gridFor({ ...outline, edges }, finest);
    if (isTooLarge(grid)) break;
    const solution = rollBack(claim, process, grid, solutions.length > 0 ? times : undefined);
    solutions.push(solution);
    error = Math.max(errorOf(solutions), spikeError(claim.dates, process, solution));
    if (error <= tolerance) return solutions.slice(-2);
    solutions[solutions.length - 1] = { ...solution, slices: [] };
    if (hasExercise)
      edges = [...outline.edges, ...edgesOf(solution.rules).filter((x) => Math.abs(x) < FURTHEST_BOUNDARY)];
  }
  throw toleranceOutOfReach(CLAIM_GRID, tolerance / size, error / size);
}
