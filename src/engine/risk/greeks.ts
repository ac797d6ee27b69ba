import { expectedProfile } from "../exposure/carried";
import { profileTimes, type Profile } from "../exposure/profile";
import type { Accuracy, ExpectedExposure, PricerName } from "../pricing/pricer";
import { PRICERS } from "../pricing/pricers";
import type { Trade } from "../trade";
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

function valueBumps({ trade, pricer, accuracy }: RiskRequest, withExposure: boolean): ExposureBumps {
  const bumps = bumpsOf(trade);
  // More jumps need the wider range: without any, the base trade's would miss their tails.
  const widest = bumps.find(({ weights }) => weights.dC !== undefined) as Bump;
  const frozen = PRICERS[pricer].frozen(widest.trade, accuracy, withExposure);
  const valued = (bumped: Trade): Valued => ({ ...frozen(bumped), dates: bumped.dates });
  return { base: valued(trade), bumps: bumps.map(({ trade, weights }) => ({ ...valued(trade), weights })) };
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
