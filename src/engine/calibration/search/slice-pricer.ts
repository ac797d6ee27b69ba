import type { Stretch } from "../../model/process";
import { CONTOURS, NODES, STRIDE, type ExponentTable, type SlopeTable } from "./sinh-contour";

/** A term whose logarithm is below this ends the sum. */
const NEGLIGIBLE = -34;
/** The law's drift is read where its characteristic function has fallen to e to this power. */
const FADED = -8;
/** Nodes are tabulated this many at a time. */
const CHUNK = 8;

/** The shares (see `PriceRange`) of one expiry's strikes, to about 1e-13, and how they move with each piece's exponent. */
export class SlicePricer {
  /** Strikes above this ln X take the contour that leans right. */
  private readonly spike: number;
  /** The logarithm of each node's term at a moneyness of 0, real and imaginary parts in turn. */
  private readonly logTerms = CONTOURS.map(() => new Float64Array(2 * NODES));
  private readonly filled = [0, 0];
  /** The last share's terms, likewise, with their contour and number. */
  private readonly terms = new Float64Array(2 * NODES);
  private side = 0;
  private count = 0;

  constructor(
    private readonly tables: readonly ExponentTable[],
    private readonly stretches: readonly Stretch[],
  ) {
    const level = (side: number, node: number): number =>
      stretches.reduce((sum, { piece, length }) => sum + length * tables[piece].realAt(side, node), 0);
    let node = STRIDE;
    while (node + STRIDE < NODES && level(0, node) + level(1, node) > 2 * FADED) node += STRIDE;
    this.spike = (level(1, node) - level(0, node)) / (CONTOURS[1].re[node] - CONTOURS[0].re[node]);
  }

  /** 1 + e^max(k, 0)·(1/2πi) ∫ e^(K(z) − kz)/(z(z − 1)) dz. `change` may follow only if `keepTerms`. */
  share(moneyness: number, keepTerms: boolean): number {
    const side = moneyness > this.spike ? 1 : 0;
    const { re, im } = CONTOURS[side];
    const { terms } = this;
    const logTerms = this.logTerms[side];
    const lift = Math.max(0, moneyness);
    let sum = 1;
    let node = 0;
    for (; node < NODES; node++) {
      if (node === this.filled[side]) this.extend(side);
      const level = logTerms[2 * node] - moneyness * re[node] + lift;
      if (level < NEGLIGIBLE) break;
      const modulus = Math.exp(level);
      const phase = logTerms[2 * node + 1] - moneyness * im[node];
      const imaginary = modulus * Math.sin(phase);
      sum += imaginary;
      if (keepTerms) {
        terms[2 * node] = modulus * Math.cos(phase);
        terms[2 * node + 1] = imaginary;
      }
    }
    this.side = side;
    this.count = node;
    return sum;
  }

  /** The derivative of the last share, for each year in which its exponent has this slope. */
  change(table: SlopeTable): number {
    const { terms } = this;
    const values = table.upTo(this.side, this.count);
    let sum = 0;
    for (let index = 0, end = 2 * this.count; index < end; index += 2) {
      sum += terms[index] * values[index + 1] + terms[index + 1] * values[index];
    }
    return sum;
  }

  private extend(side: number): void {
    const { logModulus, phase } = CONTOURS[side];
    const logTerms = this.logTerms[side];
    const from = this.filled[side];
    const to = (this.filled[side] = from + CHUNK);
    for (let node = from; node < to; node++) {
      logTerms[2 * node] = logModulus[node];
      logTerms[2 * node + 1] = phase[node];
    }
    for (const { piece, length } of this.stretches) {
      const values = this.tables[piece].upTo(side, to);
      for (let index = 2 * from; index < 2 * to; index++) logTerms[index] += length * values[index];
    }
  }
}
