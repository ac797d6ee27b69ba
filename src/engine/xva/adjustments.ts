import type { ExposureSeries, Profile } from "../exposure/profile";
import { capitalProfile, type RiskWeights } from "./capital";
import { defaultProbabilities, survival, type Credit, type SpreadCurve } from "./curve";
import type { Exposure } from "./exposure";

/** Which exposure stands for a period: the one just before its closing exercise, or the one just after. */
export type Rule = "period" | "end";

export interface AdjustmentTerms {
  readonly counterparty: Credit;
  readonly funding: SpreadCurve;
  readonly rule: Rule;
  /** Without it there is no DVA. */
  readonly own?: Credit;
  /** CVA is then weighted by our survival, DVA by theirs, and FVA and KVA by both. */
  readonly firstToDefault?: boolean;
  /** Without it there is no KVA. `cost` is a rate per year. */
  readonly capital?: RiskWeights & { readonly cost: number };
}

/** In money. A cost is negative. */
export interface Adjustments {
  readonly cva: number;
  readonly dva: number;
  readonly fva: number;
  readonly kva: number;
  readonly xva: number;
}

/** LGD · Σ E_m (Q_{m−1} − Q_m) */
function expectedLoss(
  times: readonly number[],
  series: ExposureSeries | undefined,
  credit: Credit,
  rule: Rule,
): number {
  if (!series) return 0;
  const amounts = rule === "period" ? series.period : series.discounted;
  return credit.lgd * defaultProbabilities(credit, times).reduce((sum, chance, row) => sum + chance * amounts[row], 0);
}

export function cva({ times, positive, atDefault }: Exposure, counterparty: Credit, rule: Rule): number {
  return -expectedLoss(times, atDefault ?? positive, counterparty, rule);
}

export function dva({ times, negative }: Pick<Exposure, "times" | "negative">, own: Credit, rule: Rule): number {
  return expectedLoss(times, negative, own, rule);
}

/** −Σ (E_m − N_m)(F_{m−1} − F_m), where F(t) = exp(−s(t)·t) is survival at an LGD of 1. */
export function fva({ times, positive, negative }: Exposure, funding: SpreadCurve, rule: Rule): number {
  const lender = { spread: funding, lgd: 1 };
  return expectedLoss(times, negative, lender, rule) - expectedLoss(times, positive, lender, rule);
}

/** −cost · Σ K_m Q_m Δt_m, on discounted capital K. */
export function kva(times: readonly number[], capital: readonly number[], cost: number, counterparty: Credit): number {
  const alive = survival(counterparty, times);
  return -cost * times.reduce((sum, time, row) => sum + capital[row] * alive[row] * (time - (times[row - 1] ?? 0)), 0);
}

export function adjustments(exposure: Exposure, terms: AdjustmentTerms): Adjustments {
  const { counterparty, funding, rule, own, capital } = terms;
  const parts = {
    cva: cva(exposure, counterparty, rule),
    dva: own ? dva(exposure, own, rule) : 0,
    fva: fva(exposure, funding, rule),
    kva: capital ? kva(exposure.times, capitalProfile(exposure, capital).discounted, capital.cost, counterparty) : 0,
  };
  return { ...parts, xva: parts.cva + parts.dva + parts.fva + parts.kva };
}

/** The standard error of XVA, from its scatter over the profile's batches of paths; 0 without simulation. */
export function xvaStandardError(profile: Profile, discounts: readonly number[], terms: AdjustmentTerms): number {
  const { times, batches = [] } = profile;
  if (batches.length < 2) return 0;
  const values = batches.map((batch) => adjustments({ ...batch, times, discounts }, terms).xva);
  const paths = batches.reduce((sum, batch) => sum + batch.paths, 0);
  const average = (of: (value: number) => number): number =>
    values.reduce((sum, value, index) => sum + batches[index].paths * of(value), 0) / paths;
  const mean = average((value) => value);
  return Math.sqrt(average((value) => (value - mean) ** 2) / (batches.length - 1));
}
