import { SAME_DATE } from "../../market/market";
import type { Workspace } from "../../numerics/kernels";
import { BLOCK, padded } from "../../simulation/sampling";
import { Amounts } from "./amounts";
import { lifeOf, type Holding } from "./netting-set";
import type { PathBlock } from "./path-block";
import type { Timeline } from "./timeline";
import type { Valuer } from "./valuer";

export const CUBE_SERIES = ["values", "valueJumps", "marks", "markJumps", "gains", "gainJumps", "dailyMarks"] as const;

/** What some trades are worth together on each path of a block at each row, in today's money. */
export class ValueCube {
  /** Just after a row's payments, and what that is short of the moment before them. */
  readonly values: Amounts;
  readonly valueJumps: Amounts;
  /** The same as marked at the row's margin call, where that lags. */
  readonly marks: Amounts;
  readonly markJumps: Amounts;
  /** What the jump at the counterparty's default would add to the values. */
  readonly gains: Amounts;
  readonly gainJumps: Amounts;
  readonly dailyMarks: Amounts;

  constructor(space: Workspace) {
    const zeros = space.floats(BLOCK);
    [this.values, this.valueJumps, this.marks, this.markJumps, this.gains, this.gainJumps, this.dailyMarks] =
      CUBE_SERIES.map(() => new Amounts(space, zeros));
  }

  clear(): this {
    for (const series of CUBE_SERIES) this[series].clear();
    return this;
  }

  copy(other: ValueCube): this {
    for (const series of CUBE_SERIES) this[series].copy(other[series]);
    return this;
  }

  subtract(other: ValueCube): this {
    for (const series of CUBE_SERIES) this[series].add(other[series], -1);
    return this;
  }
}

/** Adds trades to cubes, and notes their `Flows`. */
export class CubeWriter {
  /** At the last row before each path's end: one unit's value, and its mark or its value at default. */
  private readonly latest: Float32Array[];
  private readonly scratch: Float64Array;
  private holding!: Holding;
  private valuer!: Valuer;
  private timeline!: Timeline;
  private quantity = 0;
  /** Whether each row is followed by one of the trade's events. */
  private leadsEvent: boolean[] = [];

  constructor(
    private readonly paths: PathBlock,
    space: Workspace,
  ) {
    this.latest = [0, 1].map(() => space.array(Float32Array, BLOCK));
    this.scratch = space.floats(BLOCK);
  }

  /** A `sign` of −1 takes the trade out again. */
  add(cube: ValueCube, holding: Holding, valuer: Valuer, timeline: Timeline, sign: number): void {
    [this.holding, this.valuer, this.timeline, this.quantity] = [holding, valuer, timeline, sign * holding.quantity];
    const events = timeline.eventsOf(holding);
    const [lags, jumps] = [timeline.marginPeriod > 0, holding.defaultFactor !== 1];
    this.leadsEvent = [];
    if (lags || jumps) for (const { row } of events) this.leadsEvent[row - 1] = true;
    if (this.leadsEvent.length > 0) for (const latest of this.latest) latest.fill(0);

    this.addValues(cube.values, cube.valueJumps, timeline.rows, this.latest[0]);
    if (lags && timeline.isPaid) this.addValues(cube.marks, cube.markJumps, timeline.calls.rows);
    else if (lags) this.addSettledMarks(cube);
    this.addDailyMarks(cube.dailyMarks);
    const flows = this.paths.tradeOf(holding);
    if (lags && events.length > 0) {
      const gaps = this.noted((flows.gaps ??= new Float32Array(BLOCK)));
      // Collateral lags a knock-out, so that takes no gap away.
      const { ends, settles } = flows;
      if (settles !== ends) for (let path = 0; path < BLOCK; path++) if (ends[path] !== settles[path]) gaps[path] = 0;
    }
    if (jumps) this.addGains(cube);
    if (jumps && events.length > 0) this.noted((flows.gains ??= new Float32Array(BLOCK)));
    for (const { date } of events) {
      if (!valuer.hasCoupon(date)) continue;
      valuer.addPayments(this.scratch.fill(0), 1, date);
      (flows.coupons[date] ??= new Float32Array(BLOCK)).set(this.scratch);
    }
  }

