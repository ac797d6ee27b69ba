import { NOTHING, type FarField, type Interval } from "../../surface";
import { FourierGrid, type Series } from "./grid";
import type { Level } from "./levels";
import { Patch } from "./patch";

/** What a function becomes on an exercise date. The two fields are cash + shares·e^x, and are tilted as a value is. */
export interface Cut {
  readonly region: Interval | null;
  /** Replaces the function inside the region. */
  readonly inside?: FarField;
  /** Is added to it outside. */
  readonly outside?: FarField;
  /** Where the patches go, if not to the region's upper edge. */
  readonly focus?: number;
}

/** e^(−αx) and e^((1 − α)x) at the cosines' nodes: cash and shares, tilted as a value is. */
export interface Units {
  readonly cashUnits: Float64Array;
  readonly shareUnits: Float64Array;
}

/** Cuts the cosines node by node, and has patches mend what that gets wrong beside the edges. */
export class Patchwork {
  private readonly grid: FourierGrid;
  private readonly outermost: Patch;
  /** A lower edge lies deep in the money, where exercise gains little. Its patch keeps no detail, so it stays blurred. */
  private lower?: { readonly patch: Patch; readonly scratch: Series };

  constructor(
    levels: readonly Level[],
    private readonly window: number,
    /** The cosines' first node. */
    private readonly low: number,
  ) {
    this.grid = levels[0].grid;
    const patchAt = (level: number): Patch =>
      new Patch(levels[level].grid, window, level, level + 1 < levels.length ? patchAt(level + 1) : undefined);
    this.outermost = patchAt(1);
  }

  /** As `Basis.cut`, from the cosines' samples. */
  cut(
    series: readonly Series[],
    samples: Float64Array,
    { cashUnits, shareUnits }: Units,
    cut: Cut,
    out: Series[],
  ): void {
    const { grid, low, window, outermost } = this;
    const { region, inside = NOTHING, outside = NOTHING } = cut;
    const top = grid.size / 2;
    const nodeAbove = (x: number): number => Math.min(Math.max(Math.ceil((x - low) / grid.spacing), 0), top + 1);
    const [cash, shares] = [outside.cash - inside.cash, outside.shares - inside.shares];
    /** Lays a patch over the jump that the cut makes in the function, and returns its first node. */
    const lay = (patch: Patch, focus: number): number => {
      const first = patch.firstNode(low, focus);
      for (let j = first; j < first + window; j++) {
        patch.overlap[j - first] = samples[j] + cash * cashUnits[j] + shares * shareUnits[j];
      }
      return first;
    };

    const [bottom, edge] = region ? [region.low, region.high] : [-Infinity, -Infinity];
    const [from, to] = [nodeAbove(bottom), nodeAbove(edge)];
    const focus = this.withRoom(cut.focus ?? edge);
    const first = lay(outermost, focus);
    outermost.cut(series, low + first * grid.spacing, focus, edge, to - first, out);
    const lower = from > 0 ? this.lowerPatch() : undefined;
    const lowerFirst = lower ? lay(lower.patch, this.withRoom(bottom)) : 0;
    lower?.patch.cutAbove(low + lowerFirst * grid.spacing, bottom, from - lowerFirst, lower.scratch);
    for (let j = 0; j < from; j++) samples[j] += outside.cash * cashUnits[j] + outside.shares * shareUnits[j];
    for (let j = from; j < to; j++) samples[j] = inside.cash * cashUnits[j] + inside.shares * shareUnits[j];
    if (outside !== NOTHING) {
      for (let j = to; j <= top; j++) samples[j] += outside.cash * cashUnits[j] + outside.shares * shareUnits[j];
    }
    samples[0] /= 2;
    samples[top] /= 2;
    outermost.addTo(samples.fill(0, top + 1), first);
    lower?.patch.addTo(samples, lowerFirst);
    grid.transform(samples, out[0]);
  }

  /** As `Basis.impulse`. It overwrites the samples. */
  impulse(x: number, samples: Float64Array, out: Series[]): void {
    const { grid, low, outermost } = this;
    const first = outermost.firstNode(low, x);
    outermost.impulse(low + first * grid.spacing, x, out);
    outermost.addTo(samples.fill(0), first);
    grid.transform(samples, out[0]);
  }

  /** The nearest point on which a patch can be centred without leaving the range. */
  private withRoom(x: number): number {
    const { grid, low, window } = this;
    const half = (window / 2) * grid.spacing;
    return Math.min(Math.max(x, low + half), low + grid.period / 2 - half);
  }

  private lowerPatch(): NonNullable<Patchwork["lower"]> {
    if (this.lower) return this.lower;
    const { window } = this;
    const grid = new FourierGrid(window * this.grid.spacing, 2 * window, window / 2, this.grid.space);
    return (this.lower = { patch: new Patch(grid, window, 0), scratch: grid.newSeries() });
  }
}
