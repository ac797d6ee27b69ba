import { NOTHING, type ValueCurve } from "../surface";
import { CosineBasis, type Series } from "./basis";
import type { Continuation } from "./continuation";

/** Up to this FFT size the series is sampled twice as densely, so that a cubic follows it closely. */
const OVERSAMPLED_UP_TO = 4096;
/** The table ends where the far field is this close. */
const FAR_ENOUGH = 1e-10;

/** Turns the unit put's continuation value into a table, by one FFT. */
export class Tabulator {
  private readonly basis: CosineBasis;
  private readonly series: Series;
  private readonly samples: Float64Array;
  /** e^x and e^(αx) at the samples. */
  private readonly spots: Float64Array;
  private readonly growths: Float64Array;

  constructor(
    private readonly holding: Continuation,
    private readonly mostNodes: number,
  ) {
    const { basis, tilt } = holding.transition;
    this.basis = basis.size <= OVERSAMPLED_UP_TO ? new CosineBasis(basis, 2 * basis.size, basis.terms) : basis;
    const { size, low, spacing } = this.basis;
    this.series = this.basis.newSeries();
    this.samples = new Float64Array(size);
    this.spots = new Float64Array(size / 2 + 1);
    this.growths = new Float64Array(size / 2 + 1);
    for (let node = 0; node <= size / 2; node++) {
      this.spots[node] = Math.exp(Math.min(Math.max(low + node * spacing, -700), 700));
      this.growths[node] = tilt === 0 ? 1 : this.spots[node] ** tilt;
    }
  }

  curve(): ValueCurve {
    const { basis, samples, spots, growths } = this;
    const { series, far } = this.holding;
    this.series.re.set(series.re);
    this.series.im.set(series.im);
    basis.sample(this.series, samples);
    const top = basis.size / 2;
    const value = (node: number): number => far.cash + growths[node] * samples[node];

    const strike = Math.min(Math.max(Math.round(-basis.low / basis.spacing), 2), top - 2);
    let [first, last] = [strike - 2, strike + 2];
    while (first > 0 && Math.abs(value(first) - far.cash - far.shares * spots[first]) > FAR_ENOUGH) first--;
    while (last < top && Math.abs(value(last)) > FAR_ENOUGH) last++;
    const stride = Math.ceil((last - first + 1) / this.mostNodes);
    const values = new Float64Array(Math.floor((last - first) / stride) + 1);
    for (let i = 0; i < values.length; i++) values[i] = value(first + i * stride);
    return {
      start: basis.low + first * basis.spacing,
      step: stride * basis.spacing,
      values,
      below: far,
      above: NOTHING,
    };
  }
}
