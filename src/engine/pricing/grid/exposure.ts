import { boundedExposure, combineSeries, densitySeries, scaledReadings, type DensitySeries } from "../density/series";
import { trackSurvivors, type Survivors } from "../density/survivors";
import { withWorkspace } from "../../numerics/kernels";
import { PFE_SCALE, type DensityExposure, type ExposureRequest } from "../pricer";
import type { Interval } from "../surface";
import { Backward } from "./backward";
import { densityWindow } from "./density-window";
import { GridDensity } from "./forward";
import { Grid } from "./grid";
import { refuseLostBoundary } from "./lost-boundary";
import type { Outline } from "./outline";
import { exposureDemand } from "./price";
import { extrapolate, joined, type Resolution, type Scheme, type Solution } from "./scheme";
import { valueWindow } from "./value-window";
import { edgesWithin, type Window } from "./window";

/** Errors are held a fifth under what is promised. */
const SAFETY = 0.8;
/** Amounts below this, in the units of the legs, are lost in the rounding of a few hundred transforms. */
export const ROUNDING = 1e-13;

/** The windows for an exposure. The density's holds the exercise boundary, which is known only once it is solved for. */
export class ExposureWindows {
  readonly values: Window;
  private readonly error: number;
  private known?: { readonly edges: Interval; readonly window: Window };

  constructor(
    scheme: Scheme,
    private readonly outline: Outline,
    private readonly levels: readonly number[],
  ) {
    const rarity = Math.min(1, ...levels.map((level) => 40 * Math.min(level, 1 - level)));
    const demand = exposureDemand(scheme);
    this.values = valueWindow(outline, { ...demand, valueError: demand.valueError * rarity });
    this.error =
      (rarity * scheme.windowErrors.exposure) / (10 * outline.put.receive.reduce((a, b) => Math.max(a, b), 1));
  }

  /** It stays as it was while it suits, since extrapolation needs one window for all grids. */
  density(regions: readonly (Interval | null)[]): Window {
    const { core } = this.values;
    const found = edgesWithin(regions.slice(0, -1), { low: -Infinity, high: Infinity });
    const [low, high] = [Math.min(0, found.low), Math.max(0, found.high)];
    const room = 0.1 * (high - low) + 0.02 * (core.high - core.low);
    const { known } = this;
    const suits = (spare: number): boolean => spare > room / 4 && spare < 4 * room;
    if (known && suits(low - known.edges.low) && suits(known.edges.high - high)) return known.window;
    const edges = { low: low - room, high: high + room };
    this.known = { edges, window: densityWindow(this.outline, core, edges, this.levels, this.error) };
    return this.known.window;
  }
}

/**
 * The logarithm of each integral of discounted EE from today, scaled to the tolerance. Their weight rises fivefold
 * over the life, so they bound the error under any credit curve that rises no faster.
 */
export function integralReadings(
  scheme: Scheme,
  times: readonly number[],
  price: number,
  paid: readonly number[],
): number[] {
  const { tolerance, relativeTolerance } = scheme;
  if (relativeTolerance === Infinity) return [];
  const life = times[times.length - 1];
  let integral = 0;
  return times.slice(1).map((time, row) => {
    integral += (Math.abs(price - paid[row]) + ROUNDING / relativeTolerance) * (time - times[row]) * (life + 4 * time);
    return (Math.log(integral) * tolerance) / relativeTolerance;
  });
}

interface SolvedExposure extends Solution {
  readonly series: DensitySeries;
  readonly regions: readonly (Interval | null)[];
}

/** Finds the boundary going back, carries the density forward through it, and goes back again to read the PFE. */
function solveExposure(
  scheme: Scheme,
  { put, possible, spiky }: Outline,
  request: ExposureRequest,
  price: number,
  windows: ExposureWindows,
  resolution: Resolution,
): SolvedExposure {
  return withWorkspace((space) => {
    const { times, levels, periodLevels } = request;
    const grid = new Grid(scheme, put, windows.values, resolution, space);
    const first = new Backward(grid, possible);
    first.to(put.dates[0]);
    const { regions } = first;
    const forward = new Grid(scheme, put, windows.density(regions), resolution, space);
    const density = new GridDensity(forward);
    const survivors = trackSurvivors(put, request, regions, density);

    // Each level is read a second time, two cells nearer the money.
    const andBeside = (quantiles: readonly number[]): number[] => [
      ...quantiles,
      ...quantiles.map((x) => x - 2 * forward.spacing),
    ];
    const twice = (row: Survivors): Survivors => ({
      ...row,
      quantiles: andBeside(row.quantiles),
      periodQuantiles: andBeside(row.periodQuantiles),
    });
    let second: Backward | undefined;
    const both = densitySeries(
      put,
      { ...request, levels: [...levels, ...levels], periodLevels: [...periodLevels, ...periodLevels] },
      price,
      levels.length + periodLevels.length > 0 ? survivors.map(twice) : survivors,
      (row) => {
        const value = (second ??= new Backward(grid, possible)).to(times[row]);
        return (x) => value.at(x);
      },
    );
    const series = {
      ...both,
      pfe: both.pfe.slice(0, levels.length),
      periodPfe: both.periodPfe.slice(0, periodLevels.length),
    };

    // A grid too coarse for the density can put a quantile where the option is worthless, and so can the next grids.
    // What the PFE might then be is a reading too: zero unless the value triples within two cells. A quantile beside a
    // spike can likewise stay a cell out on several grids running, so there it is the value of a cell.
    const uncertainties = (read: DensitySeries["pfe"], key: "quantiles" | "periodQuantiles"): number[] =>
      read.slice(read.length / 2).flatMap((beside, level) =>
        beside.map((nearer, row) => {
          const pfe = read[level][row];
          const cell = spiky && density.crowded.has(survivors[row][key][level]) ? (nearer - pfe) / 2 : 0;
          return Math.max(0, nearer - 3 * pfe, cell) / PFE_SCALE[scheme.name];
        }),
      );
    const readings = [
      ...scaledReadings(series, scheme.name),
      ...uncertainties(both.pfe, "quantiles"),
      ...uncertainties(both.periodPfe, "periodQuantiles"),
      ...integralReadings(scheme, times, price, series.paid),
    ];
    return { series, regions, readings: readings.map((reading) => reading / SAFETY) };
  });
}

/** `price` is the put's own, found apart so that it is the same whatever else is asked for. */
export function gridExposure(
  scheme: Scheme,
  outline: Outline,
  request: ExposureRequest,
  price: number,
): DensityExposure {
  const { put } = outline;
  const levels = [...request.levels, ...request.periodLevels];
  const windows = new ExposureWindows(scheme, outline, levels);
  const solutions = scheme.refine({
    put,
    width: windows.values.high - windows.values.low,
    times: levels.length > 0 ? request.times : outline.times,
    solve: (resolution) => solveExposure(scheme, outline, request, price, windows, resolution),
  });
  refuseLostBoundary(scheme, outline, solutions[solutions.length - 1].regions);
  const each = solutions.map(({ series }) => series);
  return boundedExposure(
    put,
    joined(each, (coarse, fine) => combineSeries(coarse, fine, extrapolate)),
  );
}
