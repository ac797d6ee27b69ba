import { BLOCK, type Cost } from "../simulation/sampling";
import { walkCost } from "../simulation/walk";
import { expiryOf } from "../trade";
import type { BookSimulation, Simulation } from "./book";
import { nearestTime, timelineOf } from "./timeline";
import { sharingGroups } from "./valued-book";

/** Typical figures: seconds to value a position on a path, seconds and bytes for a slice, and seconds for a part. */
const VALUATION = 6e-9;
const SLICE_SECONDS = 1e-4;
const SLICE_BYTES = 4e3;
const PART = 0.03;

/** How many of `times` each position lives through. */
function lives({ positions }: BookSimulation, times: readonly number[]): number[] {
  return positions.map((position) => nearestTime(times, expiryOf(position)));
}

const sum = (numbers: readonly number[]): number => numbers.reduce((total, next) => total + next, 0);

/** It leaves out the PFE levels and the credit, so that neither changes how a run is cut into parts. */
function secondsPerPath(input: Simulation): number {
  const { market, times, sampling, collateral } = input;
  const { perPath } = walkCost(market, timelineOf(times, collateral?.marginPeriod).times, sampling);
  const passes = (collateral ? 3 : 1) * ("rule" in input ? 4 : 1);
  return perPath + VALUATION * passes * sum(lives(input, times));
}

export function blocksPerPart(input: Simulation): number {
  return Math.ceil(PART / (BLOCK * secondsPerPath(input)));
}

/** Good to a factor of a few on ordinary models. It refuses a sampler that does not suit the model. */
export function simulationCost(input: Simulation): Cost {
  const { market, positions, sampling, collateral } = input;
  const { times } = timelineOf(input.times, collateral?.marginPeriod);
  const walk = walkCost(market, times, sampling);
  const steps = lives(input, times);
  const slices = sum(sharingGroups(input).map((group) => steps[group[0]]));
  const dates = sum(positions.map((position) => position.dates.length));
  const tallyPerRow = "rule" in input ? 24 * positions.length : 8e3 * (1 + input.levels.length);
  return {
    seconds: walk.seconds + SLICE_SECONDS * (slices + dates) + sampling.paths * secondsPerPath(input),
    bytes: walk.bytes + SLICE_BYTES * slices + 3 * tallyPerRow * input.times.length,
  };
}
