/**
 * Wrong-way risk. Each row stands for the time from halfway to the row before to halfway to the next, over which a
 * path's hazard is that at the row. The exposure given default is then right to second order in the rows.
 */
import { withWorkspace, type Workspace } from "../../numerics/kernels";
import { expEach, expm1Each, logEach } from "../../numerics/real-arrays.kernel";
import { newtonRoot, type Tangent } from "../../numerics/roots";
import { growthOf } from "../../simulation/draws.kernel";
import { weighPaths } from "../../simulation/measures";
import { Route } from "../../simulation/route";
import { BLOCK, blockSize, padded, type Walk } from "../../simulation/sampling";
import { drawLots, Walker } from "../../simulation/walker";
import { Amounts } from "./amounts";
import type { BlockPaths } from "./block-paths";
import type { Hazard } from "./run";

export interface HazardRequest extends Omit<Hazard, "levels"> {
  readonly walk: Walk;
  readonly rows: readonly number[];
  /** The credit curve's probability of no default by each row. */
  readonly survival: readonly number[];
}

/** e to this power, as a hazard times a time, leaves no survivor. */
const SURE_DEFAULT = 4;

/** The counterparty's chances along some paths. */
class Survivors {
  /** b·ln(X + offset) at the present row. */
  readonly exponents: Float64Array;
  readonly survival: Float64Array;
  /** Each path's hazard times the time, and minus its chance of default then. */
  readonly hazards: Float64Array;
  readonly changes: Float64Array;

  constructor(space: Workspace) {
    [this.exponents, this.survival, this.hazards, this.changes] = [0, 1, 2, 3].map(() => space.floats(BLOCK));
    this.survival.fill(1);
  }

  reach(growth: Float32Array, offset: number, b: number, count: number): void {
    const { exponents } = this;
    for (let path = 0; path < count; path++) exponents[path] = growth[path] + offset;
    logEach(exponents, exponents, count);
    for (let path = 0; path < count; path++) exponents[path] *= b;
  }

  assume(level: number, count: number): void {
    const { exponents, hazards, changes } = this;
    for (let path = 0; path < count; path++) hazards[path] = Math.min(level + exponents[path], SURE_DEFAULT);
    expEach(hazards, hazards, count);
    for (let path = 0; path < count; path++) changes[path] = -hazards[path];
    expm1Each(changes, changes, count);
  }

  /** Passes the row at the level last assumed. */
  pass(count: number): void {
    const { survival, changes } = this;
    for (let path = 0; path < count; path++) survival[path] *= 1 + changes[path];
  }
}

/** For each row, each path's weight times its chance of default around that row. */
export class DefaultWeights {
  private readonly survivors: Survivors;
  private readonly weights: Amounts;

  constructor(space: Workspace) {
    this.survivors = new Survivors(space);
    this.weights = new Amounts(space, space.floats(BLOCK));
  }

  along(paths: BlockPaths, rows: readonly number[], { stock, b, offsets, levels }: Hazard): Amounts {
    const { survivors } = this;
    const { survival, changes } = survivors;
    const { count } = paths;
    survival.fill(1);
    rows.forEach((time, row) => {
      survivors.reach(paths.growthAt(stock, time), offsets[row], b, count);
      survivors.assume(levels[row], count);
      const [out, weights] = [this.weights.take(row).fill(0, count), paths.weightsAt(time)];
      for (let path = 0; path < count; path++) out[path] = -weights[path] * survival[path] * changes[path];
      survivors.pass(count);
    });
    return this.weights;
  }
}

interface FittedBlock {
  readonly count: number;
  readonly survivors: Survivors;
  readonly weights: Float64Array;
}

/** The paths that the hazard is fitted on: all of a run's, up to some millions of steps. */
export function fittedPaths(paths: number, rows: number): number {
  return Math.min(paths, BLOCK * Math.max(16, Math.floor(2000 / rows)));
}

/** The level at which that share of the survivors defaults. `lead` is how far the last one lay from the flat level. */
function fitLevel(blocks: readonly FittedBlock[], share: number, lead: number): number {
  if (!(share > 0)) return -Infinity;
  if (share >= 1) return Infinity;
  let [alive, least, most] = [0, Infinity, -Infinity];
  for (const { count, survivors, weights } of blocks) {
    const { survival, exponents } = survivors;
    for (let path = 0; path < count; path++) {
      alive += weights[path] * survival[path];
      if (exponents[path] < least) least = exponents[path];
      if (exponents[path] > most) most = exponents[path];
    }
  }
  const logRatio = (level: number): Tangent => {
    let defaulted = 0;
    let slope = 0;
    for (const { count, survivors, weights } of blocks) {
      survivors.assume(level, count);
      const { survival, hazards, changes } = survivors;
      for (let path = 0; path < count; path++) {
        const weight = weights[path] * survival[path];
        defaulted -= weight * changes[path];
        slope += weight * hazards[path] * (1 + changes[path]);
      }
    }
    return { value: Math.log(defaulted / (share * alive)), slope: slope / defaulted };
  };
  const flat = Math.log(-Math.log1p(-share));
  if (most - least < 1e-12) return flat - most;
  return newtonRoot(logRatio, flat - most, flat - least, flat + Math.min(Math.max(lead, -most), -least), 1e-4);
}

/** The hazard whose mean survival over the run's paths follows the credit curve. */
export function fitHazard({ walk, rows, survival, stock, b, offsets }: HazardRequest): Hazard {
  const paths = fittedPaths(walk.sampling.paths, rows.length);
  const stocks = [...new Set([stock, ...walk.tilted])];
  const routes = stocks.map((own) => new Route(walk, own, rows[rows.length - 1]));
  const halfway = rows.map((_, row) => Math.sqrt(survival[row] * (survival[row + 1] ?? survival[row])));
  return withWorkspace((space) => {
    const growths = stocks.map(() => space.array(Float32Array, BLOCK));
    const tilted = walk.tilted.map((own) => growths[stocks.indexOf(own)]);
    const blocks = Array.from({ length: Math.ceil(paths / BLOCK) }, (_, block) => {
      const [count, lots] = [blockSize(paths, block), drawLots(space.array(Float32Array, BLOCK), block)];
      const walkers = routes.map((route) => new Walker(route, lots, space).start(block, count));
      return { count, walkers, survivors: new Survivors(space), weights: space.floats(BLOCK) };
    });
    let lead = 0;
    const levels = rows.map((time, row) => {
      for (const { count, walkers, survivors, weights } of blocks) {
        walkers.forEach((walker, index) => growthOf(growths[index], walker.at(time), padded(count)));
        survivors.reach(growths[0], offsets[row], b, count);
        weighPaths(weights, count, tilted);
      }
      const share = 1 - halfway[row] / (halfway[row - 1] ?? 1);
      const level = fitLevel(blocks, share, lead);
      if (Number.isFinite(level)) lead = level - Math.log(-Math.log1p(-share));
      for (const { count, survivors } of blocks) {
        survivors.assume(level, count);
        survivors.pass(count);
      }
      return level;
    });
    return { stock, b, offsets, levels };
  });
}
