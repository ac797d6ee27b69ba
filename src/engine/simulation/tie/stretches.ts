// What a factor's Brownian motion takes from its jumps. Every stock that is tied to the factor shares it.
import { LRUCache } from "lru-cache";
import { placeAtOrBefore } from "../../market/times";
import { cgmy, type Model } from "../../model/model";
import { constantProcess } from "../../model/process";
import { withWorkspace } from "../../numerics/kernels";
import { nodesOf, type Step } from "../draw-table";
import { BLOCK, padded, type PathSpec, type Tie } from "../sampling";
import { StepLaws } from "../step-laws";
import { StepSampler } from "../step-sampler";
import { joinHalves } from "./bridge.kernel";
import { REFERENCES, STRETCH, stretchEnd } from "./reference";

/** A step whose law is the standard normal's, less 1/2. */
export const UNIT_NORMAL: Step = [{ model: cgmy(0, 5, 5, 1, 1), length: 1 }];

/** One stretch of a block of paths. A node of its tree is numbered by the steps from `first` to its midpoint. */
export interface Stretch {
  readonly first: number;
  readonly last: number;
  /** The standard normal that has the rank of the reference's total. */
  readonly scores: Float32Array;
  /** For each node, whether the reference rose more in its second half. */
  readonly signs: Int32Array;
  /** The factor's generators at its end. */
  readonly saved: readonly Int32Array[];
}

const recent = new LRUCache<string, Stretch>({ maxSize: 16e6, sizeCalculation: ({ signs }) => 5e3 + signs.byteLength });

/** Φ⁻¹(F(x)), by the quantiles of the two laws at the same probabilities. */
function normalScores(model: Model, totals: Float32Array): Float32Array {
  const [own, normal] = [nodesOf([{ model, length: STRETCH }]), nodesOf(UNIT_NORMAL)];
  return totals.map((total) => {
    const node = Math.min(Math.max(placeAtOrBefore(own, total), 0), own.length - 2);
    const share = Math.min(Math.max((total - own[node]) / (own[node + 1] - own[node]) || 0, 0), 1);
    return 0.5 + normal[node] + share * (normal[node + 1] - normal[node]);
  });
}

/** The reference path of one factor. */
export class ReferencePath {
  readonly laws: StepLaws;
  private readonly key: string;

  constructor({ sampling, drivers, tilted }: PathSpec, tie: Tie, factor: number, horizon: number) {
    const loadings = [...new Array<number>(factor).fill(0), tie.sides[factor]];
    const all = [
      ...tilted.map((own) => drivers[own]),
      { process: constantProcess(REFERENCES[tie.reference]), loadings, stream: 0 },
    ];
    this.laws = new StepLaws(
      { sampling, drivers: all, tilted: [...tilted.keys()] },
      tilted.length,
      stretchEnd(horizon),
    );
    this.key = JSON.stringify([sampling.seed, all]);
  }

  /** The step that ends halfway between the ends of two others. */
  midway(first: number, last: number): number {
    const { times } = this.laws;
    return placeAtOrBefore(times, (times[first] + times[last]) / 2);
  }

  stretchAfter(before: Stretch | undefined, block: number, count: number): Stretch {
    const key = `${before?.last} ${block} ${count} ${this.key}`;
    const stretch = recent.get(key) ?? this.drawn(before, block, count);
    recent.set(key, stretch);
    return stretch;
  }

  private drawn(before: Stretch | undefined, block: number, count: number): Stretch {
    const { laws } = this;
    const first = before?.last ?? 0;
    const last = placeAtOrBefore(laws.times, laws.times[first] + STRETCH);
    return withWorkspace((space) => {
      const sampler = new StepSampler(laws, space).start(block, count);
      if (before) sampler.resume(first, before.saved);
      const signs = space.array(Int32Array, BLOCK * Math.ceil((last - first) / 32));
      const sums: Float32Array[] = [];
      const addUp = (from: number, to: number, depth: number): void => {
        sums[depth] ??= space.array(Float32Array, BLOCK);
        if (to - from === 1) return sampler.addUntil(sums[depth], to);
        const middle = this.midway(from, to);
        addUp(from, middle, depth);
        addUp(middle, to, depth + 1);
        joinHalves(sums[depth], sums[depth + 1], signs, padded(count), middle - first);
      };
      addUp(first, last, 0);
      const scores = normalScores(laws.driver.process.models[0], sums[0].subarray(0, padded(count)));
      return { first, last, scores, signs: signs.slice(), saved: sampler.saved() };
    });
  }
}
