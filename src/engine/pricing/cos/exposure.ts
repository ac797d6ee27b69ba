import { toleranceOutOfReach } from "../../errors";
import { lawOver } from "../../model/law";
import { dualProcess, type Process } from "../../model/process";
import { pathRange, type Range } from "../../model/tails";
import { optionRegion } from "../numeraire";
import { EE_SCALE, falling, PFE_SCALE, type Accuracy, type DensityExposure, type ExposureRequest } from "../pricer";
import type { Put } from "../put";
import type { Interval } from "../surface";
import { carry, type Carried, type SeriesErrors } from "./carry";
import type { DatedValue } from "./continuation";
import { densityDomain } from "./domain";
import { induct, type DateVisit } from "./induction";
import { around, planFor, resolve, ROUNDING, unitError, type Plan } from "./plan";
import { europeanPrice, leastPrice } from "./price";
import { resolutionAt, sufficientSize } from "./resolution";
import { leastGain, lifeOf, paysEarly, scheduleOf, timesOf, type Schedule } from "./schedule";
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

/** An exposure, and the means to repeat it for a nearby put on the same ranges and terms. */
export interface SettledExposure {
  readonly exposure: DensityExposure;
  repeat(put: Put, request: ExposureRequest): DensityExposure;
}

/** Enough to see roughly where the exercise edges lie. */
const SCOUTING_SIZE = 128;

type ResolutionFor = (sufficient: number) => Resolution;

const stockProcess = ({ process, dual }: Put): Process => (dual ? dualProcess(process) : process);
const levelsOf = ({ levels, periodLevels }: ExposureRequest): number[] => [...levels, ...periodLevels];

/** Tightens the series until their errors, as the run itself shows them to grow, fit the tolerance. */
export function cosExposure(put: Put, request: ExposureRequest, accuracy: Accuracy): SettledExposure {
  const { tolerance } = accuracy;
  const schedule = scheduleOf(put);
  if (schedule.dates.length === 0) return { exposure: worthless(request), repeat: (_, own) => worthless(own) };
  const thinnestTail = Math.min(0.5, ...levelsOf(request).map((level) => Math.min(level, 1 - level)));
  const forTails = tolerance * PFE_SCALE.COS * thinnestTail;
  const forEdges = tolerance * EE_SCALE.COS * leastGain(schedule);
  let errors: SeriesErrors = {
    value: Math.max(ROUNDING, Math.min(unitError(schedule, accuracy) / 10, forEdges / 10, forTails / 10)),
    density: Math.min((tolerance * EE_SCALE.COS) / 20, forTails / 10) / Math.max(1, schedule.scale),
  };
  const known = paysEarly(schedule) ? undefined : europeanPrice(put, schedule, accuracy);

  for (;;) {
    const plan = planExposure(put, schedule, request, errors);
    const sufficient = Math.max(plan.value.sufficient, plan.density.sufficient);
    const steps = levelsOf(request).length > 0 ? request.times.length : schedule.dates.length;
    const { exposure, resolutionFor } = resolve<{ exposure: Carried; resolutionFor: ResolutionFor }>(
      accuracy,
      { sufficient, steps, gap: (coarse, fine) => gap(coarse.exposure, fine.exposure, request) },
      (resolutionFor) => ({ exposure: run(put, request, plan, resolutionFor, known), resolutionFor }),
    );
    const { eeError, pfeError } = exposure;
    const excess = Math.max(eeError / EE_SCALE.COS, pfeError / PFE_SCALE.COS) / tolerance;
    if (excess <= 1 || accuracy.terms !== undefined) {
      const repeat: SettledExposure["repeat"] = (bumped, own) =>
        bounded(bumped, own, run(bumped, own, plan, resolutionFor));
      return { exposure: bounded(put, request, exposure), repeat };
    }
    if (errors.value <= ROUNDING) throw toleranceOutOfReach("COS", tolerance, tolerance * excess);
    const tightened = (error: number): number => Math.max(ROUNDING, error / (10 * excess) || 0);
    errors = { value: tightened(errors.value), density: tightened(errors.density) };
  }
}

function worthless({ times, levels, periodLevels, alive }: ExposureRequest): DensityExposure {
  const zeros = (): number[] => times.map(() => 0);
  const series = { discountedEE: zeros(), pfe: levels.map(zeros), periodPfe: periodLevels.map(zeros) };
  return { price: 0, ...series, ...(alive && { alive: falling(times.slice(1).map(() => 1)) }) };
}

