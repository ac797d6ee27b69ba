import type { Measure } from "../density/survivors";
import type { Tangent } from "../../numerics/roots";
import type { Interval } from "../surface";
import type { Basis, Expansion } from "./series/basis";

/** e^(αx) times the density of paths that start at 0, and the mass that it has above a point. */
export class Masses {
  time = 0;
  private lastCut = 0;
  private readonly transform: Expansion;
  private readonly series: Expansion;

  constructor(readonly basis: Basis) {
    this.transform = basis.newExpansion();
    this.series = basis.newExpansion();
    basis.impulse(0, this.transform);
  }

  advance(time: number): void {
    this.basis.step(this.transform, this.lastCut, time, "forward", this.series);
    this.time = time;
  }

  /** Takes out the paths in a region at the present time, and moves the patches to its edge or to `focus`. */
  cut(region: Interval | null, focus?: number): void {
    this.basis.sample(this.series);
    this.basis.cut(this.series, { region, focus }, this.transform);
    this.lastCut = this.time;
  }

  /**
   * The mass above x and its slope, until the next call. Each measure is summed from the end where its tail is the
   * lighter, the put's own from the right and the share measure from the left; the other side is `total` less that.
   */
  above(x: number, measure: Measure, total: number): Tangent {
    const { basis, series } = this;
    const tangent = basis.integrate(series, measure - basis.tilt, measure === 0 ? "high" : "low", basis.clip(x));
    tangent.value = (measure === 0 ? 0 : total) - tangent.value;
    tangent.slope = -tangent.slope;
    return tangent;
  }
}
