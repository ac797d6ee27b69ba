import { bookTimes, type BookSimulation, type Collateral, type Position } from "../engine/exposure/book";
import { simulationCost } from "../engine/exposure/cost";
import type { Market as CurvedMarket } from "../engine/market/market";
import { flatMarket, type Market } from "../engine/released/trade";
import { survival } from "../engine/xva/curve";
import { counterpartyOf } from "./credit";
import { checkLimit, LIMITS } from "./limits";
import { checkCost, pricingOf } from "./method";
import type { ExposurePlan, Wanted } from "./plan";
import type { Options } from "./arguments/options";
import { simulatedProfileTask } from "./tasks/simulation";

export const SMALLER_SIMULATION = "Use fewer paths, dates or trades.";

function checkedTimes(times: number[], subject: string): number[] {
  checkLimit(subject, times.length - 1, "dates in the profile", LIMITS.dates);
  return times;
}

export function collateralOf(options: Options): Collateral | undefined {
  const threshold = options.get("threshold");
  if (threshold === undefined || threshold === "never") return undefined;
  return { threshold, minimumTransfer: options.get("minimumTransfer"), marginPeriod: options.get("marginPeriod") };
}

export function bookSimulation(market: Market, positions: readonly Position[], options: Options): BookSimulation {
  const times = checkedTimes(bookTimes(positions, options.get("points")), "exercises and points");
  const sampling = { paths: options.get("paths"), seed: options.get("seed"), sampler: options.get("sampler") };
  return { market, positions, times, ...pricingOf(options, times.length), sampling, collateral: collateralOf(options) };
}

export function planBook(
  market: CurvedMarket,
  positions: readonly Position[],
  options: Options,
  wanted: Wanted,
): ExposurePlan {
  const wrongWay = wanted.isSummary ? options.get("wrongWay") : 0;
  const simulation = bookSimulation(flatMarket(market), positions, options);
  const { times, collateral } = simulation;
  const input = {
    ...simulation,
    levels: wanted.levels,
    wrongWay: wrongWay === 0 ? undefined : { b: wrongWay, survival: survival(counterpartyOf(options), times) },
  };
  const cost = simulationCost(input);
  checkCost(cost, SMALLER_SIMULATION);
  return {
    times,
    wanted,
    rate: market.rate,
    mayOwe: collateral !== undefined || positions.some(({ quantity }) => quantity < 0),
    input,
    cost,
    run: (context, onProgress) => context.run(simulatedProfileTask, input, onProgress),
  };
}
