import { spotAt, stockTerms, type Market } from "../market/market";
import { withWorkspace } from "../numerics/kernels";
import type { Split } from "../work";
import { StepLaws } from "./step-laws";
import { BLOCK, blockSize, type Cost, type Sampling } from "./sampling";
import { PathGenerator } from "./path-generator";

export interface PathsInput {
  readonly market: Market;
  /** Years, from 0. */
  readonly times: readonly number[];
  readonly sampling: Sampling;
}

function lawsOf({ market: { process }, times, sampling }: PathsInput): StepLaws {
  const spec = { sampling, drivers: [{ process, loadings: [], stream: 0 }], steps: times, tilted: [] };
  return new StepLaws(spec, 0, times[times.length - 1]);
}

export function pathsCost(input: PathsInput): Cost {
  const { seconds, bytes } = lawsOf(input).cost();
  return { seconds, bytes: bytes + 16 * input.times.length * input.sampling.paths };
}

/** The spot on each path at each time, under the pricing measure. On an ex-date it is after the drop. */
export const simulatedPaths: Split<PathsInput, number[][], number[][]> = {
  parts: ({ sampling }) => Math.ceil(sampling.paths / BLOCK),

  prepare(input) {
    const { market, times, sampling } = input;
    const [laws, terms] = [lawsOf(input), stockTerms(market, times)];
    return (block) =>
      withWorkspace((space) => {
        const count = blockSize(sampling.paths, block);
        const generator = new PathGenerator(laws, space).start(block, count);
        const paths = Array.from({ length: count }, () => [market.spot]);
        for (let row = 1; row < times.length; row++) {
          const x = generator.at(times[row]);
          paths.forEach((spots, path) => spots.push(Math.min(spotAt(terms[row], x[path]), Number.MAX_VALUE)));
        }
        return paths;
      });
  },

  merge: (total, next) => total.concat(next),
  finish: (_, total) => total.map((spots) => spots.slice()),
};
