import { toleranceOutOfReach } from "../../errors";
import { tailRange } from "../../model/tails";
import { nextPowerOfTwo } from "../../numerics/fft";
import type { Trade } from "../../released/trade";
import type { Accuracy } from "../pricer";
import { WORTHLESS, type Interval, type ValueSlice, type ValueSurface } from "../surface";
import { induct } from "./induction";
import { around, planFor, resolve, ROUNDING, unitError } from "./plan";
import { europeanPrice } from "./price";
import {
  lawOf,
  leastPrice,
  lifeOf,
  paysEarly,
  shortestPeriod,
  tradeCurve,
  tradeRegion,
  unitPut,
  type UnitPut,
} from "../unit-put";
import { exerciseGain } from "./gain";
import { edgeShift, type ExerciseRegion } from "./region";
import { enoughSize } from "./resolution";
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
  readonly slices: ValueSlice[];
  /** The unit put's value today at the spot, and at either end of the slack. */
  readonly values: readonly number[];
  readonly regions: readonly (ExerciseRegion | null)[];
}

/**
 * The price meets the tolerance, and the exercise edges its square root. The price alone would not see to that:
 * where exercise gains next to nothing, the edge can be anywhere, and the exposure moves with it.
 */
export function cosSurface(trade: Trade, times: readonly number[], accuracy: Accuracy, slack = 0): ValueSurface {
  const put = unitPut(trade);
  const law = lawOf(put);
  const band = around(put.moneyness, slack);
  const early = paysEarly(put);
  const edgeTolerance = Math.sqrt(accuracy.tolerance);
  const reach = tailRange(law, lifeOf(put), NEGLIGIBLE_PATHS);
  const clip = (x: number): number => Math.min(Math.max(x, band.low + reach.low), band.high + reach.high);
  const reached = (region: Interval | null): Interval | null =>
    region && { low: region.low > -Infinity ? clip(region.low) : region.low, high: clip(region.high) };
  const gap = (coarse: Solved, fine: Solved): number => {
    const shifts = fine.regions.map((region, date) => edgeShift(reached(region), reached(coarse.regions[date])));
    const meanShift = shifts.reduce((sum, shift) => sum + shift) / shifts.length;
    const gaps = fine.values.map((value, i) => Math.abs(value - coarse.values[i]) * put.scale);
    return Math.max(...gaps, meanShift * edgeTolerance);
  };
  const affordable = nextPowerOfTwo(CURVE_SIZES.inAll / times.length) / 2;
  const largestForCurves = Math.min(Math.max(affordable, CURVE_SIZES.least), CURVE_SIZES.most);

  const forEdges = early ? (exerciseGain(put, shortestPeriod(put.dates)) * edgeTolerance) / 2 : 1;
  for (let error = Math.max(ROUNDING, Math.min(unitError(put, accuracy), forEdges)); ;) {
    const plan = planFor(put, band, error);
    const forCurves = enoughSize(law, plan.domain, shortestPeriod(times), CURVE_ERROR, "kink");
    const wanted = Math.min(forCurves, largestForCurves);
    const enough = early ? Math.max(plan.enough, wanted) : wanted;
    const starts = [put.moneyness, band.low, band.high];
    const solved = resolve(accuracy, { enough, steps: times.length, gap }, (resolutionFor) =>
      solve(put, times, starts, plan.domain, resolutionFor(enough)),
    );
    const leverage = Math.max(
      ...solved.regions.map((region) => (region && clip(region.high) === region.high ? region.leverage : 0)),
    );
    if (accuracy.terms !== undefined || error * leverage <= 10 * edgeTolerance) {
      return {
        price: early ? Math.max(put.notional * solved.values[0], leastPrice(put)) : europeanPrice(trade, accuracy),
        slices: solved.slices,
      };
    }
    if (error <= ROUNDING) throw toleranceOutOfReach("COS", accuracy.tolerance, (error * leverage) ** 2);
    error = Math.max(ROUNDING, edgeTolerance / leverage);
  }
}

function solve(
  put: UnitPut,
  times: readonly number[],
  starts: readonly number[],
  domain: Domain,
  resolution: Resolution,
): Solved {
  const slices = new Array<ValueSlice>(times.length);
  const mostNodes = Math.min(MOST_NODES, MOST_NODES_IN_ALL / times.length);
  let tabulator: Tabulator | undefined;
  let row = times.length - 1;
  const { holding, regions } = induct(put, domain, resolution, ({ date, value, region, holding }) => {
    tabulator ??= new Tabulator(holding, mostNodes);
    const continuation = date === put.dates.length - 1 ? WORTHLESS : tradeCurve(put, tabulator.curve());
    slices[row] = { time: times[row], exercise: tradeRegion(put, region), continuation };
    for (row--; row >= 0 && (date === 0 || times[row] > put.dates[date - 1]); row--) {
      holding.expect(value, put.dates[date] - times[row]);
      slices[row] = { time: times[row], exercise: null, continuation: tradeCurve(put, tabulator.curve()) };
    }
  });
  return { slices, regions, values: starts.map((start) => holding.anywhere(start).value) };
}
