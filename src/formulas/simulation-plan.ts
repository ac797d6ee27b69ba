// From a formula's options to a simulation that is known to fit the limits.
import { mayOwe } from "../engine/exposure/paths/tally";
import type { SetProfile } from "../engine/exposure/paths/set-profile";
import type { Market } from "../engine/market/market";
import { profileEffort, simulationCost, type Effort } from "../engine/portfolio/cost";
import { layOut, type Holdings, type Layout } from "../engine/portfolio/layout";
import type { ProfileRequest } from "../engine/portfolio/profiles";
import { MONTH, type RowRequest } from "../engine/portfolio/schedule";
import type { Simulation } from "../engine/portfolio/simulation";
import type { MarginAgreement } from "../engine/product/margin";
import { expiryOf } from "../engine/product/option";
import type { Position } from "../engine/product/position";
import type { Cost } from "../engine/simulation/sampling";
import { mergedTimes } from "../engine/market/times";
import type { Progress } from "../engine/work";
import type { Options } from "./arguments/options";
import { counterpartyOf } from "./credit";
import type { Context } from "./formula";
import { checkLimit, LIMITS } from "./limits";
import { checkCost, pricingOf } from "./method";
import type { ExposurePlan, Wanted } from "./plan";
import { agreementOf } from "./tables/portfolio/agreement";
import { profilesTask } from "./tasks/simulation";

const SMALLER_SIMULATION = "Use fewer paths, dates or trades.";
/** Of a grid: daily for twenty years in a table, and for the longest life in a summary. */
const [MOST_SHOWN_ROWS, MOST_ROWS] = [7500, 366 * LIMITS.years];

export interface SimulationPlan extends ExposurePlan {
  run(context: Context, onProgress?: (progress: Progress<SetProfile>) => void): Promise<SetProfile>;
}

/** The agreement that the options describe, if either side ever holds collateral. */
export function marginOf(options: Options): MarginAgreement | undefined {
  return agreementOf((key) => options.get(key));
}

export function layOutBy(
  holdings: Holdings,
  options: Options,
  subject: RowRequest["subject"],
  isShown: boolean,
  grid = subject === "trade" ? undefined : options.get("grid"),
): Layout {
  const sampling = { paths: options.get("paths"), seed: options.get("seed"), sampler: options.get("sampler") };
  const [points, isCoarse] = [options.get("points"), subject !== "portfolio" && options.get("rule") === "end"];
  const dates = holdings.trades.reduce((most, { position }) => Math.max(most, position.dates.length), points);
  const life = holdings.trades.reduce((most, { position }) => Math.max(most, expiryOf(position)), 0);
  if (grid) checkLimit("grid", Math.ceil(life / grid), "rows", isShown ? MOST_SHOWN_ROWS : MOST_ROWS);
  const pricing = pricingOf(options, dates, subject === "portfolio" ? "fast" : "COS");
  return layOut(holdings, { subject, isShown, points, grid, isCoarse, sampling, pricing });
}

/** Refuses work that could not finish, before any is done. */
export function checkedCost(simulation: Simulation, effort: Effort): Cost {
  const cost = simulationCost(simulation, simulation.sets, effort);
  checkCost(cost, SMALLER_SIMULATION);
  return cost;
}

/** Positions on one stock, under the options' margin agreement and, if `isCredited`, their wrong-way risk. */
export function bookOf(
  market: Market,
  positions: readonly Position[],
  options: Options,
  isCredited: boolean,
): Holdings {
  const { spot, rate, dividends, process } = market;
  const b = isCredited ? options.get("wrongWay") : 0;
  const risk = b === 0 ? {} : { wrongWay: { b, underlying: 0 }, credit: counterpartyOf(options) };
  return {
    rate,
    underlyings: [{ name: "", index: false, spot, dividends, process }],
    counterparties: [{ margin: marginOf(options), ...risk }],
    trades: positions.map((position) => ({ position, underlying: 0, counterparty: 0 })),
    correlation: [[1]],
  };
}

/** The plan for one set of a simulation. */
export function planSet(whole: Simulation, place: number, wanted: Wanted): SimulationPlan {
  const { levels, periodLevels, alive } = wanted;
  const set = whole.sets[place];
  const input: ProfileRequest = { simulation: { ...whole, sets: [set] }, levels, periodLevels, alive, mayQuote: false };
  const holdings = set.trades.map(({ position }) => ({ ...position, isForward: position.type === "forward" }));
  return {
    times: set.rows,
    wanted,
    rate: whole.rate,
    mayOwe: mayOwe({ margin: set.margin, holdings }),
    input,
    cost: checkedCost(input.simulation, profileEffort(wanted)),
    async run(context, onProgress) {
      const { profiles } = await context.run(profilesTask, input, ({ fraction, partial }) =>
        // Until the first paths are in, a table shows its headers and how far the run has come.
        onProgress?.({ fraction, partial: partial.profiles[0] ?? blankProfile(set.rows, partial.values[0]) }),
      );
      return profiles[0] as SetProfile;
    },
  };
}

function blankProfile(times: readonly number[], value = NaN): SetProfile {
  const unknown = times.map(() => NaN);
  const side = { discounted: unknown, period: unknown };
  const sides = { times, positive: side, negative: side };
  return { ...sides, whole: sides, value, pfe: [[NaN]], stdError: unknown };
}

/** The XVA functions know an uncollateralised table by its last period, over which nothing changes. */
function withFlatEnd(profile: SetProfile): SetProfile {
  const { discounted, period } = profile.positive;
  return { ...profile, positive: { discounted, period: [...period.slice(0, -1), discounted[discounted.length - 2]] } };
}

export function planSimulatedTrade(market: Market, position: Position, options: Options, wanted: Wanted): ExposurePlan {
  const book = bookOf(market, [position], options, wanted.isSummary);
  const plan = planSet(layOutBy(book, options, "trade", !wanted.isSummary).simulation, 0, wanted);
  if (wanted.isSummary || plan.mayOwe) return plan;
  return { ...plan, run: async (context, onProgress) => withFlatEnd(await plan.run(context, onProgress)) };
}

/** A book's table has a row for each of its dates while that fits the limits, and is monthly past them. */
export function planBook(
  market: Market,
  positions: readonly Position[],
  options: Options,
  wanted: Wanted,
): SimulationPlan {
  const book = bookOf(market, positions, options, wanted.isSummary);
  const layOutOn = (grid?: number): Simulation => layOutBy(book, options, "book", !wanted.isSummary, grid).simulation;
  if (wanted.isSummary) return planSet(layOutOn(), 0, wanted);
  const isShort = options.get("grid") || mergedTimes(positions.map(({ dates }) => dates)).length <= LIMITS.dates;
  const simulation = layOutOn(isShort ? undefined : MONTH);
  const { seconds, bytes } = simulationCost(simulation, simulation.sets, profileEffort(wanted));
  const fits = options.get("grid") || (seconds <= LIMITS.seconds && bytes <= LIMITS.bytes);
  return planSet(fits ? simulation : layOutOn(MONTH), 0, wanted);
}
