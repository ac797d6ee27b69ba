import gamma from "@stdlib/math-base-special-gamma";
import { InvalidInput, toleranceOutOfReach } from "../../errors";
import { Law } from "../../model/law";
import { stretches } from "../../model/process";
import { nextPowerOfTwo } from "../../numerics/fft";
import { expiryOf } from "../../product/option";
import {
  extrapolate,
  isHopeless,
  mostNodes,
  type Problem,
  type Refined,
  type Resolution,
  type Solution,
} from "../grid/scheme";
import type { Accuracy } from "../pricer";
import { shortestPeriod, type Put } from "../put";
import { Operator } from "./operator";

const FEWEST_NODES = 64;
/** The limits of a fixed grid, and its nodes where only the steps are given. */
const FIXED = { fewestNodes: 16, nodes: 2 ** 14, mostSteps: 1e9, tolerance: 1e-8 };
/** The estimate compares extrapolations from this many grids, each twice as fine as the last. */
const GRIDS = 4;

export function isFixed({ nodes, timeSteps }: Accuracy): boolean {
  return nodes !== undefined || timeSteps !== undefined;
}

/** The tolerance that windows are sized for. A fixed grid has its own, so that it depends on its sizes alone. */
export function windowTolerance(accuracy: Accuracy): number {
  return isFixed(accuracy) ? FIXED.tolerance : Math.min(accuracy.tolerance, 1e-3);
}

function fixedResolution({ nodes = FIXED.nodes, timeSteps }: Accuracy, periods: number): Resolution {
  const most = mostNodes(periods);
  if (!(nodes >= FIXED.fewestNodes && nodes <= most)) {
    throw new InvalidInput(
      `nodes is ${nodes}; with ${periods} periods it must be from ${FIXED.fewestNodes} to ${most}.`,
    );
  }
  if (timeSteps !== undefined && !(timeSteps >= 1 && timeSteps <= FIXED.mostSteps)) {
    throw new InvalidInput(`timeSteps is ${timeSteps}; it must be from 1 to ${FIXED.mostSteps}.`);
  }
  return { nodes, timeSteps };
}

/**
 * Jumps shorter than a cell act as a diffusion on every grid too coarse for them, so such grids agree and all miss
 * the skew. These are the nodes that resolve each side whose skew could matter.
 */
function nodesForSkew(put: Put, width: number, tolerance: number): number {
  const years = stretches(put.process, 0, expiryOf(put));
  const variance = new Law(
    years.map(({ model, length }) => ({ model: { ...model, G: model.G + 0.5 }, length })),
  ).cumulant(2);
  const cash = put.receive.reduce((a, b) => Math.max(a, b), 0);
  const needed = years.flatMap(({ model: { Cdown, Cup, G, M, Y }, length }) =>
    [
      [Cdown, G],
      [Cup, M],
    ].map(([intensity, decay]) => {
      const skew = (length * intensity * gamma(3 - Y) * decay ** (Y - 3)) / variance;
      return (0.1 * skew * cash) / Math.max(1, Math.sqrt(variance)) > tolerance ? width * decay : 0;
    }),
  );
  return Math.max(...needed);
}

/** Whether even the shortest period smooths a kink over a cell. If not, convergence near kinks is erratic. */
function smooths(put: Put, times: readonly number[], spacing: number): boolean {
  const period = shortestPeriod(times);
  return stretches(put.process, 0, expiryOf(put)).every(
    ({ model }) => new Operator(model, 0, spacing).eigenvalue(0.5, Math.PI).re * period < -3,
  );
}

/**
 * The error left in the last extrapolation. Its last change would overstate that where convergence is regular; the
 * other terms guard against a chance agreement where it is not.
 */
function estimateError([first, second, third, fourth]: readonly (readonly number[])[], smooth: boolean): number {
  const [before, raw] = smooth ? [1 / 4, 1 / 16] : [3 / 4, 1 / 4];
  let error = 0;
  for (let i = 0; i < fourth.length; i++) {
    const middle = extrapolate(second[i], third[i]);
    const lastChange = Math.abs(extrapolate(third[i], fourth[i]) - middle);
    const changeBefore = Math.abs(middle - extrapolate(first[i], second[i]));
    error = Math.max(error, 1.5 * lastChange, before * changeBefore, raw * Math.abs(fourth[i] - third[i]));
  }
  return error;
}

/** Doubles the grid until the extrapolated readings meet the tolerance, or refuses. */
export function refine<S extends Solution>(problem: Problem<S>, accuracy: Accuracy): Refined<S> {
  const { put, width, times, solve } = problem;
  const periods = Math.max(1, times.length - 1);
  if (isFixed(accuracy)) {
    const resolution = fixedResolution(accuracy, periods);
    const fine = solve(resolution);
    if (!fine.readings.every(Number.isFinite)) {
      throw new InvalidInput(`nodes is ${resolution.nodes}, too few to be stable for this model; use more.`);
    }
    return [{ ...fine, resolution }];
  }
  const most = mostNodes(periods);
  const finestAtFirst = Math.min(most, nextPowerOfTwo(2 * nodesForSkew(put, width, accuracy.tolerance)));
  let nodes = Math.max(FEWEST_NODES, finestAtFirst >> (GRIDS - 1));
  let fine = solve({ nodes });
  const readings = [fine.readings];
  let reachable = Infinity;
  while ((nodes *= 2) <= most) {
    const coarse = fine;
    fine = solve({ nodes });
    if (readings.push(fine.readings) < GRIDS) continue;
    const error = estimateError(readings.slice(-GRIDS), problem.regular || smooths(put, times, (2 * width) / nodes));
    if (error <= accuracy.tolerance) {
      return [
        { ...coarse, resolution: { nodes: nodes / 2 } },
        { ...fine, resolution: { nodes } },
      ];
    }
    if (error < reachable) reachable = error;
    if (isHopeless(reachable, accuracy.tolerance, most / nodes)) break;
  }
  throw toleranceOutOfReach("FPDE", accuracy.tolerance, reachable);
}
