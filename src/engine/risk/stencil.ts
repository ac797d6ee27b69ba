import { toleranceOutOfReach, Unavailable } from "../errors";
import type { RateCurve } from "../market/curve";
import { putOf } from "../market/legs";
import { DEFAULT_TOLERANCE, type ExpectedExposure, type Pricing } from "../pricing/pricer";
import { PUT_PRICERS } from "../pricing/valuation";
import type { Trade } from "../product/trade";
import { GREEK_NAMES, otherBumps, spotBumps, type Bump, type GreekName } from "./bumps";

export type Greeks = Record<GreekName, number>;

export interface RiskRequest extends Pricing {
  readonly trade: Trade;
  /** Without it Vega is 0. */
  readonly vega?: boolean;
}

/** In money, with an entry of `discountedEE` for today and for each date, if exposure was asked for. */
export interface Valued extends ExpectedExposure {
  readonly dates: readonly number[];
  readonly rate: RateCurve;
}

/** A trade and its bumps, valued on one discretisation. It knows nothing of credit, so every curve can reuse it. */
export interface Stencil {
  readonly base: Valued;
  readonly bumps: readonly (Valued & Pick<Bump, "weights">)[];
}

/** The spot's bumps, and the means to add the others on the same discretisation. */
export interface Probe extends Stencil {
  complete(): Stencil;
}

/** The relative error allowed in Gamma at a pricer's default tolerance. */
const RELATIVE_ERROR = 1e-4;
const TIGHTENING = 16;
const MOST_TIGHTENINGS = 3;

export function differentiate({ base, bumps }: Stencil, figure: (valued: Valued) => number): Greeks {
  const greeks = Object.fromEntries([...GREEK_NAMES, "Vega"].map((name) => [name, 0])) as Greeks;
  const centre = figure(base);
  for (const bump of bumps) {
    const change = figure(bump) - centre;
    for (const [name, weight] of Object.entries(bump.weights)) greeks[name as GreekName] += weight * change;
  }
  return greeks;
}

/** The figure whose Gamma decides convergence: the time average of exposure if there is one, or else the price. */
export function gauge({ price, discountedEE, dates }: Valued): number {
  if (discountedEE.length === 0) return price;
  const area = dates.reduce((sum, date, index) => sum + discountedEE[index] * (date - (dates[index - 1] ?? 0)), 0);
  return area / dates[dates.length - 1];
}

/** The gap between two Gammas over their size. Where that is near zero, a hundredth of the trade's own stands in. */
export function gammaGap({ market: { spot }, contract }: Trade, coarse: Greeks, fine: Greeks): number {
  const scale = Math.abs(fine.Gamma) + (0.01 * (contract.strike + spot * Math.abs(fine.Delta))) / spot ** 2;
  return Math.abs(fine.Gamma - coarse.Gamma) / scale;
}

/** Probes a trade with a list of dates at any tolerance. A stand-in gives the first of its `jumpDates`. */
export function prober(request: RiskRequest, withExposure: boolean, firstFixed?: number): (tolerance: number) => Probe {
  const { trade, pricer, accuracy } = request;
  const { strike } = trade.contract;
  const others = otherBumps(trade, request.vega ?? false, firstFixed);
  // More jumps need the wider range: without any, the base trade's would miss their tails.
  const widest = others.find(({ weights }) => weights.dC !== undefined) as Bump;
  return (tolerance) => {
    const frozen = PUT_PRICERS[pricer].frozen(putOf(widest.trade), { ...accuracy, tolerance }, withExposure);
    const valued = (bumped: Trade): Valued => {
      const { price, discountedEE } = frozen(putOf(bumped));
      const inMoney = { price: strike * price, discountedEE: discountedEE.map((amount) => strike * amount) };
      return { ...inMoney, dates: bumped.contract.dates, rate: bumped.market.rate };
    };
    const value = (some: readonly Bump[]): Stencil["bumps"] =>
      some.map(({ trade, weights }) => ({ ...valued(trade), weights }));
    const [base, bumps] = [valued(trade), value(spotBumps(trade))];
    return { base, bumps, complete: () => ({ base, bumps: [...bumps, ...value(others)] }) };
  };
}

/**
 * A ripple too small to matter in a price can swamp a derivative, and Gamma most of all.
 * So the tolerance tightens until two discretisations agree on Gamma. The fast pricer sees to that as it freezes.
 */
export function settledProbe(request: RiskRequest, withExposure: boolean): Probe {
  const { trade, pricer, accuracy } = request;
  const probe = prober(request, withExposure);
  const isFixed = (accuracy.terms ?? accuracy.nodes ?? accuracy.timeSteps) !== undefined;
  if (isFixed || pricer === "fast") return probe(accuracy.tolerance);
  const usual = DEFAULT_TOLERANCE[pricer];
  let tolerance = usual * TIGHTENING;
  let coarse = differentiate(probe(tolerance), gauge);
  let reachable = Infinity;
  for (let round = 0; round < MOST_TIGHTENINGS; round++) {
    let finer: Probe;
    try {
      finer = probe((tolerance /= TIGHTENING));
    } catch (error) {
      if (error instanceof Unavailable) break;
      throw error;
    }
    const fine = differentiate(finer, gauge);
    reachable = Math.min(reachable, (usual * gammaGap(trade, coarse, fine)) / RELATIVE_ERROR);
    if (reachable <= Math.max(accuracy.tolerance, usual)) return finer;
    coarse = fine;
  }
  throw toleranceOutOfReach(`${pricer}, for Greeks,`, accuracy.tolerance, reachable);
}
