import { stretches } from "../../model/process";
import { nextFftSize, realFft, type RealFft } from "../../numerics/fft";
import type { Workspace } from "../../numerics/kernels";
import { geometricSequence } from "../../numerics/real-arrays.kernel";
import type { Put } from "../put";
import type { Generator, Lattice, Resolution, Scheme } from "./scheme";
import type { Window } from "./window";

/** Some years under one piece of the process, as a multiplier for each wave and a move of the nodes. */
export interface Step {
  readonly piece: number;
  readonly years: number;
  readonly shift: number;
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/** Enough for a business-day calendar's few period lengths. */
const STEPS_KEPT = 6;
/**
 * A blurred step multiplies the wave at t times the highest frequency by e^(−100·t⁴), and by less and less as the model
 * itself takes the highest down toward e^(−10). Results then hardly depend on where a boundary falls between nodes.
 * Without it a variance gamma's exposure is right, but a tenth wrong in its slopes; with a third of it, by 0.4%.
 */
const BLUR = { strength: 100, until: 10 };

/** Even nodes over a window, on which a step in time is circulant. It lives no longer than its workspace. */
export class Grid implements Lattice {
  readonly size: number;
  readonly spacing: number;
  readonly tilt: number;
  readonly fft: RealFft;
  /** e^((measure − tilt)·y) for measures 0 and 1, where y is a node's distance above the middle one. */
  readonly weights: readonly Float64Array[];
  private readonly generators: Generator[] = [];
  private readonly steps: Step[] = [];

  constructor(
    private readonly scheme: Scheme,
    readonly put: Put,
    readonly window: Window,
    readonly resolution: Resolution,
    readonly space: Workspace,
  ) {
    const size = (this.size = nextFftSize(resolution.nodes));
    const spacing = (this.spacing = (window.high - window.low) / resolution.nodes);
    this.tilt = window.tilt;
    this.fft = realFft(size, space);
    this.weights = [0, 1].map((measure) => {
      const weights = space.floats(size);
      const step = (measure - window.tilt) * spacing;
      geometricSequence(weights, size, 1, (-step * size) / 2, step);
      return weights;
    });
  }

  /** A wrapped function gains the factor e^((tilt − measure)·width) on each turn; this is that factor less one. */
  turn(measure: number, direction: number): number {
    return Math.expm1(direction * (this.tilt - measure) * this.size * this.spacing);
  }

  /** Valid until the next call. Even dates' periods differ only by rounding, and share one. */
  step(piece: number, years: number): Step {
    const { steps, space, size } = this;
    for (const known of steps)
      if (known.piece === piece && Math.abs(known.years - years) <= 1e-11 * years) return known;
    const waves = (): Float64Array => space.floats(size / 2 + 1);
    const { re, im } = steps.length < STEPS_KEPT ? { re: waves(), im: waves() } : (steps.pop() as Step);
    const generator = this.generator(piece);
    steps.unshift({ piece, years, shift: generator.multipliers(years, re, im), re, im });
    const blur = this.resolution.blurred ? BLUR.strength * (1 - (years * generator.damping) / BLUR.until) : 0;
    for (let k = 1; blur > 0 && k <= size / 2; k++) {
      const square = ((2 * k) / size) ** 2;
      const kept = Math.exp(-blur * square * square);
      re[k] *= kept;
      im[k] *= kept;
    }
    return steps[0];
  }

  /** The share of a zigzag that survives a period: near 0 where it smooths over a cell, near 1 where it does not. */
  roughness(from: number, to: number): number {
    if (this.resolution.blurred) return 0;
    let damping = 0;
    for (const { piece, length } of stretches(this.put.process, from, to))
      damping += length * this.generator(piece).damping;
    return Math.min(1, Math.exp(-damping));
  }

  private generator(piece: number): Generator {
    return (this.generators[piece] ??= this.scheme.generator(this.put.process.models[piece], this));
  }
}
