import type { Measure } from "../../exposure/density/survivors";
import type { Tangent } from "../../numerics/roots";
import type { Interval } from "../surface";
import type { Basis, Expansion } from "./series/basis";

/** e^(αx) times the density of paths that start at 0, and the mass that it has above a point. */
export class Masses {
  time = 0;
  private lastCut = 0;
  private readonly transform: Expansion;
  private readonly series: Expansion;
  /** For each measure, the primitive at the end that its mass is summed from; NaN until it is needed. */
  private readonly anchors = [NaN, NaN];

  constructor(readonly basis: Basis) {
    this.transform = basis.newExpansion();
    this.series = basis.newExpansion();
    basis.impulse(0, this.transform);
  }

  advance(time: number): void {
    this.basis.step(this.transform, this.lastCut, time, "forward", this.series);
    this.time = time;
    this.anchors.fill(NaN);
  }

  /** Takes out the paths in a region at the present time, and moves the patches to `focus`. */
  cut(region: Interval | null, focus: number): void {
    this.basis.sample(this.series);
    this.basis.cut(this.series, { region, focus }, this.transform);
    this.lastCut = this.time;
  }

  /**
   * The mass above x and its slope, until the next call. Each measure is summed from the end where its tail is the
   * lighter, the put's own from the right and the share measure from the left; the other side is `total` less that.
   */
  above(x: number, measure: Measure, total: number): Tangent {
    const { basis, series, anchors } = this;
    const rate = measure - basis.tilt;
    if (Number.isNaN(anchors[measure])) {
      anchors[measure] = basis.evaluate(series, measure === 0 ? basis.high : basis.low, rate).value;
    }
    const tangent = basis.evaluate(series, basis.clip(x), rate);
    tangent.value = (measure === 0 ? 0 : total) + anchors[measure] - tangent.value;
    tangent.slope = -tangent.slope;
    return tangent;
  }
}
