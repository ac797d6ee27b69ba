import { dequal } from "dequal";
import { boundedExposure, combineSeries, type DensitySeries } from "../density/series";
import { trackSurvivors } from "../density/survivors";
import { scaleProcess } from "../../model/process";
import { withWorkspace } from "../../numerics/kernels";
import { possibleExercise } from "../exercise";
import { EE_SCALE, type ExpectedExposure } from "../pricer";
import type { Put } from "../put";
import type { Interval } from "../surface";
import { Backward } from "./backward";
import { ExposureWindows, integralReadings } from "./exposure";
import { GridDensity } from "./forward";
import { Grid } from "./grid";
import { refuseLostBoundary } from "./lost-boundary";
import type { Outline } from "./outline";
import { extrapolate, joined, type Resolution, type Scheme } from "./scheme";
import type { Window } from "./window";

/** Slopes below these are lost in rounding, once that is divided by a bump or its square. */
const LEAST = { delta: 1e-9, gamma: 1e-5, vega: 1e-8 };
const VEGA_BUMP = 1e-3;
/** In ln X. A kink may lie next to the spot, so Gamma is settled over the least bump that is used, not at a point. */
const SPOT_BUMPS = { least: 1e-4, most: 0.01 };

/** A put that is `scale` times another, with its ln X moved up by `shift`. A bump of the spot gives just that. */
interface Moved {
  readonly put: Put;
  readonly scale: number;
  readonly shift: number;
}

/** Today's value within `reach` of ln X = 0, and the regions. */
interface Solved {
  readonly put: Put;
  readonly reach: number;
  readonly near: (x: number) => number;
  readonly regions: readonly (Interval | null)[];
}

/** Scales and shifts bumped puts so that one date's legs are the base's, and the strike keeps its place among the nodes. */
function aligner(base: Put): (bumped: Put) => Moved {
  const sizes = base.receive.map((amount, date) => Math.min(amount, base.deliver[date]));
  const largest = sizes.reduce((a, b) => Math.max(a, b), 0);
  const date = sizes.map((size) => size > largest / 2).lastIndexOf(true);
  return (bumped) => {
    const [scale, shares] = (["receive", "deliver"] as const).map((leg) => bumped[leg][date] / base[leg][date]);
    if (!(scale > 0 && shares > 0)) return { put: bumped, scale: 1, shift: 0 };
    const [receive, deliver] = [bumped.receive.map((a) => a / scale), bumped.deliver.map((b) => b / shares)];
    return { put: { ...bumped, receive, deliver }, scale, shift: Math.log(scale / shares) };
  };
}

function sameToRounding(one: Put, other: Put): boolean {
  const same = (a: readonly number[], b: readonly number[]): boolean =>
    a.every((amount, date) => Math.abs(amount - b[date]) <= 1e-14 * Math.abs(amount));
  return (
    dequal([one.dates, one.process], [other.dates, other.process]) &&
    same(one.receive, other.receive) &&
    same(one.deliver, other.deliver)
  );
}

/** One grid, on which bumps of the spot share a backward pass: its rounding, which the tilt magnifies, would swamp Gamma. */
class FrozenGrid {
  private last?: Solved;
  private density?: Window;

  constructor(
    private readonly scheme: Scheme,
    private readonly windows: ExposureWindows,
    private readonly resolution: Resolution,
    private readonly withExposure: boolean,
  ) {}

  get regions(): readonly (Interval | null)[] {
    return this.last?.regions ?? [];
  }

  value({ put, scale, shift }: Moved): DensitySeries {
    const { scheme, windows, resolution } = this;
    if (!this.last || Math.abs(shift) > this.last.reach || !sameToRounding(this.last.put, put)) {
      this.last = this.solve(put, SPOT_BUMPS.most + Math.abs(shift));
    }
    const { near, regions } = this.last;
    const series = { price: scale * near(-shift), paid: [], alive: [], pfe: [], periodPfe: [] };
    if (!this.withExposure) return series;
    const window = (this.density ??= windows.density(regions));
    const moved = { ...put, deliver: put.deliver.map((amount) => amount * Math.exp(-shift)) };
    const request = { times: [0, ...put.dates], levels: [], periodLevels: [], alive: false };
    const cuts = regions.map((region) => region && { low: region.low + shift, high: region.high + shift });
    const rows = withWorkspace((space) =>
      trackSurvivors(moved, request, cuts, new GridDensity(new Grid(scheme, put, window, resolution, space), shift)),
    );
    return { ...series, paid: rows.map(({ paid }) => scale * paid) };
  }

