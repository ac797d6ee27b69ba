import { toleranceOutOfReach, Unavailable } from "../errors";
import { expectedProfile } from "../exposure/carried";
import { profileTimes, type Profile } from "../exposure/profile";
import { DEFAULT_TOLERANCE, type Accuracy, type ExpectedExposure, type PricerName } from "../pricing/pricer";
import { PRICERS } from "../released/pricers";
import type { Trade } from "../released/trade";
import { bumpsOf, GREEK_NAMES, type Bump, type GreekName } from "./bumps";

export { GREEK_NAMES, type GreekName };
export type Greeks = Record<GreekName, number>;

export interface RiskRequest {
  readonly trade: Trade;
  readonly pricer: PricerName;
  readonly accuracy: Accuracy;
}

interface Valued extends ExpectedExposure {
  readonly dates: readonly number[];
}

/** The exposure of a trade and of its bumps. It knows nothing of credit, so every curve can reuse it. */
export interface ExposureBumps {
  readonly base: Valued;
  readonly bumps: readonly (Valued & Pick<Bump, "weights">)[];
}

/** The relative error allowed at a pricer's default tolerance. */
const RELATIVE_ERROR = 1e-4;
const TIGHTENING = 16;
const MOST_TIGHTENINGS = 3;

function valueBumps(request: RiskRequest, withExposure: boolean): ExposureBumps {
  const { trade, pricer, accuracy } = request;
  const bumps = bumpsOf(trade);
  // More jumps need the wider range: without any, the base trade's would miss their tails.
  const widest = bumps.find(({ weights }) => weights.dC !== undefined) as Bump;
  const spotBumps = bumps.filter(({ weights }) => weights.Gamma !== undefined);
  const probe = (tolerance: number): Probe => {
    const frozen = PRICERS[pricer].frozen(widest.trade, { ...accuracy, tolerance }, withExposure);
    const valued = (bumped: Trade): Valued => ({ ...frozen(bumped), dates: bumped.dates });
    const value = (some: readonly Bump[]): ExposureBumps["bumps"] =>
      some.map(({ trade, weights }) => ({ ...valued(trade), weights }));
    return { base: valued(trade), bumps: value(spotBumps), value };
  };
  const isFixed = (accuracy.terms ?? accuracy.nodes ?? accuracy.timeSteps) !== undefined;
  const settled = isFixed ? probe(accuracy.tolerance) : settle(request, probe);
  const others = settled.value(bumps.filter((bump) => !spotBumps.includes(bump)));
  return { base: settled.base, bumps: [...settled.bumps, ...others] };
}

/** The spot's bumps on one discretisation, and the means to value other bumps on it. */
interface Probe extends ExposureBumps {
  value(bumps: readonly Bump[]): ExposureBumps["bumps"];
}

/**
 * A ripple too small to matter in a price can swamp a derivative, and Gamma most of all.
 * So the tolerance tightens until two discretisations agree on Gamma.
 */
function settle({ trade, pricer, accuracy }: RiskRequest, probe: (tolerance: number) => Probe): Probe {
  const figure = ({ price, discountedEE }: Valued): number =>
    discountedEE.length > 0 ? discountedEE.reduce((sum, amount) => sum + amount) / discountedEE.length : price;
  const usual = DEFAULT_TOLERANCE[pricer];
  let tolerance = usual * TIGHTENING;
  let coarse = differentiate(probe(tolerance), figure);
  let reachable = Infinity;
  for (let round = 0; round < MOST_TIGHTENINGS; round++) {
    let finer: Probe;
    try {
      finer = probe((tolerance /= TIGHTENING));
    } catch (error) {
      if (error instanceof Unavailable) break;
      throw error;
    }
    const fine = differentiate(finer, figure);
    // Where Gamma is near zero, a hundredth of the trade's own size stands in for it.
    const scale = Math.abs(fine.Gamma) + (0.01 * (trade.strike + trade.spot * Math.abs(fine.Delta))) / trade.spot ** 2;
    reachable = Math.min(reachable, (usual * Math.abs(fine.Gamma - coarse.Gamma)) / scale / RELATIVE_ERROR);
    if (reachable <= Math.max(accuracy.tolerance, usual)) return finer;
    coarse = fine;
  }
  throw toleranceOutOfReach(`${pricer}, for Greeks,`, accuracy.tolerance, reachable);
}

function differentiate({ base, bumps }: ExposureBumps, figure: (valued: Valued) => number): Greeks {
  const greeks = Object.fromEntries(GREEK_NAMES.map((name) => [name, 0])) as Greeks;
  const centre = figure(base);
  for (const bump of bumps) {
    const change = figure(bump) - centre;
    for (const name of GREEK_NAMES) greeks[name] += (bump.weights[name] ?? 0) * change;
  }
  return greeks;
}

/** Plain derivatives of the price. Theta is per year of time passing; dC moves Cdown and Cup together. */
export function priceGreeks(request: RiskRequest): Greeks {
  return differentiate(valueBumps(request, false), ({ price }) => price);
}

export function exposureBumps(request: RiskRequest): ExposureBumps {
  return valueBumps(request, true);
}

/** The same derivatives of any figure drawn from the profile, such as an adjustment. */
export function adjustmentGreeks(bumps: ExposureBumps, points: number, adjust: (profile: Profile) => number): Greeks {
  return differentiate(bumps, ({ price, discountedEE, dates }) => {
    const times = profileTimes(dates, points);
    const rowsPerDate = (times.length - 1) / dates.length;
    const atTimes = times.map((_, row) => discountedEE[Math.floor(row / rowsPerDate)]);
    return adjust(expectedProfile({ price, discountedEE: atTimes }, times));
  });
}
