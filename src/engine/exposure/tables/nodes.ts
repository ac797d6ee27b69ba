/**
 * The nodes of a value table. With z = X/centre and D = |z − 1| + width·min(z, 1), a slice holds value/D at even steps
 * of y = (z − 1)/D, from −1 at X = 0 to 1 at infinity. Straight lines in y are then straight in X, so payoffs and
 * forwards are exact, no path falls off the table, and the nodes crowd at the centre.
 */
import type { Payment } from "../../product/claim";

/** The outermost cells are too wide for their second differences to mean anything. */
const OUTER_CELLS = 4;

export class Nodes {
  /** ln X at each node but the two ends. */
  readonly x: Float64Array;
  /** The floats in a slice: `cells` + 1 nodes, and one to spare. */
  readonly stride: number;
  /** 1/D and z/D at each node. */
  private readonly perCash: Float64Array;
  private readonly perShare: Float64Array;
  /** 1 over the gap in z to the next node, and a 24th of the gap between a node's neighbours. */
  private readonly steepness: Float64Array;
  private readonly span: Float64Array;

  constructor(
    readonly cells: number,
    readonly centre: number,
    readonly width: number,
  ) {
    this.stride = cells + 2;
    [this.perCash, this.perShare, this.steepness, this.span] = [0, 1, 2, 3].map(() => new Float64Array(this.stride));
    for (let node = 0; node < this.stride; node++) {
      const y = Math.min((2 * node) / cells - 1, 1);
      const common = (1 - Math.abs(y)) / width;
      this.perCash[node] = common + Math.max(-y, 0);
      this.perShare[node] = common + Math.max(y, 0);
    }
    const z = this.perShare.map((share, node) => share / this.perCash[node]);
    for (let node = 1; node < cells - 1; node++) {
      this.steepness[node] = 1 / (z[node + 1] - z[node]);
      this.span[node] = (z[node + 1] - z[node - 1]) / 24;
    }
    this.x = z.slice(1, cells).map((own) => Math.log(centre * own));
  }

  /**
   * Writes the slice that has `values` at `x`, is worth `atZero` at X = 0, and far above rises by `slope` in X. A chord
   * lies above its curve by gap²·V″/12 on average, so each node is lowered by that, which leaves no bias.
   */
  write(slice: Float32Array, values: Float64Array, atZero: number, slope: number, least: number): void {
    const { cells, perCash, steepness, span } = this;
    slice[0] = Math.max(atZero, least);
    for (let node = 1; node < cells; node++) {
      let value = values[node - 1];
      if (node >= OUTER_CELLS && node <= cells - OUTER_CELLS) {
        const bend = (values[node] - value) * steepness[node] - (value - values[node - 2]) * steepness[node - 1];
        value -= bend * span[node];
      }
      slice[node] = Math.max(value, least) * perCash[node];
    }
    slice[cells] = slice[cells + 1] = slope * this.centre;
  }

  /**
   * Where X is from `low` to `high`, adds `sign` times a payment and a slice, or either. A node beside an edge takes
   * the share of its cell that lies within.
   */
  addWithin(
    out: Float32Array,
    low: number,
    high: number,
    { cash, shares }: Payment,
    slice?: Float32Array,
    sign = 1,
  ): void {
    const [from, to] = [low > 0 ? this.placeOf(low) : -1, high < Infinity ? this.placeOf(high) : this.stride];
    const { perCash, perShare, centre } = this;
    for (let node = Math.max(0, Math.floor(from)); node < this.stride && node < to + 0.5; node++) {
      const share = Math.max(0, Math.min(node + 0.5, to) - Math.max(node - 0.5, from));
      const amount = cash * perCash[node] + shares * centre * perShare[node];
      out[node] += share * (amount + (slice ? sign * slice[node] : 0));
    }
  }

  private placeOf(growth: number): number {
    const z = growth / this.centre;
    return (((z - 1) / (Math.abs(z - 1) + this.width * Math.min(z, 1)) + 1) * this.cells) / 2;
  }
}