  private solve(put: Put, reach: number): Solved {
    return withWorkspace((space) => {
      const grid = new Grid(this.scheme, put, this.windows.values, this.resolution, space);
      const backward = new Backward(grid, possibleExercise(put));
      return { put, reach, near: backward.to(0).around(0, reach), regions: backward.regions };
    });
  }
}

/** Delta, Gamma and Vega of the price, or of the mean exposure, each on a scale of its own size. */
function slopeReadings(put: Put, grid: FrozenGrid, step: number, leastSlope: number): number[] {
  const { dates } = put;
  const figure = (bumped: Put, shift: number): number => {
    const { price, paid } = grid.value({ put: bumped, scale: 1, shift });
    const lost = paid
      .slice(0, -1)
      .reduce((sum, amount, date) => sum + amount * (dates[date] - (dates[date - 1] ?? 0)), 0);
    return price - lost / dates[dates.length - 1];
  };
  const [down, middle, up] = [step, 0, -step].map((shift) => figure(put, shift));
  const delta = (up - down) / (2 * step);
  const gamma = (up - 2 * middle + down) / step ** 2 - delta;
  const vega = (figure({ ...put, process: scaleProcess(put.process, 1 + VEGA_BUMP) }, 0) - middle) / VEGA_BUMP;
  const floor = 0.1 * Math.abs(middle) + leastSlope;
  const relative = [
    delta / (floor + LEAST.delta),
    gamma / (floor + 0.1 * Math.abs(delta) + LEAST.gamma),
    vega / (floor + LEAST.vega),
  ];
  return relative.map(Math.asinh);
}

interface Freezing {
  readonly withExposure: boolean;
  /** The error allowed in a slope, as a share of it or of `leastSlope`. Infinity leaves the grid just as it is given. */
  readonly slopeError: number;
  readonly leastSlope: number;
}

/** Settles the grids that suit a put, and values bumped puts on them. */
export function freeze(
  scheme: Scheme,
  outline: Outline,
  { withExposure, slopeError, leastSlope }: Freezing,
): (bumped: Put) => ExpectedExposure {
  const { put, times } = outline;
  const windows = new ExposureWindows(scheme, outline, []);
  const blurred = slopeError < Infinity;
  const width = windows.values.high - windows.values.low;
  const gridAt = (resolution: Resolution): FrozenGrid =>
    new FrozenGrid(scheme, windows, { ...resolution, blurred }, withExposure);
  const solutions = scheme.refine({
    put,
    width,
    times,
    regular: blurred,
    solve(resolution) {
      const grid = gridAt(resolution);
      const { price, paid } = grid.value({ put, scale: 1, shift: 0 });
      const { regions } = grid;
      const step = Math.max(SPOT_BUMPS.least, Math.min(SPOT_BUMPS.most, width / resolution.nodes / 4));
      const slopes = blurred ? slopeReadings(put, grid, step, leastSlope) : [];
      const readings = [
        price,
        ...paid.map((amount) => amount / EE_SCALE[scheme.name]),
        ...(withExposure ? integralReadings(scheme, [0, ...put.dates], price, paid) : []),
        ...slopes.map((slope) => (slope * scheme.tolerance) / slopeError),
      ];
      return { readings, regions };
    },
  });
  if (withExposure) refuseLostBoundary(scheme, outline, solutions[solutions.length - 1].regions);
  const grids = solutions.map(({ resolution }) => gridAt(resolution));
  const align = aligner(put);
  return (bumped) => {
    const moved = align(bumped);
    const each = grids.map((grid) => grid.value(moved));
    const { price, discountedEE } = boundedExposure(
      bumped,
      joined(each, (coarse, fine) => combineSeries(coarse, fine, extrapolate)),
    );
    return { price, discountedEE };
  };
}
