import { withWorkspace } from "../../numerics/kernels";
import type { Interval } from "../surface";
import { Backward } from "./backward";
import { Grid } from "./grid";
import { earlyExercise, type Outline } from "./outline";
import { exposureDemand } from "./price";
import { extrapolate, joined, type Scheme } from "./scheme";
import { valueWindow } from "./value-window";
import { clamp } from "./window";

export type Regions = readonly (Interval | null)[];

/** Both edges of each region, held within `range` so that a boundary can leave it without a jump. */
export function edgeReadings({ possible }: Outline, regions: Regions, range: Interval, allowance: number): number[] {
  return regions.flatMap((region, date) => {
    const absent = possible[date]?.high === Infinity ? range.high : range.low;
    return [region?.low, region?.high].map((edge = absent) => clamp(edge, range) / allowance);
  });
}

/** The regions of one grid, or of two extrapolated, with no edge past where exercise can pay. */
export function settledRegions({ possible }: Outline, each: readonly Regions[]): (Interval | null)[] {
  const edge = (coarse: number, fine: number): number =>
    Number.isFinite(coarse + fine) ? extrapolate(coarse, fine) : fine;
  const regions = joined(each, (coarser, finer) =>
    finer.map((fine, date) => {
      const coarse = coarser[date];
      return coarse && fine ? { low: edge(coarse.low, fine.low), high: edge(coarse.high, fine.high) } : fine;
    }),
  );
  return regions.map((region, date) => {
    const bounds = possible[date];
    if (!region || !bounds) return null;
    const [low, high] = [Math.max(region.low, bounds.low), Math.min(region.high, bounds.high)];
    return low < high ? { low, high } : null;
  });
}

/** `allowance` is the error allowed in the log of a boundary, in tolerances. */
export function gridBoundary(scheme: Scheme, outline: Outline, allowance: number): (Interval | null)[] {
  const { put, possible, times } = outline;
  if (earlyExercise(outline).length === 0)
    return possible.slice(0, -1).map((stretch) => stretch && { low: stretch.low, high: stretch.high });
  const window = valueWindow(outline, exposureDemand(scheme, Infinity));
  const solutions = scheme.refine({
    put,
    width: window.high - window.low,
    times: times.slice(1),
    solve: (resolution) =>
      withWorkspace((space) => {
        const backward = new Backward(new Grid(scheme, put, window, resolution, space), possible);
        backward.to(put.dates[0]);
        return { regions: backward.regions, readings: edgeReadings(outline, backward.regions, window.core, allowance) };
      }),
  });
  return settledRegions(
    outline,
    solutions.map(({ regions }) => regions),
  ).slice(0, -1);
}