/** Brings the rows within their bounds. */
function bounded(put: Put, request: ExposureRequest, carried: Carried): DensityExposure {
  const price = Math.max(carried.price, leastPrice(put));
  const raised = (amount: number): number => amount && amount + (price - carried.price);
  const positive = (series: readonly number[]): number[] => [price, ...series.slice(1).map((x) => Math.max(x, 0))];
  return {
    price,
    discountedEE: falling([price, ...carried.discountedEE.slice(1, -1).map(raised)]),
    ...(request.alive && { alive: falling(carried.alive.slice(0, -1)) }),
    pfe: carried.pfe.map(positive),
    periodPfe: carried.periodPfe.map(positive),
  };
}

function planExposure(put: Put, schedule: Schedule, request: ExposureRequest, errors: SeriesErrors): ExposurePlan {
  const process = stockProcess(put);
  const law = lawOver(process, 0, lifeOf(schedule));
  const times = levelsOf(request).length > 0 ? [...request.times] : timesOf(schedule);
  const value = planFor(schedule, around(schedule.start), errors.value, times);
  const reach = { low: pathRange(law, errors.density).low, high: pathRange(law, errors.density, 1).high };
  let domain = densityDomain(law, errors.density);
  let error = errors.density;
  if (paysEarly(schedule) && (domain.tilt > 0 || put.dual)) {
    // An error in probability costs the spot at a call's edge, and grows toward a put's when tilted.
    const { regions } = induct(schedule, value.domain, resolutionAt(SCOUTING_SIZE, value.sufficient));
    const edges = regions
      .flatMap((region) => Object.values(cutOf(put, schedule, region, reach) ?? {}))
      .filter(Number.isFinite);
    error /= Math.exp(Math.max(0, ...edges.map((edge) => (domain.tilt > 0 ? Math.abs(edge) : edge))));
    domain = densityDomain(law, error);
  }
  const sufficient = sufficientSize(process, domain, times, error, "jump");
  return { errors, value, density: { domain, sufficient }, reach };
}

/** A region of the schedule in the stock's own ln X, with edges out of reach sent to infinity. */
function cutOf(put: Put, { start }: Schedule, region: Interval | null, reach: Range): Interval | null {
  const own = optionRegion(put, region && { low: region.low - start, high: region.high - start });
  if (!own || own.high < reach.low || own.low > reach.high) return null;
  return { low: own.low < reach.low ? -Infinity : own.low, high: own.high > reach.high ? Infinity : own.high };
}

function run(
  put: Put,
  request: ExposureRequest,
  { value, density, reach, errors }: ExposurePlan,
  resolutionFor: ResolutionFor,
  knownPrice?: number,
): Carried {
  const schedule = scheduleOf(put);
  const values = new Array<DatedValue>(schedule.dates.length);
  const resolution = resolutionFor(value.sufficient);
  const store = new Float64Array(levelsOf(request).length > 0 ? values.length * resolution.terms : 0);
  const keep = ({ date, value }: DateVisit): void => {
    values[date] = { ...value, coefficients: store.subarray(date * resolution.terms) };
    store.set(value.coefficients.subarray(0, resolution.terms), date * resolution.terms);
  };
  const induction = induct(schedule, value.domain, resolution, store.length ? keep : undefined);
  const { regions, holding } = induction;
  const cuts = regions.map((region) => cutOf(put, schedule, region, reach));
  const survivors = new Survivors(stockProcess(put), density.domain, resolutionFor(density.sufficient));
  const solution = { price: knownPrice ?? schedule.scale * induction.value, regions, cuts, values, holding };
  return carry(put, schedule, solution, survivors, request, errors);
}

function gap(coarse: Carried, fine: Carried, request: ExposureRequest): number {
  const largest = (a: readonly number[], b: readonly number[]): number =>
    a.reduce((most, value, row) => Math.max(most, Math.abs(value - b[row])), 0);
  return Math.max(
    Math.abs(coarse.price - fine.price),
    largest(coarse.discountedEE, fine.discountedEE) / EE_SCALE.COS,
    request.alive ? largest(coarse.alive, fine.alive) / PFE_SCALE.COS : 0,
    ...coarse.pfe.map((series, level) => largest(series, fine.pfe[level]) / PFE_SCALE.COS),
    ...coarse.periodPfe.map((series, level) => largest(series, fine.periodPfe[level]) / PFE_SCALE.COS),
  );
}
