import { tailRange } from "../../model/tails";
import type { Accuracy } from "../pricer";
import { valueAt, WORTHLESS, type Interval, type ValueCurve, type ValueSurface } from "../surface";
import { IN_THE_MONEY, solveBackward, type Continuation } from "./backward";
import { refuseFaintBoundary } from "./faint";
import { Grid, type Resolution } from "./grid";
import { demandOf, priceOf } from "./price";
import { lawOf, lifeOf, paysEarly, tradeCurve, tradeRegion, type UnitPut } from "../unit-put";
import { extrapolate, refine } from "./refine";
import { EDGE_REACH } from "./stencils";
import { valueWindow } from "./window";

/** Errors allowed, in tolerances: in the log of a reported boundary, and in a surface's later values and boundaries. */
const BOUNDARY_ALLOWANCE = 20;
const SLICE_ALLOWANCE = 50;
/** Boundaries that paths reach more rarely than this do not hold up a surface. */
const RARE = 1e-3;
/** Doubles in all of a surface's tables, 64 MB. */
const MOST_VALUES = 2 ** 23;

/** Both edges of a region, held to `lowest` so that a boundary can leave the range without a jump. */
function edgeReadings(region: Interval | null, lowest: number, allowance: number): number[] {
  return [region?.low, region?.high].map((edge = lowest) => Math.max(edge, lowest) / allowance);
}

function extrapolateRegion(coarse: Interval | null, fine: Interval | null): Interval | null {
  if (!coarse || !fine) return fine;
  const low = Number.isFinite(coarse.low + fine.low) ? extrapolate(coarse.low, fine.low) : fine.low;
  const high = Math.min(0, extrapolate(coarse.high, fine.high));
  return low < high ? { low, high } : null;
}

export function boundaryOf(put: UnitPut, accuracy: Accuracy): (Interval | null)[] {
  if (!paysEarly(put)) return put.dates.slice(1).map(() => null);
  const times = [0, ...put.dates];
  const anySpot = { ...put, scale: 1 };
  const window = valueWindow(anySpot, demandOf(anySpot, accuracy, "exposure", Infinity));
  const solve = (resolution: Resolution): { readings: number[]; regions: (Interval | null)[] } => {
    const regions: (Interval | null)[] = [];
    solveBackward(new Grid(put, window, resolution), times, ({ exercise }) => regions.unshift(exercise));
    return {
      regions: regions.slice(1),
      readings: regions.flatMap((region) => edgeReadings(region, window.core.low, BOUNDARY_ALLOWANCE)),
    };
  };
  const { coarse, fine } = refine({ put: anySpot, windows: [window], times, solve }, accuracy);
  return fine.regions.map((region, index) => tradeRegion(put, extrapolateRegion(coarse.regions[index], region)));
}

/** The core's nodes, or every few of them where there would be more than `mostNodes`. */
function tabulate(continuation: Continuation, mostNodes: number): ValueCurve {
  const { grid, below } = continuation;
  const first = Math.max(0, Math.floor(continuation.position(grid.window.core.low)) - EDGE_REACH + 1);
  const last = Math.min(grid.size - 1, Math.ceil(continuation.position(grid.window.core.high)) + EDGE_REACH);
  const stride = Math.ceil((last - first) / mostNodes);
  const values = new Float64Array(Math.floor((last - first) / stride) + 1);
  for (let j = 0; j < values.length; j++) values[j] = continuation.values[first + j * stride];
  const start = continuation.start + first * grid.spacing;
  return { start, step: stride * grid.spacing, values, below, above: WORTHLESS.above };
}

function extrapolateCurve(coarse: ValueCurve, fine: ValueCurve): ValueCurve {
  const { start, step, values } = fine;
  const end = coarse.start + (coarse.values.length - 1) * coarse.step;
  for (let j = 0; j < values.length && coarse !== fine; j++) {
    const x = start + j * step;
    if (x >= coarse.start && x <= end) values[j] = extrapolate(valueAt(coarse, x), values[j]);
  }
  return fine;
}

interface Slices {
  readonly readings: number[];
  readonly regions: (Interval | null)[];
  readonly curves: ValueCurve[];
}

export function surfaceOf(put: UnitPut, times: readonly number[], accuracy: Accuracy, slack: number): ValueSurface {
  const window = valueWindow(put, demandOf(put, accuracy, "exposure", slack));
  const reach = tailRange(lawOf(put), lifeOf(put), RARE);
  const lowest = Math.max(window.core.low, put.moneyness - slack + reach.low);
  const spots = (slack > 0 ? [-1, -0.5, 0, 0.5, 1] : [0]).map((share) => put.moneyness + share * slack);
  const solve = (resolution: Resolution): Slices => {
    const slices: Slices = { readings: [], regions: [], curves: [] };
    solveBackward(new Grid(put, window, resolution), times, (continuation, row) => {
      slices.regions[row] = continuation.exercise;
      slices.curves[row] = tabulate(continuation, MOST_VALUES / times.length);
      slices.readings.push(...edgeReadings(continuation.exercise, lowest, SLICE_ALLOWANCE));
      for (const x of row === 0 ? spots : [...spots, 0]) {
        slices.readings.push(continuation.overStrike(x) / (row === 0 ? 1 : SLICE_ALLOWANCE));
      }
    });
    return slices;
  };
  const { coarse, fine } = refine({ put, windows: [window], times, solve }, accuracy);
  refuseFaintBoundary(put, fine.regions, accuracy.tolerance);
  const slices = times.map((time, row) => {
    if (row === times.length - 1) return { time, exercise: tradeRegion(put, IN_THE_MONEY), continuation: WORTHLESS };
    const exercise = tradeRegion(put, extrapolateRegion(coarse.regions[row], fine.regions[row]));
    return { time, exercise, continuation: tradeCurve(put, extrapolateCurve(coarse.curves[row], fine.curves[row])) };
  });
  return { price: priceOf(put, accuracy), slices };
}
