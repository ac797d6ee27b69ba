/**
 * Wrong-way risk. Each row stands for the time from halfway to the row before to halfway to the next, over which a
 * path's hazard is that at the row. The exposure given default is then right to second order in the rows.
 */
import type { Workspace } from "../../numerics/kernels";
import { expEach, expm1Each, logEach } from "../../numerics/real-arrays.kernel";
import { BLOCK } from "../../simulation/sampling";
import { Amounts } from "./amounts";
import type { Hazard } from "./netting-set";
import type { PathBlock } from "./path-block";

/** e to this power, as a hazard times a time, leaves no survivor. */
const SURE_DEFAULT = 4;
/** So that sums of e^(b·ln S) stay finite. */
const LARGEST_EXPONENT = 300;

/** The counterparty's chances along some paths. */
export class Survivors {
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
    for (let path = 0; path < count; path++) {
      exponents[path] = Math.min(Math.max(b * exponents[path], -LARGEST_EXPONENT), LARGEST_EXPONENT);
    }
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

  along(paths: PathBlock, rows: readonly number[], { driver, b, offsets, levels }: Hazard): Amounts {
    const { survivors } = this;
    const { survival, changes } = survivors;
    const { count } = paths;
    survival.fill(1);
    rows.forEach((time, row) => {
      survivors.reach(paths.growthAt(driver, time), offsets[row], b, count);
      survivors.assume(levels[row], count);
      const [out, weights] = [this.weights.take(row).fill(0, count), paths.weightsAt(time)];
      for (let path = 0; path < count; path++) out[path] = -weights[path] * survival[path] * changes[path];
      survivors.pass(count);
    });
    return this.weights;
  }
}
