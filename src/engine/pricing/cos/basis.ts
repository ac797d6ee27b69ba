import type { Range } from "../../model/tails";
import { realFft, type RealFft } from "../../numerics/fft";
import type { Tangent } from "../../numerics/roots";
import type { Interval } from "../surface";

/** f(x) = w₀ + 2·Re Σ w_k·e^(i·u_k·(x − low)). A real w is a cosine series. */
export interface Series {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/**
 * The cosines of frequency u_k = kπ/length on a range, for k below `terms`. Products are taken on `size` points of
 * their period, which is twice the range. Three points a term leave only the last terms' products aliased.
 */
export class CosineBasis {
  readonly low: number;
  readonly high: number;
  readonly frequency: number;
  /** The distance between samples. */
  readonly spacing: number;
  private readonly fft: RealFft;
  private readonly mask: Series;
  private readonly maskSamples: Float64Array;
  private readonly tangent: Tangent = { value: 0.5, slope: 0.5 };

  constructor(
    range: Range,
    readonly size: number,
    readonly terms: number,
  ) {
    this.low = range.low;
    this.high = range.high;
    this.frequency = Math.PI / (range.high - range.low);
    this.spacing = (2 * (range.high - range.low)) / size;
    this.fft = realFft(size);
    this.mask = this.newSeries();
    this.maskSamples = new Float64Array(size);
  }

  newSeries(): Series {
    return { re: new Float64Array(this.size / 2 + 1), im: new Float64Array(this.size / 2 + 1) };
  }

  clip(x: number): number {
    return Math.min(Math.max(x, this.low), this.high);
  }

  /** f and f′ at x. The result is overwritten by the next call. */
  evaluate({ re, im }: Series, x: number): Tangent {
    const angle = this.frequency * (x - this.low);
    const turnCos = Math.cos(angle);
    const turnSin = Math.sin(angle);
    let value = 0;
    let slope = 0;
    for (let k = 1, cos = turnCos, sin = turnSin, terms = this.terms; k < terms; k++) {
      value += re[k] * cos - im[k] * sin;
      slope -= k * (re[k] * sin + im[k] * cos);
      const nextCos = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = nextCos;
    }
    this.tangent.value = re[0] + 2 * value;
    this.tangent.slope = 2 * this.frequency * slope;
    return this.tangent;
  }

  /** f at low + j·spacing, over the whole period. */
  sample({ re, im }: Series, samples: Float64Array): void {
    this.fft.inverse(re, im, samples);
  }

  /**
   * out_k = ∫ f(x)·e^(−i·u_k·(x − low)) dx / length, over the range less `cut`; its real part is the cosine series.
   * This is Fang and Oosterlee's Hankel and Toeplitz product, as one convolution. It consumes f's samples.
   */
  project(samples: Float64Array, cut: Interval | null, out: Series): void {
    const { mask, maskSamples, size } = this;
    mask.re.fill(0);
    mask.im.fill(0);
    const from = cut ? this.clip(cut.low) : this.low;
    const to = cut ? this.clip(cut.high) : this.low;
    if (from > this.low) {
      this.addMaskEdge(this.low, -1);
      this.addMaskEdge(from, 1);
    }
    if (to < this.high) {
      this.addMaskEdge(to, -1);
      this.addMaskEdge(this.high, 1);
    }
    this.fft.inverse(mask.re, mask.im, maskSamples);
    for (let j = 0; j < size; j++) samples[j] *= maskSamples[j];
    this.fft.forward(samples, out.re, out.im);
  }

  /** Adds the cosine series of weight·e^(rate·x) on [from, to]. */
  addExponential(coefficients: Float64Array, weight: number, rate: number, from: number, to: number): void {
    if (weight === 0 || this.clip(from) >= this.clip(to)) return;
    this.addExponentialEdge(coefficients, -weight, rate, this.clip(from));
    this.addExponentialEdge(coefficients, weight, rate, this.clip(to));
  }

  /** ∫ e^(βx)·cos θ_k dx = e^(βx)·(β·cos θ_k + u_k·sin θ_k)/(β² + u_k²). */
  private addExponentialEdge(coefficients: Float64Array, weight: number, rate: number, x: number): void {
    const { frequency, terms } = this;
    const scale = (weight * Math.exp(rate * x) * frequency) / Math.PI;
    const turnCos = Math.cos(frequency * (x - this.low));
    const turnSin = Math.sin(frequency * (x - this.low));
    coefficients[0] += rate === 0 ? scale * x : scale / rate;
    for (let k = 1, cos = turnCos, sin = turnSin; k < terms; k++) {
      const u = k * frequency;
      coefficients[k] += (scale * (rate * cos + u * sin)) / (rate * rate + u * u);
      const nextCos = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = nextCos;
    }
  }

  /** ∫ e^(−inθ) dθ = (sin nθ + i·cos nθ)/n, scaled for the two transforms that follow. */
  private addMaskEdge(x: number, sign: number): void {
    const { re, im } = this.mask;
    const scale = sign / (Math.PI * this.size);
    const angle = this.frequency * (x - this.low);
    const turnCos = Math.cos(angle);
    const turnSin = Math.sin(angle);
    re[0] += scale * angle;
    for (let n = 1, cos = turnCos, sin = turnSin, half = this.size >> 1; n < half; n++) {
      const weight = scale / n;
      re[n] += weight * sin;
      im[n] += weight * cos;
      const nextCos = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = nextCos;
    }
  }
}
