import { Distribution } from "../../model/distribution";
import { lawOver } from "../../model/law";
import { newtonRoot, type Tangent } from "../../numerics/roots";
import type { Interval } from "../surface";
import type { Series } from "./basis";
import { Integral } from "./integral";
import type { Transition } from "./transition";

export const QUANTILE_TOLERANCE = 1e-8;
/** How far the filtered series' ripples reach from a spike, in radians of its highest frequency. */
const RIPPLE_REACH = 300;

/**
 * Over short times at small Y most paths hardly leave the drift line, and no series resolves a quantile among them.
 * The law without exercise has the same spike and is known point by point. So near the spike, that exact law
 * stands in for its own series, and the series supplies only the smooth difference that exercise makes.
 */
export class Spike {
  /** The transform of the law without exercise, at the last exercise date. */
  private readonly free: Series;
  private readonly gapSeries: Float64Array;
  private readonly gap: Integral;
  private readonly highest: number;
  private readonly reach: number;
  private lastDate = 0;
  private time = 0;

  constructor(
    private readonly transition: Transition,
    start: Series,
  ) {
    const { basis, tilt } = transition;
    this.free = { re: start.re.slice(0, basis.terms), im: start.im.slice(0, basis.terms) };
    this.gapSeries = new Float64Array(basis.terms);
    this.gap = new Integral(basis, -tilt, basis.high);
    this.highest = basis.terms * basis.frequency;
    this.reach = RIPPLE_REACH / this.highest;
  }

  private get centre(): number {
    const out = { re: 0.5, im: 0.5 };
    lawOver(this.transition.process, 0, this.time).exponent(this.transition.tilt, this.highest, out);
    return out.im / this.highest;
  }

  /** Moves to `time`, where unexercised paths have the series `density`. */
  advance(time: number, density: Float64Array): void {
    const { re, im } = this.transition.multiplier(this.lastDate, time);
    const { free, gapSeries } = this;
    for (let k = 0; k < gapSeries.length; k++) gapSeries[k] = density[k] - free.re[k] * re[k] - free.im[k] * im[k];
    this.time = time;
  }

  /** Makes the present time an exercise date, and tells whether the spike lies outside its region. */
  survives(region: Interval | null): boolean {
    const { re, im } = this.transition.multiplier(this.lastDate, this.time);
    const { free } = this;
    for (let k = 0; k < free.re.length; k++) {
      const real = free.re[k] * re[k] + free.im[k] * im[k];
      free.im[k] = free.im[k] * re[k] - free.re[k] * im[k];
      free.re[k] = real;
    }
    this.lastDate = this.time;
    return region === null || this.centre < region.low || this.centre > region.high;
  }

  /** Corrects `rough`, the series' own y in [from, to] with `probability` above it, if it lies among the ripples. */
  sharpen(rough: number, probability: number, from: number, to: number): number {
    const { centre, reach } = this;
    if (Math.abs(rough - centre) > reach) return rough;
    const exact = new Distribution(lawOver(this.transition.process, 0, this.time));
    this.gap.set(this.gapSeries);
    // The density is no guide inside a spike, so the missing slope makes this a bisection.
    const excess = (y: number): Tangent => ({ value: exact.above(y) + this.gap.to(y).value - probability, slope: NaN });
    const [low, high] = [Math.max(from, centre - 2 * reach), Math.min(to, centre + 2 * reach)];
    return newtonRoot(excess, high, low, rough, QUANTILE_TOLERANCE);
  }
}
