import { InvalidInput } from "../../errors";
import { nextPowerOfTwo, realFft, type RealFft } from "../../numerics/fft";
import { Operator } from "./operator";
import { lifeOf, type UnitPut } from "../unit-put";
import type { Window } from "./window";

export interface Resolution {
  /** Nodes across the window. */
  readonly nodes: number;
  /** Steps over the option's life. Without it they grow with the nodes, so that one extrapolation serves both. */
  readonly timeSteps?: number;
}

/** All the Crank-Nicolson steps over one period, as a multiplier for each wave. */
export interface Transition {
  readonly period: number;
  readonly re: Float64Array;
  readonly im: Float64Array;
  /** ln of what the steps do to e^x. The grid's own motion makes up the rest of the carry. */
  readonly growth: number;
  /** The share of a zigzag that survives: near 0 where the period smooths over a cell, near 1 where it does not. */
  readonly roughness: number;
}

/** Enough for a business-day calendar's few period lengths. */
const TRANSITIONS_KEPT = 8;

/** Even nodes over a window, on which the operator is circulant. */
export class Grid {
  readonly size: number;
  readonly spacing: number;
  /** e^(jh) at node j. */
  readonly exponentials: Float64Array;
  private readonly low: number;
  private readonly tilts: Float64Array;
  private readonly operator: Operator;
  private readonly eigenRe: Float64Array;
  private readonly eigenIm: Float64Array;
  private readonly fft: RealFft;
  private readonly signal: Float64Array;
  private readonly re: Float64Array;
  private readonly im: Float64Array;
  private transitions: Transition[] = [];

  constructor(
    readonly put: UnitPut,
    readonly window: Window,
    private readonly resolution: Resolution,
  ) {
    const size = (this.size = nextPowerOfTwo(resolution.nodes));
    const spacing = (this.spacing = (window.high - window.low) / resolution.nodes);
    const bins = size / 2 + 1;
    this.low = (window.low + window.high - (size - 1) * spacing) / 2;
    this.fft = realFft(size);
    this.operator = new Operator(put.model, window.growth, spacing);
    this.exponentials = new Float64Array(size);
    this.tilts = new Float64Array(size);
    this.signal = new Float64Array(size);
    [this.eigenRe, this.eigenIm, this.re, this.im] = [0, 1, 2, 3].map(() => new Float64Array(bins));
    for (let j = 0; j < size; j++) {
      this.exponentials[j] = Math.exp(j * spacing);
      this.tilts[j] = Math.exp(window.tilt * j * spacing);
    }
    for (let k = 0; k < bins; k++) {
      const { re, im } = this.operator.eigenvalue(window.tilt, (2 * Math.PI * k) / size);
      this.eigenRe[k] = re;
      this.eigenIm[k] = im;
    }
  }

  /** The first node of a grid that has 0 as a node. */
  get alignedStart(): number {
    return Math.round(this.low / this.spacing) * this.spacing;
  }

  /** A wrapped function gains the factor e^((tilt − measure)·width) on each turn; this is that factor less one. */
  turn(measure: number, direction: number): number {
    return Math.expm1(direction * (this.window.tilt - measure) * this.size * this.spacing);
  }

  transition(period: number): Transition {
    const known = this.transitions.find((kept) => Math.abs(kept.period - period) <= 1e-11 * period);
    if (known) return known;
    const transition = this.crankNicolson(period);
    this.transitions = [transition, ...this.transitions.slice(0, TRANSITIONS_KEPT - 1)];
    return transition;
  }

  /**
   * Carries values back (direction −1) or probabilities forward (+1) over a period, in place, times `factor`. The
   * nodes move with the drift and are then renumbered to stay in the window. Returns the new first node.
   */
  carry(field: Float64Array, start: number, transition: Transition, direction: number, factor: number): number {
    const { size, spacing, tilts, signal, re, im, put } = this;
    const last = size - 1;
    // Read backward, the tilts are their own reciprocals up to a constant.
    const flip = direction > 0 ? 0 : last;
    for (let j = 0; j < size; j++) signal[j] = field[j] * tilts[j ^ flip];
    this.fft.forward(signal, re, im);
    const { re: stepRe, im: stepIm } = transition;
    for (let k = 0; k < re.length; k++) {
      const turned = -direction * stepIm[k];
      const real = re[k] * stepRe[k] - im[k] * turned;
      im[k] = re[k] * turned + im[k] * stepRe[k];
      re[k] = real;
    }
    this.fft.inverse(re, im, signal);
    const moved = start + direction * ((put.rate - put.dividend) * transition.period - transition.growth);
    const roll = Math.round((this.low - moved) / spacing) | 0;
    const scale = (factor * Math.exp(-direction * this.window.tilt * roll * spacing)) / (size * tilts[last]);
    for (let j = 0; j < size; j++) field[j] = scale * signal[(j + roll) & last] * tilts[j ^ flip ^ last];
    return moved + roll * spacing;
  }

  /** The first step is two implicit half steps, which damp the kink that exercise leaves. */
  private crankNicolson(period: number): Transition {
    const { eigenRe, eigenIm, window } = this;
    const { nodes, timeSteps } = this.resolution;
    const life = lifeOf(this.put);
    const steps = timeSteps ? Math.max(1, Math.round((timeSteps * period) / life)) : 1 + Math.max(64, nodes >> 2);
    const half = period / (2 * steps);
    const fastest = Math.max(eigenRe[0], window.growth, -window.growth);
    if (timeSteps && half * fastest > 0.5) {
      const least = Math.ceil(1.5 * life * fastest);
      throw new InvalidInput(`timeSteps is ${timeSteps}, too few to be stable for this model; use at least ${least}.`);
    }
    const re = new Float64Array(eigenRe.length);
    const im = new Float64Array(eigenRe.length);
    for (let k = 0; k < re.length; k++) {
      // A half step multiplies by 1 + d = 1/(1 − λτ/2) and a full one by 1 + 2d. Powers are taken of the part past 1.
      const wRe = half * eigenRe[k];
      const wIm = half * eigenIm[k];
      const norm = (1 - wRe) * (1 - wRe) + wIm * wIm;
      const dRe = (wRe * (1 - wRe) - wIm * wIm) / norm;
      const dIm = wIm / norm;
      let totalRe = (1 + dRe) * (1 + dRe) - dIm * dIm;
      let totalIm = 2 * (1 + dRe) * dIm;
      for (let rest = steps - 1, pastRe = 2 * dRe, pastIm = 2 * dIm; rest > 0; rest >>>= 1) {
        if (rest & 1) {
          const real = totalRe * (1 + pastRe) - totalIm * pastIm;
          totalIm = totalRe * pastIm + totalIm * (1 + pastRe);
          totalRe = real;
        }
        const real = pastRe * (2 + pastRe) - pastIm * pastIm;
        pastIm *= 2 * (1 + pastRe);
        pastRe = real;
      }
      re[k] = totalRe;
      im[k] = totalIm;
    }
    const growth = (steps - 1) * Math.log1p(half * window.growth) - (steps + 1) * Math.log1p(-half * window.growth);
    return { period, re, im, growth, roughness: Math.min(1, Math.abs(re[re.length - 1] / re[0])) };
  }
}
