import { SAME_DATE } from "../market/market";
import { placeAtOrBefore } from "../market/times";
import type { Workspace } from "../numerics/kernels";
import { pickByLot } from "./draws.kernel";
import { BLOCK, padded } from "./sampling";
import type { StepLaws } from "./step-laws";
import { StepSampler, type Motion } from "./step-sampler";
import { MotionAhead, TiedMotion } from "./tie/motions";

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Each path's lot, spread evenly over (0, 1). A time inside a step is read at the step's end on that share of them. */
function drawLots(lots: Float32Array, block: number): Float32Array {
  for (let path = 0; path < BLOCK; path++) {
    const turns = 0.5 + GOLDEN * (block * BLOCK + path);
    lots[path] = turns - Math.floor(turns);
  }
  return lots;
}

/** The sum of a stock's steps. */
function summedSteps(laws: StepLaws, space: Workspace): Motion {
  const [sampler, x] = [new StepSampler(laws, space), space.array(Float32Array, BLOCK)];
  return {
    start(block, count) {
      sampler.start(block, count);
      x.fill(0);
    },
    after(step) {
      sampler.addUntil(x, step);
      return x;
    },
  };
}

/** One stock along one block of paths. */
export class PathGenerator {
  private readonly motion: Motion;
  private readonly earlier: Float32Array;
  private readonly picked: Float32Array;
  private readonly lots: Float32Array;
  private block = 0;
  private hasLots = false;
  private count = 0;
  /** The step at whose start `earlier` stands. */
  private entered = -1;

  constructor(
    private readonly laws: StepLaws,
    space: Workspace,
  ) {
    const { tie, looksAhead } = laws.driver;
    if (looksAhead) this.motion = new MotionAhead(laws, space);
    else this.motion = tie ? new TiedMotion(laws, tie, space) : summedSteps(laws, space);
    [this.earlier, this.picked, this.lots] = [0, 1, 2].map(() => space.array(Float32Array, BLOCK));
  }

  /** Goes back to today with the `count` paths of a block. */
  start(block: number, count: number): this {
    this.motion.start(block, count);
    this.hasLots &&= block === this.block;
    [this.block, this.count, this.entered] = [block, padded(count), -1];
    return this;
  }

  /**
   * ln X at a time no earlier than the last one asked for, in an array that the next call reuses. Inside a step each
   * path stands at one of its ends, by lot: X is still a martingale, and any mean is right to second order in the step.
   */
  at(time: number): Float32Array {
    const { motion, earlier, picked, lots } = this;
    const { times } = this.laws;
    const step = placeAtOrBefore(times, time);
    if (this.entered !== step) {
      if (time - times[step] <= SAME_DATE) return motion.after(step);
      earlier.set(motion.after(step));
      this.entered = step;
    }
    if (!this.hasLots) drawLots(lots, this.block);
    this.hasLots = true;
    const share = (time - times[step]) / (times[step + 1] - times[step]);
    pickByLot(picked, earlier, motion.after(step + 1), lots, this.count, share);
    return picked;
  }
}
