import { modelLaw } from "../../model/law";
import { stretches, type Process, type Stretch } from "../../model/process";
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

/** Even dates' steps differ only by rounding. */
function isSamePeriod(one: readonly Stretch[], other: readonly Stretch[]): boolean {
  const isSame = ({ piece, length }: Stretch, at: number): boolean =>
    piece === other[at].piece && Math.abs(length - other[at].length) <= 1e-11 * length;
  return one.length === other.length && one.every(isSame);
}

/** Moves a cosine series through time, by the characteristic function. */
export class Transition {
  readonly basis: CosineBasis;
  readonly tilt: number;
  /** For each piece, κ(α + i·u_k) per year: real and imaginary parts in turn. */
  private readonly exponents: Float64Array[] = [];
  private readonly filtered: boolean;
  private readonly kept: (Series & { readonly period: readonly Stretch[] })[] = [];

  constructor(
    readonly process: Process,
    domain: Domain,
    { size, terms, filtered }: Resolution,
  ) {
    this.basis = new CosineBasis(domain, size, terms);
    this.tilt = domain.tilt;
    this.filtered = filtered;
  }

  /** φ_k = E[e^((α + i·u_k)·ln(X(to)/X(from)))] */
  multiplier(from: number, to: number): Series {
    const period = stretches(this.process, from, to);
    for (const known of this.kept) if (isSamePeriod(known.period, period)) return known;
    const { terms } = this.basis;
    const [re, im] = [new Float64Array(terms), new Float64Array(terms)];
    for (const stretch of period) {
      const [exponent, length] = [this.exponentOf(stretch), stretch.length];
      for (let k = 0; k < terms; k++) {
        re[k] += length * exponent[2 * k];
        im[k] += length * exponent[2 * k + 1];
      }
    }
    for (let k = 0; k < terms; k++) {
      // The filter e^(−36(k/N)^12) confines Gibbs ripples to the few wavelengths around a kink.
      const cube = this.filtered ? (k * k * k) / (terms * terms * terms) : 0;
      const modulus = Math.exp(re[k] - 36 * cube * cube * cube * cube);
      re[k] = modulus * Math.cos(im[k]);
      im[k] = modulus * Math.sin(im[k]);
    }
    const made = { period, re, im };
    if (this.kept.unshift(made) > MOST_KEPT_STEPS) this.kept.pop();
    return made;
  }

  private exponentOf({ piece, model }: Stretch): Float64Array {
    if (!this.exponents[piece]) {
      this.exponents[piece] = new Float64Array(2 * this.basis.terms);
      modelLaw(model).exponents(this.tilt, 0, this.basis.frequency, this.exponents[piece]);
    }
    return this.exponents[piece];
  }
}
