import { toleranceOutOfReach } from "../../errors";
import { modelLaw } from "../../model/law";
import { stretches } from "../../model/process";
import { expiryOf } from "../../product/option";
import { isHopeless, mostNodes, type Problem, type Refined, type Solution } from "../grid/scheme";
import { shortestPeriod } from "../put";

/** Whether even the shortest period takes a zigzag on this many nodes down to e^(−3). */
function smooths({ put, width, times }: Problem<Solution>, nodes: number): boolean {
  const period = Math.min(shortestPeriod(times), expiryOf(put));
  return stretches(put.process, 0, expiryOf(put)).every(
    ({ model }) => modelLaw(model, period).envelope(0.5, (Math.PI * nodes) / width) < -3,
  );
}

function largestGap(coarse: readonly number[], fine: readonly number[]): number {
  return fine.reduce((gap, reading, index) => Math.max(gap, Math.abs(reading - coarse[index])), 0);
}

/**
 * Doubles the grid until the last three agree. Where periods smooth a kink the error falls about sixteenfold each
 * time, and where they do not, as little as twofold and unevenly. The change before the last guards against chance.
 */
export function refine<S extends Solution>(problem: Problem<S>, tolerance: number): Refined<S> {
  const most = mostNodes(Math.max(1, problem.times.length - 1));
  let nodes = tolerance >= 1e-5 ? 64 : 128;
  let coarse = problem.solve({ nodes });
  let [changeBefore, reachable] = [Infinity, Infinity];
  while ((nodes *= 2) <= most) {
    const fine = problem.solve({ nodes });
    const change = largestGap(coarse.readings, fine.readings);
    const rough = Math.max(change, changeBefore / 4);
    const smooth = Math.max(change / 2, changeBefore / 16);
    const error =
      rough > tolerance && smooth <= tolerance && (problem.regular || smooths(problem, nodes / 2)) ? smooth : rough;
    if (error <= tolerance) return [{ ...fine, resolution: { nodes } }];
    if (error < reachable) reachable = error;
    if (isHopeless(reachable, tolerance, most / nodes)) break;
    [coarse, changeBefore] = [fine, change];
  }
  throw toleranceOutOfReach("fast", tolerance, reachable);
}
