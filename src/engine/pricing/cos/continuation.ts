import type { Tangent } from "../../numerics/roots";
import type { FarField } from "../surface";
import type { Series } from "./basis";
import type { UnitPut } from "../unit-put";
import type { Transition } from "./transition";

/** The put on an exercise date: far.cash + e^(αx)·(cosine series), tending to its far field on the left. */
export interface DatedValue {
  readonly coefficients: Float64Array;
  readonly far: FarField;
}

/** The value of holding the put until a later date. One instance is moved from time to time. */
export class Continuation {
  readonly series: Series;
  far: FarField = { cash: 0, shares: 0 };

  constructor(
    private readonly put: UnitPut,
    readonly transition: Transition,
  ) {
    this.series = transition.basis.newSeries();
  }

  /** Becomes the discounted expectation of `later`, `step` years ahead. */
  expect({ coefficients, far }: DatedValue, step: number): void {
    const multiplier = this.transition.multiplier(step);
    const { re, im } = this.series;
    for (let k = 0, terms = this.transition.basis.terms; k < terms; k++) {
      re[k] = coefficients[k] * multiplier.re[k];
      im[k] = coefficients[k] * multiplier.im[k];
    }
    const { rate, dividend } = this.put;
    this.far = { cash: far.cash * Math.exp(-rate * step), shares: far.shares * Math.exp(-dividend * step) };
  }

  /** The value and its slope at x, inside the range. The result is overwritten by the next call. */
  tangent(x: number): Tangent {
    const { basis, tilt } = this.transition;
    const tangent = basis.evaluate(this.series, x);
    const growth = Math.exp(tilt * x);
    tangent.slope = growth * (tangent.slope + tilt * tangent.value);
    tangent.value = this.far.cash + growth * tangent.value;
    return tangent;
  }

  /** The same at any x. Ripples can make it negative: results clipped at zero would agree before they are right. */
  anywhere(x: number): Tangent {
    const { low, high } = this.transition.basis;
    if (x >= low && x <= high) return this.tangent(x);
    const slope = this.far.shares * Math.exp(Math.min(x, 700));
    return this.far.cash + slope > 0 ? { value: this.far.cash + slope, slope } : { value: 0, slope: 0 };
  }

  /** How much an error in the series grows in the value at x. */
  magnification(x: number): number {
    const { basis, tilt } = this.transition;
    return x < basis.low || x > basis.high ? 0 : Math.exp(tilt * x);
  }
}
