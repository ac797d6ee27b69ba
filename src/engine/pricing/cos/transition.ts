import type { LogReturn } from "../../model/exponent";
import type { Range } from "../../model/tails";
import { CosineBasis, type Series } from "./basis";

/** Where a series lives. With a tilt α it holds e^(−αx)·value or e^(αx)·density, which shortens a heavy tail. */
export interface Domain extends Range {
  readonly tilt: number;
}

export interface Resolution {
  /** Points in each FFT. */
  readonly size: number;
  readonly terms: number;
  /** Whether to fade the last terms out, because the characteristic function has not. */
  readonly filtered: boolean;
}

const MOST_KEPT_STEPS = 8;

/** Moves a cosine series through time, by the characteristic function. */
export class Transition {
  readonly basis: CosineBasis;
  readonly tilt: number;
  private readonly exponent: Series;
  private readonly filtered: boolean;
  private readonly kept: (Series & { readonly step: number })[] = [];

  constructor(law: LogReturn, discountRate: number, domain: Domain, { size, terms, filtered }: Resolution) {
    this.basis = new CosineBasis(domain, size, terms);
    this.tilt = domain.tilt;
    this.filtered = filtered;
    this.exponent = { re: new Float64Array(terms), im: new Float64Array(terms) };
    const out = { re: 0.5, im: 0.5 };
    for (let k = 0; k < terms; k++) {
      law.exponent(domain.tilt, k * this.basis.frequency, out);
      this.exponent.re[k] = out.re - discountRate;
      this.exponent.im[k] = out.im;
    }
  }

  /** φ_k = e^(step·(κ(α + i·u_k) − r)). Even dates' steps differ only by rounding, and share one. */
  multiplier(step: number): Series {
    for (const known of this.kept) if (Math.abs(known.step - step) <= 1e-11 * step) return known;
    const { terms } = this.basis;
    const made = { step, re: new Float64Array(terms), im: new Float64Array(terms) };
    for (let k = 0; k < terms; k++) {
      // The filter e^(−36(k/N)^12) confines Gibbs ripples to the few wavelengths around a kink.
      const cube = this.filtered ? (k * k * k) / (terms * terms * terms) : 0;
      const modulus = Math.exp(step * this.exponent.re[k] - 36 * cube * cube * cube * cube);
      made.re[k] = modulus * Math.cos(step * this.exponent.im[k]);
      made.im[k] = modulus * Math.sin(step * this.exponent.im[k]);
    }
    if (this.kept.unshift(made) > MOST_KEPT_STEPS) this.kept.pop();
    return made;
  }
}
