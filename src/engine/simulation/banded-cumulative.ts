import type { Tangent } from "../numerics/roots";
import type { Complex, Law } from "../model/law";
import { pathRange, type Range } from "../model/tails";

/** The frequencies between two cut-offs, as a Fourier series on the stretch of x where they matter. */
interface Band {
  readonly centre: number;
  readonly period: number;
  /** The probability that it holds: all of it in the lowest band, none in the others. */
  readonly mass: number;
  /** The k-th term of the density, k = 1, 2…, over 2/period, as real and imaginary parts in turn. */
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

const lowPass = (u: number, cutOff: number): number => {
  const square = (u / cutOff) * (u / cutOff);
  return Math.exp(-square * square * square * square);
};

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

  constructor(private readonly law: Law) {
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
    for (const { centre, period, mass, terms, offset } of this.bands) {
      const turn = (x - centre) / period;
      if (Math.abs(turn) > 0.5) continue;
      const stepCos = Math.cos(2 * Math.PI * turn);
      const stepSin = Math.sin(2 * Math.PI * turn);
      let cumulative = 0;
      let density = 0;
      // Term k adds Re(c·e^(−ikθ)) to the density, and its integral to the cumulative.
      for (let k = 1, cos = stepCos, sin = stepSin; 2 * k <= terms.length; k++) {
        const re = terms[2 * k - 2];
        const im = terms[2 * k - 1];
        cumulative += (re * sin - im * cos) / k;
        density += re * cos + im * sin;
        const next = cos * stepCos - sin * stepSin;
        sin = sin * stepCos + cos * stepSin;
        cos = next;
      }
      value += mass * (turn + 0.5) + cumulative / Math.PI + offset;
      slope += (mass + 2 * density) / period;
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
    const terms: number[] = [];
    let offset = 0;
    for (let k = 1, u; (u = (2 * Math.PI * k) / period) < WINDOW_END * upper; k++) {
      const { re, im } = this.logTransform(u);
      if (this.endsAt(u, re)) break;
      const size = Math.exp(re) * ((more ? lowPass(u, upper) : 1) - (lower > 0 ? lowPass(u, lower) : 0));
      const imaginary = size * Math.sin(im - u * centre);
      terms.push(size * Math.cos(im - u * centre), imaginary);
      offset += (k % 2 === 0 ? imaginary : -imaginary) / (Math.PI * k);
    }
    this.bands.push({ centre, period, mass: lower > 0 ? 0 : 1, terms: Float64Array.from(terms), offset });
    return more;
  }
}
