import type { ExposureSeries, Profile } from "../engine/pricing/profile";
import { discountFactors, type RateCurve } from "../engine/market/curve";
import { type AdjustmentTerms } from "../engine/xva/adjustments";
import { limitAt } from "../engine/portfolio/peak";
import type { Limit } from "../engine/product/portfolio";
import { undiscounted } from "../engine/xva/exposure";
import { estimatedAdjustments, standardError } from "../engine/xva/sampling-error";
import type { Options } from "./arguments/options";
import { shifted } from "./cells/figure";
import { termsOf } from "./credit";
import type { Context, Table } from "./formula";
import type { ExposurePlan } from "./plan";
import { rowsOf } from "./result";
import { stream } from "./running";
import { columnTable, labelledRows, type Columns } from "./result-tables";

/** Some columns of a profile's table. Before the first result there is no profile, and only the headers show. */
export type ColumnGroup = (plan: ExposurePlan, profile?: Profile) => Columns;

function sideColumns(name: string, rate: RateCurve, times: readonly number[] = [], series?: ExposureSeries): Columns {
  return {
    [name]: series && undiscounted(series.discounted, discountFactors(rate, times)),
    [`Discounted${name}`]: series?.discounted,
    [`Period${name}`]: series?.period,
  };
}

export const eeColumns: ColumnGroup = ({ rate }, profile) => sideColumns("EE", rate, profile?.times, profile?.positive);

export const eneColumns: ColumnGroup = ({ rate }, profile) => {
  const zeros = profile?.times.map(() => 0) ?? [];
  return sideColumns(
    "ENE",
    rate,
    profile?.times,
    profile && (profile.negative ?? { discounted: zeros, period: zeros }),
  );
};

function levelColumns(name: string, levels: readonly number[], series?: readonly (readonly number[])[]): Columns {
  return Object.fromEntries(
    levels.map((level, index) => [`${name} ${Number(shifted(level, 2).toPrecision(12))}%`, series?.[index]]),
  );
}

export const pfeColumns: ColumnGroup = ({ wanted }, profile) => levelColumns("PFE", wanted.levels, profile?.pfe);

export const periodPfeColumns: ColumnGroup = ({ wanted }, profile) =>
  levelColumns("PeriodPFE", wanted.periodLevels, profile?.periodPfe);

export const aliveColumn: ColumnGroup = (_, profile) => ({ Alive: profile?.alive });

export const errorColumn: ColumnGroup = (_, profile) => ({ StdError: profile?.stdError });

export function limitColumn(limit: Limit): ColumnGroup {
  return (plan, profile) => ({ Limit: (profile ?? plan).times.map((time) => limitAt(limit, time)) });
}

export function streamProfile(plan: ExposurePlan, groups: readonly ColumnGroup[], context: Context): Promise<Table> {
  return stream<Profile>(
    context,
    (onProgress) => plan.run(context, onProgress),
    (profile) =>
      columnTable(Object.assign({ Time: (profile ?? plan).times }, ...groups.map((group) => group(plan, profile)))),
  );
}

const SUMMARY_ROWS = ["Value", "CVA", "DVA", "FVA", "KVA", "XVA", "AdjustedValue", "StdError"] as const;

export const SUMMARY_RESULT = rowsOf(SUMMARY_ROWS, "StdError is the standard error of XVA.");

export function summarise(profile: Profile, rate: RateCurve, terms: AdjustmentTerms): Record<string, number> {
  const { cva, dva, fva, kva, xva, noise } = estimatedAdjustments(profile, rate, terms);
  const adjusted = { AdjustedValue: profile.value + xva, StdError: standardError(noise) };
  return { Value: profile.value, CVA: cva, DVA: dva, FVA: fva, KVA: kva, XVA: xva, ...adjusted };
}

export function streamSummary(plan: ExposurePlan, options: Options, context: Context): Promise<Table> {
  const terms = termsOf(options, plan.mayOwe);
  return stream<Profile>(
    context,
    (onProgress) => plan.run(context, onProgress),
    (profile) => labelledRows(SUMMARY_ROWS, profile && summarise(profile, plan.rate, terms)),
  );
}
