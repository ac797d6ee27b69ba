import { SAME_DATE } from "../../market/market";
import type { Workspace } from "../../numerics/kernels";
import { BLOCK, padded } from "../../simulation/sampling";
import { callMargin, netOfCollateral } from "../margin/calls.kernel";
import type { PathBlock } from "./path-block";
import type { Timeline } from "./timeline";
import type { ValueCube } from "./value-cube";
import { addLine, addMultiple } from "./values.kernel";

/** A set on one side of a row's payments, in today's money. */
export interface Moment {
  values: Float64Array;
  marks: Float64Array;
  gains: Float64Array;
  /** The values less the collateral that can be used: what we fund, or owe if it is negative. */
  funded: Float64Array;
  /** What their default would leave uncovered, where it is positive. It is `funded` itself where nothing differs. */
  loss: Float64Array;
}

type Room = Readonly<Moment>;

/** Takes a cube through its rows and its margin calls. */
export class CloseOut {
  /** The collateral after the last daily call, in money of that day. */
  readonly held: Float64Array;
  readonly after: Moment;
  private readonly earlier: Moment;
  /** Where each of those two is worked out. */
  private readonly rooms: readonly Room[];
  private cube!: ValueCube;
  private timeline!: Timeline;
  private row = 0;
  private day = 0;
  private known?: Moment;

  constructor(
    private readonly paths: PathBlock,
    space: Workspace,
  ) {
    const amounts = (): Float64Array => space.floats(BLOCK);
    this.held = amounts();
    this.rooms = [0, 1].map(() => ({
      values: amounts(),
      marks: amounts(),
      gains: amounts(),
      funded: amounts(),
      loss: amounts(),
    }));
    [this.after, this.earlier] = this.rooms.map((room) => ({ ...room }));
  }

  start(cube: ValueCube, timeline: Timeline): this {
    [this.cube, this.timeline, this.day] = [cube, timeline, 0];
    this.held.fill(timeline.terms.held);
    return this;
  }

  /** Moves on to a row, and sets `after`. */
  reach(row: number): this {
    const { cube, timeline, after } = this;
    const { rows, calls, callDiscounts, marginPeriod } = timeline;
    const { threshold, postThreshold, minimumTransfer } = timeline.terms;
    for (; this.day < calls.daily.length && calls.daily[this.day] < calls.rows[row] - SAME_DATE; this.day++) {
      const [marks, callDiscount] = [cube.dailyMarks.at(this.day), callDiscounts.daily[this.day]];
      callMargin(this.held, marks, padded(this.paths.count), callDiscount, threshold, postThreshold, minimumTransfer);
    }
    this.row = row;
    this.known = undefined;
    after.values = cube.values.at(row);
    after.marks = marginPeriod > 0 ? cube.marks.at(row) : after.values;
    after.gains = cube.gains.at(row);
    this.net(after, this.rooms[0], row === 0 || rows[row] < marginPeriod - SAME_DATE);
    return this;
  }

  /** Just before the row's payments. It is `after` itself where there are none. */
  before(): Moment {
    return (this.known ??= this.momentBefore());
  }

  private momentBefore(): Moment {
    const { cube, row, after, earlier } = this;
    const { rows, marginPeriod, excess } = this.timeline;
    const meetsCall = excess !== 0 && row > 0 && Math.abs(rows[row] - marginPeriod) <= SAME_DATE;
    if (!cube.valueJumps.has(row) && !cube.markJumps.has(row) && !meetsCall) return after;
    const [room, count] = [this.rooms[1], padded(this.paths.count)];
    const undone = (series: "values" | "marks" | "gains", jumps: ValueCube["values"]): Float64Array => {
      if (!jumps.has(row)) return after[series];
      addMultiple(room[series], after[series], jumps.at(row), 1, count);
      return room[series];
    };
    earlier.values = undone("values", cube.valueJumps);
    earlier.marks = marginPeriod > 0 ? undone("marks", cube.markJumps) : earlier.values;
    earlier.gains = undone("gains", cube.gainJumps);
    this.net(earlier, room, rows[row] <= marginPeriod + SAME_DATE);
    return earlier;
  }

  /** `isUnmet` is whether today's call has yet to be met. */
  private net(moment: Moment, room: Room, isUnmet: boolean): void {
    const { timeline, row, paths } = this;
    const { threshold, postThreshold, minimumTransfer, independentAmount, segregatedAmount } = timeline.terms;
    const [{ margin, pledge }, count, discount] = [timeline.set, padded(paths.count), timeline.discounts[row]];
    moment.loss = moment.funded = margin ? room.funded : moment.values;
    if (margin) {
      netOfCollateral(
        room.funded,
        moment.values,
        moment.marks,
        this.held,
        count,
        timeline.callDiscounts.rows[row] ?? 1,
        discount,
        threshold,
        postThreshold,
        minimumTransfer,
        independentAmount + (isUnmet ? timeline.excess : 0),
      );
    }
    if (!timeline.hasLoss) return;
    const loss = (moment.loss = room.loss);
    addMultiple(loss, moment.funded, moment.gains, 1, count);
    if (segregatedAmount > 0) for (let path = 0; path < count; path++) loss[path] -= discount * segregatedAmount;
    if (!pledge) return;
    const growth = paths.growthAt(pledge.driver, timeline.rows[row]);
    addLine(loss, growth, paths.everyPath, count, 0, Infinity, pledge.cash[row], pledge.shares[row], -1);
  }
}
