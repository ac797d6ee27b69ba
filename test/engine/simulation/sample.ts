import { withWorkspace } from "../../../src/engine/numerics/kernels";
import { weighPaths } from "../../../src/engine/simulation/measures";
import { StepLaws } from "../../../src/engine/simulation/step-laws";
import { BLOCK, blockSize } from "../../../src/engine/simulation/sampling";
import { PathGenerator } from "../../../src/engine/simulation/path-generator";
import { assertClose } from "../../support/reference";

/** Standard errors allowed. The seeds are fixed, and a sound sampler passes one such check 99,999 times in 100,000. */
export const SIGMAS = 4.5;

export function meanAndDeviation(sample: ArrayLike<number>): { mean: number; deviation: number } {
  let [sum, squares] = [0, 0];
  for (let i = 0; i < sample.length; i++) sum += sample[i];
  const mean = sum / sample.length;
  for (let i = 0; i < sample.length; i++) squares += (sample[i] - mean) ** 2;
  return { mean, deviation: Math.sqrt(squares / (sample.length - 1)) };
}

export function assertMean(sample: ArrayLike<number>, expected: number, what: string): void {
  const { mean, deviation } = meanAndDeviation(sample);
  assertClose(mean, expected, (SIGMAS * deviation) / Math.sqrt(sample.length), what);
}

/** Each stock's ln X at each of some times, and the paths' weights there. */
export function logReturnsAt(spec, times: readonly number[], horizon = times[times.length - 1]) {
  const { paths } = spec.sampling;
  const rows = times.map(() => ({
    x: spec.drivers.map(() => new Float64Array(paths)),
    weights: new Float64Array(paths),
  }));
  withWorkspace((space) => {
    const generators = spec.drivers.map((_, stock) => new PathGenerator(new StepLaws(spec, stock, horizon), space));
    for (let block = 0; block * BLOCK < paths; block++) {
      const count = blockSize(paths, block);
      for (const generator of generators) generator.start(block, count);
      rows.forEach(({ x, weights }, row) => {
        const ends = generators.map((generator) => generator.at(times[row]).subarray(0, count));
        ends.forEach((end, stock) => x[stock].set(end, block * BLOCK));
        const tilted = spec.tilted.map((stock) => ends[stock].map((own) => Math.exp(Math.min(own, 80))));
        weights.set(weighPaths(new Float64Array(count), count, tilted), block * BLOCK);
      });
    }
  });
  return rows;
}

export function logReturns(spec, time: number) {
  return logReturnsAt(spec, [time])[0];
}
