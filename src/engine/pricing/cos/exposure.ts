import type { CarriedExposure } from "../../released/pricer";
import { toleranceOutOfReach } from "../../errors";
import { tailRange, type Range } from "../../model/tails";
import { expiryOf, type Trade } from "../../released/trade";
import { EE_SCALE, falling, PFE_SCALE, type Accuracy, type ExpectedExposure } from "../pricer";
import type { Interval } from "../surface";
import { carry, type Carried, type SeriesErrors } from "./carry";
import type { DatedValue } from "./continuation";
import { densityDomain } from "./domain";
import { induct, type DateVisit } from "./induction";
import { around, planFor, resolve, ROUNDING, unitError, type Plan } from "./plan";
import { europeanPrice } from "./price";
import { exerciseGain } from "./gain";
import { lawOf, leastPrice, paysEarly, shortestPeriod, tradeRegion, unitPut, type UnitPut } from "../unit-put";
import { enoughSize, resolutionAt } from "./resolution";
import { Survivors } from "./survivors";
import type { Resolution } from "./transition";

/** All that is chosen before the two recursions run. */
interface ExposurePlan {
  readonly errors: SeriesErrors;
  readonly value: Plan;
  readonly density: Plan;
  /** Log-returns beyond which neither probability nor share value is left. */
  readonly reach: Range;
}

/** An exposure, and the means to repeat it for a nearby trade on the same ranges and terms. */
export interface SettledExposure {
  readonly exposure: CarriedExposure;
  repeat(trade: Trade, times: readonly number[]): ExpectedExposure;
}

/** Enough to see roughly where the exercise edges lie. */
const SCOUTING_SIZE = 128;

type ResolutionFor = (enough: number) => Resolution;

/** Tightens the series until their errors, as the run itself shows them to grow, fit the tolerance. */
export function cosExposure(
  trade: Trade,
  times: readonly number[],
  levels: readonly number[],
  accuracy: Accuracy,
): SettledExposure {
  const { tolerance } = accuracy;
  const put = unitPut(trade);
  const early = paysEarly(put);
  const thinnestTail = Math.min(0.5, ...levels.map((level) => Math.min(level, 1 - level)));
  const forTails = tolerance * PFE_SCALE.COS * thinnestTail;
  const gain = early ? exerciseGain(put, shortestPeriod(put.dates)) : 1;
  const forEdges = tolerance * EE_SCALE.COS * gain;
  if (forEdges < ROUNDING && accuracy.terms === undefined) {
    throw toleranceOutOfReach("COS", tolerance, (tolerance * ROUNDING) / forEdges);
  }
  let errors: SeriesErrors = {
    value: Math.min(unitError(put, accuracy) / 10, forEdges / 10, forTails / 10),
    density: Math.min((tolerance * EE_SCALE.COS) / 20, forTails / 10) / Math.max(1, trade.spot / trade.strike),
  };
  const known = early ? undefined : europeanPrice(trade, accuracy);

  for (;;) {
    const plan = planExposure(trade, times, errors);
    const enough = Math.max(plan.value.enough, plan.density.enough);
    const { exposure, resolutionFor } = resolve<{ exposure: Carried; resolutionFor: ResolutionFor }>(
      accuracy,
      { enough, steps: times.length, gap: (coarse, fine) => gap(coarse.exposure, fine.exposure, trade.strike) },
      (resolutionFor) => ({ exposure: run(trade, times, levels, plan, resolutionFor, known), resolutionFor }),
    );
    const { eeError, pfeError } = exposure;
    const excess = Math.max(eeError / EE_SCALE.COS, pfeError / PFE_SCALE.COS) / tolerance;
    if (excess <= 1 || accuracy.terms !== undefined) {
      const repeat: SettledExposure["repeat"] = (bumped, at) =>
        bounded(bumped, run(bumped, at, [], plan, resolutionFor));
      return { exposure: bounded(trade, exposure), repeat };
    }
    if (errors.value <= ROUNDING) throw toleranceOutOfReach("COS", tolerance, tolerance * excess);
    const tightened = (error: number): number => Math.max(ROUNDING, error / (10 * excess) || 0);
    errors = { value: tightened(errors.value), density: tightened(errors.density) };
  }
}

