import { complexExp } from "../numerics/complex-arrays.kernel";
import type { Workspace } from "../numerics/kernels";
import type { Tangent } from "../numerics/roots";
import type { Complex, Law } from "../model/law";
import { pathRange, type Range } from "../model/tails";
import { sumSeries } from "./series.kernel";

/** The frequencies between two cut-offs, as a Fourier series on the stretch of x where they matter. */
interface Band {
  readonly centre: number;
  readonly period: number;
  /** The probability that it holds: all of it in the lowest band, none in the others. */
  readonly mass: number;
  readonly count: number;
  /** For `sumSeries`: the terms of the density, over 2/period, and those of the cumulative, times π. */
  readonly terms: Float64Array;
  /** Makes the band's cumulative start at 0. */
  readonly offset: number;
}

const NEGLIGIBLE = 1e-14;
const LOG_NEGLIGIBLE = Math.log(NEGLIGIBLE);
/** The window e^(−(u/U)^8) is negligible from u = 1.55·U, and its kernel beyond |x| = 130/U. */
const WINDOW_END = 1.55;
const KERNEL_REACH = 130;
const BAND_RATIO = 4;

/** Every band's upper cut-off is this many times its lowest frequency, so all have the same windows and length. */
const CUT_OFF_TERM = (BAND_RATIO * KERNEL_REACH) / Math.PI;
const TERMS = 2 * Math.floor((WINDOW_END * CUT_OFF_TERM) / 2);
const [UPPER_WINDOW, LOWER_WINDOW] = [1, BAND_RATIO].map((ratio) =>
  Float64Array.from({ length: TERMS }, (_, term) => Math.exp(-(((ratio * (term + 1)) / CUT_OFF_TERM) ** 8))),
);

/**
 * The cumulative and density of a log-return, to about 1e-12, for when they are wanted at hundreds of points.
 *
 * One Fourier series fine enough for a short step's spike and wide enough for a long tail could need 1e12 terms. But
 * the high frequencies matter only near the spike, so each band of them gets a series of its own, about 256 terms on
 * a stretch a quarter as long as the last. An ordinary model needs only the first. A Gaussian `blur`, far too small
 * to matter, ends the bands where the characteristic function would not.
 */
export class BandedCumulative {
  readonly range: Range;
  readonly blur: number;
  private readonly bands: Band[] = [];
  private readonly exponent: Complex = { re: 0.5, im: 0.5 };
  private readonly exponents: Float64Array;
  private readonly scratch: Float64Array[];
  private readonly sums: Float64Array;

  constructor(
    private readonly law: Law,
    private readonly space: Workspace,
  ) {
    [this.sums, this.exponents, ...this.scratch] = [2, 2 * TERMS, TERMS, TERMS, TERMS, TERMS].map((size) =>
      space.floats(size),
    );
    this.blur = 1e-5 * Math.min(Math.sqrt(law.cumulant(2)), 0.01);
    const { low, high } = pathRange(law, NEGLIGIBLE);
    this.range = { low: low - 8 * this.blur, high: high + 8 * this.blur };
    const width = this.range.high - this.range.low;
    let cutOff = (2 * KERNEL_REACH * (BAND_RATIO - 1)) / width;
    let more = this.addBand((low + high) / 2, width + (2 * KERNEL_REACH) / cutOff, 0, cutOff);
    for (; more; cutOff *= BAND_RATIO) {
      // A band is centred on the slope of the phase across it, which is where the spike is at that scale.
      const centre = (this.logTransform(1.5 * cutOff).im - this.logTransform(0.5 * cutOff).im) / cutOff;
      more = this.addBand(centre, (2 * KERNEL_REACH) / cutOff, cutOff, BAND_RATIO * cutOff);
    }
  }

  /** P(X ≤ x) and its slope, for x in `range`. */
  at(x: number): Tangent {
    let value = 0;
    let slope = 0;
    const { sums } = this;
    for (const { centre, period, mass, count, terms, offset } of this.bands) {
      const turn = (x - centre) / period;
      if (Math.abs(turn) > 0.5) continue;
      sumSeries(sums, terms, count, Math.cos(2 * Math.PI * turn), Math.sin(2 * Math.PI * turn));
      value += mass * (turn + 0.5) + sums[1] / Math.PI + offset;
      slope += (mass + 2 * sums[0]) / period;
    }
    return { value, slope };
  }

  /** ln E[e^(iuX)], in an object that the next call reuses. */
  private logTransform(u: number): Complex {
    const { exponent } = this;
    this.law.exponent(0, u, exponent);
    exponent.re -= 0.5 * (this.blur * u) ** 2;
    return exponent;
  }

  /** Whether the transform is negligible from u on, given its log-modulus there. */
  private endsAt(u: number, logModulus: number): boolean {
    return logModulus < LOG_NEGLIGIBLE && logModulus + this.law.envelopeGap(0, u) < LOG_NEGLIGIBLE;
  }

  /** Returns whether anything is left above the band. If not, the band has no upper window. */
  private addBand(centre: number, period: number, lower: number, upper: number): boolean {
    const more = !this.endsAt(WINDOW_END * upper, this.logTransform(WINDOW_END * upper).re);
    const { exponents, blur } = this;
    const [logModuli, phases, res, ims] = this.scratch;
    const step = (2 * Math.PI) / period;
    this.law.exponents(0, step, step, exponents);
    let count = 0;
    for (; count < TERMS; count++) {
      const u = (count + 1) * step;
      logModuli[count] = exponents[2 * count] - 0.5 * (blur * u) * (blur * u);
      phases[count] = exponents[2 * count + 1] - u * centre;
      if (count % 2 === 0 && this.endsAt(u, logModuli[count])) break;
    }
    complexExp(logModuli, phases, res, ims, count, 1, 1);
    const terms = this.space.floats(4 * count);
    let offset = 0;
    // Term k adds Re(c·e^(−ikθ)) to the density, and its integral to the cumulative.
    for (let term = 0; term < count; term++) {
      const k = term + 1;
      const window = (more ? UPPER_WINDOW[term] : 1) - (lower > 0 ? LOWER_WINDOW[term] : 0);
      const re = window * res[term];
      const im = window * ims[term];
      terms[2 * term] = re;
      terms[2 * term + 1] = im;
      terms[2 * (count + term)] = -im / k;
      terms[2 * (count + term) + 1] = re / k;
      offset += (k % 2 === 0 ? im : -im) / (Math.PI * k);
    }
    this.bands.push({ centre, period, mass: lower > 0 ? 0 : 1, count, terms, offset });
    return more;
  }
}
