// The standardised approach to counterparty credit risk for equity derivatives (Basel CRE52), and the reduced basic
// approach to CVA risk (MAR50).
import { callTerms, collateralAfterCall } from "../../exposure/margin/account";
import { BUSINESS_DAYS_A_YEAR } from "../../market/calendar";
import type { MarginAgreement } from "../../product/margin";
import type { Counterparty } from "../../product/portfolio";
import { maturityOf } from "../../product/position";
import type { RiskWeights } from "../../product/risk-weights";
import { ALPHA, CAPITAL_RATIO, CVA_DISCOUNT } from "./internal-model";
import {
  addNotionals,
  AddOns,
  Notionals,
  parametersOf,
  SUPERVISORY_YEAR,
  type EquityTrade,
  type ReferenceEntity,
} from "./supervisory";

const MULTIPLIER_FLOOR = 0.05;
/** The least margin period in business days, and that of a set with more than `MANY_TRADES` (CRE52.50 and 52.51). */
const [LEAST_DAYS, LEAST_DAYS_OF_MANY, MANY_TRADES] = [10, 20, 5000];
/** The business days that the supervisor's haircuts are for. */
const HAIRCUT_DAYS = 10;
/** The supervisor's discount rate, and the correlation of any counterparty's spread with the market's. */
const CVA_RATE = 0.05;
const CVA_CORRELATION = 0.5;

export interface StandardisedTerms {
  readonly margin?: MarginAgreement;
  /** The shares are those that a default leaves, if their stock falls with it. */
  readonly pledge?: { readonly entity: ReferenceEntity; readonly shares: number };
}

/** A netting set at one time, on one path. Amounts are today's reporting money. */
export interface Snapshot {
  /** Without margin, and at a maturity factor of 1. */
  readonly addOn: number;
  readonly marginedAddOn: number;
  readonly tradeCount: number;
  /** Years to the end of the last trade. */
  readonly life: number;
  /** The trades' value less the variation margin. */
  readonly uncovered: number;
  /** The pledged shares, before their haircut. */
  readonly pledged: number;
  /** What one unit of the agreement's amounts is then worth today. */
  readonly discount: number;
}

export interface NettingSet extends StandardisedTerms, RiskWeights {
  readonly trades: readonly EquityTrade[];
  /** Today's value of the trades. */
  readonly value: number;
}

/** In money, but for the multiplier. EAD = 1.4·(replacementCost + multiplier·addOn). */
export interface StandardisedExposure {
  readonly replacementCost: number;
  readonly addOn: number;
  readonly multiplier: number;
  readonly ead: number;
}

export interface StandardisedCapital extends StandardisedExposure {
  /** Capital against default. */
  readonly ccr: number;
  /** Capital against CVA risk, of this netting set alone. */
  readonly cva: number;
}

export function pledgeOf(
  { pledge, jumpAtDefault }: Pick<Counterparty, "pledge" | "jumpAtDefault">,
  entities: readonly ReferenceEntity[],
): StandardisedTerms["pledge"] {
  if (!pledge) return undefined;
  const fall = jumpAtDefault?.underlying === pledge.underlying ? Math.min(jumpAtDefault.move, 0) : 0;
  return { entity: entities[pledge.underlying], shares: pledge.shares * (1 + fall) };
}

/** The independent amount, and the pledged shares less their haircut over so many business days. */
function independentCollateral(
  { margin, pledge }: StandardisedTerms,
  { pledged, discount }: Snapshot,
  days: number,
): number {
  const haircut = pledge ? parametersOf(pledge.entity).haircut * Math.sqrt(days / HAIRCUT_DAYS) : 1;
  return (margin?.independentAmount ?? 0) * discount + pledged * Math.max(1 - haircut, 0);
}

