import { geometricSequence } from "../../numerics/real-arrays.kernel";
import type { FarField, ValueCurve } from "../surface";
import type { Continuation } from "./continuation";
import type { Schedule } from "./schedule";
import { FourierGrid, type Series } from "./series/grid";

/** Up to this FFT size the series is sampled at least twice as densely, so that a cubic follows it closely. */
const OVERSAMPLED_UP_TO = 4096;
const FEWEST_SAMPLES = 1024;
/** The table ends where the far field is this close. */
const FAR_FIELD_ERROR = 1e-10;

/** Turns a continuation value without patches into a table in the put's own units, by one FFT. */
export class Tabulator {
  private readonly grid: FourierGrid;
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
    const { grid, low, tilt } = holding.basis;
    const { period, count, space } = grid;
    this.grid =
      grid.size <= OVERSAMPLED_UP_TO
        ? new FourierGrid(period, Math.max(FEWEST_SAMPLES, 2 * grid.size), count, space)
        : grid;
    const { size, spacing } = this.grid;
    this.series = this.grid.newSeries();
    this.samples = space.floats(size);
    [this.spots, this.growths] = [1, tilt].map((rate) => {
      const powers = space.floats(size / 2 + 1);
      geometricSequence(powers, powers.length, 1, rate * low, rate * spacing);
      return powers;
    });
  }

  curve(): ValueCurve {
    const { grid, samples, spots, growths } = this;
    const { basis, series, cash, shares, asymptotes } = this.holding;
    const { start, scale } = this.schedule;
    this.series.re.set(series[0].re);
    this.series.im.set(series[0].im);
    grid.sample(this.series, samples);
    const top = grid.size / 2;
    const differs = (node: number, far: FarField): boolean =>
      Math.abs(cash - far.cash + (shares - far.shares) * spots[node] + growths[node] * samples[node]) > FAR_FIELD_ERROR;
    const own = (far: FarField): FarField => ({ cash: scale * far.cash, shares: scale * Math.exp(start) * far.shares });

    const strike = Math.min(Math.max(Math.round(-basis.low / grid.spacing), 2), top - 2);
    let [first, last] = [strike - 2, strike + 2];
    while (first > 0 && differs(first, asymptotes.below)) first--;
    while (last < top && differs(last, asymptotes.above)) last++;
    const stride = Math.ceil((last - first + 1) / this.mostNodes);
    const values = new Float64Array(Math.floor((last - first) / stride) + 1);
    for (let i = 0, node = first; i < values.length; i++, node += stride) {
      values[i] = scale * (cash + (shares && shares * spots[node]) + growths[node] * samples[node]);
    }
    return {
      start: basis.low + first * grid.spacing - start,
      step: stride * grid.spacing,
      values,
      below: own(asymptotes.below),
      above: own(asymptotes.above),
    };
  }
}
