import { toleranceOutOfReach, Unavailable } from "../errors";
import type { RateCurve } from "../market/curve";
import { putOf } from "../pricing/legs";
import { DEFAULT_TOLERANCE, type ExpectedExposure, type Pricing } from "../pricing/pricer";
import { PUT_PRICERS } from "../pricing/valuation";
import { expiryOf } from "../product/option";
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

/** The bumps of the spot and the rate, and the means to add the others on the same discretisation. */
export interface Probe extends Stencil {
  complete(): Stencil;
}

/** The relative error allowed in Gamma at a pricer's default tolerance. */
const RELATIVE_ERROR = 1e-4;
/** Rho aims at the same, and is refused past this. */
const MOST_RHO_ERROR = 2e-3;
/** What rounding leaves in a second difference of values, as a share of the legs. */
const ROUNDING = 2e-14;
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

/**
 * The gap between two Gammas over their size, less what rounding explains. Where Gamma is near zero, a hundredth of
 * the trade's own size stands in for it.
 */
export function gammaGap(trade: Trade, coarse: Greeks, fine: Greeks): number {
  const { spot } = trade.market;
  const size = trade.contract.strike + spot * Math.abs(fine.Delta);
  const rounding = ROUNDING * size * (spotBumps(trade)[0].weights.Gamma ?? 0);
  return (
    Math.max(0, Math.abs(fine.Gamma - coarse.Gamma) - rounding) / (Math.abs(fine.Gamma) + (0.01 * size) / spot ** 2)
  );
}

function rhoGap({ contract }: Trade, coarse: Greeks, fine: Greeks): number {
  return Math.abs(fine.Rho - coarse.Rho) / (Math.abs(fine.Rho) + 0.01 * contract.strike * expiryOf(contract));
}

/** Probes a trade with a list of dates at any tolerance. A stand-in gives the first of its `jumpDates`. */
export function prober(request: RiskRequest, withExposure: boolean, firstFixed?: number): (tolerance: number) => Probe {
  const { trade, pricer, accuracy } = request;
  const { strike } = trade.contract;
  const others = otherBumps(trade, request.vega ?? false, firstFixed);
  // More jumps need the wider range: without any, the base trade's would miss their tails.
  const widest = others.find(({ weights }) => weights.dC !== undefined) as Bump;
  // An American's stand-ins are judged on Gamma alone.
  const movesRate = ({ weights }: Bump): boolean => firstFixed === undefined && weights.Rho !== undefined;
  return (tolerance) => {
    const frozen = PUT_PRICERS[pricer].frozen(putOf(widest.trade), { ...accuracy, tolerance }, withExposure);
    const valued = (bumped: Trade): Valued => {
      const { price, discountedEE } = frozen(putOf(bumped));
      const inMoney = { price: strike * price, discountedEE: discountedEE.map((amount) => strike * amount) };
      return { ...inMoney, dates: bumped.contract.dates, rate: bumped.market.rate };
    };
    const value = (some: readonly Bump[]): Stencil["bumps"] =>
      some.map(({ trade, weights }) => ({ ...valued(trade), weights }));
    const [base, bumps] = [valued(trade), value([...spotBumps(trade), ...others.filter(movesRate)])];
    const complete = (): Stencil => ({ base, bumps: [...bumps, ...value(others.filter((bump) => !movesRate(bump)))] });
    return { base, bumps, complete };
  };
}

/**
 * A ripple too small to matter in a price can swamp a derivative, and Gamma most of all.
 * So the tolerance tightens until two discretisations agree on Gamma, and on Rho, which moves the boundary.
 * The grid pricers see to that as they freeze.
 */
export function settledProbe(request: RiskRequest, withExposure: boolean): Probe {
  const { trade, pricer, accuracy } = request;
  const probe = prober(request, withExposure);
  const isFixed = (accuracy.terms ?? accuracy.nodes ?? accuracy.timeSteps) !== undefined;
  if (isFixed || pricer !== "COS") return probe(accuracy.tolerance);
  const usual = DEFAULT_TOLERANCE[pricer];
  let tolerance = usual * TIGHTENING;
  let coarse = differentiate(probe(tolerance), gauge);
  // Gaps are measured as the tolerance that would allow them.
  const allowed = Math.max(accuracy.tolerance, usual);
  let [reachable, passable]: [number, Probe?] = [Infinity];
  for (let round = 0; round < MOST_TIGHTENINGS; round++) {
    let finer: Probe;
    try {
      finer = probe((tolerance /= TIGHTENING));
    } catch (error) {
      if (error instanceof Unavailable) break;
      throw error;
    }
    const fine = differentiate(finer, gauge);
    const [inGamma, inRho] = [usual * gammaGap(trade, coarse, fine), usual * rhoGap(trade, coarse, fine)];
    if (Math.max(inGamma, inRho) <= RELATIVE_ERROR * allowed) return finer;
    const needed = Math.max(inGamma / RELATIVE_ERROR, inRho / MOST_RHO_ERROR);
    if (needed <= allowed) passable = finer;
    [coarse, reachable] = [fine, Math.min(reachable, needed)];
  }
  if (passable) return passable;
  throw toleranceOutOfReach(`${pricer}, for Greeks,`, accuracy.tolerance, reachable);
}
