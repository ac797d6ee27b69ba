import { toleranceOutOfReach } from "../../errors";
import { lawOver } from "../../model/law";
import { pathRange } from "../../model/tails";
import { nextPowerOfTwo } from "../../numerics/fft";
import { withWorkspace } from "../../numerics/kernels";
import type { Accuracy } from "../pricer";
import { leastPrice, type Put } from "../put";
import { WORTHLESS, type Interval, type ValueCurve, type ValueSurface } from "../surface";
import { Induction } from "./induction";
import { around, ROUNDING, unitError, valuePlan } from "./plan";
import { europeanPrice } from "./price";
import { refine } from "./refine";
import { edgeShift, type ExerciseRegion } from "./region";
import { fixedResolution, plainResolution, sufficientSize } from "./resolution";
import { leastGain, lifeOf, paysEarly, putRegions, scheduleOf, type Schedule } from "./schedule";
import type { Domain } from "./series/levels";
import { Tabulator } from "./table";

/** Curves serve simulation, whose noise is far above this error. */
const CURVE_ERROR = 1e-6;
/** Bounds on the FFT size that the curves may ask for, and on its sum over the times. */
const CURVE_SIZES = { least: 2 ** 13, most: 2 ** 17, inAll: 2 ** 21 };
const MOST_NODES_IN_ALL = 4e6;
const MOST_NODES = 2 ** 16;
/** An edge that fewer paths than this can reach does not show in a simulation. */
const NEGLIGIBLE_PATHS = 1e-4;

interface Solved {
  /** Today's value at the spot, and at either end of the band. */
  readonly values: readonly number[];
  readonly regions: readonly (ExerciseRegion | null)[];
  readonly domain: Domain;
}

export function cosSurface(put: Put, times: readonly number[], accuracy: Accuracy, band = 0): ValueSurface {
  const schedule = scheduleOf(put);
  const solved = paysEarly(schedule) ? settle(schedule, accuracy, band) : undefined;
  const regions = solved?.regions ?? schedule.dates.map(({ possible }) => possible);
  const exercise = new Map(putRegions(schedule, regions, put.dates.length).map((region, i) => [put.dates[i], region]));
  const domain = (): Domain =>
    solved?.domain ?? valuePlan(schedule, around(schedule.start, band), unitError(schedule, accuracy), []).domain;
  const curves = schedule.dates.length > 0 ? tabulate(schedule, times, domain(), accuracy) : [];
  return {
    price: solved ? Math.max(solved.values[0], leastPrice(put)) : europeanPrice(put, schedule, accuracy),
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
function settle(schedule: Schedule, accuracy: Accuracy, distance: number): Solved {
  const { process, start, scale, dates } = schedule;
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
  const sensitivityOf = (region: ExerciseRegion | null): number => {
    if (!region) return 0;
    const edge = region.high === Infinity ? region.low : region.high;
    return clip(edge) === edge ? region.sensitivity : 0;
  };

  const forEdges = (leastGain(schedule) * edgeTolerance) / 2;
  for (let error = Math.max(ROUNDING, Math.min(unitError(schedule, accuracy), forEdges)); ;) {
    const plan = valuePlan(schedule, band, error);
    const { result } = refine<Solved>(accuracy, {
      plans: [plan],
      steps: dates.length,
      gap,
      run([resolution], space) {
        const induction = new Induction(schedule, plan.domain, resolution, space);
        const today = induction.today();
        const values = [start, band.low, band.high].map((x) => scale * today.anywhere(x).value);
        return { values, regions: induction.regions, domain: plan.domain };
      },
    });
    const sensitivity = result.regions.reduce((most, region) => Math.max(most, sensitivityOf(region)), 0);
    if (accuracy.terms !== undefined || error * sensitivity <= 10 * edgeTolerance) return result;
    if (error <= ROUNDING) throw toleranceOutOfReach("COS", accuracy.tolerance, (error * sensitivity) ** 2);
    error = Math.max(ROUNDING, edgeTolerance / sensitivity);
  }
}

/** The value of holding on, at each time before the schedule's last date. A table is even, so it has no patches. */
function tabulate(schedule: Schedule, times: readonly number[], domain: Domain, { terms }: Accuracy): ValueCurve[] {
  const { dates } = schedule;
  const affordable = nextPowerOfTwo(CURVE_SIZES.inAll / times.length) / 2;
  const largest = Math.min(Math.max(affordable, CURVE_SIZES.least), CURVE_SIZES.most);
  const sufficient = sufficientSize(schedule.process, domain, times, CURVE_ERROR, "kink");
  const resolution =
    terms === undefined ? plainResolution(largest, nextPowerOfTwo(sufficient)) : fixedResolution(terms);
  return withWorkspace((space) => {
    const induction = new Induction(schedule, domain, resolution, space);
    const tabulator = new Tabulator(
      schedule,
      induction.holding,
      Math.min(MOST_NODES, MOST_NODES_IN_ALL / times.length),
    );
    const curves = new Array<ValueCurve>(times.indexOf(lifeOf(schedule)));
    for (let row = curves.length - 1, next = dates.length - 1; row >= 0; row--) {
      while (next > 0 && dates[next - 1].time > times[row]) next--;
      induction.holding.expect(induction.valueOn(next), times[row]);
      curves[row] = tabulator.curve();
    }
    return curves;
  });
}
