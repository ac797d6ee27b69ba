import { InvalidInput } from "../errors";
import type { ProjectedCapital } from "../pricing/profile";
import type { RiskWeights } from "../product/risk-weights";
import { CAPITAL_RATIO, capitalProfile, INSTANT_BEFORE } from "./capital/internal-model";
import { cumulativeHazard, meanSurvival, type Credit, type SpreadCurve } from "../market/credit";
import type { Exposure, Sides } from "./exposure";
import { expectedLoss, lossWeights, type LossWeights, type Rule } from "./weights";

export type { Rule };

export interface AdjustmentTerms {
  readonly counterparty: Credit;
  readonly funding: SpreadCurve;
  readonly rule: Rule;
  /** Without it there is no DVA. */
  readonly own?: Credit;
  /** CVA is then weighted by our survival, DVA by theirs, and FVA and KVA by both. */
  readonly firstToDefault?: boolean;
  /** Without it there is no KVA. `cost` is a rate per year. If `isStandardised`, it needs a projection of SA-CCR. */
  readonly capital?: RiskWeights & { readonly cost: number; readonly isStandardised?: boolean };
}

/** In money. A cost is negative. */
export interface Adjustments {
  readonly cva: number;
  readonly dva: number;
  readonly fva: number;
  readonly kva: number;
  readonly xva: number;
}

/** Whose earlier default ends the exposure that each adjustment is priced on. */
interface EarlierDefaults {
  readonly ofCounterparty: readonly Credit[];
  readonly ofOwn: readonly Credit[];
}

function earlierDefaults(terms: Pick<AdjustmentTerms, "counterparty" | "own" | "firstToDefault">): EarlierDefaults {
  const { counterparty, own, firstToDefault } = terms;
  return { ofCounterparty: firstToDefault && own ? [own] : [], ofOwn: firstToDefault ? [counterparty] : [] };
}

/** CVA is minus the `expectedLoss` of these weights on the positive side. */
export function cvaWeights(times: readonly number[], terms: Omit<AdjustmentTerms, "funding">): LossWeights {
  return lossWeights(times, terms.counterparty, earlierDefaults(terms).ofCounterparty, terms.rule);
}

/** The funding factor F(t) = exp(−f(t)·t) is survival at an LGD of 1. Funding stops when any of `parties` defaults. */
export function fundingWeights(
  times: readonly number[],
  funding: SpreadCurve,
  parties: readonly Credit[],
  rule: Rule,
): LossWeights {
  return lossWeights(times, { spread: funding, lgd: 1 }, parties, rule);
}

/** ∫ (E − N) dF */
export function fva(weights: LossWeights, { positive, funded = positive, negative }: Sides): number {
  return expectedLoss(weights, negative) - expectedLoss(weights, funded);
}

/** The part of FVA that is earned on the negative side: FBA. The rest is FCA. */
export function fundingBenefit({ times, negative }: Exposure, terms: AdjustmentTerms): number {
  const { ofCounterparty, ofOwn } = earlierDefaults(terms);
  return expectedLoss(fundingWeights(times, terms.funding, [...ofCounterparty, ...ofOwn], terms.rule), negative);
}

/**
 * −cost · ∫ K dt while all `parties` survive, on discounted capital K. Rows an instant apart show both sides of each
 * jump, and K then runs straight between rows. Without any, a period counts at its end.
 */
export function kva(
  times: readonly number[],
  capital: readonly number[],
  cost: number,
  parties: readonly Credit[],
): number {
  const leadsJump = (time: number, row: number): boolean => times[row + 1] - time < 1.5 * INSTANT_BEFORE;
  const isWhole = times.some(leadsJump);
  let [sum, start, before] = [0, 0, 0];
  times.forEach((shown, row) => {
    const time = leadsJump(shown, row) ? times[row + 1] : shown;
    const hazard = cumulativeHazard(parties, time);
    const held = isWhole
      ? ((capital[Math.max(row - 1, 0)] + capital[row]) / 2) * Math.exp(-before) * meanSurvival(hazard - before)
      : capital[row] * Math.exp(-hazard);
    sum += held * (time - start);
    [start, before] = [time, hazard];
  });
  return -cost * sum;
}

/** KVA on SA-CCR, from each batch of the paths that it was projected on. */
export function standardisedKva({ times, batches }: ProjectedCapital, terms: AdjustmentTerms): number[] {
  const { cost, riskWeight, cvaRiskWeight } = terms.capital as NonNullable<AdjustmentTerms["capital"]>;
  const hazards = times.map((time) =>
    cumulativeHazard([terms.counterparty, ...earlierDefaults(terms).ofCounterparty], time),
  );
  const years = times.slice(1).map((end, period) => {
    return (end - times[period]) * Math.exp(-hazards[period]) * meanSurvival(hazards[period + 1] - hazards[period]);
  });
  return batches.map(({ ead, cva }) =>
    years.reduce(
      (sum, held, period) =>
        sum - cost * held * (CAPITAL_RATIO * riskWeight * ead[period] + cvaRiskWeight * cva[period]),
      0,
    ),
  );
}

export function refuseStandardised(): never {
  throw new InvalidInput(
    'capital is saccr, which needs the trades and their simulated paths. Pass "capital=imm" in options, or use a book or a portfolio.',
  );
}

/** Prices any number of exposures that share their times, such as a run's batches or a trade's bumps. */
export function adjuster(
  times: readonly number[],
  discounts: readonly number[],
  terms: AdjustmentTerms,
): (sides: Sides) => Adjustments {
  const { counterparty, funding, rule, own, capital } = terms;
  if (capital?.isStandardised) refuseStandardised();
  const { ofCounterparty, ofOwn } = earlierDefaults(terms);
  const credit = cvaWeights(times, terms);
  const debit = own && lossWeights(times, own, ofOwn, rule);
  const financing = fundingWeights(times, funding, [...ofCounterparty, ...ofOwn], rule);
  return ({ positive, funded, negative, atDefault }) => {
    const held = capital && capitalProfile({ times, discounts, positive }, capital);
    const parts = {
      cva: -expectedLoss(credit, atDefault ?? positive),
      dva: debit ? expectedLoss(debit, negative) : 0,
      fva: fva(financing, { positive, funded, negative }),
      kva: held ? kva(held.times, held.discounted, capital.cost, [counterparty, ...ofCounterparty]) : 0,
    };
    return { ...parts, xva: parts.cva + parts.dva + parts.fva + parts.kva };
  };
}

export function adjustments(exposure: Exposure, terms: AdjustmentTerms): Adjustments {
  return adjuster(exposure.times, exposure.discounts, terms)(exposure);
}