/** Brings the rows within their bounds, and adds the one at expiry. */
function bounded(trade: Trade, { price: computed, discountedEE, alive, pfe }: Carried): CarriedExposure {
  const price = Math.max(computed, leastPrice(unitPut(trade)));
  return {
    price,
    discountedEE: falling(discountedEE.map((amount) => amount + (price - computed))),
    alive: falling(alive),
    pfe: pfe.map((series) => [price, ...series.slice(1).map((amount) => Math.max(amount, 0)), 0]),
  };
}

function planExposure(trade: Trade, times: readonly number[], errors: SeriesErrors): ExposurePlan {
  const put = unitPut(trade);
  const law = lawOf(trade);
  const expiry = expiryOf(trade);
  const step = shortestPeriod(times);
  const value = planFor(put, around(put.moneyness), errors.value, step);
  const reach = {
    low: tailRange(law, expiry, errors.density).low,
    high: tailRange(law, expiry, errors.density, 1).high,
  };
  let domain = densityDomain(law, expiry, errors.density);
  let error = errors.density;
  if (paysEarly(put) && (domain.tilt > 0 || trade.type === "call")) {
    // An error in probability costs the spot at a call's edge, and grows toward a put's when tilted.
    const { regions } = induct(put, value.domain, resolutionAt(SCOUTING_SIZE, value.enough));
    const edges = regions.flatMap((region) => Object.values(cutOf(put, region, reach) ?? {})).filter(Number.isFinite);
    error /= Math.exp(Math.max(0, ...edges.map((edge) => (domain.tilt > 0 ? Math.abs(edge) : edge))));
    domain = densityDomain(law, expiry, error);
  }
  const enough = enoughSize(law, domain, step, error, "jump");
  return { errors, value, density: { domain, enough }, reach };
}

/** A region of the unit put as log-returns, with edges out of reach sent to infinity. */
function cutOf(put: UnitPut, region: Interval | null, reach: Range): Interval | null {
  const own = tradeRegion(put, region);
  if (!own) return null;
  const moneyness = put.isCall ? -put.moneyness : put.moneyness;
  const [low, high] = [own.low - moneyness, own.high - moneyness];
  if (high < reach.low || low > reach.high) return null;
  return { low: low < reach.low ? -Infinity : low, high: high > reach.high ? Infinity : high };
}

function run(
  trade: Trade,
  times: readonly number[],
  levels: readonly number[],
  { value, density, reach, errors }: ExposurePlan,
  resolutionFor: ResolutionFor,
  knownPrice?: number,
): Carried {
  const put = unitPut(trade);
  const values = new Array<DatedValue>(put.dates.length);
  const resolution = resolutionFor(value.enough);
  const store = new Float64Array(levels.length > 0 ? put.dates.length * resolution.terms : 0);
  const keep = ({ date, value: { coefficients, far } }: DateVisit): void => {
    values[date] = { coefficients: store.subarray(date * resolution.terms), far };
    store.set(coefficients.subarray(0, resolution.terms), date * resolution.terms);
  };
  const { regions, holding, value: unitValue } = induct(put, value.domain, resolution, store.length ? keep : undefined);
  const cuts = regions.map((region) => cutOf(put, region, reach));
  const law = lawOf(trade);
  const survivors = new Survivors(law, density.domain, resolutionFor(density.enough));
  const solution = { price: knownPrice ?? put.notional * unitValue, regions, cuts, values, holding };
  return carry(trade, solution, survivors, times, levels, errors);
}

function gap(coarse: Carried, fine: Carried, strike: number): number {
  const largest = (a: readonly number[], b: readonly number[]): number =>
    a.reduce((most, value, row) => Math.max(most, Math.abs(value - b[row])), 0);
  return Math.max(
    Math.abs(coarse.price - fine.price) / strike,
    largest(coarse.discountedEE, fine.discountedEE) / strike / EE_SCALE.COS,
    largest(coarse.alive, fine.alive) / PFE_SCALE.COS,
    ...coarse.pfe.map((series, level) => largest(series, fine.pfe[level]) / strike / PFE_SCALE.COS),
  );
}
