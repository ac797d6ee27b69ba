import { SAME_DATE } from "../market/market";
import type { Workspace } from "../numerics/kernels";
import type { Random } from "../numerics/random";
import { TABLE_LENGTH } from "./draw-table";
import { addDrawnSteps, pickByLot, STATE_LENGTH } from "./draws.kernel";
import { measureEnds } from "./measures";
import type { EqualSteps, StepLaws } from "./step-laws";
import { BLOCK, padded } from "./sampling";
import { randomOf } from "./streams";
import { placeAtOrBefore } from "../market/times";

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The paths of a block that follow one measure. */
interface Stratum {
  readonly states: Int32Array;
  readonly tables: Float32Array;
  loaded?: Float32Array[];
  random?: Random;
  from: number;
  to: number;
}

/** Each path's lot, spread evenly over (0, 1). A time inside a step is read at the step's end on that share of them. */
function drawLots(lots: Float32Array, block: number): Float32Array {
  for (let path = 0; path < BLOCK; path++) {
    const turns = 0.5 + GOLDEN * (block * BLOCK + path);
    lots[path] = turns - Math.floor(turns);
  }
  return lots;
}

/** One stock along one block of paths. */
export class PathGenerator {
  private readonly x: Float32Array;
  private readonly earlier: Float32Array;
  private readonly picked: Float32Array;
  private readonly lots: Float32Array;
  private readonly strata: Stratum[];
  private block = 0;
  private hasLots = false;
  private count = 0;
  private step = 0;
  private run = 0;

  constructor(
    private readonly laws: StepLaws,
    space: Workspace,
  ) {
    [this.x, this.earlier, this.picked, this.lots] = [0, 1, 2, 3].map(() => space.array(Float32Array, BLOCK));
    const streams = laws.sources.length;
    this.strata = [-1, ...laws.spec.tilted].map(() => ({
      states: space.array(Int32Array, streams * STATE_LENGTH),
      tables: space.array(Float32Array, streams * TABLE_LENGTH),
      from: 0,
      to: 0,
    }));
  }

  /** Goes back to today with the `count` paths of a block. */
  start(block: number, count: number): this {
    const { sources, spec } = this.laws;
    const ends = measureEnds(count, spec.tilted.length);
    this.strata.forEach((stratum, measure) => {
      [stratum.from, stratum.to] = [ends[measure - 1] ?? 0, ends[measure]];
      sources.forEach(({ stream }, index) => {
        for (let lane = 0; lane < 4; lane++) {
          stratum.random = randomOf(spec.sampling.seed, stream, block, (measure << 2) | lane);
          for (let word = 0; word < 4; word++) {
            stratum.states[index * STATE_LENGTH + 4 * word + lane] = stratum.random.state[word];
          }
        }
      });
    });
    this.x.fill(0);
    this.hasLots &&= block === this.block;
    this.block = block;
    this.count = padded(count);
    this.step = this.run = 0;
    return this;
  }

  /**
   * ln X at a time no earlier than the last one asked for, in an array that the next call reuses. Inside a step each
   * path stands at one of its ends, by lot: X is still a martingale, and any mean is right to second order in the step.
   */
  at(time: number): Float32Array {
    const { times } = this.laws;
    const step = placeAtOrBefore(times, time);
    const isInside = time - times[step] > SAME_DATE;
    if (this.step <= step) {
      this.advanceTo(step);
      if (!isInside) return this.x;
      this.earlier.set(this.x);
      this.advanceTo(step + 1);
    }
    const share = (time - times[step]) / (times[step + 1] - times[step]);
    if (!this.hasLots) drawLots(this.lots, this.block);
    this.hasLots = true;
    pickByLot(this.picked, this.earlier, this.x, this.lots, this.count, share);
    return this.picked;
  }

  private advanceTo(step: number): void {
    while (this.step < step) {
      const run = this.laws.runs[this.run];
      const steps = Math.min(step, run.until) - this.step;
      if (this.laws.spec.sampling.sampler === "inversion") this.lookUp(run, steps);
      else this.changeTime(run, steps);
      this.step += steps;
      if (this.step === run.until) this.run++;
    }
  }

  private lookUp(run: EqualSteps, steps: number): void {
    const all = this.laws.tablesOf(run);
    for (let measure = 0; measure < all.length; measure++) {
      const [stratum, tables] = [this.strata[measure], all[measure]];
      if (stratum.loaded !== tables) tables.forEach((table, index) => stratum.tables.set(table, index * TABLE_LENGTH));
      stratum.loaded = tables;
      addDrawnSteps(stratum.states, stratum.tables, tables.length, this.x, stratum.from, stratum.to, steps);
    }
  }

  private changeTime(run: EqualSteps, steps: number): void {
    const { x } = this;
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
