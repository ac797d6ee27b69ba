// Fourier inversion along a hyperbola: Boyarchenko and Levendorskii's sinh-acceleration. The nodes depend on neither
// the model nor the expiry, so one table of a model's exponent serves a whole chain, and its derivatives too.
import type { Complex, Law } from "../../model/law";

/** The contour leans π/8 from the vertical, the middle of the sector in which every Y below 2 decays. */
const LEAN = Math.PI / 8;
/** The trapezoid rule's error is e^(−2π·LEAN/STEP), or 4e-14. */
const STEP = 0.08;
/** The last has |z| = 5e13, and the tail of the payoff's transform is 1/|z|. */
export const NODES = 400;
/** Every STRIDE-th node is used to tell which way a strike's contour must lean. */
export const STRIDE = 10;

/** The upper half of a contour that crosses the real line between the poles at 0 and 1. */
export interface Contour {
  readonly re: Float64Array;
  readonly im: Float64Array;
  /** The logarithm of the node's weight times z′/(πz(z − 1)). */
  readonly logModulus: Float64Array;
  readonly phase: Float64Array;
}

/** z(y) = √2·(sin LEAN·cosh y + i·cos LEAN·sinh y), or its mirror image about ½. */
function contourLeaning(side: -1 | 1): Contour {
  const [re, im, logModulus, phase] = [0, 1, 2, 3].map(() => new Float64Array(NODES));
  const [across, up] = [side * Math.SQRT2 * Math.sin(LEAN), Math.SQRT2 * Math.cos(LEAN)];
  for (let node = 0; node < NODES; node++) {
    const [cosh, sinh] = [Math.cosh(node * STEP), Math.sinh(node * STEP)];
    const [x, y] = [(1 - side) / 2 + across * cosh, up * sinh];
    const weight = (node === 0 ? STEP / 2 : STEP) / Math.PI;
    [re[node], im[node]] = [x, y];
    logModulus[node] = Math.log(
      (weight * Math.hypot(across * sinh, up * cosh)) / (Math.hypot(x, y) * Math.hypot(x - 1, y)),
    );
    phase[node] = Math.atan2(up * cosh, across * sinh) - Math.atan2(y, x) - Math.atan2(y, x - 1);
  }
  return { re, im, logModulus, phase };
}

/** For strikes below the law's spike, and above it. */
export const CONTOURS: readonly Contour[] = [contourLeaning(-1), contourLeaning(1)];

/** A year's exponent on both contours, computed as far along each as it is asked for. */
export class ExponentTable {
  private readonly values = CONTOURS.map(() => new Float64Array(2 * NODES));
  private readonly filled = [0, 0];
  private readonly sampled = new Float64Array((2 * NODES) / STRIDE).fill(NaN);
  private readonly scratch: Complex = { re: 0.5, im: 0.5 };

  constructor(private readonly law: Law) {}

  /** Real and imaginary parts in turn, valid for the first `count` nodes. */
  upTo(side: number, count: number): Float64Array {
    const { re, im } = CONTOURS[side];
    const { law, scratch } = this;
    const values = this.values[side];
    for (let node = this.filled[side]; node < count; node++) {
      law.exponent(re[node], im[node], scratch);
      values[2 * node] = scratch.re;
      values[2 * node + 1] = scratch.im;
    }
    this.filled[side] = Math.max(this.filled[side], count);
    return values;
  }

  /** The real part at a node that is a multiple of STRIDE. */
  realAt(side: number, node: number): number {
    const index = (2 * node) / STRIDE + side;
    if (Number.isNaN(this.sampled[index])) {
      this.law.exponent(CONTOURS[side].re[node], CONTOURS[side].im[node], this.scratch);
      this.sampled[index] = this.scratch.re;
    }
    return this.sampled[index];
  }
}

/** The difference quotient of a year's exponent toward that of a law `step` away, in the same form. */
export class SlopeTable {
  private readonly moved: ExponentTable;
  private readonly filled = [0, 0];

  constructor(
    private readonly base: ExponentTable,
    law: Law,
    private readonly step: number,
  ) {
    this.moved = new ExponentTable(law);
  }

  upTo(side: number, count: number): Float64Array {
    const values = this.moved.upTo(side, count);
    if (count <= this.filled[side]) return values;
    const base = this.base.upTo(side, count);
    for (let index = 2 * this.filled[side]; index < 2 * count; index++)
      values[index] = (values[index] - base[index]) / this.step;
    this.filled[side] = count;
    return values;
  }
}
