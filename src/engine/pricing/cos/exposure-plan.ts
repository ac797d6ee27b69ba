import { lawOver } from "../../model/law";
import { dualProcess } from "../../model/process";
import { pathRange, type Range } from "../../model/tails";
import { withWorkspace } from "../../numerics/kernels";
import type { ExposureRequest } from "../pricer";
import type { Put } from "../put";
import type { DensityRanges } from "./density";
import { densityDomain, HALFWAY } from "./domain";
import { Induction } from "./induction";
import type { SeriesErrors } from "./magnified";
import { around, valuePlan } from "./plan";
import { edgesOf } from "./region";
import { plainResolution, sufficientSize, type Plan } from "./resolution";
import { hasUpperEdges, lifeOf, paysEarly, timesOf, type Schedule } from "./schedule";
import type { Domain } from "./series/levels";

/** All that is chosen before the two recursions run. Ranges are in the schedule's variable, which a bump in the spot leaves alone. */
export interface ExposurePlan {
  readonly errors: SeriesErrors;
  readonly value: Plan;
  readonly density: Plan;
  readonly reach: Range;
  /** The number of times that the density is taken to. */
  readonly steps: number;
}

/** Enough to see roughly where the exercise edges lie. */
const SCOUTING_SIZE = 128;
/** Below this ln(S/K) a value is within 1e-6 of its limit. */
const LOWEST_QUANTILE = -13.8;

export const pfeLevels = ({ levels, periodLevels }: ExposureRequest): number[] => [...levels, ...periodLevels];

export function planExposure(
  put: Put,
  schedule: Schedule,
  request: ExposureRequest,
  errors: SeriesErrors,
): ExposurePlan {
  const { dual, process } = put;
  const { start } = schedule;
  const wantsPfe = pfeLevels(request).length > 0;
  const valueTimes = wantsPfe ? request.times : paysEarly(schedule) ? timesOf(schedule) : [];
  const densityTimes = (wantsPfe ? request.times : timesOf(schedule)).filter(
    (time) => request.periodLevels.length > 0 || time < put.dates[put.dates.length - 1],
  );
  const value = valuePlan(schedule, around(start), errors.value, valueTimes);

  // The ranges are those of the stock's own log-return, which for a call is −ln X weighted by X.
  const law = lawOver(dual ? dualProcess(process) : process, 0, lifeOf(schedule));
  const placed = ({ low, high }: Range): Range =>
    dual ? { low: start - high, high: start - low } : { low: start + low, high: start + high };
  const reach = placed({ low: pathRange(law, errors.density).low, high: pathRange(law, errors.density, 1).high });
  let own = densityDomain(law, errors.density);
  let error = errors.density;
  if (paysEarly(schedule) && (own.tilt === HALFWAY || dual)) {
    // An error in probability costs the spot at a call's edge, and grows toward a put's when tilted.
    const distances = scoutEdges(schedule, value)
      .filter((edge) => edge >= reach.low && edge <= reach.high)
      .map((edge) => (own.tilt === HALFWAY ? Math.abs(edge - start) : start - edge));
    error /= Math.exp(distances.reduce((most, distance) => Math.max(most, distance), 0));
    own = densityDomain(law, error);
  }
  const domain: Domain = { ...placed(own), tilt: dual ? 1 - own.tilt : own.tilt };
  const sufficient = sufficientSize(process, domain, densityTimes, error, "jump");
  // A jump blurred over a width h misplaces about h of mass, but only where another edge falls within h of it.
  const edgeSpacing = hasUpperEdges(schedule) ? error ** (2 / 3) : undefined;
  return { errors, value, density: { domain, sufficient, edgeSpacing }, reach, steps: valueTimes.length };
}

function scoutEdges(schedule: Schedule, { domain, sufficient }: Plan): number[] {
  return withWorkspace((space) => {
    const induction = new Induction(schedule, domain, plainResolution(SCOUTING_SIZE, sufficient), space);
    induction.valueOn(0);
    return edgesOf(induction.regions);
  });
}

/** The plan's ranges in the ln X of a put with this schedule. */
export function densityRanges({ density, reach }: ExposurePlan, { dual }: Put, { start }: Schedule): DensityRanges {
  const moved = ({ low, high }: Range): Range => ({ low: low - start, high: high - start });
  return {
    domain: { ...moved(density.domain), tilt: density.domain.tilt },
    reach: moved(reach),
    quantiles: dual
      ? { low: -Infinity, high: Math.max(0, -start) - LOWEST_QUANTILE }
      : { low: LOWEST_QUANTILE - Math.max(0, start), high: Infinity },
  };
}
