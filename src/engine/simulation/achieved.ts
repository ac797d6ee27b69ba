// The correlation that paths really have, which for jump models is less than the one typed.
import { mergedTimes, placeAtOrBefore } from "../market/times";
import { cgmy } from "../model/model";
import { modelLaw } from "../model/law";
import { withWorkspace } from "../numerics/kernels";
import { PathGenerator } from "./path-generator";
import { logOddsOf, quantiles } from "./quantiles";
import { BLOCK, blockSize, type Driver } from "./sampling";
import { StepLaws } from "./step-laws";

const scales = new Map<number, Float64Array>();

/** Φ⁻¹((rank + 1/2)/count) for each rank, scaled so that their squares add up to 1. */
function scaleOf(count: number): Float64Array {
  const known = scales.get(count);
  if (known) return known;
  const logOdds = Float64Array.from({ length: count }, (_, rank) => logOddsOf((rank + 0.5) / count));
  const normal = quantiles(modelLaw(cgmy(0, 5, 5, 1, 1)).shifted(0.5), logOdds);
  const size = Math.sqrt(normal.reduce((sum, score) => sum + score * score, 0));
  scales.set(
    count,
    normal.map((score) => score / size),
  );
  return scaleOf(count);
}

/** The normal scores of a sample's ranks, as a unit vector. */
export function normalScores(sample: ArrayLike<number>): Float64Array {
  const count = sample.length;
  const scale = scaleOf(count);
  // A float leaves room for its place in a double's last bits, so that one native sort ranks them.
  const keyed = new Float64Array(new Float32Array(sample));
  const words = new Uint32Array(keyed.buffer);
  for (let place = 0; place < count; place++) words[2 * place] |= place;
  keyed.sort();
  const scores = new Float64Array(count);
  for (let rank = 0; rank < count; rank++) scores[words[2 * rank] & (2 ** 29 - 1)] = scale[rank];
  return scores;
}

/** The correlation of two samples' normal scores. Under a Gaussian copula it is that copula's, whatever the margins. */
export function scoreCorrelation(first: Float64Array, second: Float64Array): number {
  let sum = 0;
  for (let path = 0; path < first.length; path++) sum += first[path] * second[path];
  return sum;
}

/** Years from today. */
export type Period = readonly [from: number, to: number];

/** The normal scores of a stock's log-return over each of some periods. */
export function periodScores(driver: Driver, periods: readonly Period[], paths: number, seed = 1): Float64Array[] {
  const times = mergedTimes(periods);
  const spec = { sampling: { paths, seed, sampler: "inversion" as const }, drivers: [driver], tilted: [] };
  const laws = new StepLaws(spec, 0, times[times.length - 1]);
  const x = times.map(() => new Float32Array(paths));
  withWorkspace((space) => {
    const generator = new PathGenerator(laws, space);
    for (let block = 0; block * BLOCK < paths; block++) {
      const count = blockSize(paths, block);
      generator.start(block, count);
      times.forEach((time, row) => x[row].set(generator.at(time).subarray(0, count), block * BLOCK));
    }
  });
  return periods.map((period) => {
    const [start, end] = period.map((time) => x[placeAtOrBefore(times, time)]);
    return normalScores(end.map((own, path) => own - start[path]));
  });
}
