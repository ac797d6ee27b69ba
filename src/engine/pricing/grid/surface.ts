import { pathRange } from "../../model/tails";
import { withWorkspace } from "../../numerics/kernels";
import { holderUnit, leastPrice } from "../put";
import { NOTHING, valueAt, WORTHLESS, type ValueCurve, type ValueSurface } from "../surface";
import { Backward } from "./backward";
import { edgeReadings, settledRegions, type Regions } from "./boundary";
import { Grid } from "./grid";
import { refuseLostBoundary } from "./lost-boundary";
import type { Outline } from "./outline";
import { exposureDemand } from "./price";
import { extrapolate, joined, type Resolution, type Scheme } from "./scheme";
import { EDGE_REACH } from "./stencils";
import type { GridValue } from "./value";
import { valueWindow } from "./value-window";

/** The error allowed in later values and boundaries, in tolerances. */
const SLICE_ALLOWANCE = 50;
/** Boundaries that paths reach more rarely than this do not hold up a surface. */
const RARE = 1e-3;
/** Doubles in all of a surface's tables, 64 MB. */
const MOST_VALUES = 2 ** 23;
/** No refinement keeps a grid before this one. */
const FIRST_KEPT = 3;

interface Solved {
  readonly readings: number[];
  readonly price: number;
  readonly regions: Regions;
  readonly curves?: ValueCurve[];
}

/** The core's nodes as far out as the far fields are wrong by `error`, or every few if there would be over `mostNodes`. */
function tabulate(value: GridValue, error: number, mostNodes: number): ValueCurve {
  const { grid, below, above } = value;
  const { core } = grid.window;
  let first = Math.max(0, Math.floor(value.position(core.low)) - EDGE_REACH + 1);
  let last = Math.min(grid.size - 1, Math.ceil(value.position(core.high)) + EDGE_REACH);
  const [overBelow, overAbove, whole] = [below, above, NOTHING].map((line) => value.over(line));
  // The value is convex, so its excess over a far field only grows inward, and a search may leap.
  for (let leap = grid.size >> 3; leap > 0; leap >>= 1) {
    while (last - leap > first + 3 && Math.abs(overAbove(last - leap)) < error) last -= leap;
    while (first + leap < last - 3 && Math.abs(overBelow(first + leap)) < error) first += leap;
  }
  const stride = Math.ceil((last - first) / mostNodes);
  const values = new Float64Array(Math.floor((last - first) / stride) + 1);
  for (let j = 0; j < values.length; j++) values[j] = whole(first + j * stride);
  return { start: value.x(first), step: stride * grid.spacing, values, below, above };
}

function extrapolateCurve(coarse: ValueCurve, fine: ValueCurve): ValueCurve {
  const { start, step, values } = fine;
  const end = coarse.start + (coarse.values.length - 1) * coarse.step;
  for (let j = 0; j < values.length; j++) {
    const x = start + j * step;
    if (x >= coarse.start && x <= end) values[j] = extrapolate(valueAt(coarse, x), values[j]);
  }
  return fine;
}

/** Values are sharpest just before a date. These are the dates, the last row, and the row that is nearest to a date. */
function checkedTimes({ times: dates }: Outline, times: readonly number[]): number[] {
  const isDate = new Set(dates);
  let [nearest, gap] = [0, Infinity];
  for (let row = 1; row < times.length; row++) {
    if (isDate.has(times[row]) && times[row] - times[row - 1] < gap)
      [nearest, gap] = [row - 1, times[row] - times[row - 1]];
  }
  return times.filter(
    (time, row) => row < times.length - 1 && (isDate.has(time) || row === nearest || row === times.length - 2),
  );
}

export function gridSurface(scheme: Scheme, outline: Outline, times: readonly number[], band: number): ValueSurface {
  const { put, possible, law } = outline;
  const demand = exposureDemand(scheme, band);
  const window = valueWindow(outline, demand);
  const { core } = window;
  const reached = {
    low: Math.max(core.low, pathRange(law, RARE).low - band),
    high: Math.min(core.high, pathRange(law, RARE, 1).high + band),
  };
  const starts = (band > 0 ? [-1, -0.5, 0, 0.5, 1] : [0]).map((share) => share * band);
  const strike = Math.min(reached.high, Math.max(reached.low, possible.at(-1)?.high ?? 0));
  const checked = checkedTimes(outline, times);
  const backward = <Result>(resolution: Resolution, job: (backward: Backward) => Result): Result =>
    withWorkspace((space) => job(new Backward(new Grid(scheme, put, window, resolution, space), possible)));

  const curveOf = (value: GridValue): ValueCurve => tabulate(value, demand.valueError, MOST_VALUES / times.length);
  let solved = 0;
  const solve = (resolution: Resolution): Solved =>
    backward(resolution, (solver) => {
      const readings: number[] = [];
      // Where every row is checked, a grid that may be the last is tabulated on the way, and not solved again.
      const curves =
        ++solved >= FIRST_KEPT && checked.length === times.length - 1
          ? new Array<ValueCurve>(checked.length)
          : undefined;
      for (let row = checked.length - 1; row >= 0; row--) {
        const value = solver.to(checked[row]);
        if (curves) curves[row] = curveOf(value);
        for (const x of row === 0 ? starts : [...starts, strike]) {
          readings.push((holderUnit(put, x) * value.at(x)) / (row === 0 ? 1 : SLICE_ALLOWANCE));
        }
      }
      const { regions } = solver;
      return {
        readings: readings.concat(edgeReadings(outline, regions, reached, SLICE_ALLOWANCE)),
        price: solver.to(0).at(0),
        regions,
        curves,
      };
    });
  const solutions = scheme.refine({
    put,
    width: window.high - window.low,
    times: [...checked, times[times.length - 1]],
    solve,
  });
  refuseLostBoundary(scheme, outline, solutions[solutions.length - 1].regions);

  const tables = solutions.map(
    ({ resolution, curves: made }) =>
      made ??
      backward(resolution, (solver) => {
        const curves = new Array<ValueCurve>(times.length - 1);
        for (let row = times.length - 2; row >= 0; row--) curves[row] = curveOf(solver.to(times[row]));
        return curves;
      }),
  );
  const curves = joined(tables, (coarse, fine) => fine.map((curve, row) => extrapolateCurve(coarse[row], curve)));
  const regions = settledRegions(
    outline,
    solutions.map((solution) => solution.regions),
  );
  const inTheMoney = possible[possible.length - 1];
  regions[regions.length - 1] = inTheMoney && { low: inTheMoney.low, high: inTheMoney.high };
  let date = 0;
  const slices = times.map((time, row) => ({
    time,
    exercise: time === put.dates[date] ? regions[date++] : null,
    continuation: curves[row] ?? WORTHLESS,
  }));
  return {
    price: Math.max(
      joined(
        solutions.map(({ price }) => price),
        extrapolate,
      ),
      leastPrice(put),
    ),
    slices,
  };
}
