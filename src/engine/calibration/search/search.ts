import { Unavailable } from "../../errors";
import { LOWER, pointAt, UPPER } from "./coordinates";
import { Descent, evaluate, type BoxProblem, type Iterate, type Pausing } from "./least-squares";
import { Objective } from "./objective";
import { sampleOf, type Surface } from "./slices";
import { stage, type Solution, type Watcher } from "./watcher";

/** Finds a solution, or mends one to suit quotes that have moved a little. */
export type Search = (surface: Surface, watcher: Watcher, from?: Solution) => Pausing<Solution>;

/** Starting shapes (G, M, Y): a skewed index, a near-Gaussian stock, rare large jumps, and a skew to the upside. */
const SHAPES = [
  [2, 10, 1.1],
  [15, 20, 1.6],
  [5, 12, 0.3],
  [10, 4, 0.8],
] as const;
/** The starts are compared on at most this many points. */
const SAMPLE_SIZE = 100;
const SCOUTING_STEPS = 40;
export const MOST_STEPS = 300;
/** Shares of the cost: one that cannot change which start is best, and one at the edge of rounding. */
const NEGLIGIBLE_GAIN = { scouting: 1e-7, final: 1e-11 };

export interface Effort {
  readonly steps: number;
  readonly negligible: (cost: number) => number;
}

export function* descend(
  problem: BoxProblem,
  { point, breaks }: Omit<Solution, "state">,
  { steps, negligible }: Effort,
  watcher: Watcher,
): Pausing<Solution & Iterate> {
  const descent = new Descent(problem, yield* evaluate(problem, point), negligible);
  for (let step = 0; step < steps && descent.state === "moving"; step++) {
    watcher(step / (step + 10), { point: descent.best.point, breaks, state: "moving" });
    yield* descent.step();
  }
  return { ...descent.best, breaks, state: descent.state };
}

/** The model of this shape at the quotes' own volatility. */
export function startAt({ vol }: Surface, [G, M, Y]: readonly number[]): number[] {
  return pointAt(vol, G, M, Y).map((value, axis) => Math.max(LOWER[axis], Math.min(UPPER[axis], value)));
}

/** The best of a short descent from each of several starts, on a sample of the quotes. */
export function* scout(surface: Surface, watcher: Watcher): Pausing<Solution> {
  const [sample, whole] = [new Objective(sampleOf(surface, SAMPLE_SIZE)), new Objective(surface)];
  const effort = { steps: SCOUTING_STEPS, negligible: (cost: number) => NEGLIGIBLE_GAIN.scouting * cost };
  let best: Iterate = { point: [], cost: Infinity };
  for (const [index, shape] of SHAPES.entries()) {
    const point = startAt(surface, shape);
    const end = yield* descend(
      sample,
      { point, breaks: [] },
      effort,
      stage(watcher, index / SHAPES.length, (index + 1) / SHAPES.length),
    );
    const candidate = yield* evaluate(whole, end.point);
    if (candidate.cost < best.cost) best = candidate;
  }
  if (best.cost < Infinity) return { point: best.point, breaks: [], state: "moving" };
  throw new Unavailable("No model gives a volatility at all these quotes; leave out the farthest strikes.");
}

/** The one model of least squared error. */
export const searchConstant: Search = function* (surface, watcher, from) {
  const start = from ?? (yield* scout(surface, stage(watcher, 0, 0.6)));
  const effort = { steps: MOST_STEPS, negligible: (cost: number) => NEGLIGIBLE_GAIN.final * cost };
  return yield* descend(new Objective(surface), start, effort, stage(watcher, 0.6, 1));
};
