import { realFft, type RealFft } from "../../../numerics/fft";
import type { Workspace } from "../../../numerics/kernels";
import { realProduct } from "../../../numerics/real-arrays.kernel";
import type { Tangent } from "../../../numerics/roots";
import { indicatorSeries, seriesPrimitive, seriesTangent } from "./sums.kernel";

/**
 * f(x) = w₀ + 2·Re Σ w_k·e^(i·u_k·(x − origin)); a real w is a cosine series. As a transform it holds instead
 * ∫ f(x)·e^(−i·u_k·(x − origin)) dx over the grid's spacing, which a step through time turns into w.
 */
export interface Series {
  readonly re: Float64Array;
  readonly im: Float64Array;
  origin: number;
  /** Where the one period that counts begins. It leaves the origin as the drift carries the function along. */
  start: number;
}

/** The frequencies u_k = 2πk/period, and `size` even points on one period. */
export class FourierGrid {
  readonly frequency: number;
  readonly spacing: number;
  /** How many terms a series has, rounded up for the kernels. */
  readonly count: number;
  private readonly fft: RealFft;
  private readonly sums: Float64Array;
  private mask?: { readonly series: Series; readonly samples: Float64Array };

  constructor(
    readonly period: number,
    readonly size: number,
    terms: number,
    readonly space: Workspace,
  ) {
    this.frequency = (2 * Math.PI) / period;
    this.spacing = period / size;
    this.count = 4 * Math.ceil(terms / 4);
    this.fft = realFft(size, space);
    this.sums = space.floats(4);
  }

  newSeries(origin = 0): Series {
    const bins = this.size / 2 + 1;
    return { re: this.space.floats(bins), im: this.space.floats(bins), origin, start: origin };
  }

  covers({ start }: Series, x: number): boolean {
    return x >= start && x < start + this.period;
  }

  /** Adds f and f′ at x. */
  addTangent({ re, im, origin }: Series, x: number, out: Tangent): void {
    const { frequency, sums } = this;
    seriesTangent(re, im, this.count, frequency * (x - origin), sums);
    out.value += sums[0];
    out.slope += frequency * sums[1];
  }

  /** Adds a primitive of e^(rate·x)·f, and its slope. That of a cosine series can start from its origin (0) or its far end (1). */
  addIntegral({ re, im, origin }: Series, rate: number, x: number, out: Tangent, end?: 0 | 1): void {
    const { frequency, sums } = this;
    seriesPrimitive(re, im, this.count, frequency * (x - origin), rate / frequency, sums);
    const growth = Math.exp(rate * x);
    out.value += growth * (sums[0] / frequency + re[0] * (rate === 0 ? x : 1 / rate));
    out.slope += growth * sums[1];
    if (end === undefined) return;
    const from = origin + (end * this.period) / 2;
    out.value -= Math.exp(rate * from) * (sums[2 + end] / frequency + re[0] * (rate === 0 ? from : 1 / rate));
  }

  /** f at origin + j·spacing. */
  sample({ re, im }: Series, samples: Float64Array): void {
    this.fft.inverse(re, im, samples);
  }

  /** The transform of a smooth function, from its samples. */
  transform(samples: Float64Array, out: Series): void {
    this.fft.forward(samples, out.re, out.im);
  }

  /**
   * The transform of f from `low` to `high` without the gap between `from` and `to`; it consumes f's samples. This is Fang and Oosterlee's Hankel
   * and Toeplitz product, as one convolution. Three points a term leave only the last terms' products aliased.
   */
  restrict(samples: Float64Array, low: number, from: number, to: number, high: number, out: Series): void {
    const { size, frequency } = this;
    const mask = (this.mask ??= { series: this.newSeries(), samples: this.space.floats(size) });
    const { re, im } = mask.series;
    const { origin } = out;
    indicatorSeries(re, im, size / 2, frequency * (to - origin), frequency * (high - origin), 0);
    if (from > low) indicatorSeries(re, im, size / 2, frequency * (low - origin), frequency * (from - origin), 1);
    this.sample(mask.series, mask.samples);
    realProduct(samples, mask.samples, samples, size, 1);
    this.transform(samples, out);
  }
}
