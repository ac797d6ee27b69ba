import { withWorkspace } from "../../../src/engine/numerics/kernels";
import { weighPaths } from "../../../src/engine/simulation/measures";
import { StepLaws } from "../../../src/engine/simulation/step-laws";
import { BLOCK } from "../../../src/engine/simulation/sampling";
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

/** Each stock's ln X at a time on whole blocks of paths, and the paths' weights. */
export function logReturns(walk, time: number) {
  const { paths } = walk.sampling;
  const [x, weights] = [walk.drivers.map(() => new Float64Array(paths)), new Float64Array(paths)];
  withWorkspace((space) => {
    const walkers = x.map((_, stock) => new PathGenerator(new StepLaws(walk, stock, time), space));
    for (let block = 0; block * BLOCK < paths; block++) {
      const ends = walkers.map((walker) => walker.start(block, BLOCK).at(time));
      ends.forEach((end, stock) => x[stock].set(end, block * BLOCK));
      const tilted = walk.tilted.map((stock) => ends[stock].map((own) => Math.exp(Math.min(own, 80))));
      weights.set(weighPaths(new Float64Array(BLOCK), BLOCK, tilted), block * BLOCK);
    }
  });
  return { x, weights };
}
