import { pricingMeasure } from "../density/survivors";
import { Distribution } from "../../model/distribution";
import { lawOver } from "../../model/law";
import { dualProcess } from "../../model/process";
import { findRoot, type Tangent } from "../../numerics/roots";
import type { Put } from "../put";
import type { Interval } from "../surface";
import { Masses } from "./masses";
import type { Basis } from "./series/basis";

const QUANTILE_TOLERANCE = 1e-8;
/** How many of the cosines' nodes a filtered series' ripples reach from a spike. */
const RIPPLE_NODES = 140;
/** A spike whose characteristic function is below e to this power, at one radian a node, leaves no ripples. */
const SMOOTH = -20;

/**
 * Over short times at small Y most paths hardly leave the drift line, and no series resolves a quantile among them.
 * The law without exercise has the same spike and is known point by point. So near the spike, that exact law
 * stands in for its own series, and the series supplies only the smooth difference that exercise makes.
 */
export class Spike {
  /** The law without exercise, blurred just as that of the survivors is. It is brought up to date only when needed. */
  private free?: Masses;
  private readonly cuts: { readonly time: number; readonly focus: number }[] = [];
  private isGone = false;

  constructor(
    private readonly put: Put,
    private readonly basis: Basis,
  ) {}

  /** Notes an exercise, which may take the spike. */
  record(time: number, { low, high }: Interval): void {
    if (this.isGone) return;
    const centre = this.centre(time);
    this.isGone = Number.isNaN(centre) || (centre >= low && centre <= high);
    this.cuts.push({ time, focus: high });
  }

  /** Corrects `rough`, the root of the series' `excess` of mass above a point, if it lies among the ripples. */
  sharpen(time: number, rough: number, excess: (x: number) => Tangent, within: Interval): number {
    if (this.isGone) return rough;
    const [centre, reach] = [this.centre(time), RIPPLE_NODES * this.basis.grid.spacing];
    if (!(Math.abs(rough - centre) <= reach)) return rough;
    const free = (this.free ??= new Masses(this.basis));
    for (const cut of this.cuts.splice(0)) {
      free.advance(cut.time);
      free.cut(null, cut.focus);
    }
    free.advance(time);

    const { process, dual } = this.put;
    const exact = new Distribution(lawOver(dual ? dualProcess(process) : process, 0, time));
    const corrected = (x: number): number =>
      excess(x).value - free.above(x, pricingMeasure(this.put), 1).value + (dual ? exact.below(-x) : exact.above(x));
    const miss = corrected(rough);
    // `rough` may be a ripple's crossing, steep and far from the root. So the steps lengthen until they pass the root.
    const newtonStep = Math.min(Math.abs((2 * miss) / excess(rough).slope) || 0, reach);
    let step = Math.sign(miss) * Math.max(newtonStep, QUANTILE_TOLERANCE);
    const [low, high] = [Math.max(within.low, centre - 2 * reach), Math.min(within.high, centre + 2 * reach)];
    for (let from = rough; ; step *= 8) {
      const to = Math.min(Math.max(from + step, low), high);
      if (corrected(to) * miss <= 0) {
        return Math.abs(step) <= QUANTILE_TOLERANCE ? rough : findRoot(corrected, from, to, QUANTILE_TOLERANCE);
      }
      if (to === low || to === high) return to;
      from = to;
    }
  }

  /** Where the frequencies that the cosines only just hold have got to; NaN once they have died out. */
  private centre(time: number): number {
    const frequency = 1 / this.basis.grid.spacing;
    const out = { re: 0.5, im: 0.5 };
    lawOver(this.put.process, 0, time).exponent(this.basis.tilt, frequency, out);
    return out.re < SMOOTH ? NaN : out.im / frequency;
  }
}
