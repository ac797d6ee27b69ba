// From a formula's options to a simulation that is known to fit the limits.
import { mayOwe } from "../engine/exposure/paths/netting-set";
import { onGrid, type SetProfile } from "../engine/exposure/paths/set-profile";
import { gridTimes, MONTH, type GridRequest } from "../engine/exposure/time-grid";
import type { Market } from "../engine/market/market";
import { profileEffort, simulationCost, type Effort } from "../engine/portfolio/cost";
import { layOut, type Holdings, type Layout, type SimulationRequest } from "../engine/portfolio/layout";
import type { ProfileRequest } from "../engine/portfolio/profiles";
import type { Simulation } from "../engine/portfolio/simulation";
import type { MarginAgreement } from "../engine/product/margin";
import { expiryOf } from "../engine/product/option";
import type { Position } from "../engine/product/position";
import { needsOf } from "../engine/product/products";
import type { Cost } from "../engine/simulation/sampling";
import { mergedTimes } from "../engine/market/times";
import type { Progress } from "../engine/work";
import type { Options } from "./arguments/options";
import { counterpartyOf, projectsCapital } from "./credit";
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

export function simulationRequestOf(
  { trades }: Pick<Holdings, "trades">,
  options: Options,
  subject: GridRequest["subject"] = "portfolio",
  isShown = false,
  grid = subject === "trade" ? undefined : options.get("grid"),
): SimulationRequest {
  const sampling = { paths: options.get("paths"), seed: options.get("seed"), sampler: options.get("sampler") };
  const [points, isCoarse] = [options.get("points"), subject !== "portfolio" && options.get("rule") === "end"];
  const dates = trades.reduce((most, { position }) => Math.max(most, position.dates.length), points);
  const life = trades.reduce((most, { position }) => Math.max(most, expiryOf(position)), 0);
  if (grid) checkLimit("grid", Math.ceil(life / grid), "rows", isShown ? MOST_SHOWN_ROWS : MOST_ROWS);
  const pricing = pricingOf(options, dates, subject === "portfolio" ? "fast" : "COS");
  return {
    subject,
    isShown,
    points,
    grid,
    isCoarse,
    sampling,
    pricing,
    peakLevel: Math.max(...options.get("levels")),
    ...(!isShown && projectsCapital(options) && { projectsCapital: true }),
  };
}

/** For figures, and not for a profile to show. */
export function layOutBy(holdings: Holdings, options: Options, subject: GridRequest["subject"]): Layout {
  return layOut(holdings, simulationRequestOf(holdings, options, subject));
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
  const [move, dynamics] = [options.get("jumpAtDefault"), options.get("dynamics")];
  return {
    rate,
    underlyings: [{ name: "", index: false, spot, dividends, process }],
    counterparties: [
      { margin: marginOf(options), jumpAtDefault: move ? { underlying: 0, move } : undefined, dynamics, ...risk },
    ],
    trades: positions.map((position) => ({ position, underlying: 0, counterparty: 0 })),
    correlation: [[1]],
  };
}

/** A profile's input, and the rows to show of it where those are a grid's. */
interface SetRun {
  readonly input: ProfileRequest;
  readonly shown?: readonly number[];
}

/** The highest PFE between a grid's rows takes all the rows of a summary. Without that column the grid's own will do. */
function setRun(
  holdings: Holdings,
  options: Options,
  subject: GridRequest["subject"],
  wanted: Wanted,
  grid?: number,
): SetRun {
  const { levels, periodLevels, alive, isSummary } = wanted;
  const request = simulationRequestOf(holdings, options, subject, !isSummary, grid);
  const thins = !isSummary && request.grid !== undefined && periodLevels.length > 0;
  const { simulation } = layOut(holdings, thins ? { ...request, isShown: false } : request);
  // No column of a profile is weighted by default.
  const sets = simulation.sets.map((set) => (isSummary ? set : { ...set, wrongWay: undefined }));
  const { horizon } = sets[0].grid;
  return {
    input: { simulation: { ...simulation, sets }, levels, periodLevels, alive, remembers: false },
    shown: thins && horizon > 0 ? gridTimes(horizon, request.grid as number) : undefined,
  };
}

function planOf({ input, shown }: SetRun, wanted: Wanted): SimulationPlan {
  const [{ rate, grid, trades, margin }] = input.simulation.sets;
  const times = shown ?? grid.rows;
  const onRows = (profile: SetProfile): SetProfile => (shown ? onGrid(profile, shown) : profile);
  return {
    times,
    wanted,
    rate,
    mayOwe: mayOwe(
      trades.map(({ position }) => ({ ...needsOf(position), quantity: position.quantity })),
      margin,
    ),
    input,
    cost: checkedCost(input.simulation, profileEffort(wanted)),
    async run(context, onProgress) {
      const { profiles } = await context.run(
        profilesTask,
        input,
        ({
          fraction,
          partial: {
            profiles: [own],
            values,
          },
        }) =>
          // Until the first paths are in, a table shows its headers and how far the run has come.
          onProgress?.({ fraction, partial: own ? onRows(own) : blankProfile(times, values[0]) }),
      );
      return onRows(profiles[0] as SetProfile);
    },
  };
}

/** The plan for holdings with one counterparty. */
export function planSet(
  holdings: Holdings,
  options: Options,
  subject: GridRequest["subject"],
  wanted: Wanted,
): SimulationPlan {
  return planOf(setRun(holdings, options, subject, wanted), wanted);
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
  const plan = planSet(book, options, "trade", wanted);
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
  if (wanted.isSummary || options.get("grid")) return planSet(book, options, "book", wanted);
  if (mergedTimes(positions.map(({ dates }) => dates)).length <= LIMITS.dates) {
    const run = setRun(book, options, "book", wanted);
    const { simulation } = run.input;
    const { seconds, bytes } = simulationCost(simulation, simulation.sets, profileEffort(wanted));
    if (seconds <= LIMITS.seconds && bytes <= LIMITS.bytes) return planOf(run, wanted);
  }
  return planOf(setRun(book, options, "book", wanted, MONTH), wanted);
}
