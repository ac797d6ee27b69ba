import { LogReturn } from "../model/exponent";
import { dualModel } from "../model/model";
import { Random } from "../numerics/random";
import type { Market } from "../released/trade";
import { Inversion } from "./inversion";
import { BLOCK, SAME_TIME, type Cost, type Increment, type Sampling } from "./sampling";
import { clockProposals, TimeChange } from "./time-change";

const SAMPLERS = { inversion: Inversion, "time-change": TimeChange };
/** Above this log-return a path's value and weight could overflow, while their product has long been constant. */
const HIGHEST = 300;

/** The steps between `times`, where those that differ only by rounding are the identical number. */
function stepLengths(times: readonly number[]): number[] {
  const seen = new Map<number, number>();
  return times.slice(1).map((time, index) => {
    const step = time - times[index];
    const key = Math.round(step / SAME_TIME);
    if (!seen.has(key)) seen.set(key, step);
    return seen.get(key) ?? step;
  });
}

function incrementsOf(law: LogReturn, times: readonly number[], { sampler }: Sampling): Increment[] {
  const steps = stepLengths(times);
  const made = new Map([...new Set(steps)].map((step) => [step, new SAMPLERS[sampler](law, step)]));
  return steps.map((step) => made.get(step) as Increment);
}

/** What it takes to set a walk up, and then to draw one path. Refuses a sampler that does not suit the model. */
export function walkCost(market: Market, times: readonly number[], sampling: Sampling): Cost & { perPath: number } {
  const steps = stepLengths(times);
  if (sampling.sampler === "inversion") {
    const tables = new Set(steps).size;
    return { seconds: 1e-3 * tables, bytes: 23e3 * tables, perPath: 3e-9 * steps.length };
  }
  const proposals = steps.reduce((sum, step) => sum + (clockProposals(market.model, step)?.expected ?? 0), 0);
  return { seconds: 0, bytes: 0, perPath: 1.5e-7 * (steps.length + proposals) };
}

/**
 * Whether the stock's right tail is too heavy for a sample to show the mean of a call, or the error of that mean.
 * The test is on E[(S/F)^4], which for a lognormal stock fails from a total volatility of 120%.
 */
export function hasHeavyRightTail({ model }: Market, time: number): boolean {
  const law = new LogReturn(model, 0);
  return law.highestMoment <= 4 || time * law.logMoment(4) > 9;
}

/**
 * The law of the log-return at `times`, which start at 0. In a `mixed` walk each path follows the pricing measure or
 * the share measure by the toss of a coin, and has the weight 2/(1 + S/F), where F is the forward. Weighted means are
 * those of the pricing measure, and the weighted stock is bounded.
 */
export class Walk {
  readonly carry: number;
  readonly increments: readonly Increment[];
  /** Of minus the log-return, under the share measure. */
  readonly dualIncrements: readonly Increment[];

  constructor(
    market: Market,
    readonly times: readonly number[],
    readonly sampling: Sampling,
    readonly mixed = false,
  ) {
    this.carry = market.rate - market.dividend;
    this.increments = incrementsOf(new LogReturn(market.model, this.carry), times, sampling);
    this.dualIncrements = mixed
      ? incrementsOf(new LogReturn(dualModel(market.model), -this.carry), times, sampling)
      : [];
  }
}

/** The number of paths in a block of a run of `paths`. */
export function blockSize(paths: number, block: number): number {
  return Math.min(BLOCK, paths - block * BLOCK);
}

/** One block of paths on its way through a walk's times. */
export class Walker {
  /** ln(S/S0) on each path. */
  readonly x = new Float64Array(BLOCK);
  readonly weights = new Float64Array(BLOCK);
  count = 0;
  step = 0;
  private random!: Random;
  /** In a mixed walk: both candidates for each path, and which of them it follows. */
  private readonly mixture?: { pricing: Float64Array; dual: Float64Array; coins: Int32Array };

  constructor(private readonly walk: Walk) {
    if (walk.mixed) {
      this.mixture = { pricing: new Float64Array(BLOCK), dual: new Float64Array(BLOCK), coins: new Int32Array(BLOCK) };
    }
  }

  /** Goes back to time 0 with `count` paths from that random stream. A run's streams are its block numbers. */
  start(stream: number, count: number): this {
    this.random = new Random(this.walk.sampling.seed, stream);
    this.count = count;
    this.step = 0;
    this.x.fill(0);
    this.weights.fill(1);
    if (this.mixture) {
      this.mixture.pricing.fill(0);
      this.mixture.dual.fill(0);
      this.random.fill(this.mixture.coins, count);
    }
    return this;
  }

  advance(): void {
    const { walk, random, count, x, weights, mixture } = this;
    const step = this.step++;
    walk.increments[step].add(random, mixture?.pricing ?? x, count);
    if (!mixture) return;
    const { pricing, dual, coins } = mixture;
    walk.dualIncrements[step].add(random, dual, count);
    const growth = walk.carry * walk.times[this.step];
    for (let path = 0; path < count; path++) {
      x[path] = Math.min(coins[path] < 0 ? pricing[path] : -dual[path], HIGHEST);
      weights[path] = 2 / (1 + Math.exp(x[path] - growth));
    }
  }
}
