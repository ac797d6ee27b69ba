import { pricingMeasure, type Density, type Measure } from "../density/survivors";
import type { Range } from "../../model/tails";
import type { Workspace } from "../../numerics/kernels";
import { newtonRoot, type Tangent } from "../../numerics/roots";
import type { Put } from "../put";
import type { Interval } from "../surface";
import { Masses } from "./masses";
import { Basis } from "./series/basis";
import type { Domain, Resolution } from "./series/levels";
import { Spike } from "./spike";

/** Where a density lives, and where its results can lie, in the put's own ln X. */
export interface DensityRanges {
  readonly domain: Domain;
  /** Beyond it neither measure has any mass. */
  readonly reach: Range;
  /** Beyond it the holder's value has all but reached its limit, so quantiles are not sought there. */
  readonly quantiles: Interval;
}

/** The law of ln X on unexercised paths, carried forward by the transpose of the value's step. */
export class CosDensity implements Density {
  /** The density under the pricing measure at each edge and quantile that was read, by its ln X. */
  readonly densities = new Map<number, number>();
  private readonly masses: Masses;
  private readonly spike?: Spike;
  /** The last two values of each quantile, in the order asked for, from which the next is guessed. */
  private readonly trends: { last: number; before: number }[] = [];
  private asked = 0;

  constructor(
    private readonly put: Put,
    private readonly ranges: DensityRanges,
    resolution: Resolution,
    space: Workspace,
  ) {
    const basis = new Basis(put.process, ranges.domain, resolution, space);
    this.masses = new Masses(basis);
    if (resolution.filtered || basis.isPatched) this.spike = new Spike(put, basis);
  }

  advance(time: number): void {
    this.masses.advance(time);
    this.asked = 0;
  }

  above(x: number, measure: Measure, total: number): number {
    const { reach } = this.ranges;
    if (x < reach.low || x > reach.high) return x < reach.low ? total : 0;
    const { value, slope } = this.masses.above(x, measure, total);
    if (measure === pricingMeasure(this.put)) this.densities.set(x, Math.abs(slope));
    return value;
  }

  quantile(mass: number, measure: Measure, total: number, within: Interval): number {
    const { masses } = this;
    const { quantiles } = this.ranges;
    const clip = (x: number): number => Math.min(Math.max(x, within.low), within.high);
    const [low, high] = [clip(masses.basis.clip(quantiles.low)), clip(masses.basis.clip(quantiles.high))];
    let density = 0;
    const excess = (x: number): Tangent => {
      const tangent = masses.above(x, measure, total);
      tangent.value -= mass;
      density = Math.abs(tangent.slope);
      return tangent;
    };
    const trend = (this.trends[this.asked++] ??= { last: 0, before: 0 });
    const rough = newtonRoot(excess, high, low, clip(2 * trend.last - trend.before), masses.basis.rootTolerance);
    trend.before = trend.last;
    trend.last = rough;
    const x = this.spike?.sharpen(masses.time, rough, excess, { low, high }) ?? rough;
    this.densities.set(x, density);
    return x;
  }

  remove({ low, high }: Interval): void {
    const { reach } = this.ranges;
    if (high < reach.low || low > reach.high) return;
    const region = { low: low < reach.low ? -Infinity : low, high: high > reach.high ? Infinity : high };
    this.spike?.record(this.masses.time, region);
    this.masses.cut(region);
  }
}
