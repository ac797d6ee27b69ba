import type { Tangent } from "../../numerics/roots";
import { WORTH_NOTHING, type Asymptotes } from "./schedule";
import type { Basis, Expansion } from "./series/basis";

/** The put on an exercise date: below.cash + above.shares·e^x + e^(αx)·(the function with this transform). */
export interface DatedValue {
  readonly time: number;
  readonly transform: Expansion;
  readonly asymptotes: Asymptotes;
}

/** The value of holding the put until a later date. One instance is moved from time to time. */
export class Continuation {
  readonly series: Expansion;
  asymptotes = WORTH_NOTHING;

  constructor(readonly basis: Basis) {
    this.series = basis.newExpansion();
  }

  /** The series leaves out cash + shares·e^x, which is a martingale. */
  get cash(): number {
    return this.asymptotes.below.cash;
  }

  get shares(): number {
    return this.asymptotes.above.shares;
  }

  /** Becomes the expectation of `later` at an earlier time. */
  expect(later: DatedValue, time: number): this {
    this.basis.step(later.transform, time, later.time, "backward", this.series);
    this.asymptotes = later.asymptotes;
    return this;
  }

  /** The series' part of the value, and its slope, at x inside the range. The next call overwrites the result. */
  seriesAt(x: number): Tangent {
    const { tilt } = this.basis;
    const tangent = this.basis.evaluate(this.series, x);
    const growth = Math.exp(tilt * x);
    tangent.slope = growth * (tangent.slope + tilt * tangent.value);
    tangent.value *= growth;
    return tangent;
  }

  /** The value and its slope. Ripples can make it negative: results clipped at zero would agree before they are right. */
  anywhere(x: number): Tangent {
    const { low, high } = this.basis;
    const spot = Math.exp(Math.min(x, 700));
    if (x >= low && x <= high) {
      const { value, slope } = this.seriesAt(x);
      return { value: this.cash + this.shares * spot + value, slope: this.shares * spot + slope };
    }
    const { cash, shares } = x < low ? this.asymptotes.below : this.asymptotes.above;
    return cash + shares * spot > 0 ? { value: cash + shares * spot, slope: shares * spot } : { value: 0, slope: 0 };
  }

  /** How much an error in the series grows in the value at x. */
  magnification(x: number): number {
    const { low, high, tilt } = this.basis;
    return x < low || x > high ? 0 : Math.exp(tilt * x);
  }
}
