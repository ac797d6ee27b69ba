// A function on nested grids, split into its coarsest level and the detail that each finer one adds (Burt and
// Adelson's pyramid). Detail has no long waves, so no jump carries it far, and a narrow window can step it.
import type { Workspace } from "../../numerics/kernels";
import { RATIO, type Grid } from "./grid";
import { prolongNodes, restrictNodes } from "./nodes.kernel";

/** One array for each level, the finest first. */
export type Nodes = readonly Float64Array[];

/** Kaiser's β for each tap, and the share of its band that the coarser level keeps. Both were tuned on barriers. */
const [STEEPNESS, KEPT_BAND] = [0.55, 0.42];
/** Detail that drifts toward the end of its window fades over this many nodes. */
const FADE = 6 * RATIO;

/** The filters' length at which they move a price by that share of the claim's size, as measured. */
export function tapsFor(error: number): number {
  return 2 * Math.ceil(Math.min(Math.max((-Math.log10(error) - 2.8) / 0.16, 16), 56) / 2);
}

function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-17 * sum; k++) sum += term *= (x / (2 * k)) ** 2;
  return sum;
}

/** Kaiser's low-pass filter, `cells` from its middle, for a cut-off at that share of the coarser level's band. */
function lowPass(cells: number, cutOff: number, taps: number): number {
  const [angle, across] = [Math.PI * cutOff * cells, (2 * cells) / taps];
  if (Math.abs(across) >= 1) return 0;
  return (angle === 0 ? 1 : Math.sin(angle) / angle) * besselI0(STEEPNESS * taps * Math.sqrt(1 - across * across));
}

/** Each of the interleaved phases sums to `total`, so that a constant passes exactly. */
function normalised(weights: Float64Array, total: number): Float64Array {
  const sums = new Float64Array(RATIO);
  weights.forEach((weight, m) => (sums[m % RATIO] += weight));
  return weights.map((weight, m) => (total * weight) / sums[m % RATIO]);
}

const filters = new Map<number, readonly Float64Array[]>();

/** The coarser level keeps only the low part of its band, where interpolation commutes with a step. */
function filtersOf(taps: number): readonly Float64Array[] {
  if (!filters.has(taps)) {
    const blank = new Float64Array(RATIO * taps);
    const restriction = blank.map((_, m) => lowPass(m / RATIO - taps / 2, KEPT_BAND, taps));
    const interpolation = blank.map((_, m) =>
      lowPass(Math.floor(m / RATIO) + 1 - taps / 2 - (m % RATIO) / RATIO, 1, taps),
    );
    filters.set(taps, [normalised(restriction, 1 / RATIO), normalised(interpolation, 1)]);
  }
  return filters.get(taps) ?? [];
}

const RAMP = Float64Array.from({ length: FADE }, (_, j) => Math.sin((Math.PI * (j + 0.5)) / (2 * FADE)) ** 2);

export class Pyramid {
  private readonly restriction: Float64Array;
  private readonly interpolation: Float64Array;

  constructor(
    private readonly grid: Grid,
    private readonly space: Workspace,
  ) {
    [this.restriction, this.interpolation] = filtersOf(grid.taps).map((weights) => space.copy(weights));
  }

  blank(): Nodes {
    return this.grid.levels.map(({ size }) => this.space.floats(size));
  }

  /** Values become details, in place. Where levels overlap, the finest is believed. */
  split(nodes: Nodes): void {
    const { levels, taps } = this.grid;
    for (let level = 0; level < levels.length - 1; level++) {
      const count = levels[level].size / RATIO - taps + 1;
      restrictNodes(
        nodes[level],
        nodes[level + 1],
        this.offset(level) + taps / 2,
        count,
        this.restriction,
        RATIO * taps,
      );
    }
    for (let level = 0; level < levels.length - 1; level++) this.addCoarser(nodes, level, -1);
  }

  /** Clears the ends of each window, so that a step wraps no detail round. */
  fade(details: Nodes): void {
    for (let level = 0; level < details.length - 1; level++) {
      const detail = details[level];
      const { size, apron } = this.grid.levels[level];
      if (apron > 0) detail.fill(0, 0, apron).fill(0, size - apron);
      for (let j = 0; j < FADE; j++) {
        detail[apron + j] *= RAMP[j];
        detail[size - 1 - apron - j] *= RAMP[j];
      }
    }
  }

  /** Details become values, in place. */
  join(nodes: Nodes): void {
    for (let level = nodes.length - 2; level >= 0; level--) this.addCoarser(nodes, level, 1);
  }

  /** The place of a level's first node among the next one's. */
  private offset(level: number): number {
    const { levels } = this.grid;
    return levels[level].first / RATIO - levels[level + 1].first;
  }

  private addCoarser(nodes: Nodes, level: number, sign: number): void {
    const { levels, taps } = this.grid;
    const [from, pairs] = [this.offset(level) + 1 - taps / 2, levels[level].size / (2 * RATIO)];
    prolongNodes(nodes[level + 1], from, nodes[level], pairs, this.interpolation, taps, sign);
  }
}
