import { bookTimes, type BookSimulation, type Collateral, type Position } from "../engine/exposure/book";
import { simulationCost } from "../engine/exposure/cost";
import { profileTimes, type ExpectedSides, type ExposureSeries, type Profile } from "../engine/exposure/profile";
import type { Cost } from "../engine/simulation/sampling";
import { InvalidInput } from "../engine/errors";
import type { Trade as CurvedTrade } from "../engine/product/trade";
import { flatMarket, type Market, type Trade } from "../engine/released/trade";
import type { Progress } from "../engine/work";
import { survival } from "../engine/xva/curve";
import { counterpartyOf } from "./credit";
import type { Context } from "./formula";
import { checkLimit, LIMITS } from "./limits";
import { checkCost, pricingOf } from "./method";
import type { Options } from "./arguments/options";
import { simulatedProfileTask } from "./tasks/simulation";
import { carriedProfileTask } from "./tasks/trade";

export function flatTrade({ market, contract: { type, strike, dates, american } }: CurvedTrade): Trade {
  if (american) throw new InvalidInput("This function takes a list of exercise dates.");
  return { ...flatMarket(market), type, strike, dates };
}

/** Roughly what carrying the density takes, when there are many dates. */
const SECONDS_A_DATE = 1e-3;

export const SMALLER_SIMULATION = "Use fewer paths, dates or trades.";

/** How a profile will be computed, known before any work is done. */
export interface ExposurePlan {
  readonly times: readonly number[];
  readonly levels: readonly number[];
  readonly rate: number;
  /** Whether the position, net of collateral, can be a liability. */
  readonly mayOwe: boolean;
  /** The input of its task. Plans with equal inputs share the work. */
  readonly input: object;
  readonly cost: Cost;
  run(context: Context, onProgress?: (progress: Progress<Profile>) => void): Promise<Profile>;
}

function checkedTimes(times: number[], subject: string): number[] {
  checkLimit(subject, times.length - 1, "dates in the profile", LIMITS.dates);
  return times;
}

function collateralOf(options: Options): Collateral | undefined {
  const threshold = options.get("threshold");
  if (threshold === undefined || threshold === "never") return undefined;
  return { threshold, minimumTransfer: options.get("minimumTransfer"), marginPeriod: options.get("marginPeriod") };
}

export function scaleProfile(profile: Profile, quantity: number): Profile {
  if (quantity === 1) return profile;
  const scale = (amounts: readonly number[]): number[] => amounts.map((amount) => quantity * amount);
  const series = ({ discounted, period }: ExposureSeries): ExposureSeries => ({
    discounted: scale(discounted),
    period: scale(period),
  });
  const sides = ({ positive, negative, atDefault }: ExpectedSides): ExpectedSides => ({
    positive: series(positive),
    negative: negative && series(negative),
    atDefault: atDefault && series(atDefault),
  });
  return {
    ...profile,
    ...sides(profile),
    value: quantity * profile.value,
    pfe: profile.pfe.map(scale),
    stdError: scale(profile.stdError),
    batches: profile.batches?.map((batch) => ({ ...sides(batch), paths: batch.paths })),
  };
}

export function bookSimulation(market: Market, positions: readonly Position[], options: Options): BookSimulation {
  const times = checkedTimes(bookTimes(positions, options.get("points")), "exercises and points");
  const sampling = { paths: options.get("paths"), seed: options.get("seed"), sampler: options.get("sampler") };
  return { market, positions, times, ...pricingOf(options, times.length), sampling, collateral: collateralOf(options) };
}

/** `wrongWay` is b, which is 0 where no XVA is priced. Credit enters the task only if it is not. */
export function planBook(market: Market, positions: readonly Position[], options: Options, wrongWay = 0): ExposurePlan {
  const simulation = bookSimulation(market, positions, options);
  const { times, collateral } = simulation;
  const input = {
    ...simulation,
    levels: options.get("levels"),
    wrongWay: wrongWay === 0 ? undefined : { b: wrongWay, survival: survival(counterpartyOf(options), times) },
  };
  const cost = simulationCost(input);
  checkCost(cost, SMALLER_SIMULATION);
  return {
    times,
    levels: input.levels,
    rate: market.rate,
    mayOwe: collateral !== undefined || positions.some(({ quantity }) => quantity < 0),
    input,
    cost,
    run: (context, onProgress) => context.run(simulatedProfileTask, input, onProgress),
  };
}

export function planCarried(trade: Trade, options: Options): ExposurePlan {
  const times = checkedTimes(profileTimes(trade.dates, options.get("points")), "exercises and points");
  const input = { trade, times, levels: options.get("levels"), ...pricingOf(options, times.length) };
  return {
    times,
    levels: input.levels,
    rate: trade.rate,
    mayOwe: false,
    input,
    cost: { seconds: SECONDS_A_DATE * times.length, bytes: 0 },
    run: (context) => context.run(carriedProfileTask, input),
  };
}

/** One option is computed and then scaled, so that quantity reprices nothing; but a threshold does not scale. */
export function planTrade(trade: Trade, options: Options, wrongWay = 0): ExposurePlan {
  const { type, strike, dates, ...market } = trade;
  const quantity = options.get("quantity");
  if (collateralOf(options)) return planBook(market, [{ type, strike, dates, quantity }], options, wrongWay);
  const isSimulated = wrongWay !== 0 || options.get("method").startsWith("MC");
  const plan = isSimulated
    ? planBook(market, [{ type, strike, dates, quantity: 1 }], options, wrongWay)
    : planCarried(trade, options);
  return {
    ...plan,
    run: async (context, onProgress) => {
      const unit = await plan.run(context, ({ fraction, partial }) =>
        onProgress?.({ fraction, partial: scaleProfile(partial, quantity) }),
      );
      return scaleProfile(unit, quantity);
    },
  };
}
