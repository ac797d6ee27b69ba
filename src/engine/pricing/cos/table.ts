import type { FarField, ValueCurve } from "../surface";
import { CosineBasis, type Series } from "./basis";
import type { Continuation } from "./continuation";
import type { Schedule } from "./schedule";

/** Up to this FFT size the series is sampled twice as densely, so that a cubic follows it closely. */
const OVERSAMPLED_UP_TO = 4096;
/** The table ends where the far field is this close. */
const FAR_FIELD_ERROR = 1e-10;

/** Turns a continuation value into a table in the put's own units, by one FFT. */
export class Tabulator {
  private readonly basis: CosineBasis;
  private readonly series: Series;
  private readonly samples: Float64Array;
  /** e^x and e^(αx) at the samples. */
  private readonly spots: Float64Array;
  private readonly growths: Float64Array;

  constructor(
    private readonly schedule: Schedule,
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
    const { series, cash, shares, asymptotes } = this.holding;
    const { start, scale } = this.schedule;
    this.series.re.set(series.re);
    this.series.im.set(series.im);
    basis.sample(this.series, samples);
    const top = basis.size / 2;
    const value = (node: number): number => cash + shares * spots[node] + growths[node] * samples[node];
    const differs = (node: number, far: FarField): boolean =>
      Math.abs(cash - far.cash + (shares - far.shares) * spots[node] + growths[node] * samples[node]) > FAR_FIELD_ERROR;
    const own = (far: FarField): FarField => ({ cash: scale * far.cash, shares: scale * Math.exp(start) * far.shares });

    const strike = Math.min(Math.max(Math.round(-basis.low / basis.spacing), 2), top - 2);
    let [first, last] = [strike - 2, strike + 2];
    while (first > 0 && differs(first, asymptotes.below)) first--;
    while (last < top && differs(last, asymptotes.above)) last++;
    const stride = Math.ceil((last - first + 1) / this.mostNodes);
    const values = new Float64Array(Math.floor((last - first) / stride) + 1);
    for (let i = 0; i < values.length; i++) values[i] = scale * value(first + i * stride);
    return {
      start: basis.low + first * basis.spacing - start,
      step: stride * basis.spacing,
      values,
      below: own(asymptotes.below),
      above: own(asymptotes.above),
    };
  }
}
