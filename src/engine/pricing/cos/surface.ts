import { toleranceOutOfReach } from "../../errors";
import { lawOver } from "../../model/law";
import { pathRange } from "../../model/tails";
import { nextPowerOfTwo } from "../../numerics/fft";
import type { Accuracy } from "../pricer";
import type { Put } from "../put";
import { WORTHLESS, type Interval, type ValueCurve, type ValueSurface } from "../surface";
import { induct } from "./induction";
import { around, planFor, resolve, ROUNDING, unitError } from "./plan";
import { europeanPrice, leastPrice } from "./price";
import { edgeShift, type ExerciseRegion } from "./region";
import { sufficientSize } from "./resolution";
import { leastGain, lifeOf, paysEarly, putRegions, scheduleOf, type Schedule } from "./schedule";
import { Tabulator } from "./table";
import type { Domain, Resolution } from "./transition";

/** Curves serve simulation, whose noise is far above this error. */
const CURVE_ERROR = 1e-6;
/** Bounds on the FFT size that the curves alone may ask for, and on its sum over the times. */
const CURVE_SIZES = { least: 2 ** 13, most: 2 ** 17, inAll: 2 ** 21 };
const MOST_NODES_IN_ALL = 4e6;
const MOST_NODES = 2 ** 16;
/** An edge that fewer paths than this can reach does not show in a simulation. */
const NEGLIGIBLE_PATHS = 1e-4;

interface Solved {
  /** The value of holding on, at each time before the schedule's last date. */
  readonly curves: readonly ValueCurve[];
  /** Today's value at the spot, and at either end of the band. */
  readonly values: readonly number[];
  readonly regions: readonly (ExerciseRegion | null)[];
}

export function cosSurface(put: Put, times: readonly number[], accuracy: Accuracy, band = 0): ValueSurface {
  const schedule = scheduleOf(put);
  const { curves, values, regions }: Solved =
    schedule.dates.length > 0 ? settle(schedule, times, accuracy, band) : { curves: [], values: [], regions: [] };
  const exercise = new Map(putRegions(schedule, regions, put.dates.length).map((region, i) => [put.dates[i], region]));
  return {
    price: paysEarly(schedule) ? Math.max(values[0], leastPrice(put)) : europeanPrice(put, schedule, accuracy),
    slices: times.map((time, row) => ({
      time,
      exercise: exercise.get(time) ?? null,
      continuation: curves[row] ?? WORTHLESS,
    })),
  };
}

/**
 * The price meets the tolerance, and the exercise edges its square root. The price alone would not see to that:
 * where exercise gains next to nothing, the edge can be anywhere, and the exposure moves with it.
 */
function settle(schedule: Schedule, times: readonly number[], accuracy: Accuracy, distance: number): Solved {
  const { process, start } = schedule;
  const band = around(start, distance);
  const edgeTolerance = Math.sqrt(accuracy.tolerance);
  const reach = pathRange(lawOver(process, 0, lifeOf(schedule)), NEGLIGIBLE_PATHS);
  const clip = (x: number): number =>
    Number.isFinite(x) ? Math.min(Math.max(x, band.low + reach.low), band.high + reach.high) : x;
  const reached = (region: Interval | null): Interval | null =>
    region && { low: clip(region.low), high: clip(region.high) };
  const gap = (coarse: Solved, fine: Solved): number => {
    const shifts = fine.regions.map((region, date) => edgeShift(reached(region), reached(coarse.regions[date])));
    const meanShift = shifts.reduce((sum, shift) => sum + shift) / shifts.length;
    const gaps = fine.values.map((value, i) => Math.abs(value - coarse.values[i]));
    return Math.max(...gaps, meanShift * edgeTolerance);
  };
  const affordable = nextPowerOfTwo(CURVE_SIZES.inAll / times.length) / 2;
  const largestForCurves = Math.min(Math.max(affordable, CURVE_SIZES.least), CURVE_SIZES.most);

  const forEdges = (leastGain(schedule) * edgeTolerance) / 2;
  for (let error = Math.max(ROUNDING, Math.min(unitError(schedule, accuracy), forEdges)); ;) {
    const plan = planFor(schedule, band, error);
    const wanted = Math.min(sufficientSize(process, plan.domain, times, CURVE_ERROR, "kink"), largestForCurves);
    const sufficient = paysEarly(schedule) ? Math.max(plan.sufficient, wanted) : wanted;
    const solved = resolve(accuracy, { sufficient, steps: times.length, gap }, (resolutionFor) =>
      solve(schedule, times, [start, band.low, band.high], plan.domain, resolutionFor(sufficient)),
    );
    const sensitivity = Math.max(
      ...solved.regions.map((region) => {
        const edge = region?.high === Infinity ? region.low : region?.high;
        return region && clip(edge as number) === edge ? region.sensitivity : 0;
      }),
    );
    if (accuracy.terms !== undefined || error * sensitivity <= 10 * edgeTolerance) return solved;
    if (error <= ROUNDING) throw toleranceOutOfReach("COS", accuracy.tolerance, (error * sensitivity) ** 2);
    error = Math.max(ROUNDING, edgeTolerance / sensitivity);
  }
}

function solve(
  schedule: Schedule,
  times: readonly number[],
  starts: readonly number[],
  domain: Domain,
  resolution: Resolution,
): Solved {
  const { dates, scale } = schedule;
  const curves = new Array<ValueCurve>(times.indexOf(lifeOf(schedule)));
  const mostNodes = Math.min(MOST_NODES, MOST_NODES_IN_ALL / times.length);
  let tabulator: Tabulator | undefined;
  let row = curves.length - 1;
  const { holding, regions } = induct(schedule, domain, resolution, ({ date, value, holding }) => {
    tabulator ??= new Tabulator(schedule, holding, mostNodes);
    for (; row >= 0 && (date === 0 || times[row] >= dates[date - 1].time); row--) {
      holding.expect(value, times[row]);
      curves[row] = tabulator.curve();
    }
  });
  return { curves, regions, values: starts.map((start) => scale * holding.anywhere(start).value) };
}
