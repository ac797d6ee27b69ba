import { lawOver, modelLaw } from "../../model/law";
import { stretches, type Process } from "../../model/process";
import { blackLogit, impliedDeviation } from "../../pricing/european/black-scholes";
import { logitOf } from "../../pricing/european/range";
import { smile } from "../../pricing/european/volatility";
import { AXES, LOWER, modelAt, processAt, UPPER } from "./coordinates";
import type { BoxProblem, Pausing, Quadratic } from "./least-squares";
import { ExponentTable, SlopeTable } from "./sinh-contour";
import { SlicePricer } from "./slice-pricer";
import type { Point, Slice, Surface } from "./slices";

const DIFFERENCE_STEP = 1e-7;
/** Nearer a bound than this, a share has too few digits for its volatility, and the wing is priced strike by strike. */
const WING = 1e-7;
/** The work between two pauses, in strikes priced; and what a piece's table and a strike in the wing count for. */
const WORK = { pause: 1500, table: 15, wing: 20 };

/** The point moved a little along one axis, into the box. */
interface Neighbour {
  readonly process: Process;
  readonly step: number;
  /** Of the exponent of the piece that moved. */
  readonly slope: SlopeTable;
}

/** Hears the model's value at a point, and its first `count` derivatives if they were asked for. */
type Listener = (point: Point, value: number, count: number) => void;

/** The squared errors of a process in pieces, and `stiffness` times each squared step between pieces. */
export class Objective implements BoxProblem {
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  private readonly derivatives: Float64Array;
  private work = 0;

  constructor(
    private readonly surface: Surface,
    private readonly breaks: readonly number[] = [],
    private readonly stiffness = 0,
  ) {
    [this.lower, this.upper] = [LOWER, UPPER].map((corner) => [0, ...breaks].flatMap(() => corner));
    this.derivatives = new Float64Array(this.lower.length);
  }

  *cost(point: readonly number[], quadratic?: Quadratic): Pausing<number> {
    const { derivatives, stiffness } = this;
    let cost = 0;
    yield* this.value(point, quadratic !== undefined, ({ value: quoted, weight }, value, count) => {
      cost += weight * (value - quoted) ** 2;
      quadratic?.add(value - quoted, derivatives, count, weight);
    });
    for (let axis = AXES; axis < point.length; axis++) {
      const step = point[axis] - point[axis - AXES];
      cost += stiffness * step * step;
      derivatives.fill(0);
      [derivatives[axis - AXES], derivatives[axis]] = [-1, 1];
      quadratic?.add(step, derivatives, axis + 1, stiffness);
    }
    return cost;
  }

  /** Gives `listener` the model's time value or volatility at every point, in no set order. */
  *value(point: readonly number[], differentiate: boolean, listener: Listener): Pausing<void> {
    const { derivatives } = this;
    const process = processAt(point, this.breaks);
    const tables = process.models.map((model) => new ExponentTable(modelLaw(model)));
    const neighbours = differentiate ? point.map((_, axis) => this.neighbour(point, axis, process, tables)) : [];
    this.work += WORK.table * (tables.length + neighbours.length);
    for (const slice of this.surface.slices) {
      const spans = stretches(process, 0, slice.expiry);
      const pricer = new SlicePricer(tables, spans);
      const count = differentiate ? AXES * spans.length : 0;
      const wings: Point[] = [];
      for (const each of slice.points) {
        if (this.work++ > WORK.pause) {
          this.work = 0;
          yield;
        }
        const share = pricer.share(each.own.moneyness, differentiate);
        let value = each.own.width * share;
        let slope = each.own.width;
        if (this.surface.inVolatility) {
          if (!(share > WING && share < 1 - WING)) {
            wings.push(each);
            continue;
          }
          [value, slope] = volatilityAt(each, value, slice.expiry);
        }
        for (let axis = 0; axis < count; axis++) {
          derivatives[axis] = slope * spans[Math.floor(axis / AXES)].length * pricer.change(neighbours[axis].slope);
        }
        listener(each, value, count);
      }
      if (wings.length > 0)
        yield* this.wings({ ...slice, points: wings }, process, neighbours.slice(0, count), listener);
    }
  }

  private neighbour(
    point: readonly number[],
    axis: number,
    { models, breaks }: Process,
    tables: readonly ExponentTable[],
  ): Neighbour {
    const step = point[axis] + DIFFERENCE_STEP > this.upper[axis] ? -DIFFERENCE_STEP : DIFFERENCE_STEP;
    const piece = Math.floor(axis / AXES);
    const moved = point.slice(AXES * piece, AXES * (piece + 1));
    moved[axis % AXES] += step;
    const model = modelAt(moved);
    const process = { models: models.map((other, index) => (index === piece ? model : other)), breaks };
    return { process, step, slope: new SlopeTable(tables[piece], modelLaw(model), step) };
  }

  private *wings(
    { expiry, points }: Slice,
    process: Process,
    neighbours: readonly Neighbour[],
    listener: Listener,
  ): Pausing<void> {
    const [own, black] = [points.map((point) => point.own), points.map((point) => point.black)];
    const vols: number[][] = [];
    for (const each of [{ process }, ...neighbours]) {
      vols.push(smile(lawOver(each.process, 0, expiry), own, black));
      if ((this.work += WORK.wing * points.length) > WORK.pause) {
        this.work = 0;
        yield;
      }
    }
    points.forEach((point, index) => {
      neighbours.forEach(
        ({ step }, axis) => (this.derivatives[axis] = (vols[axis + 1][index] - vols[0][index]) / step),
      );
      listener(point, vols[0][index], neighbours.length);
    });
  }
}

/** Black's volatility at a time value, and its derivative in the model's share. */
function volatilityAt({ own, black }: Point, timeValue: number, expiry: number): [number, number] {
  const share = timeValue / black.width;
  const deviation = impliedDeviation(black.moneyness, logitOf(share));
  const vol = deviation / Math.sqrt(expiry);
  return [vol, (vol * own.width) / (blackLogit(black.moneyness, deviation).slope * timeValue * (1 - share))];
}
