import { BLOCK, type Cost } from "../simulation/sampling";
import { walkCost } from "../simulation/walk";
import { expiryOf } from "../released/trade";
import type { Simulation } from "./book";
import { surfaceGroups } from "./sharing";
import { nearestTime, timelineOf } from "./timeline";

/** Typical figures: seconds to value a position on a path, seconds and bytes for a slice, and seconds for a part. */
const VALUATION = 4e-9;
const SLICE_SECONDS = 2e-4;
const SLICE_BYTES = 8e3;
const PART = 0.03;
/** A long profile has longer parts, so that sending and merging them stays a small share of the work. */
const PART_PER_ROW = 1e-4;

const sum = (numbers: readonly number[]): number => numbers.reduce((total, next) => total + next, 0);

/** It leaves out the PFE levels and the credit, so that neither changes how a run is cut into parts. */
function secondsPerPath(input: Simulation): number {
  const { market, positions, times, sampling, collateral } = input;
  const { perPath } = walkCost(market, timelineOf(times, collateral?.marginPeriod).times, sampling);
  const passes = (collateral ? 3 : 1) * ("credit" in input ? 4 : 1);
  return perPath + VALUATION * passes * sum(positions.map((position) => nearestTime(times, expiryOf(position))));
}

export function blocksPerPart(input: Simulation): number {
  return Math.ceil(Math.max(PART, PART_PER_ROW * input.times.length) / (BLOCK * secondsPerPath(input)));
}

/** Good to a factor of a few on ordinary models. It refuses a sampler that does not suit the model. */
export function simulationCost(input: Simulation): Cost {
  const { market, positions, sampling, collateral } = input;
  const { times } = timelineOf(input.times, collateral?.marginPeriod);
  const walk = walkCost(market, times, sampling);
  const slices = sum(surfaceGroups(input, times).map(({ longest }) => longest.life));
  const dates = sum(positions.map((position) => position.dates.length));
  const tallyPerRow = "credit" in input ? 24 * positions.length : 8e3 * (1 + input.levels.length);
  return {
    seconds: walk.seconds + SLICE_SECONDS * (slices + dates) + sampling.paths * secondsPerPath(input),
    bytes: walk.bytes + SLICE_BYTES * slices + 3 * tallyPerRow * input.times.length,
  };
}
