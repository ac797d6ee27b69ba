import { newtonRoot, type Tangent } from "../numerics/roots";
import { BLOCK } from "../simulation/sampling";
import { blockSize, Walker, type Walk } from "../simulation/walk";
import type { WrongWay } from "./book";

/** The counterparty's chances along one block of paths. */
export class DefaultRisk {
  /** The path's weight times its probability of default in the period just ended. */
  readonly weights = new Float64Array(BLOCK);
  readonly survival = new Float64Array(BLOCK);

  constructor(
    readonly walker: Walker,
    private readonly b: number,
  ) {}

  start(): this {
    this.survival.fill(1);
    return this;
  }

  /** Passes a period whose hazard, times its length, is e^(a + bx) at the walker's present x. */
  pass(a: number): void {
    const { walker, survival, weights, b } = this;
    for (let path = 0; path < walker.count; path++) {
      const defaulted = -survival[path] * Math.expm1(-Math.exp(a + b * walker.x[path]));
      weights[path] = walker.weights[path] * defaulted;
      survival[path] -= defaulted;
    }
  }
}

/** The paths that the hazard is fitted on: all of a run's, up to some millions of steps. */
function fittedPaths(paths: number, rows: number): number {
  return Math.min(paths, BLOCK * Math.max(16, Math.floor(4000 / rows)));
}

/** The `a` at which that share of the survivors defaults. */
function fitPeriod(risks: readonly DefaultRisk[], b: number, share: number): number {
  if (!(share > 0)) return -Infinity;
  if (share >= 1) return Infinity;
  let [survivors, least, most] = [0, Infinity, -Infinity];
  for (const { walker, survival } of risks) {
    for (let path = 0; path < walker.count; path++) {
      survivors += walker.weights[path] * survival[path];
      least = Math.min(least, b * walker.x[path]);
      most = Math.max(most, b * walker.x[path]);
    }
  }
  const logRatio = (a: number): Tangent => {
    let defaulted = 0;
    let slope = 0;
    for (const { walker, survival } of risks) {
      for (let path = 0; path < walker.count; path++) {
        const hazard = Math.exp(Math.min(a + b * walker.x[path], 4));
        const change = Math.expm1(-hazard);
        const weight = walker.weights[path] * survival[path];
        defaulted -= weight * change;
        slope += weight * hazard * (1 + change);
      }
    }
    return { value: Math.log(defaulted / (share * survivors)), slope: slope / defaulted };
  };
  const flat = Math.log(-Math.log1p(-share));
  return newtonRoot(logRatio, flat - most, flat - least, flat, 1e-6);
}

/** For each row, the `a` of the period ending there, at which mean survival over the run's paths follows the curve. */
export function fitHazard(walk: Walk, rowSteps: readonly number[], { b, survival }: WrongWay): number[] {
  const paths = fittedPaths(walk.sampling.paths, rowSteps.length);
  const risks = Array.from({ length: Math.ceil(paths / BLOCK) }, (_, block) =>
    new DefaultRisk(new Walker(walk).start(block, blockSize(paths, block)), b).start(),
  );
  return rowSteps.map((step, row) => {
    if (row === 0) return -Infinity;
    for (const { walker } of risks) while (walker.step < step) walker.advance();
    const a = fitPeriod(risks, b, 1 - survival[row] / survival[row - 1]);
    for (const risk of risks) risk.pass(a);
    return a;
  });
}
