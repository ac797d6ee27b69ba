import { densitySeries, type DensitySeries, type HoldingValue } from "../density/series";
import { trackSurvivors } from "../density/survivors";
import type { Workspace } from "../../numerics/kernels";
import type { ExposureRequest } from "../pricer";
import { payoffAt, type Put } from "../put";
import type { DatedValue } from "./continuation";
import { CosDensity } from "./density";
import { HALFWAY } from "./domain";
import { densityRanges, pfeLevels, type ExposurePlan } from "./exposure-plan";
import { Induction } from "./induction";
import { MagnifiedErrors, type Exercise } from "./magnified";
import { pointsOf } from "./resolution";
import { lifeOf, putRegions, type Schedule } from "./schedule";
import type { Resolution } from "./series/levels";

/** The dates' values are kept for PFE up to this many numbers, and else found again. */
const MOST_KEPT = 2 ** 22;

export interface ExposureRun {
  readonly series: DensitySeries;
  readonly errors: { readonly ee: number; readonly pfe: number };
}

/** The value backward, and then the density forward. A price that is known need not be found. */
export function runExposure(
  put: Put,
  schedule: Schedule,
  request: ExposureRequest,
  plan: ExposurePlan,
  [forValue, forDensity]: readonly Resolution[],
  space: Workspace,
  knownPrice?: number,
): ExposureRun {
  const { dates, start, scale } = schedule;
  const { times } = request;
  const newInduction = (): Induction => new Induction(schedule, plan.value.domain, forValue, space);
  const induction = newInduction();
  const { holding } = induction;
  const kept = new Array<DatedValue>(dates.length);
  const isKept = pfeLevels(request).length > 0 && dates.length * pointsOf(forValue) <= MOST_KEPT;
  for (let date = dates.length - 1; date >= 0; date--) {
    const value = induction.valueOn(date);
    if (isKept) kept[date] = { ...value, transform: holding.basis.copy(value.transform) };
  }
  const price = knownPrice ?? scale * induction.today().anywhere(start).value;

  const regions = putRegions(schedule, induction.regions, put.dates.length);
  const density = new CosDensity(put, densityRanges(plan, put, schedule), forDensity, space);
  // Nothing is left to pay after the last date on which exercise can.
  const rows = trackSurvivors(put, request, regions, density).map((survivors, row) =>
    times[row] >= lifeOf(schedule) ? { ...survivors, paid: price } : survivors,
  );

  const exercises = new Map<number, Exercise>();
  dates.forEach(({ time, index }, date) => {
    const region = regions[index];
    if (region) exercises.set(time, { date: index, region, sensitivity: induction.regions[date]?.sensitivity ?? 0 });
  });
  const isTilted = plan.density.domain.tilt === HALFWAY;
  const byRow = times.map((time) => exercises.get(time));
  const errors = new MagnifiedErrors(put, plan.errors, isTilted, density.densities, price, rows, byRow);

  let [next, again] = [dates.length, undefined as Induction | undefined];
  const holdingAt: HoldingValue = (row) => {
    while (next > 0 && dates[next - 1].time > times[row]) next--;
    if (next === dates.length) return () => 0;
    holding.expect(isKept ? kept[next] : (again ??= newInduction()).valueOn(next), times[row]);
    return (x) => {
      const { value, slope } = holding.anywhere(x + start);
      const valueError = scale * plan.errors.value * holding.magnification(x + start);
      errors.read(row, x, { value: scale * value, slope: scale * slope }, valueError);
      return scale * value;
    };
  };
  const series = densitySeries(put, request, price, rows, holdingAt);
  const [expiry, lastRow] = [put.dates.length - 1, times.length - 1];
  for (const x of rows[lastRow].periodQuantiles) {
    const value = payoffAt(put, expiry, x);
    if (x < Infinity && value > 0) errors.read(lastRow, x, { value, slope: value - put.receive[expiry] }, 0);
  }
  return { series, errors: { ee: errors.ee, pfe: errors.pfe } };
}
