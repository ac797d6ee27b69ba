/**
 * Fits the level of a counterparty's hazard to its credit curve. Where default follows a crash, a day holds too few
 * crashes to fit on: a day without one would hand its defaults to harmless paths. So the level is fitted over windows
 * of rows. Within a window it follows the mean hazard without its rare large values, which has little noise.
 */
import { withWorkspace } from "../../numerics/kernels";
import { expEach, logEach } from "../../numerics/real-arrays.kernel";
import { newtonRoot, type Tangent } from "../../numerics/roots";
import { growthOf } from "../../simulation/draws.kernel";
import { weighPaths } from "../../simulation/measures";
import { StepLaws } from "../../simulation/step-laws";
import { BLOCK, blockSize, padded, type PathSpec } from "../../simulation/sampling";
import { PathGenerator } from "../../simulation/path-generator";
import type { Hazard } from "./netting-set";
import { Survivors } from "./wrong-way";

export interface HazardRequest extends Pick<Hazard, "driver" | "b" | "offsets"> {
  readonly spec: PathSpec;
  readonly rows: readonly number[];
  /** The credit curve's probability of no default by each row. */
  readonly survival: readonly number[];
}

/** A window ends when this many of the paths are expected to have defaulted in it, or after this many years. */
const [WINDOW_DEFAULTS, LONGEST_WINDOW] = [100, 0.25];
/** In the mean that shapes a window, no path counts for more than this share of all. */
const LARGEST_SHARE = 1 / 300;

interface FittedBlock {
  readonly count: number;
  readonly survivors: Survivors;
  readonly weights: Float64Array;
  /** Each path's hazard so far in the window, but for a common factor. */
  readonly accrued: Float64Array;
}

/** The paths that the hazard is fitted on: all of a run's, up to some millions of steps. */
export function fittedPaths(paths: number, rows: number): number {
  return Math.min(paths, BLOCK * Math.max(16, Math.floor(2000 / rows)));
}

/** The level at which that share of the survivors defaults. */
function fitLevel(blocks: readonly FittedBlock[], share: number): number {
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
  return newtonRoot(logRatio, flat - most, flat - least, 0, 1e-4);
}

/** Adds a row's hazards to those accrued, scaled to a `flat` one on average. Returns their mean before that. */
function accrue(blocks: readonly FittedBlock[], flat: number, cap: number): number {
  let [sum, alive] = [0, 0];
  for (const { count, survivors, weights } of blocks) {
    const { exponents, hazards, survival } = survivors;
    expEach(exponents, hazards, count);
    for (let path = 0; path < count; path++) {
      sum += weights[path] * survival[path] * Math.min(hazards[path], cap);
      alive += weights[path] * survival[path];
    }
  }
  const mean = sum / alive || 1;
  for (const { count, survivors, accrued } of blocks) {
    for (let path = 0; path < count; path++) accrued[path] += (flat / mean) * survivors.hazards[path];
  }
  return mean;
}

/** Passes a window in which that share of the survivors defaults. Returns the log of the factor on what was accrued. */
function closeWindow(blocks: readonly FittedBlock[], share: number): number {
  for (const { count, survivors, accrued } of blocks) logEach(accrued, survivors.exponents, count);
  const level = fitLevel(blocks, share);
  for (const { count, survivors, accrued } of blocks) {
    accrued.fill(0);
    if (level === -Infinity) continue;
    survivors.assume(level, count);
    survivors.pass(count);
  }
  return level;
}

/** The hazard whose mean survival over the run's paths follows the credit curve. */
export function fitHazard({ spec, rows, survival, driver, b, offsets }: HazardRequest): Hazard {
  const paths = fittedPaths(spec.sampling.paths, rows.length);
  const drivers = [...new Set([driver, ...spec.tilted])];
  const laws = drivers.map((own) => new StepLaws(spec, own, rows[rows.length - 1]));
  const halfway = [1, ...rows.map((_, row) => Math.sqrt(survival[row] * (survival[row + 1] ?? survival[row])))];
  const chances = rows.map((_, row) => halfway[row] - halfway[row + 1]);
  return withWorkspace((space) => {
    const growths = drivers.map(() => space.array(Float32Array, BLOCK));
    const tilted = spec.tilted.map((own) => growths[drivers.indexOf(own)]);
    const blocks = Array.from({ length: Math.ceil(paths / BLOCK) }, (_, block) => {
      const count = blockSize(paths, block);
      const generators = laws.map((own) => new PathGenerator(own, space).start(block, count));
      const [weights, accrued] = [space.floats(BLOCK), space.floats(BLOCK)];
      return { count, generators, survivors: new Survivors(space), weights, accrued };
    });
    const [levels, windows]: number[][] = [[], []];
    for (let row = 0, first = 0, mean = 1; row < rows.length; row++) {
      for (const { count, generators, survivors, weights } of blocks) {
        generators.forEach((generator, index) => growthOf(growths[index], generator.at(rows[row]), padded(count)));
        survivors.reach(growths[0], offsets[row], b, count);
        weighPaths(weights, count, tilted);
      }
      const flat = Math.min(Math.log(halfway[row] / halfway[row + 1]), 100) || 0;
      mean = accrue(blocks, flat, mean * Math.max(30, LARGEST_SHARE * paths));
      levels.push(Math.log(flat / mean));
      const isFull = paths * (halfway[first] - halfway[row + 1]) >= WINDOW_DEFAULTS;
      if (!isFull && rows[row + 1] - rows[first] <= LONGEST_WINDOW) continue;
      const level = closeWindow(blocks, 1 - halfway[row + 1] / halfway[first]);
      for (; first <= row; first++) if (levels[first] > -Infinity) levels[first] += level;
      windows.push(first);
    }
    return { driver, b, offsets, levels, chances, windows };
  });
}
