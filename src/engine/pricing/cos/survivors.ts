import type { Process } from "../../model/process";
import { newtonRoot, type Tangent } from "../../numerics/roots";
import type { Interval } from "../surface";
import type { Series } from "./basis";
import { Integral } from "./integral";
import { QUANTILE_TOLERANCE, Spike } from "./spike";
import { Transition, type Domain, type Resolution } from "./transition";

/** What leaves on an exercise date: its probability, its E[e^Y], and the density along its edges. */
export interface Exercised {
  readonly probability: number;
  readonly shares: number;
  readonly edgeDensity: number;
}

const NOTHING: Exercised = { probability: 0, shares: 0, edgeDensity: 0 };

/**
 * The density of the log-return Y on unexercised paths, carried forward under the pricing measure. Probability is
 * summed from the right and E[e^Y] from the left, each away from its heavy tail; the other side is the known total
 * less that.
 */
export class Survivors {
  alive = 1;
  private shares = 1;
  private lastDate = 0;
  private time = 0;
  /** The region just exercised, its probability, and the probability above it. */
  private gap: (Interval & { readonly probability: number; readonly above: number }) | null = null;
  private spike: Spike | null;
  private readonly transition: Transition;
  /** The transform of e^(αy)·density after the last exercise date. */
  private readonly transform: Series;
  private readonly density: Series;
  private readonly samples: Float64Array;
  private readonly probability: Integral;
  private readonly shareMass: Integral;

  constructor(process: Process, domain: Domain, resolution: Resolution) {
    this.transition = new Transition(process, domain, resolution);
    const { basis } = this.transition;
    this.transform = basis.newSeries();
    this.density = basis.newSeries();
    this.samples = new Float64Array(basis.size);
    this.probability = new Integral(basis, -domain.tilt, basis.high);
    this.shareMass = new Integral(basis, 1 - domain.tilt, basis.low);
    for (let k = 0; k < basis.terms; k++) {
      this.transform.re[k] = Math.cos(k * basis.frequency * basis.low) / (basis.high - basis.low);
      this.transform.im[k] = Math.sin(k * basis.frequency * basis.low) / (basis.high - basis.low);
    }
    this.spike = resolution.filtered ? new Spike(this.transition, this.transform) : null;
  }

  /** Moves to a time up to the next exercise date. */
  advance(time: number): void {
    const { basis } = this.transition;
    const multiplier = this.transition.multiplier(this.lastDate, time);
    const { re, im } = this.transform;
    const coefficients = this.density.re;
    for (let k = 0; k < basis.terms; k++) coefficients[k] = re[k] * multiplier.re[k] + im[k] * multiplier.im[k];
    this.probability.set(coefficients);
    this.spike?.advance(time, coefficients);
    this.time = time;
    this.gap = null;
  }

  /**
   * The y, not below `floor`, that has `probability` of unexercised paths above it, and the density there.
   * It is the nearer end of the range if there is none inside.
   */
  quantile(probability: number, floor: number, guess: number): { y: number; density: number } {
    const { basis } = this.transition;
    const { gap } = this;
    const belowGap = gap !== null && gap.low > -Infinity && probability > gap.above;
    const target = belowGap ? probability + gap.probability : probability;
    const from = Math.max(floor, gap && !belowGap ? gap.high : -Infinity);
    const to = Math.max(from, belowGap ? gap.low : Infinity);
    let density = 0;
    const excess = (y: number): Tangent => {
      const tangent = this.probability.to(y);
      tangent.value -= target;
      density = Math.abs(tangent.slope);
      return tangent;
    };
    const y = newtonRoot(excess, basis.clip(to), basis.clip(from), guess, QUANTILE_TOLERANCE);
    return { y: this.spike?.sharpen(y, target, from, to) ?? y, density };
  }

  /** How much the range's error grows in the probability above y. */
  magnification(y: number): number {
    return Math.exp(-2 * this.transition.tilt * Math.min(y, 0));
  }

  /** Makes the present time an exercise date, on which the paths in `region` leave. */
  exercise(region: Interval | null): Exercised {
    const { basis } = this.transition;
    this.lastDate = this.time;
    const exercised = region ? this.within(region) : NOTHING;
    this.alive -= exercised.probability;
    this.shares -= exercised.shares;
    if (this.spike?.survives(region) === false) this.spike = null;
    basis.sample(this.density, this.samples);
    basis.project(this.samples, region, this.transform);
    return exercised;
  }

  private within({ low, high }: Interval): Exercised {
    this.shareMass.set(this.density.re);
    const [lower, upper] = [low, high].map((y) => {
      if (y === -Infinity) return { above: this.alive, below: 0, density: 0 };
      if (y === Infinity) return { above: 0, below: this.shares, density: 0 };
      const { value, slope } = this.probability.to(y);
      return { above: value, density: Math.abs(slope), below: this.shareMass.to(y).value };
    });
    const probability = lower.above - upper.above;
    this.gap = { low, high, probability, above: upper.above };
    return { probability, shares: upper.below - lower.below, edgeDensity: lower.density + upper.density };
  }
}
