import type { Process } from "../../../model/process";
import type { Range } from "../../../model/tails";
import type { Workspace } from "../../../numerics/kernels";
import { HANDOVER, parentFilter, parentShare, rippleFilter } from "./filters";
import { FourierGrid } from "./grid";
import { Transition } from "./transition";

/** Where a series lives. With a tilt α it holds e^(−αx)·value or e^(αx)·density, which shortens a heavy tail. */
export interface Domain extends Range {
  readonly tilt: number;
}

export interface Resolution {
  /** Points in the FFT of each grid: that of the cosines on the whole range, and then of each patch on the one before. */
  readonly sizes: readonly number[];
  /** Of the last grid. */
  readonly terms: number;
  /** Whether to fade its last terms out, because the characteristic function has not. */
  readonly filtered: boolean;
}

export interface Level {
  readonly grid: FourierGrid;
  readonly transition: Transition;
}

/** Every patch spans this many of its parent's nodes. The cosines' period is twice their range, which is three of these. */
export function windowOf({ sizes }: Pick<Resolution, "sizes">): number {
  return sizes[0] / 6;
}

/** Patches need half a window of room at each end, which also keeps the ripples of the ends away from them. */
export function paddedRange({ low, high }: Range, { sizes }: Pick<Resolution, "sizes">): Range {
  const room = sizes.length > 1 ? (high - low) / 4 : 0;
  return { low: low - room, high: high + room };
}

export function levelsOf(process: Process, domain: Domain, resolution: Resolution, space: Workspace): Level[] {
  const { sizes, terms, filtered } = resolution;
  const { low, high } = paddedRange(domain, resolution);
  const window = windowOf(resolution);
  let period = 2 * (high - low);
  return sizes.map((size, level) => {
    const isLast = level === sizes.length - 1;
    const grid = new FourierGrid(period, size, isLast ? terms : size / 2, space);
    period = window * grid.spacing;
    const weights = space.floats(grid.count);
    if (isLast && !filtered) weights.fill(1, 0, terms);
    else weights.set(isLast ? rippleFilter(terms) : parentFilter(size));
    // The cosines hold a function and its mirror image, and a patch what its parent does not.
    const scale = (level === 0 ? 2 : 1) / size;
    for (let k = 0; k < grid.count; k++) weights[k] *= scale;
    if (level === 0) return { grid, transition: new Transition(process, domain.tilt, grid, weights) };
    parentShare(window).forEach((share, k) => (weights[k] *= 1 - share));
    const leadingTerm = Math.round((HANDOVER * window) / (2 * Math.PI));
    return { grid, transition: new Transition(process, domain.tilt, grid, weights, leadingTerm) };
  });
}
