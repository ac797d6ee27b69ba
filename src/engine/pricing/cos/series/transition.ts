import { modelLaw } from "../../../model/law";
import { stretches, type Process, type Stretch } from "../../../model/process";
import { complexExp, complexProduct } from "../../../numerics/complex-arrays.kernel";
import { realProduct } from "../../../numerics/real-arrays.kernel";
import type { FourierGrid, Series } from "./grid";

/** A value goes backward in time, and a density forward. */
export type Direction = "backward" | "forward";

interface Terms {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

interface Multiplier extends Terms {
  readonly period: readonly Stretch[];
  /** How far the step moves a wave packet. */
  readonly drift: number;
}

const MOST_KEPT_STEPS = 8;

/** Even dates' steps differ only by rounding. */
function isSamePeriod(one: readonly Stretch[], other: readonly Stretch[]): boolean {
  const isSame = ({ piece, length }: Stretch, at: number): boolean =>
    piece === other[at].piece && Math.abs(length - other[at].length) <= 1e-11 * length;
  return one.length === other.length && one.every(isSame);
}

/** Moves one grid's terms through time, by the characteristic function. */
export class Transition {
  /** For each piece, κ(α + i·u_k) per year. */
  private readonly exponents: Terms[] = [];
  private readonly kept: Multiplier[] = [];

  constructor(
    private readonly process: Process,
    private readonly tilt: number,
    private readonly grid: FourierGrid,
    /** What each term of a transform is multiplied by besides, to make a series of it. */
    private readonly weights: Float64Array,
    /** The term whose wave packets the series' start follows; none if it stays. */
    private readonly leadingTerm?: number,
  ) {}

  apply(transform: Series, from: number, to: number, direction: Direction, out: Series): void {
    const { re, im, drift } = this.multiplier(stretches(this.process, from, to));
    const forward = direction === "forward";
    complexProduct(transform.re, transform.im, re, im, out.re, out.im, this.grid.count, forward);
    out.origin = transform.origin;
    out.start = transform.origin + (forward ? drift : -drift);
  }

  /** φ_k = E[e^((α + i·u_k)·x)] for the period's log-return x. */
  private multiplier(period: readonly Stretch[]): Multiplier {
    for (const known of this.kept) if (isSamePeriod(known.period, period)) return known;
    const { count, frequency } = this.grid;
    const { re, im } = this.kept.length < MOST_KEPT_STEPS ? this.newTerms() : (this.kept.pop() as Terms);
    re.fill(0);
    im.fill(0);
    for (const stretch of period) {
      const [exponent, length] = [this.exponentOf(stretch), stretch.length];
      for (let k = 0; k < count; k++) {
        re[k] += length * exponent.re[k];
        im[k] += length * exponent.im[k];
      }
    }
    const drift = this.leadingTerm ? (im[this.leadingTerm + 1] - im[this.leadingTerm]) / frequency : 0;
    complexExp(re, im, re, im, count, 1, 1);
    realProduct(re, this.weights, re, count, 1);
    realProduct(im, this.weights, im, count, 1);
    this.kept.unshift({ period, re, im, drift });
    return this.kept[0];
  }

  private newTerms(): Terms {
    const { space, count } = this.grid;
    return { re: space.floats(count), im: space.floats(count) };
  }

  private exponentOf({ piece, model }: Stretch): Terms {
    if (this.exponents[piece]) return this.exponents[piece];
    const { space, count, frequency } = this.grid;
    const interleaved = space.floats(2 * count);
    modelLaw(model).exponents(this.tilt, 0, frequency, interleaved);
    const { re, im } = (this.exponents[piece] = this.newTerms());
    for (let k = 0; k < count; k++) {
      re[k] = interleaved[2 * k];
      im[k] = interleaved[2 * k + 1];
    }
    return this.exponents[piece];
  }
}
