// The expectation over a period, on one level. A wave e^(iωx) of e^(−x/2)·value is multiplied by e^K(½ + iω).
import { modelLaw } from "../../model/law";
import type { Stretch } from "../../model/process";
import { complexExp, phaseSequence } from "../../numerics/complex-arrays.kernel";
import { realFft, type RealFft } from "../../numerics/fft";
import type { Workspace } from "../../numerics/kernels";
import type { Level } from "./grid";
import { foldAlias } from "./nodes.kernel";

/** Multipliers are kept for this many lengths of period: a schedule has few, and any others share one more. */
const KEPT = 8;
/** Years. Periods this near in length differ only by rounding. */
const SAME_LENGTH = 1e-13;

/** For a wave and for its alias, ω − 2π/spacing: all the real parts, then all the imaginary ones. */
type Spectra = readonly Float64Array[];

const isSame = (a: readonly Stretch[], b: readonly Stretch[]): boolean =>
  a.length === b.length &&
  a.every(({ piece, length }, index) => piece === b[index].piece && Math.abs(length - b[index].length) < SAME_LENGTH);

/**
 * The nodes cannot tell a wave from its alias, so each gets a mean of the two multipliers, weighed as in a projection
 * on splines. That is smooth and periodic, so an edge that a period leaves sharp rings for only a few cells.
 */
export class Transition {
  private readonly fft: RealFft;
  private readonly count: number;
  private readonly frequency: number;
  /** ln of the weights of the wave and its alias. */
  private readonly logWeights: Spectra;
  private readonly exponents: Spectra[] = [];
  private readonly kept: { period: readonly Stretch[]; multipliers: Spectra }[] = [];
  private readonly re: Float64Array;
  private readonly im: Float64Array;

  /** The weights go as 1/|ω| to the power `order`. */
  constructor(
    private readonly level: Level,
    order: number,
    private readonly space: Workspace,
  ) {
    const { size, spacing } = level;
    this.fft = realFft(size, space);
    const count = (this.count = size / 2 + 1);
    this.frequency = (2 * Math.PI) / (size * spacing);
    [this.re, this.im] = [space.floats(count), space.floats(count)];
    const [own, alias] = (this.logWeights = [space.floats(count), space.floats(count)]);
    for (let k = 0; k < count; k++) {
      const odds = order * Math.log(Math.max(k / (size - k), 1e-4));
      own[k] = odds < -37 ? 0 : -Math.log1p(Math.exp(odds));
      alias[k] = own[k] + odds;
    }
  }

  /** Sets the period, over which the nodes move up by `shift`, going back in time. */
  prepare(period: readonly Stretch[], shift: number): void {
    const { re, im, count, level } = this;
    const [own, alias] = this.multipliersOver(period);
    const turn = (-2 * Math.PI * shift) / level.spacing;
    phaseSequence(re, im, count, 1 / level.size, 0, shift * this.frequency);
    foldAlias(re, im, count, own, alias, Math.cos(turn), Math.sin(turn));
  }

  apply(later: Float64Array, earlier: Float64Array): void {
    this.fft.convolve(later, this.re, this.im, earlier);
  }

  private exponentsOf({ piece, model }: Stretch): Spectra {
    const { count, frequency, level, space } = this;
    return (this.exponents[piece] ??= [0, -level.size * frequency].map((start) => {
      const [paired, parted] = [space.floats(2 * count), space.floats(2 * count)];
      modelLaw(model).exponents(0.5, start, frequency, paired);
      for (let k = 0; k < count; k++) {
        parted[k] = paired[2 * k];
        parted[count + k] = paired[2 * k + 1];
      }
      return parted;
    }));
  }

  private multipliersOver(period: readonly Stretch[]): Spectra {
    const { kept, count, space, re, im } = this;
    for (const each of kept) if (isSame(each.period, period)) return each.multipliers;
    if (kept.length <= KEPT) kept.push({ period, multipliers: [space.floats(2 * count), space.floats(2 * count)] });
    const slot = kept[kept.length - 1];
    slot.period = period;
    slot.multipliers.forEach((out, side) => {
      re.set(this.logWeights[side]);
      im.fill(0);
      for (const stretch of period) {
        const [exponents, { length }] = [this.exponentsOf(stretch)[side], stretch];
        for (let k = 0; k < count; k++) {
          re[k] += length * exponents[k];
          im[k] += length * exponents[count + k];
        }
      }
      complexExp(re, im, re, im, count, 1, 1);
      out.set(re);
      out.set(im, count);
    });
    return slot.multipliers;
  }
}
