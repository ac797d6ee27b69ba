import type { Trade } from "../../trade";
import type { Accuracy } from "../pricer";
import { WORTHLESS, type ValueSlice, type ValueSurface } from "../surface";
import { induct } from "./induction";
import { around, planFor, resolve, unitError } from "./plan";
import { europeanPrice } from "./price";
import { mayExerciseEarly, tradeRegion, unitPut, type UnitPut } from "./put";
import { enoughSize, shortestStep } from "./resolution";
import { Tabulator } from "./table";
import type { Domain, Resolution } from "./transition";

/** Curves serve simulation, whose noise is far above this error, so they alone never ask for more than this size. */
const CURVE_ERROR = 1e-6;
const LARGEST_FOR_CURVES = 2 ** 13;
const MOST_NODES_IN_ALL = 4e6;
const MOST_NODES = 2 ** 14;

interface Solved {
  readonly slices: ValueSlice[];
  /** The unit put's value today at the spot, and at either end of the slack. */
  readonly values: readonly number[];
}

export function cosSurface(trade: Trade, times: readonly number[], accuracy: Accuracy, slack = 0): ValueSurface {
  const put = unitPut(trade);
  const band = around(put.start, slack);
  const plan = planFor(put, band, unitError(trade, put, accuracy));
  const early = mayExerciseEarly(put);
  const forCurves = enoughSize(put.law, plan.domain, shortestStep(times), CURVE_ERROR, "kink");
  const enough = Math.max(early ? plan.enough : 0, Math.min(forCurves, LARGEST_FOR_CURVES));
  const gap = (coarse: Solved, fine: Solved): number =>
    (Math.max(...fine.values.map((value, i) => Math.abs(value - coarse.values[i]))) * put.scale) / trade.strike;
  const { slices, values } = resolve(accuracy, { enough, steps: times.length, gap }, (resolutionFor) =>
    solve(trade, put, times, [put.start, band.low, band.high], plan.domain, resolutionFor(enough)),
  );
  return { price: early ? put.scale * values[0] : europeanPrice(trade, accuracy), slices };
}

function solve(
  trade: Trade,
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
  const { holding } = induct(put, domain, resolution, ({ date, value, region, holding }) => {
    tabulator ??= new Tabulator(holding, trade.type, mostNodes);
    const continuation = date === put.dates.length - 1 ? WORTHLESS : tabulator.curve();
    slices[row] = { time: times[row], exercise: tradeRegion(trade, region), continuation };
    for (row--; row >= 0 && (date === 0 || times[row] > put.dates[date - 1]); row--) {
      holding.expect(value, put.dates[date] - times[row]);
      slices[row] = { time: times[row], exercise: null, continuation: tabulator.curve() };
    }
  });
  return { slices, values: starts.map((start) => holding.anywhere(start).value) };
}
