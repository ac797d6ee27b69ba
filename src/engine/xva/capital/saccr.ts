// The standardised approach to counterparty credit risk for equity derivatives (Basel CRE52), and the reduced basic
// approach to CVA risk (MAR50).
import erfcx from "@stdlib/math-base-special-erfcx";
import { callTerms, collateralAfterCall } from "../../exposure/margin/account";
import { plainPosition } from "../../exposure/paths/plain";
import { BUSINESS_DAYS_A_YEAR } from "../../market/calendar";
import { forwardPrice, type ForwardMarket } from "../../market/market";
import type { MarginAgreement } from "../../product/margin";
import { expiryOf } from "../../product/option";
import type { Position } from "../../product/position";
import type { RiskWeights } from "../../product/risk-weights";
import { ALPHA, CAPITAL_RATIO, CVA_DISCOUNT } from "./internal-model";

/** The supervisor's volatility, add-on factor and correlation with the market. */
const STOCK = { volatility: 1.2, factor: 0.32, correlation: 0.5 };
const INDEX = { volatility: 0.75, factor: 0.2, correlation: 0.8 };

const MULTIPLIER_FLOOR = 0.05;
/** Business days. */
const SUPERVISORY_YEAR = 250;
const SHORTEST_LIFE = 10 / SUPERVISORY_YEAR;
/** The supervisor's discount rate, and the correlation of any counterparty's spread with the market's. */
const CVA_RATE = 0.05;
const CVA_CORRELATION = 0.5;

/** A stock or an index. Trades net fully only if they share this object. */
export interface ReferenceEntity extends ForwardMarket {
  readonly index: boolean;
}

export interface EquityTrade {
  readonly position: Position;
  readonly entity: ReferenceEntity;
}

export interface NettingSet extends RiskWeights {
  readonly trades: readonly EquityTrade[];
  /** Today's value of the trades. */
  readonly value: number;
  readonly margin?: MarginAgreement;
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

function normalBelow(x: number): number {
  const tail = (Math.exp((-x * x) / 2) * erfcx(Math.abs(x) * Math.SQRT1_2)) / 2;
  return x < 0 ? tail : 1 - tail;
}

/** Black's delta on the forward at the last exercise date, of one unit held. */
function supervisoryDelta({ position: held, entity }: EquityTrade): number {
  const position = plainPosition(held);
  if (position.type === "forward") return 1;
  const life = expiryOf(position);
  const deviation = (entity.index ? INDEX : STOCK).volatility * Math.sqrt(life);
  const d1 = Math.log(forwardPrice(entity, life) / position.strike) / deviation + deviation / 2;
  return position.type === "call" ? normalBelow(d1) : -normalBelow(-d1);
}

/** A² = (Σρ·A_k)² + Σ(1 − ρ²)·A_k², over the entities k. */
function addOnOf(trades: readonly EquityTrade[], maturityFactor: (life: number) => number): number {
  const notionals = new Map<ReferenceEntity, number>();
  for (const trade of trades) {
    const { position, entity } = trade;
    const notional = supervisoryDelta(trade) * entity.spot * position.quantity * maturityFactor(expiryOf(position));
    notionals.set(entity, (notionals.get(entity) ?? 0) + notional);
  }
  let [common, own] = [0, 0];
  for (const [{ index }, notional] of notionals) {
    const { factor, correlation } = index ? INDEX : STOCK;
    common += correlation * factor * notional;
    own += (1 - correlation ** 2) * (factor * notional) ** 2;
  }
  return Math.sqrt(common ** 2 + own);
}

/** The collateral held once today's call is met: negative if we have posted more than we hold. */
function collateralHeld(value: number, margin?: MarginAgreement): number {
  const { threshold, postThreshold, minimumTransfer, independentAmount } = callTerms(margin);
  return independentAmount + collateralAfterCall(0, value, threshold, postThreshold, minimumTransfer);
}

/** Where the counterparty posts margin, it is the lesser of the margined and the unmargined figures. */
export function standardisedExposure({ trades, value, margin }: NettingSet): StandardisedExposure {
  const net = value - collateralHeld(value, margin);
  const exposure = (replacementCost: number, addOn: number): StandardisedExposure => {
    const shrinking = net < 0 ? Math.exp(net / (2 * (1 - MULTIPLIER_FLOOR) * addOn)) : 1;
    const multiplier = MULTIPLIER_FLOOR + (1 - MULTIPLIER_FLOOR) * shrinking;
    return { replacementCost, addOn, multiplier, ead: ALPHA * (replacementCost + multiplier * addOn) };
  };
  const unmargined = exposure(
    Math.max(net, 0),
    addOnOf(trades, (life) => Math.sqrt(Math.min(Math.max(life, SHORTEST_LIFE), 1))),
  );
  if (!margin || margin.threshold === null) return unmargined;
  const uncalled = margin.threshold + margin.minimumTransfer - margin.independentAmount;
  const margined = exposure(
    Math.max(net, uncalled, 0),
    addOnOf(trades, () => 1.5 * Math.sqrt((margin.marginPeriod * BUSINESS_DAYS_A_YEAR) / SUPERVISORY_YEAR)),
  );
  return margined.ead <= unmargined.ead ? margined : unmargined;
}

/** The trades' lives weighted by spot × shares, and at least a year. */
function effectiveMaturity(trades: readonly EquityTrade[]): number {
  let [notional, weighted] = [0, 0];
  for (const { position, entity } of trades) {
    const size = Math.abs(position.quantity) * entity.spot;
    notional += size;
    weighted += size * expiryOf(position);
  }
  return notional > 0 ? Math.max(1, weighted / notional) : 1;
}

/** 0.65 × weight × M × EAD × DF/1.4, where DF = (1 − e^(−0.05·M))/(0.05·M). */
export function standaloneCvaCapital(ead: number, maturity: number, weight: number): number {
  return (CVA_DISCOUNT * weight * ead * -Math.expm1(-CVA_RATE * maturity)) / (CVA_RATE * ALPHA);
}

/** The whole portfolio's, from each netting set's alone: √((ρ·ΣS)² + (1 − ρ²)·ΣS²). */
export function reducedCvaCapital(standalone: readonly number[]): number {
  const sum = standalone.reduce((total, each) => total + each, 0);
  const squares = standalone.reduce((total, each) => total + each ** 2, 0);
  return Math.sqrt((CVA_CORRELATION * sum) ** 2 + (1 - CVA_CORRELATION ** 2) * squares);
}

export function standardisedCapital(set: NettingSet): StandardisedCapital {
  const exposure = standardisedExposure(set);
  return {
    ...exposure,
    ccr: CAPITAL_RATIO * set.riskWeight * exposure.ead,
    cva: standaloneCvaCapital(exposure.ead, effectiveMaturity(set.trades), set.cvaRiskWeight),
  };
}
