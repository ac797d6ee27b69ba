import gamma from "@stdlib/math-base-special-gamma";
import { Unavailable } from "../errors";

export interface Complex {
  re: number;
  im: number;
}

/** From this Y on, jumps are compensated by their mean, which removes the pole of Γ(−Y) at 1. */
const COMPENSATED_FROM = 0.9;
/** Below this, (z/λ)² overflows and λ^Y underflows. */
const SMALLEST_DECAY = 1e-100;

/** One side's jumps as their exponent needs them. */
interface JumpForm {
  readonly side: number;
  readonly decay: number;
  readonly scale: number;
  /** Y, or Y − 1 when compensated. */
  readonly power: number;
  readonly compensated: boolean;
}

/**
 * The jumps on one side over some time, with Lévy density weight·e^(−λ|x|)/|x|^(1+Y): weight is C times the years,
 * and the decay λ is G downward (side −1) or M upward (side 1).
 */
export class Jumps implements JumpForm {
  readonly compensated: boolean;
  readonly scale: number;
  readonly power: number;

  constructor(
    readonly side: -1 | 1,
    readonly weight: number,
    readonly decay: number,
    readonly Y: number,
  ) {
    this.compensated = Y >= COMPENSATED_FROM;
    this.power = this.compensated ? Y - 1 : Y;
    this.scale = weight * decay ** Y * (gamma(2 - Y) / (this.compensated ? Y : Y - 1));
    if (decay < SMALLEST_DECAY || !Number.isFinite(this.scale)) {
      throw new Unavailable(`${side < 0 ? "G" : "M"} is ${decay}; with Y = ${Y} it cannot be computed with.`);
    }
  }

  /**
   * What to add to the exponent's real part for a bound that falls with |im|. From Y = −1 on the Lévy density is
   * completely monotone, and the real part falls by itself; below, (1 + w)^Y turns, and its modulus stands in.
   */
  envelopeGap(re: number, im: number): number {
    const { side, decay, Y } = this;
    if (Y >= -1) return 0;
    const [baseRe, baseIm] = [1 - (side * re) / decay, im / decay];
    const modulus = (baseRe * baseRe + baseIm * baseIm) ** (Y / 2);
    return (this.scale / Y) * modulus * (1 - Math.cos(Y * Math.atan2(baseIm, baseRe)));
  }

  /** The n-th derivative of the uncompensated exponent at 0. */
  cumulant(n: number): number {
    return this.side ** n * this.weight * gamma(n - this.Y) * this.decay ** (this.Y - n);
  }

  /** The size of the terms that cancel in the exponent near z = θ, which sets its rounding error. */
  termSize(theta: number): number {
    const { side, weight, decay, Y } = this;
    const reach = 1 + Math.abs(theta);
    if (Y >= 0) {
      return reach * weight * (decay + reach) ** (Y - 1) * (4 + 3 / (2 - Y) + 1.5 / Math.max(0.1, Math.abs(1 - Y)));
    }
    // A contour spreads about decay/√scale from the real line.
    const scale = Math.abs(this.scale);
    return 4 * (1 + (1 - (side * theta) / decay) ** Y) * Math.min(scale, Math.sqrt(scale) + (scale * reach) / decay);
  }
}

/**
 * Adds weight·Γ(−Y)[(λ − side·z)^Y − λ^Y], up to a term linear in z that the drift absorbs. With w = −side·z/λ and
 * E(p) = ((1 + w)^p − 1)/p, that is scale·E(Y), or scale·((1 + w)E(Y − 1) − w) when compensated.
 * E is taken through expm1, so it stays exact as p passes 0: at Y = 0 and at Y = 1.
 */
export function addJumpExponent(form: JumpForm, re: number, im: number, out: Complex): void {
  const { side, decay, scale, power, compensated } = form;
  const wRe = (-side * re) / decay;
  const wIm = (-side * im) / decay;
  const baseRe = (decay - side * re) / decay;
  const nearOne = Math.abs(wRe) + Math.abs(wIm) < 0.5;
  const logRe = 0.5 * (nearOne ? Math.log1p(wRe * (2 + wRe) + wIm * wIm) : Math.log(baseRe * baseRe + wIm * wIm));
  const logIm = Math.atan2(wIm, baseRe);
  let eRe = logRe;
  let eIm = logIm;
  if (Math.abs(power) > 1e-100) {
    const growth = Math.expm1(power * logRe);
    const sin = Math.sin(0.5 * power * logIm);
    const cos = Math.cos(0.5 * power * logIm);
    eRe = (growth - 2 * sin * sin * (1 + growth)) / power;
    eIm = (2 * sin * cos * (1 + growth)) / power;
  }
  out.re += scale * (compensated ? baseRe * eRe - wIm * eIm - wRe : eRe);
  out.im += scale * (compensated ? baseRe * eIm + wIm * eRe - wIm : eIm);
}
