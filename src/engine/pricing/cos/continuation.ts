import type { Tangent } from "../../numerics/roots";
import type { Series } from "./basis";
import { WORTH_NOTHING, type Asymptotes } from "./schedule";
import type { Transition } from "./transition";

/** The put on an exercise date: below.cash + above.shares·e^x + e^(αx)·(cosine series). */
export interface DatedValue {
  readonly time: number;
  readonly coefficients: Float64Array;
  readonly asymptotes: Asymptotes;
}

/** The value of holding the put until a later date. One instance is moved from time to time. */
export class Continuation {
  readonly series: Series;
  asymptotes = WORTH_NOTHING;

  constructor(readonly transition: Transition) {
    this.series = transition.basis.newSeries();
  }

  /** The series leaves out cash + shares·e^x, which is a martingale. */
  get cash(): number {
    return this.asymptotes.below.cash;
  }

  get shares(): number {
    return this.asymptotes.above.shares;
  }

  /** Becomes the expectation of `later` at an earlier time. */
  expect(later: DatedValue, time: number): void {
    const { coefficients } = later;
    const multiplier = this.transition.multiplier(time, later.time);
    const { re, im } = this.series;
    for (let k = 0, terms = this.transition.basis.terms; k < terms; k++) {
      re[k] = coefficients[k] * multiplier.re[k];
      im[k] = coefficients[k] * multiplier.im[k];
    }
    this.asymptotes = later.asymptotes;
  }

  /** The series' part of the value, and its slope, at x inside the range. The result is overwritten by the next call. */
  seriesAt(x: number): Tangent {
    const { basis, tilt } = this.transition;
    const tangent = basis.evaluate(this.series, x);
    const growth = Math.exp(tilt * x);
    tangent.slope = growth * (tangent.slope + tilt * tangent.value);
    tangent.value *= growth;
    return tangent;
  }

  /** The value and its slope. Ripples can make it negative: results clipped at zero would agree before they are right. */
  anywhere(x: number): Tangent {
    const { low, high } = this.transition.basis;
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
    const { basis, tilt } = this.transition;
    return x < basis.low || x > basis.high ? 0 : Math.exp(tilt * x);
  }
}
