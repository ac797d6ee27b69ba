import type { Process } from "../../../model/process";
import { phaseSequence } from "../../../numerics/complex-arrays.kernel";
import type { Workspace } from "../../../numerics/kernels";
import { geometricSequence } from "../../../numerics/real-arrays.kernel";
import type { Tangent } from "../../../numerics/roots";
import { NOTHING, type FarField } from "../../surface";
import type { FourierGrid, Series } from "./grid";
import { levelsOf, paddedRange, windowOf, type Domain, type Level, type Resolution } from "./levels";
import { Patchwork, type Cut, type Units } from "./patchwork";
import { addExponentialEnds } from "./sums.kernel";
import type { Direction } from "./transition";

/** A function as a series on the whole range, and the detail that each patch adds to it. */
export type Expansion = Series[];

/** A Newton step this short, in the finest spacing, leaves an error of about its square. */
const LAST_STEP = 1e-5;
const SHORTEST_STEP = 1e-10;

/** The cosines of frequency kπ/length on a range, with any patches on them. */
export class Basis {
  readonly low: number;
  readonly high: number;
  readonly tilt: number;
  readonly grid: FourierGrid;
  /** The cosines' part of the function last sampled, at low + j·spacing. */
  readonly samples: Float64Array;
  /** For roots of the functions that it holds. */
  readonly rootTolerance: number;
  private readonly levels: readonly Level[];
  private readonly patchwork?: Patchwork;
  private readonly tangent: Tangent = { value: 0.5, slope: 0.5 };
  private madeUnits?: Units;

  constructor(process: Process, domain: Domain, resolution: Resolution, space: Workspace) {
    ({ low: this.low, high: this.high } = paddedRange(domain, resolution));
    this.tilt = domain.tilt;
    this.levels = levelsOf(process, domain, resolution, space);
    this.grid = this.levels[0].grid;
    this.rootTolerance = Math.max(SHORTEST_STEP, LAST_STEP * this.levels[this.levels.length - 1].grid.spacing);
    this.samples = space.floats(this.grid.size);
    if (this.levels.length > 1) this.patchwork = new Patchwork(this.levels, windowOf(resolution), this.low);
  }

  get isPatched(): boolean {
    return this.patchwork !== undefined;
  }

  units(): Units {
    const powers = (rate: number): Float64Array => {
      const { space, size, spacing } = this.grid;
      const values = space.floats(size / 2 + 1);
      geometricSequence(values, values.length, 1, rate * this.low, rate * spacing);
      return values;
    };
    return (this.madeUnits ??= { cashUnits: powers(-this.tilt), shareUnits: powers(1 - this.tilt) });
  }

  newExpansion(): Expansion {
    return this.levels.map(({ grid }) => grid.newSeries(this.low));
  }

  copy(expansion: Expansion): Expansion {
    return expansion.map(({ re, im, origin, start }, level) => {
      const { space, count } = this.levels[level].grid;
      return { re: space.copy(re.subarray(0, count)), im: space.copy(im.subarray(0, count)), origin, start };
    });
  }

  clip(x: number): number {
    return Math.min(Math.max(x, this.low), this.high);
  }

  /** Takes a transform through a period. The mirror is at the period's later end: a real part makes cosines. */
  step(transform: Expansion, from: number, to: number, direction: Direction, out: Expansion): void {
    if (direction === "backward") transform[0].im.fill(0);
    for (let level = 0; level < out.length; level++) {
      this.levels[level].transition.apply(transform[level], from, to, direction, out[level]);
    }
    if (direction === "forward") out[0].im.fill(0);
  }

  /** f and f′ at x. The next call overwrites the result. */
  evaluate(series: Expansion, x: number): Tangent {
    const { tangent, levels } = this;
    tangent.value = tangent.slope = 0;
    for (let level = 0; level < levels.length; level++) {
      const { grid } = levels[level];
      if (level === 0 || grid.covers(series[level], x)) grid.addTangent(series[level], x, tangent);
    }
    return tangent;
  }

  /** The integral of e^(rate·y)·f from an end of the range to x, and its slope, likewise. A patch's detail sums to 0. */
  integrate(series: Expansion, rate: number, end: "low" | "high", x: number): Tangent {
    const { tangent, levels } = this;
    tangent.value = tangent.slope = 0;
    this.grid.addIntegral(series[0], rate, x, tangent, end === "low" ? 0 : 1);
    for (let level = 1; level < levels.length; level++) {
      const { grid } = levels[level];
      if (grid.covers(series[level], x)) grid.addIntegral(series[level], rate, x, tangent);
    }
    return tangent;
  }

  sample(series: Expansion): void {
    this.grid.sample(series[0], this.samples);
  }

  /** The transform of the function last sampled, once cut. It consumes the samples. */
  cut(series: Expansion, cut: Cut, out: Expansion): void {
    if (this.patchwork) return this.patchwork.cut(series, this.samples, this.units(), cut, out);
    const { low, high } = this;
    const { region, inside = NOTHING, outside = NOTHING } = cut;
    const from = region ? this.clip(region.low) : low;
    const to = region ? this.clip(region.high) : low;
    this.grid.restrict(this.samples, low, from, to, high, out[0]);
    if (inside === NOTHING && outside === NOTHING) return;
    const { re } = out[0];
    this.addBreak(re, low, NOTHING, from > low || to === low ? outside : inside);
    if (from > low && from < high) this.addBreak(re, from, outside, inside);
    if (to > low && to < high) this.addBreak(re, to, inside, outside);
    this.addBreak(re, high, to < high || from === high ? outside : inside, NOTHING);
  }

  /** The transform of a unit mass at x. */
  impulse(x: number, out: Expansion): void {
    const { grid, patchwork, low } = this;
    if (patchwork) patchwork.impulse(x, this.samples, out);
    else phaseSequence(out[0].re, out[0].im, grid.count, 1 / grid.spacing, 0, grid.frequency * (low - x));
  }

  /** Where one field gives way to another, adds the primitives of their difference times e^(−αx) and each cosine. */
  private addBreak(re: Float64Array, x: number, before: FarField, after: FarField): void {
    const cash = before.cash - after.cash;
    const shares = before.shares - after.shares;
    if (cash === 0 && shares === 0) return;
    const { frequency, spacing, count } = this.grid;
    const { tilt } = this;
    const inCash = (cash * Math.exp(-tilt * x)) / spacing;
    const inShares = (shares * Math.exp((1 - tilt) * x)) / spacing;
    re[0] += inCash * (tilt === 0 ? x : -1 / tilt) + inShares / (1 - tilt);
    // A constant is the first cosine, so its ends add nothing to the others.
    if (tilt === 0 && shares === 0 && (x === this.low || x === this.high)) return;
    const angle = frequency * (x - this.low);
    addExponentialEnds(
      re,
      count,
      angle,
      -tilt / frequency,
      inCash / frequency,
      (1 - tilt) / frequency,
      inShares / frequency,
    );
  }
}