  private noted(differences: Float32Array): Float32Array {
    const [value, other] = this.latest;
    for (let path = 0; path < BLOCK; path++) differences[path] = other[path] - value[path];
    return differences;
  }

  /**
   * Visits each of some times up to the trade's end, with the dates passed by then and just before. `after` is −1 once
   * it has ended, and `before` is −1 where nothing happens at that time.
   */
  private eachTime(times: readonly number[], visit: (row: number, after: number, before: number) => void): void {
    const { holding, timeline } = this;
    const { dates } = holding.values;
    const life = lifeOf(holding);
    for (let row = 0, passed = 0; row < times.length && times[row] <= life + SAME_DATE; row++) {
      const time = times[row];
      while (passed < dates.length && dates[passed] <= time + SAME_DATE) passed++;
      const isOver = time >= life - SAME_DATE;
      const isDate = passed > 0 && dates[passed - 1] >= time - SAME_DATE && timeline.fallsAt(holding, passed - 1, time);
      visit(row, isOver ? -1 : passed, !timeline.hasBefore ? -1 : isDate ? passed - 1 : isOver ? passed : -1);
    }
  }

  /** Today's price is known more closely than a table holds it. */
  private addPrice(out: Float64Array): void {
    const amount = this.quantity * this.holding.price;
    for (let path = 0, count = padded(this.paths.count); path < count; path++) out[path] += amount;
  }

  private addValues(values: Amounts, jumps: Amounts, times: readonly number[], latest?: Float32Array): void {
    const { holding, valuer, quantity, leadsEvent } = this;
    const { dates } = holding.values;
    this.eachTime(times, (row, after, before) => {
      if (row === 0) return this.addPrice(values.open(row));
      if (after >= 0)
        valuer.addValue(values.open(row), quantity, times[row], after, leadsEvent[row] ? latest : undefined);
      if (before < 0) return;
      const isDate = dates[before] <= times[row] + SAME_DATE;
      if (isDate) valuer.addPayments(jumps.open(row), quantity, before);
      // A break pays what is left.
      const left = before + Number(isDate);
      if (after < 0 && left < dates.length) valuer.addValue(jumps.open(row), quantity, times[row], left);
    });
  }

  private addSettledMarks({ marks, markJumps }: ValueCube): void {
    const { valuer, quantity, leadsEvent } = this;
    const { rows, calls } = this.timeline;
    this.eachTime(rows, (row, after, before) => {
      if (row === 0) return this.addPrice(marks.open(row));
      const [call, time] = [calls.rows[row], rows[row]];
      if (after >= 0)
        valuer.addMark(marks.open(row), quantity, call, time, after, leadsEvent[row] ? this.latest[1] : undefined);
      if (before < 0) return;
      valuer.addMark(markJumps.open(row), quantity, call, time, before);
      if (after >= 0) valuer.addMark(markJumps.open(row), -quantity, call, time, after);
    });
  }

  private addDailyMarks(marks: Amounts): void {
    const { calls, isPaid, marginPeriod } = this.timeline;
    const times = isPaid ? calls.daily : calls.daily.map((time) => time + marginPeriod);
    this.eachTime(times, (day, after) => {
      if (after >= 0) this.valuer.addMark(marks.open(day), this.quantity, calls.daily[day], times[day], after);
    });
  }

  private addGains({ gains, gainJumps }: ValueCube): void {
    const { valuer, quantity, leadsEvent, latest } = this;
    const { rows } = this.timeline;
    const add = (out: Float64Array, amount: number, row: number, passed: number, isNoted = false): void => {
      valuer.addValue(out, amount, rows[row], passed, isNoted ? latest[1] : undefined, this.holding.defaultFactor);
      valuer.addValue(out, -amount, rows[row], passed, isNoted ? latest[0] : undefined);
    };
    this.eachTime(rows, (row, after, before) => {
      if (after >= 0) add(gains.open(row), quantity, row, after, leadsEvent[row]);
      if (before < 0) return;
      add(gainJumps.open(row), quantity, row, before);
      if (after >= 0) add(gainJumps.open(row), -quantity, row, after);
    });
  }
}
