import type { Workspace } from "../numerics/kernels";
import type { Random } from "../numerics/random";
import { TABLE_LENGTH } from "./draw-table";
import { addDrawnSteps, STATE_LENGTH } from "./draws.kernel";
import { measureEnds } from "./measures";
import type { EqualSteps, StepLaws } from "./step-laws";
import { randomOf } from "./streams";

/** ln X at the ends of the steps, along one block of paths. */
export interface Motion {
  /** Goes back to today with the `count` paths of a block. */
  start(block: number, count: number): void;
  /** After a number of steps, no fewer than last time, in an array that the next call may reuse. */
  after(step: number): Float32Array;
}

/** The paths of a block that follow one measure. */
interface Stratum {
  readonly states: Int32Array;
  readonly tables: Float32Array;
  loaded?: Float32Array[];
  random?: Random;
  from: number;
  to: number;
}

/** Draws the steps of some of a stock's sources, one after another, along one block of paths. */
export class StepSampler {
  private readonly strata: Stratum[];
  private step = 0;
  private run = 0;

  /** It draws the sources from the place `first` up to `end`. */
  constructor(
    private readonly laws: StepLaws,
    space: Workspace,
    private readonly first = 0,
    private readonly end = laws.sources.length,
  ) {
    this.strata = [-1, ...laws.spec.tilted].map(() => ({
      states: space.array(Int32Array, (end - first) * STATE_LENGTH),
      tables: space.array(Float32Array, (end - first) * TABLE_LENGTH),
      from: 0,
      to: 0,
    }));
  }

  start(block: number, count: number): this {
    const { sources, spec } = this.laws;
    const ends = measureEnds(count, spec.tilted.length);
    this.strata.forEach((stratum, measure) => {
      [stratum.from, stratum.to] = [ends[measure - 1] ?? 0, ends[measure]];
      sources.slice(this.first, this.end).forEach(({ stream }, index) => {
        for (let lane = 0; lane < 4; lane++) {
          stratum.random = randomOf(spec.sampling.seed, stream, block, (measure << 2) | lane);
          for (let word = 0; word < 4; word++) {
            stratum.states[index * STATE_LENGTH + 4 * word + lane] = stratum.random.state[word];
          }
        }
      });
    });
    this.step = this.run = 0;
    return this;
  }

  /** The inversion sampler's generators, with which another sampler can `resume` from this step. */
  saved(): Int32Array[] {
    return this.strata.map(({ states }) => states.slice());
  }

  resume(step: number, saved: readonly Int32Array[]): void {
    this.strata.forEach(({ states }, measure) => states.set(saved[measure]));
    this.step = step;
    this.run = this.laws.runs.findIndex(({ until }) => until > step);
  }

  /** Adds to x the steps that have not yet been drawn, until `step` of them have. */
  addUntil(x: Float32Array, step: number): void {
    while (this.step < step) {
      const run = this.laws.runs[this.run];
      const steps = Math.min(step, run.until) - this.step;
      if (this.laws.spec.sampling.sampler === "inversion") this.lookUp(x, run, steps);
      else this.changeTime(x, run, steps);
      this.step += steps;
      if (this.step === run.until) this.run++;
    }
  }

  private lookUp(x: Float32Array, run: EqualSteps, steps: number): void {
    const { first, end, strata } = this;
    const all = this.laws.tablesOf(run);
    for (let measure = 0; measure < all.length; measure++) {
      const stratum = strata[measure];
      if (stratum.loaded !== all[measure]) {
        stratum.loaded = all[measure];
        for (let own = first; own < end; own++) stratum.tables.set(all[measure][own], (own - first) * TABLE_LENGTH);
      }
      addDrawnSteps(stratum.states, stratum.tables, end - first, x, stratum.from, stratum.to, steps);
    }
  }

  private changeTime(x: Float32Array, run: EqualSteps, steps: number): void {
    this.strata.forEach(({ random, from, to }, measure) => {
      const { sign, increments } = this.laws.incrementsOf(run, measure);
      for (let step = 0; step < steps; step++) {
        for (const increment of increments) {
          for (let path = from; path < to; path++) x[path] += sign * increment.draw(random as Random);
        }
      }
    });
  }
}
