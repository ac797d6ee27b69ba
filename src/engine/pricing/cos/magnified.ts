import type { Survivors } from "../density/survivors";
import type { Tangent } from "../../numerics/roots";
import { holderUnit, payoffAt, type Put } from "../put";
import type { Interval } from "../surface";

/** Bounds on what the ranges and the dropped terms can cost the value's series and the density's. */
export interface SeriesErrors {
  readonly value: number;
  readonly density: number;
}

/** An exercise on one of the put's dates, at one of the rows. The region is in the put's own ln X. */
export interface Exercise {
  readonly date: number;
  readonly region: Interval;
  readonly sensitivity: number;
}

/** What the series' errors can grow to in an exposure, through flat boundaries and thin tails. */
export class MagnifiedErrors {
  readonly ee: number;
  pfe = 0;
  /** The error in the probability of being alive, at each row. */
  private readonly alive = [0];

  constructor(
    private readonly put: Put,
    private readonly errors: SeriesErrors,
    /** Whether the density is tilted halfway between the two measures. */
    private readonly isTilted: boolean,
    /** Under the pricing measure, by ln X. */
    private readonly densities: ReadonlyMap<number, number>,
    price: number,
    rows: readonly Survivors[],
    exercises: readonly (Exercise | undefined)[],
  ) {
    let [alive, paid, worstEdge] = [0, 0, 0];
    for (let row = 1; row < rows.length; row++) {
      const exercise = exercises[row];
      if (exercise) {
        // An edge that moves by δ moves density·δ of paths, but no more than have left or are left.
        const shift = errors.value * exercise.sensitivity;
        const [before, after] = [rows[row - 1], rows[row]];
        const atStake = 10 * Math.min(Math.abs(after.paid - before.paid), Math.abs(price - after.paid));
        let cost = 0;
        for (const edge of [exercise.region.low, exercise.region.high]) {
          const density = densities.get(edge);
          if (density === undefined) continue;
          const moved =
            shift < Infinity ? shift * density : Math.min(Math.abs(before.alive - after.alive), after.alive);
          alive += moved;
          cost += moved * holderUnit(put, edge) * Math.abs(payoffAt(put, exercise.date, edge));
        }
        paid += Math.min(cost, atStake);
        worstEdge = Math.max(worstEdge, Math.min(shift, atStake));
      }
      this.alive.push(alive);
    }
    this.ee = paid + worstEdge;
  }

  /** Notes that a row's PFE is the put's value at the quantile x, known to within `valueError`. */
  read(row: number, x: number, { value, slope }: Tangent, valueError: number): void {
    const { dual } = this.put;
    // A tilt magnifies the range's error in a probability as the stock falls.
    const magnification = this.isTilted ? Math.exp(Math.max(0, dual ? x : -x)) : 1;
    const shift = Math.min(1, (this.errors.density * magnification + this.alive[row]) / (this.densities.get(x) ?? 0));
    const error = Math.abs(dual ? slope - value : slope) * shift + valueError;
    this.pfe = Math.max(this.pfe, holderUnit(this.put, x) * error);
  }
}
