import { optionRows } from "../engine/pricing/option/profile";
import { isSlow } from "../engine/pricing/forecast";
import { DEFAULT_TOLERANCE } from "../engine/pricing/pricer";
import type { Trade } from "../engine/product/trade";
import type { Options } from "./arguments/options";
import { projectsCapital } from "./credit";
import { checkLimit, LIMITS } from "./limits";
import { pricingOf } from "./method";
import { scaledPlan, type ExposurePlan, type Wanted } from "./plan";
import { marginOf, planSimulatedTrade } from "./simulation-plan";
import { optionProfileTask } from "./tasks/trade";

/** Roughly what taking the density forward costs, when there are many dates. */
const SECONDS_A_DATE = 1e-3;
/** About as many dates as an American's stand-ins have together. */
const AMERICAN_DATES = 500;

/** One option's profile without simulation. A slow run first shows what the fast method makes of it. */
function planDensity(trade: Trade, options: Options, wanted: Wanted): ExposurePlan {
  const { american } = trade.contract;
  const times = optionRows(trade, options.get("points"));
  // Under a summary the peak is all that counts, and it comes just before an exercise.
  const { periodLevels, alive, isSummary } = wanted;
  const request = { trade, times, levels: isSummary ? [] : wanted.levels, periodLevels, alive };
  const input = { ...request, ...pricingOf(options, times.length) };
  return {
    times,
    wanted,
    rate: trade.market.rate,
    mayOwe: false,
    input,
    cost: { seconds: SECONDS_A_DATE * (american ? AMERICAN_DATES : times.length), bytes: 0 },
    async run(context, onProgress) {
      if (context.showsPartials && onProgress && input.pricer !== "fast" && isSlow(trade, times)) {
        const fast = { ...request, pricer: "fast", accuracy: { tolerance: DEFAULT_TOLERANCE.fast } } as const;
        // A preview that fails says nothing of the run that was asked for.
        const partial = await context.run(optionProfileTask, fast).catch(() => undefined);
        if (partial) onProgress({ fraction: 0.1, partial });
      }
      return context.run(optionProfileTask, input);
    },
  };
}

/** The option that makes a single trade's exposure depend on its path, if one does, and the value that turns it off. */
export function pathDependence(options: Options): { cause: string; feature: string; off: string } | undefined {
  const margin = marginOf(options);
  if (margin) {
    const cause =
      margin.threshold !== null ? "threshold" : margin.postThreshold !== null ? "postThreshold" : "independentAmount";
    return { cause, feature: "collateral", off: "none" };
  }
  if (options.get("wrongWay") !== 0) return { cause: "wrongWay", feature: "wrong-way risk", off: "none" };
  if (options.get("jumpAtDefault")) return { cause: "jumpAtDefault", feature: "a jump at default", off: "0" };
  return options.get("dynamics") === "fitted"
    ? undefined
    : { cause: "dynamics", feature: "a law of the paths' own", off: "fitted" };
}

/** One option is computed and then scaled, so that quantity reprices nothing; but collateral does not scale. */
export function planTrade(trade: Trade, options: Options, wanted: Wanted): ExposurePlan {
  const { market, contract } = trade;
  const quantity = options.get("quantity");
  const rows = contract.dates.length * Math.ceil(options.get("points") / contract.dates.length);
  checkLimit("exercises and points", rows, "dates in the profile", LIMITS.dates);
  if (marginOf(options)) return planSimulatedTrade(market, { ...contract, quantity }, options, wanted);
  const hasOwnPaths = Boolean(options.get("jumpAtDefault")) || options.get("dynamics") !== "fitted";
  const isSimulated =
    hasOwnPaths ||
    (wanted.isSummary && (options.get("wrongWay") !== 0 || projectsCapital(options))) ||
    options.get("method").startsWith("MC");
  const plan = isSimulated
    ? planSimulatedTrade(market, { ...contract, quantity: 1 }, options, wanted)
    : planDensity(trade, options, wanted);
  return scaledPlan(plan, quantity);
}
