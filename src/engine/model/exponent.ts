import gamma from "@stdlib/math-base-special-gamma";
import { Unavailable } from "../errors";
import type { Model } from "./model";

export interface Complex {
  re: number;
  im: number;
}

/** From this Y on, jumps are compensated by their mean, which removes the pole of Γ(−Y) at 1. */
const COMPENSATED_FROM = 0.9;
/** Below this, (z/G)² overflows and G^Y underflows. */
const SMALLEST_DECAY = 1e-100;

/** The law of X_t = ln(S_t/S_0) for a stock whose forward grows at `carry`. */
export class LogReturn {
  /** Moments E[e^(θX)] exist for θ strictly between these. A side without jumps has no limit. */
  readonly lowestMoment: number;
  readonly highestMoment: number;
  private readonly compensated: boolean;
  private readonly downScale: number;
  private readonly upScale: number;
  private readonly drift: number = 0;
  private readonly scratch: Complex = { re: 0.5, im: 0.5 };

  constructor(
    readonly model: Model,
    readonly carry: number,
  ) {
    const { Cdown, Cup, G, M, Y } = model;
    if (G < SMALLEST_DECAY) throw new Unavailable(`G is ${G}; below ${SMALLEST_DECAY} it cannot be computed with.`);
    this.lowestMoment = Cdown > 0 ? -G : -Infinity;
    this.highestMoment = Cup > 0 ? M : Infinity;
    this.compensated = Y >= COMPENSATED_FROM;
    const scale = gamma(2 - Y) / (this.compensated ? Y : Y - 1);
    this.downScale = Cdown * G ** Y * scale;
    this.upScale = Cup * M ** Y * scale;
    this.drift = carry - this.logMoment(1);
  }

  /**
   * Writes κ(z), where E[e^(zX_t)] = e^(tκ(z)); z = iu gives the characteristic exponent. It is analytic except on
   * the real line beyond the moments' limits.
   */
  exponent(re: number, im: number, out: Complex): void {
    const { G, M, sigma } = this.model;
    const diffusion = 0.5 * sigma * sigma;
    out.re = this.drift * re + diffusion * (re * re - im * im);
    out.im = (this.drift + 2 * diffusion * re) * im;
    if (this.downScale !== 0) this.addJumps(this.downScale, G, re, im, out);
    if (this.upScale !== 0) this.addJumps(this.upScale, M, -re, -im, out);
  }

  /** κ(θ) for a real θ between the moments' limits. */
  logMoment(theta: number): number {
    this.exponent(theta, 0, this.scratch);
    return this.scratch.re;
  }

  /** The n-th cumulant of X_1. */
  cumulant(n: number): number {
    const { Cdown, Cup, G, M, Y, sigma } = this.model;
    if (n === 1 && this.compensated) return this.drift;
    const jumps = gamma(n - Y) * (Cup * M ** (Y - n) + (-1) ** n * Cdown * G ** (Y - n));
    return jumps + (n === 1 ? this.drift : n === 2 ? sigma * sigma : 0);
  }

  /**
   * Adds CΓ(−Y)[(λ + z)^Y − λ^Y], up to a term linear in z that the drift absorbs. With w = z/λ and
   * E(p) = ((1 + w)^p − 1)/p, that is scale·E(Y), or scale·((1 + w)E(Y − 1) − w) when compensated.
   * E is taken through expm1, so it stays exact as p passes 0: at Y = 0 and at Y = 1.
   */
  private addJumps(scale: number, decay: number, re: number, im: number, out: Complex): void {
    const wRe = re / decay;
    const wIm = im / decay;
    const baseRe = (decay + re) / decay;
    const nearOne = Math.abs(wRe) + Math.abs(wIm) < 0.5;
    const logRe = 0.5 * (nearOne ? Math.log1p(wRe * (2 + wRe) + wIm * wIm) : Math.log(baseRe * baseRe + wIm * wIm));
    const logIm = Math.atan2(wIm, baseRe);
    const power = this.compensated ? this.model.Y - 1 : this.model.Y;
    let eRe = logRe;
    let eIm = logIm;
    if (Math.abs(power) > 1e-100) {
      const growth = Math.expm1(power * logRe);
      const sin = Math.sin(0.5 * power * logIm);
      const cos = Math.cos(0.5 * power * logIm);
      eRe = (growth - 2 * sin * sin * (1 + growth)) / power;
      eIm = (2 * sin * cos * (1 + growth)) / power;
    }
    out.re += scale * (this.compensated ? baseRe * eRe - wIm * eIm - wRe : eRe);
    out.im += scale * (this.compensated ? baseRe * eIm + wIm * eRe - wIm : eIm);
  }
}
