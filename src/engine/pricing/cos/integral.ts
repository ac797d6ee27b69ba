import type { Tangent } from "../../numerics/roots";
import type { CosineBasis, Series } from "./basis";

/** Integrals of e^(rate·y)·(cosine series). */
export class Integral {
  private readonly series: Series;
  private linear = 0;
  private anchor = 0;

  constructor(
    private readonly basis: CosineBasis,
    private readonly rate: number,
    /** The end of the range that integrals start from: the one where e^(rate·y) is small. */
    private readonly from: number,
  ) {
    this.series = basis.newSeries();
  }

  /** w_k = c_k/(rate + i·u_k) */
  set(coefficients: Float64Array): void {
    const { rate } = this;
    const { re, im } = this.series;
    const { frequency, terms } = this.basis;
    this.linear = rate === 0 ? coefficients[0] : 0;
    re[0] = rate === 0 ? 0 : coefficients[0] / rate;
    for (let k = 1; k < terms; k++) {
      const u = k * frequency;
      const scaled = coefficients[k] / (rate * rate + u * u);
      re[k] = scaled * rate;
      im[k] = -scaled * u;
    }
    this.anchor = this.primitive(this.from).value;
  }

  /** The integral between the starting end and y, and its slope in y. */
  to(y: number): Tangent {
    const tangent = this.primitive(this.basis.clip(y));
    const sign = this.from === this.basis.low ? 1 : -1;
    tangent.value = sign * (tangent.value - this.anchor);
    tangent.slope *= sign;
    return tangent;
  }

  private primitive(y: number): Tangent {
    const tangent = this.basis.evaluate(this.series, y);
    const growth = Math.exp(this.rate * y);
    tangent.slope = growth * (tangent.slope + this.rate * tangent.value) + this.linear;
    tangent.value = growth * tangent.value + this.linear * y;
    return tangent;
  }
}
