import type { ExposureSeries, ExpectedSides, Profile } from "../engine/pricing/profile";
import type { RateCurve } from "../engine/market/curve";
import type { Cost } from "../engine/simulation/sampling";
import type { Progress } from "../engine/work";
import type { Options } from "./arguments/options";
import type { Context } from "./formula";

/** What a formula shows of a profile besides expected exposure. It pays for nothing else. */
export interface Wanted {
  /** Levels of PFE after each row's exercise, and just before it. */
  readonly levels: readonly number[];
  readonly periodLevels: readonly number[];
  readonly alive: boolean;
  /** Whether adjustments are priced from it and its rows are not shown, so that wrong-way risk applies. */
  readonly isSummary: boolean;
}

export const FOR_SUMMARY: Wanted = { levels: [], periodLevels: [], alive: false, isSummary: true };
export const FOR_EXPECTATIONS: Wanted = { ...FOR_SUMMARY, isSummary: false };

/** For a table with the PFE columns that the options ask for. */
export function forQuantiles(options: Options, alive = false, isFull = options.get("detail") === "full"): Wanted {
  const levels = options.get("levels");
  return { levels, periodLevels: isFull ? levels : [], alive, isSummary: false };
}

/** For a summary with its peak PFE, which is that of the highest level. */
export function forPeak(options: Options): Wanted {
  const levels = [Math.max(...options.get("levels"))];
  return { levels, periodLevels: levels, alive: false, isSummary: true };
}

/** How a profile will be computed, known before any work is done. */
export interface ExposurePlan {
  /** The rows to show until there is a profile, which may add to them. */
  readonly times: readonly number[];
  readonly wanted: Wanted;
  readonly rate: RateCurve;
  /** Whether the position, net of collateral, can be a liability. */
  readonly mayOwe: boolean;
  /** The input of its task. Plans with equal inputs share the work. */
  readonly input: object;
  readonly cost: Cost;
  run(context: Context, onProgress?: (progress: Progress<Profile>) => void): Promise<Profile>;
}

function scaleProfile(profile: Profile, quantity: number): Profile {
  const scale = (amounts: readonly number[]): number[] => amounts.map((amount) => quantity * amount);
  const series = ({ discounted, period }: ExposureSeries): ExposureSeries => ({
    discounted: scale(discounted),
    period: scale(period),
  });
  const sides = ({ positive, funded, negative, atDefault }: ExpectedSides): ExpectedSides => ({
    funded: funded && series(funded),
    positive: series(positive),
    negative: negative && series(negative),
    atDefault: atDefault && series(atDefault),
  });
  return {
    ...profile,
    ...sides(profile),
    whole: profile.whole && { times: profile.whole.times, ...sides(profile.whole) },
    capital: profile.capital && {
      times: profile.capital.times,
      batches: profile.capital.batches.map(({ share, ead, cva }) => ({ share, ead: scale(ead), cva: scale(cva) })),
    },
    value: quantity * profile.value,
    pfe: profile.pfe.map(scale),
    periodPfe: profile.periodPfe?.map(scale),
    stdError: scale(profile.stdError),
    batches: profile.batches?.map((batch) => ({ ...sides(batch), paths: batch.paths })),
  };
}

/** The plan for `quantity` times an uncollateralised position, which then reprices nothing. */
export function scaledPlan(plan: ExposurePlan, quantity: number): ExposurePlan {
  if (quantity === 1) return plan;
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
