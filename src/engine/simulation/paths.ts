import type { Market } from "../released/trade";
import type { Split } from "../work";
import { BLOCK, type Cost, type Sampling } from "./sampling";
import { blockSize, Walk, walkCost, Walker } from "./walk";

export interface PathsInput {
  readonly market: Market;
  /** Years, from 0. */
  readonly times: readonly number[];
  readonly sampling: Sampling;
}

export function pathsCost({ market, times, sampling }: PathsInput): Cost {
  const { seconds, bytes, perPath } = walkCost(market, times, sampling);
  return { seconds: seconds + perPath * sampling.paths, bytes: bytes + 16 * times.length * sampling.paths };
}

/** The spot on each path at each time, under the pricing measure. */
export const simulatedPaths: Split<PathsInput, number[][], number[][]> = {
  parts: ({ sampling }) => Math.ceil(sampling.paths / BLOCK),

  prepare({ market, times, sampling }) {
    const walker = new Walker(new Walk(market, times, sampling));
    return (block) => {
      walker.start(block, blockSize(sampling.paths, block));
      const paths = Array.from({ length: walker.count }, () => [market.spot]);
      while (walker.step < times.length - 1) {
        walker.advance();
        paths.forEach((spots, path) => spots.push(Math.min(market.spot * Math.exp(walker.x[path]), Number.MAX_VALUE)));
      }
      return paths;
    };
  },

  merge: (total, next) => total.concat(next),
  finish: (_, total) => total.map((spots) => spots.slice()),
};
