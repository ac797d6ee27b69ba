import { lawOver } from "../../model/law";
import type { Workspace } from "../../numerics/kernels";
import { placeAtOrBefore } from "../../market/times";
import { BLOCK, padded, type Tie } from "../sampling";
import type { StepLaws } from "../step-laws";
import { StepSampler, type Motion } from "../step-sampler";
import { TiedBridge } from "./bridge";
import { addScaledSingles } from "./bridge.kernel";
import { stretchEnd } from "./reference";
import { ReferencePath } from "./stretches";

/** Shared by all the generators of a stock, since making their laws takes longer than a block's steps. */
const references = new WeakMap<StepLaws, ReferencePath[]>();

/** A Black-Scholes stock: its own steps, and ∫ σ·loading dW − ½∫ (σ·loading)² dt for each factor's tied motion W. */
export class TiedMotion implements Motion {
  private readonly own: StepSampler;
  private readonly bridges: TiedBridge[];
  /** On each bridge. */
  private readonly loadings: number[];
  /** The stock's volatility over each run of steps. */
  private readonly vols: number[];
  /** ln X, but for the factors' terms at the present volatility. So no digit depends on which steps are read. */
  private readonly rest: Float32Array;
  private readonly x: Float32Array;
  private count = 0;
  private run = 0;

  constructor(
    private readonly laws: StepLaws,
    tie: Tie,
    space: Workspace,
  ) {
    const { process, loadings } = laws.driver;
    const factors = [...loadings.keys()].filter((factor) => loadings[factor] !== 0);
    const horizon = laws.times[laws.times.length - 1];
    const paths = references.get(laws) ?? factors.map((own) => new ReferencePath(laws.spec, tie, own, horizon));
    references.set(laws, paths);
    this.own = new StepSampler(laws, space);
    this.bridges = paths.map((path) => new TiedBridge(path, space));
    this.loadings = factors.map((factor) => loadings[factor] * tie.sides[factor]);
    this.vols = laws.runs.map(({ from, length }) =>
      Math.sqrt(lawOver(process, from, from + length).cumulant(2) / length),
    );
    [this.rest, this.x] = [0, 1].map(() => space.array(Float32Array, BLOCK));
  }

  start(block: number, count: number): void {
    this.own.start(block, count);
    for (const bridge of this.bridges) bridge.start(block, count);
    this.rest.fill(0);
    [this.count, this.run] = [padded(count), 0];
  }

  after(step: number): Float32Array {
    const { laws, vols, rest } = this;
    if (step === 0) return rest;
    for (; laws.runs[this.run].until < step; this.run++) {
      const [before, next] = [vols[this.run], vols[this.run + 1]];
      this.addFactors(rest, laws.runs[this.run].until, before - next, before * before - next * next);
    }
    return this.addFactors(this.x, step, vols[this.run], vols[this.run] ** 2);
  }

  /** out = rest + Σ (vol·loading·W − ½·variance·loading²·t), after a number of steps. */
  private addFactors(out: Float32Array, step: number, vol: number, variance: number): Float32Array {
    const { rest, bridges, loadings } = this;
    this.own.addUntil(rest, step);
    for (let factor = 0; factor < bridges.length; factor++) {
      const drift = -0.5 * variance * loadings[factor] ** 2 * this.laws.times[step];
      addScaledSingles(
        out,
        factor === 0 ? rest : out,
        bridges[factor].at(step),
        this.count,
        vol * loadings[factor],
        drift,
      );
    }
    return out;
  }
}

/** The density of a tilted measure on all that tied stocks have seen: the factors' steps to the end of the stretch. */
export class MotionAhead implements Motion {
  private readonly samplers: StepSampler[];
  private readonly parts: Float32Array[];
  private readonly x: Float32Array;
  private count = 0;

  constructor(
    private readonly laws: StepLaws,
    space: Workspace,
  ) {
    const factors = laws.driver.loadings.filter((loading) => loading !== 0).length;
    this.samplers = [new StepSampler(laws, space, 0, factors), new StepSampler(laws, space, factors)];
    [this.x, ...this.parts] = [0, 1, 2].map(() => space.array(Float32Array, BLOCK));
  }

  start(block: number, count: number): void {
    for (const sampler of this.samplers) sampler.start(block, count);
    for (const part of this.parts) part.fill(0);
    this.count = padded(count);
  }

  after(step: number): Float32Array {
    const { times } = this.laws;
    const [common, own] = this.parts;
    this.samplers[0].addUntil(common, placeAtOrBefore(times, stretchEnd(times[step])));
    this.samplers[1].addUntil(own, step);
    addScaledSingles(this.x, own, common, this.count, 1, 0);
    return this.x;
  }
}