function exposureOf(net: number, uncalled: number, addOn: number): StandardisedExposure {
  const replacementCost = Math.max(net, uncalled, 0);
  const shrinking = net < 0 ? Math.exp(net / (2 * (1 - MULTIPLIER_FLOOR) * addOn)) : 1;
  const multiplier = MULTIPLIER_FLOOR + (1 - MULTIPLIER_FLOOR) * shrinking;
  return { replacementCost, addOn, multiplier, ead: ALPHA * (replacementCost + multiplier * addOn) };
}

/** Where the counterparty posts margin, it is the lesser of the margined and the unmargined figures. */
export function standardisedExposure(terms: StandardisedTerms, snapshot: Snapshot): StandardisedExposure {
  const { margin } = terms;
  const { uncovered, life, tradeCount, discount } = snapshot;
  const holdingDays = Math.max(Math.min(life, 1) * SUPERVISORY_YEAR, HAIRCUT_DAYS);
  const unmargined = exposureOf(uncovered - independentCollateral(terms, snapshot, holdingDays), 0, snapshot.addOn);
  if (!margin || margin.threshold === null) return unmargined;
  const leastDays = (tradeCount > MANY_TRADES ? LEAST_DAYS_OF_MANY : LEAST_DAYS) + (margin.callFrequency ?? 1) - 1;
  const days = Math.max(margin.marginPeriod * BUSINESS_DAYS_A_YEAR, leastDays);
  const independent = independentCollateral(terms, snapshot, days);
  const margined = exposureOf(
    uncovered - independent,
    (margin.threshold + margin.minimumTransfer) * discount - independent,
    1.5 * Math.sqrt(days / SUPERVISORY_YEAR) * snapshot.marginedAddOn,
  );
  return margined.ead <= unmargined.ead ? margined : unmargined;
}

/** 0.65 × weight × M × EAD × DF/1.4, where DF = (1 − e^(−0.05·M))/(0.05·M). */
export function standaloneCvaCapital(ead: number, maturity: number, weight: number): number {
  return (CVA_DISCOUNT * weight * ead * -Math.expm1(-CVA_RATE * maturity)) / (CVA_RATE * ALPHA);
}

/** The whole portfolio's, from each counterparty's sum over its netting sets: √((ρ·ΣS)² + (1 − ρ²)·ΣS²). */
export function reducedCvaCapital(standalone: readonly number[]): number {
  const sum = standalone.reduce((total, each) => total + each, 0);
  const squares = standalone.reduce((total, each) => total + each ** 2, 0);
  return Math.sqrt((CVA_CORRELATION * sum) ** 2 + (1 - CVA_CORRELATION ** 2) * squares);
}

/** Today's. The variation margin is what is held, if that is known, or else what the agreement calls for. */
export function standardisedCapital(set: NettingSet): StandardisedCapital {
  const { trades, value, margin, pledge } = set;
  const [notionals, addOns] = [new Map(trades.map(({ entity }) => [entity, new Notionals(1)])), new AddOns(1)];
  for (const trade of trades) addNotionals(notionals.get(trade.entity) as Notionals, trade, Float64Array.of(1));
  for (const [entity, sums] of notionals) addOns.add(entity, sums);
  const { threshold, postThreshold, minimumTransfer } = callTerms(margin);
  const exposure = standardisedExposure(set, {
    marginedAddOn: addOns.margined(0),
    addOn: addOns.unmargined(0),
    tradeCount: trades.length,
    life: trades.reduce((most, { position }) => Math.max(most, maturityOf(position)), 0),
    uncovered: value - (margin?.held ?? collateralAfterCall(0, value, threshold, postThreshold, minimumTransfer)),
    pledged: pledge ? pledge.shares * pledge.entity.spot * pledge.entity.fx : 0,
    discount: 1,
  });
  return {
    ...exposure,
    ccr: CAPITAL_RATIO * set.riskWeight * exposure.ead,
    cva: standaloneCvaCapital(exposure.ead, addOns.maturity(0), set.cvaRiskWeight),
  };
}
