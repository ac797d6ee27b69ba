import {
  americanLimit,
  AT_ONCE,
  europeanTwin,
  gradedStandIn,
  onStandIns,
  standIn,
  standInPricing,
} from "../pricing/option/american/stand-ins";
import { isExercisedToday } from "../pricing/option/boundary";
import { jumpDates, type Trade } from "../product/trade";
import { Unavailable } from "../errors";
import { profileRows } from "../pricing/profile";
import { discountFactor } from "../market/curve";
import type { Exposure } from "../xva/exposure";
import { GREEK_NAMES, type GreekName } from "./bumps";
import { differentiate, gammaGap, gauge, prober, settledProbe } from "./stencil";
import type { Greeks, Probe, RiskRequest, Stencil, Valued } from "./stencil";

export { GREEK_NAMES, type GreekName, type Greeks, type RiskRequest };

/** A Bermudan's one stencil, or those of an American's two last stand-ins, the coarser first. */
export type Stencils = readonly Stencil[];

const FEWEST_DATES = 32;
const MOST_DATES = { even: 512, graded: 1024 };
/** An American's extrapolated Gamma must settle to this share of itself, twice running: it swings near the boundary. */
const AMERICAN_ERROR = 5e-3;

function extrapolated(each: readonly Greeks[]): Greeks {
  const [coarse, fine = coarse] = each;
  const names = Object.keys(fine) as GreekName[];
  return Object.fromEntries(names.map((name) => [name, americanLimit(coarse[name], fine[name])])) as Greeks;
}

/** The stencils of the two last stand-ins, if Gamma settles by `mostDates`. */
function settledStandIns(
  request: RiskRequest,
  withExposure: boolean,
  standInWith: typeof standIn,
  mostDates: number,
): Stencils | undefined {
  const pricing = standInPricing(request);
  const [firstFixed] = jumpDates(request.trade);
  const probeAt = (count: number): Probe =>
    prober(
      { ...request, ...pricing, trade: standInWith(request.trade, count) },
      withExposure,
      firstFixed,
    )(pricing.accuracy.tolerance);
  let [coarse, last]: [Probe, Greeks?] = [probeAt(FEWEST_DATES)];
  let lastGap = Infinity;
  for (let count = 2 * FEWEST_DATES; count <= mostDates; count *= 2) {
    const probes: Probe[] = [coarse, probeAt(count)];
    const limit = extrapolated(probes.map((probe) => differentiate(probe, gauge)));
    const gap: number = last ? gammaGap(request.trade, last, limit) : Infinity;
    if (Math.max(gap, lastGap / 4) <= AMERICAN_ERROR) return probes.map((probe) => probe.complete());
    [coarse, last, lastGap] = [probes[1], limit, gap];
  }
  return undefined;
}

/** An option that is exercised today is worth its payoff, which moves with the spot alone. */
function payoffStencil({ market, contract }: Trade): Stencil {
  const valuedAt = (spot: number): Valued => {
    const price = (contract.type === "put" ? -1 : 1) * (spot - contract.strike);
    return { price, discountedEE: [price, 0], dates: [AT_ONCE], rate: market.rate };
  };
  const step = market.spot / 1024;
  return { base: valuedAt(market.spot), bumps: [{ ...valuedAt(market.spot + step), weights: { Delta: 1 / step } }] };
}

/** Even dates are cheapest, but beside the exercise boundary they settle too slowly. */
function americanStencils(request: RiskRequest, withExposure: boolean): Stencils {
  const even = settledStandIns(request, withExposure, standIn, MOST_DATES.even);
  if (even) return even;
  if (isExercisedToday(request.trade)) return [payoffStencil(request.trade)];
  const graded = settledStandIns(request, withExposure, gradedStandIn, MOST_DATES.graded);
  if (graded) return graded;
  throw new Unavailable(
    "The spot is too near the American option's exercise boundary, where Gamma jumps, for its Greeks to settle.",
  );
}

export function stencilsOf(request: RiskRequest, withExposure: boolean): Stencils {
  const trade = request.trade.contract.american ? europeanTwin(request.trade) : request.trade;
  if (!trade) return onStandIns(request, (tried) => americanStencils(tried, withExposure));
  return [settledProbe({ ...request, trade }, withExposure).complete()];
}

/** Plain derivatives of the price. Theta is per year of time passing; dC moves Cdown and Cup together. */
export function optionGreeks(request: RiskRequest): Greeks {
  return extrapolated(stencilsOf(request, false).map((stencil) => differentiate(stencil, ({ price }) => price)));
}

/** Lays a bump's exposure on the base trade's rows, each moved with its dates, so that no row comes or goes. */
function onRowsOf(base: Valued, points: number): (valued: Valued) => Exposure {
  let passed = 0;
  const places = profileRows(base.dates, points).map((time) => {
    if (time === base.dates[passed]) return { passed: ++passed, share: 0 };
    const start = base.dates[passed - 1] ?? 0;
    return { passed, share: (time - start) / (base.dates[passed] - start) };
  });
  return ({ price, discountedEE, dates, rate }) => {
    const times = places.map(({ passed, share }) => {
      const start = dates[passed - 1] ?? 0;
      return share === 0 ? start : start + share * (dates[passed] - start);
    });
    const discounted = places.map(({ passed }) => discountedEE[passed]);
    const positive = { discounted, period: [price, ...discounted.slice(0, -1)] };
    return { times, discounts: times.map((time) => discountFactor(rate, time)), positive };
  };
}

/** The same derivatives of any figure drawn from the exposure, such as an adjustment. */
export function adjustmentGreeks(stencils: Stencils, points: number, adjust: (exposure: Exposure) => number): Greeks {
  return extrapolated(
    stencils.map((stencil) => {
      const exposureOf = onRowsOf(stencil.base, points);
      return differentiate(stencil, (valued) => adjust(exposureOf(valued)));
    }),
  );
}

/** That figure for the trade itself. */
export function baseAdjustment(stencils: Stencils, points: number, adjust: (exposure: Exposure) => number): number {
  const [coarse, fine = coarse] = stencils.map(({ base }) => adjust(onRowsOf(base, points)(base)));
  return americanLimit(coarse, fine);
}
