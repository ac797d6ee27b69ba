import { Unavailable } from "../errors";
import { addJumpExponent, Jumps, type Complex } from "./jumps";
import { addJumpExponents } from "./jumps.kernel";
import type { Model } from "./model";
import { stretches, type Process, type Stretch } from "./process";

export type { Complex };

type Years = Pick<Stretch, "model" | "length">;

/** The law of ln(X(to)/X(from)). */
export function lawOver(process: Process, from: number, to: number): Law {
  return new Law(stretches(process, from, to));
}

export function modelLaw(model: Model, time = 1): Law {
  return new Law([{ model, length: time }]);
}

/** The law of a log-return x over some stretches of time, with E[e^x] = e^shift. */
export class Law {
  /** Years. */
  readonly time: number = 0;
  /** Moments E[e^(θx)] exist for θ strictly between these. A side without jumps has no limit. */
  readonly lowestMoment: number = -Infinity;
  readonly highestMoment: number = Infinity;
  /** Σσ²t */
  readonly diffusionVariance: number = 0;
  readonly jumps: readonly Jumps[];
  /** The exponent's linear term beside `jumps`. */
  readonly drift: number = 0;
  private readonly scratch: Complex = { re: 0.5, im: 0.5 };
  private parts?: readonly Law[];

  constructor(
    readonly stretches: readonly Years[],
    readonly shift = 0,
  ) {
    const jumps: Jumps[] = (this.jumps = []);
    for (const { model, length } of stretches) {
      const { Cdown, Cup, G, M, Y, sigma } = model;
      this.time += length;
      this.diffusionVariance += sigma * sigma * length;
      if (Cdown > 0) {
        jumps.push(new Jumps(-1, Cdown * length, G, Y));
        this.lowestMoment = Math.max(this.lowestMoment, -G);
      }
      if (Cup > 0) {
        jumps.push(new Jumps(1, Cup * length, M, Y));
        this.highestMoment = Math.min(this.highestMoment, M);
      }
    }
    this.drift = shift - this.logMoment(1);
    if (!Number.isFinite(this.drift)) throw new Unavailable("The model's jumps are too large to compute with.");
  }

  /** The law of x + by. */
  shifted(by: number): Law {
    return new Law(this.stretches, this.shift + by);
  }

  /**
   * Writes K(z), where E[e^(zx)] = e^K(z); z = iu gives the characteristic exponent. It is analytic except on the
   * real line beyond the moments' limits.
   */
  exponent(re: number, im: number, out: Complex): void {
    const { drift, diffusionVariance, jumps } = this;
    out.re = drift * re + 0.5 * diffusionVariance * (re * re - im * im);
    out.im = (drift + diffusionVariance * re) * im;
    for (let index = 0; index < jumps.length; index++) addJumpExponent(jumps[index], re, im, out);
  }

  /** Fills `out` with K(re + i·(firstIm + n·step)) for n = 0, 1, …, real and imaginary parts in turn. */
  exponents(re: number, firstIm: number, step: number, out: Float64Array): void {
    const { drift, diffusionVariance } = this;
    const count = out.length >> 1;
    for (let n = 0; n < count; n++) {
      const im = firstIm + n * step;
      out[2 * n] = drift * re + 0.5 * diffusionVariance * (re * re - im * im);
      out[2 * n + 1] = (drift + diffusionVariance * re) * im;
    }
    for (const { side, decay, scale, power, compensated } of this.jumps) {
      addJumpExponents(out, count, re, firstIm, step, side, decay, scale, power, compensated);
    }
  }

  /** An upper bound on Re K that falls with |im|. It is Re K itself unless some Y is below −1. */
  envelope(re: number, im: number): number {
    this.exponent(re, im, this.scratch);
    return this.scratch.re + this.envelopeGap(re, im);
  }

  /** The envelope less Re K. */
  envelopeGap(re: number, im: number): number {
    let gap = 0;
    for (let index = 0; index < this.jumps.length; index++) gap += this.jumps[index].envelopeGap(re, im);
    return gap;
  }

  /** K(θ) for a real θ between the moments' limits. */
  logMoment(theta: number): number {
    this.exponent(theta, 0, this.scratch);
    return this.scratch.re;
  }

  /** The greatest that K(θ) − K(tilt) has been at any time from the period's start to its end. */
  peakLogMoment(theta: number, tilt = 0): number {
    this.parts ??=
      this.stretches.length === 1
        ? [this]
        : this.stretches.map((stretch) => new Law([stretch], (this.shift * stretch.length) / this.time));
    let [sum, peak] = [0, 0];
    for (const part of this.parts) {
      sum += part.logMoment(theta) - (tilt === 0 ? 0 : part.logMoment(tilt));
      peak = Math.max(peak, sum);
    }
    return peak;
  }

  cumulant(n: number): number {
    let sum = n === 1 ? this.drift : n === 2 ? this.diffusionVariance : 0;
    for (const side of this.jumps) if (n > 1 || !side.compensated) sum += side.cumulant(n);
    return sum;
  }

  /** Where x would be without its jumps and diffusion: the spike of a short period. NaN if some Y is 1 or more. */
  get driftBetweenJumps(): number {
    let sum = this.drift;
    for (const side of this.jumps) if (side.compensated) sum -= side.Y < 1 ? side.cumulant(1) : NaN;
    return sum;
  }

  /** The rounding error of K(z) near z = θ, from the sizes of the terms that cancel in it. */
  rounding(theta: number): number {
    const reach = 1 + Math.abs(theta);
    let size = 8 + this.diffusionVariance * reach * reach;
    for (const side of this.jumps) size += side.termSize(theta) + (side.Y < 0 ? reach * side.termSize(1) : 0);
    return Number.EPSILON * size;
  }
}
