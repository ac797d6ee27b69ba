import type { ExposureSeries, Profile } from "../engine/exposure/profile";
import { adjustments, xvaStandardError, type AdjustmentTerms } from "../engine/xva/adjustments";
import { discountFactors, undiscounted, type Exposure } from "../engine/xva/exposure";
import { termsOf } from "./credit";
import type { ExposurePlan } from "./exposure-plan";
import type { Context, Table } from "./formula";
import { shifted } from "./cells/figure";
import type { Options } from "./arguments/options";
import { rowsOf } from "./result";
import { stream } from "./running";
import { columnTable, labelledRows, type Columns } from "./tables";

/** Some columns of a profile's table. Before the first result there is no profile, and only the headers show. */
export type ColumnGroup = (plan: ExposurePlan, profile?: Profile) => Columns;

function sideColumns(name: string, { times, rate }: ExposurePlan, series?: ExposureSeries): Columns {
  return {
    [name]: series && undiscounted(series.discounted, discountFactors(rate, times)),
    [`Discounted${name}`]: series?.discounted,
    [`Period${name}`]: series?.period,
  };
}

export const eeColumns: ColumnGroup = (plan, profile) => sideColumns("EE", plan, profile?.positive);

export const eneColumns: ColumnGroup = (plan, profile) => {
  const zeros = plan.times.map(() => 0);
  return sideColumns("ENE", plan, profile && (profile.negative ?? { discounted: zeros, period: zeros }));
};

export const pfeColumns: ColumnGroup = ({ levels }, profile) =>
  Object.fromEntries(
    levels.map((level, index) => [`PFE ${Number(shifted(level, 2).toPrecision(12))}%`, profile?.pfe[index]]),
  );

export const aliveColumn: ColumnGroup = (_, profile) => ({ Alive: profile?.alive });

export const errorColumn: ColumnGroup = (_, profile) => ({ StdError: profile?.stdError });

export function streamProfile(plan: ExposurePlan, groups: readonly ColumnGroup[], context: Context): Promise<Table> {
  return stream<Profile>(
    context,
    (onProgress) => plan.run(context, onProgress),
    (profile) => columnTable(Object.assign({ Time: plan.times }, ...groups.map((group) => group(plan, profile)))),
  );
}

export function exposureOf(profile: Profile, rate: number): Exposure {
  return { ...profile, discounts: discountFactors(rate, profile.times) };
}

const SUMMARY_ROWS = ["Value", "CVA", "DVA", "FVA", "KVA", "XVA", "AdjustedValue", "StdError"] as const;

export const SUMMARY_RESULT = rowsOf(SUMMARY_ROWS, "The last is that of XVA.");

export function summarise(profile: Profile, rate: number, terms: AdjustmentTerms): Record<string, number> {
  const { cva, dva, fva, kva, xva } = adjustments(exposureOf(profile, rate), terms);
  return { Value: profile.value, CVA: cva, DVA: dva, FVA: fva, KVA: kva, XVA: xva, AdjustedValue: profile.value + xva };
}

export function streamSummary(plan: ExposurePlan, options: Options, context: Context): Promise<Table> {
  const terms = termsOf(options, plan.mayOwe);
  const figures = (profile: Profile): Record<string, number> => ({
    ...summarise(profile, plan.rate, terms),
    StdError: xvaStandardError(profile, discountFactors(plan.rate, plan.times), terms),
  });
  return stream<Profile>(
    context,
    (onProgress) => plan.run(context, onProgress),
    (profile) => labelledRows(SUMMARY_ROWS, profile && figures(profile)),
  );
}
