import { SAME_DATE } from "../../market/market";
import type { Workspace } from "../../numerics/kernels";
import { padded } from "../../simulation/sampling";
import { placeAtOrBefore } from "../../market/times";
import type { BlockPaths } from "./block-paths";
import type { Holding } from "./run";
import { EXERCISE_LENGTH, LEAST_VALUE, type ValueTable } from "./value-table";
import { addPayoffs, addTableValues, blendSlices } from "./values.kernel";

const floorOf = ({ isForward }: Holding): number => (isForward ? -Infinity : LEAST_VALUE);

/** Reads one holding's table at a time along a block of paths. */
export class TableReader {
  /** The table's slices in the kernels' memory, then room for one between two knots. */
  private readonly slices: Float32Array;
  private readonly blended: number;
  private table?: ValueTable;
  private holding!: Holding;
  private paths!: BlockPaths;
  private ends!: Int32Array;
  private quantity = 0;

  constructor(holdings: readonly Holding[], space: Workspace) {
    this.blended = padded(4 + holdings.reduce((most, { table }) => Math.max(most, table.slices.length), 0));
    const cells = holdings.reduce((most, { table }) => Math.max(most, table.cells), 0);
    this.slices = space.array(Float32Array, this.blended + padded(cells + 2));
  }

  open(holding: Holding, paths: BlockPaths): this {
    if (holding.table !== this.table) this.slices.set((this.table = holding.table).slices);
    this.holding = holding;
    this.paths = paths;
    this.ends = paths.endsOf(holding);
    return this;
  }

  /** What is added from now on is for this multiple of the holding. */
  times(multiple: number): this {
    this.quantity = multiple * this.holding.quantity;
    return this;
  }

  /** Adds its value at `time`, on the paths where it ends from one date to another. `latest` keeps it for one share. */
  addValues(out: Float64Array, time: number, firstEnd: number, lastEnd: number, latest?: Float32Array): void {
    const { holding, paths, slices } = this;
    const { knots, knotDates, exercises, cells, centre, width } = holding.table;
    const knot = placeAtOrBefore(knots, time);
    let offset = knot * (cells + 2);
    if (time - knots[knot] > SAME_DATE && !holding.isForward) {
      const date = knotDates[knot + 1];
      const cash = date < 0 ? 0 : exercises[EXERCISE_LENGTH * date];
      const shares = date < 0 ? 0 : exercises[EXERCISE_LENGTH * date + 1] * centre;
      const share = (time - knots[knot]) / (knots[knot + 1] - knots[knot]);
      blendSlices(slices, this.blended, offset, cells, share, width, cash, shares);
      offset = this.blended;
    }
    const growth = paths.growthAt(holding.stock, time);
    const scale = (holding.spotFactor ?? 1) / centre;
    const count = padded(paths.count);
    addTableValues(
      out,
      out.length,
      latest ?? growth,
      latest !== undefined,
      growth,
      this.ends,
      slices,
      offset,
      count,
      firstEnd,
      lastEnd,
      scale,
      width,
      cells,
      this.quantity,
    );
  }

  /** Adds what it pays on a date, on the paths where it ends then. */
  addPayoffs(out: Float64Array, time: number, date: number): void {
    const { holding, paths } = this;
    const { exercises } = holding.table;
    const cash = exercises[EXERCISE_LENGTH * date];
    const shares = exercises[EXERCISE_LENGTH * date + 1] * (holding.spotFactor ?? 1);
    const growth = paths.growthAt(holding.stock, time);
    addPayoffs(out, growth, this.ends, padded(paths.count), date, cash, shares, floorOf(holding), this.quantity);
  }

  /** Writes what one share pays on each path, whenever it ends. */
  writePayoffs(out: Float32Array): void {
    const { holding, paths, ends } = this;
    const [{ exercises }, factor, floor] = [holding.table, holding.spotFactor ?? 1, floorOf(holding)];
    const growth = paths.finalGrowthOf(holding);
    for (let path = 0; path < paths.count; path++) {
      const entry = EXERCISE_LENGTH * ends[path];
      const excess = exercises[entry] + exercises[entry + 1] * factor * growth[path];
      // max(excess, 0) for an option, with no branch that depends on the path.
      out[path] = floor < 0 ? excess : 0.5 * (excess + Math.abs(excess));
    }
  }
}
