import { dequal } from "dequal";
import { toleranceOutOfReach } from "../../errors";
import { boundedExposure, scaledReadings, type DensitySeries } from "../density/series";
import { withWorkspace } from "../../numerics/kernels";
import { EE_SCALE, PFE_SCALE, type Accuracy, type DensityExposure, type ExposureRequest } from "../pricer";
import type { Put } from "../put";
import { pfeLevels, planExposure } from "./exposure-plan";
import { runExposure, type ExposureRun } from "./exposure-run";
import type { SeriesErrors } from "./magnified";
import { ROUNDING, unitError } from "./plan";
import { europeanPrice } from "./price";
import { refine } from "./refine";
import { leastGain, paysEarly, scheduleOf, type Schedule } from "./schedule";

/** An exposure, and the means to repeat it for a nearby put on the same ranges and terms. */
export interface SettledExposure {
  readonly exposure: DensityExposure;
  repeat(put: Put, request: ExposureRequest): DensityExposure;
}

/** PFE's usual tail. Expected exposure alone is planned for it too, which costs little and lets the two share a run. */
const USUAL_TAIL = 0.025;

let lastProfile: { readonly inputs: unknown; readonly run: ExposureRun } | undefined;

/** A profile is usually followed by its adjustments. If those need the very same recursions, its run answers them, once. */
function sharedRun(inputs: unknown, request: ExposureRequest, run: () => ExposureRun): ExposureRun {
  const last = lastProfile;
  lastProfile = pfeLevels(request).length > 0 ? { inputs, run: run() } : undefined;
  if (lastProfile) return lastProfile.run;
  if (request.alive || !last || !dequal(last.inputs, inputs)) return run();
  const { series, errors } = last.run;
  return { series: { ...series, alive: [], pfe: [], periodPfe: [] }, errors: { ee: errors.ee, pfe: 0 } };
}

/** Tightens the series until their errors, as the run itself shows them to grow, fit the tolerance. */
export function cosExposure(put: Put, request: ExposureRequest, accuracy: Accuracy): SettledExposure {
  const { tolerance } = accuracy;
  const schedule = scheduleOf(put);
  if (schedule.dates.length === 0) return { exposure: worthless(put, request), repeat: worthless };
  const known = paysEarly(schedule) ? undefined : europeanPrice(put, schedule, accuracy);

  for (let errors = firstErrors(put, schedule, request, accuracy); ;) {
    const plan = planExposure(put, schedule, request, errors);
    const { result, resolutions } = refine<ExposureRun>(accuracy, {
      plans: [plan.value, plan.density],
      steps: plan.steps,
      run: (trial, space) =>
        sharedRun(
          [put, request.times, plan.errors, plan.value.domain, plan.density.domain, trial, known],
          request,
          () => runExposure(put, schedule, request, plan, trial, space, known),
        ),
      gap: (coarse, fine) => gap(coarse.series, fine.series),
    });
    const excess = Math.max(result.errors.ee / EE_SCALE.COS, result.errors.pfe / PFE_SCALE.COS) / tolerance;
    if (excess <= 1 || accuracy.terms !== undefined) {
      const repeat: SettledExposure["repeat"] = (bumped, own) => {
        const run = withWorkspace((space) => runExposure(bumped, scheduleOf(bumped), own, plan, resolutions, space));
        return boundedExposure(bumped, run.series);
      };
      return { exposure: boundedExposure(put, result.series), repeat };
    }
    if (errors.value <= ROUNDING) throw toleranceOutOfReach("COS", tolerance, tolerance * excess);
    const tightened = (error: number): number => Math.max(ROUNDING, error / (10 * excess) || 0);
    errors = { value: tightened(errors.value), density: tightened(errors.density) };
  }
}

/** Errors that usually do, with a tenth or less of each allowance. A call's payments grow with the spot. */
function firstErrors({ dual }: Put, schedule: Schedule, request: ExposureRequest, accuracy: Accuracy): SeriesErrors {
  const { tolerance } = accuracy;
  const thinnestTail = Math.min(USUAL_TAIL, ...pfeLevels(request).map((level) => Math.min(level, 1 - level)));
  const forTails = tolerance * PFE_SCALE.COS * thinnestTail;
  const forEdges = tolerance * EE_SCALE.COS * leastGain(schedule);
  const spot = dual ? schedule.scale : schedule.scale * Math.exp(schedule.start);
  return {
    value: Math.max(ROUNDING, Math.min(unitError(schedule, accuracy), forEdges, forTails) / 10),
    density: Math.min((tolerance * EE_SCALE.COS) / 20, forTails / 10) / Math.max(1, spot, schedule.scale),
  };
}

function gap(coarse: DensitySeries, fine: DensitySeries): number {
  const before = scaledReadings(coarse, "COS");
  const largest = (most: number, reading: number, index: number): number =>
    Math.max(most, Math.abs(reading - before[index]));
  return scaledReadings(fine, "COS").reduce(largest, Math.abs(fine.price - coarse.price));
}

function worthless(put: Put, { times, levels, periodLevels, alive }: ExposureRequest): DensityExposure {
  const zeros = (): number[] => times.map(() => 0);
  const series = { paid: zeros(), pfe: levels.map(zeros), periodPfe: periodLevels.map(zeros) };
  return boundedExposure(put, { price: 0, alive: alive ? times.map(() => 1) : [], ...series });
}
