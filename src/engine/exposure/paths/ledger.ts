import { SAME_DATE } from "../../market/market";
import type { Workspace } from "../../numerics/kernels";
import { BLOCK, padded } from "../../simulation/sampling";
import { Amounts } from "./amounts";
import type { BlockPaths } from "./block-paths";
import type { Ending } from "./endings";
import type { Holding } from "./run";
import type { Timeline } from "./timeline";
import type { TableReader } from "./table-reader";

const SERIES = ["values", "valueJumps", "marks", "markJumps", "dailyMarks"] as const;

/** What some holdings are worth together along one block of paths, in today's money. */
export class Ledger {
  /** At each row after its exercises, and what those paid. */
  readonly values: Amounts;
  readonly valueJumps: Amounts;
  /** The same as marked at the row's margin call. */
  readonly marks: Amounts;
  readonly markJumps: Amounts;
  readonly dailyMarks: Amounts;
  /** Of the holdings added whose dates fall between the rows. A copy starts with none. */
  readonly endings: Ending[] = [];
  private readonly latest: Float32Array[] = [];
  private readonly discarded: Float32Array;

  constructor(
    private readonly reader: TableReader,
    private readonly space: Workspace,
  ) {
    const zeros = space.floats(BLOCK);
    [this.values, this.valueJumps, this.marks, this.markJumps, this.dailyMarks] = SERIES.map(
      () => new Amounts(space, zeros),
    );
    this.discarded = space.array(Float32Array, BLOCK);
  }

  clear(): this {
    for (const series of SERIES) this[series].clear();
    this.endings.length = 0;
    return this;
  }

  copy(other: Ledger): this {
    for (const series of SERIES) this[series].copy(other[series]);
    this.endings.length = 0;
    return this;
  }

  subtract(other: Ledger): this {
    for (const series of SERIES) this[series].subtract(other[series]);
    return this;
  }

  /** Adds a holding, or with a `sign` of −1 takes it away. */
  add(holding: Holding, timeline: Timeline, paths: BlockPaths, sign = 1): void {
    const { rows, calls, isPaid, marginPeriod } = timeline;
    const { dates, betweenRows, gradual, table } = holding;
    const last = dates.length - 1;
    const reader = this.reader.open(holding, paths, sign);
    const [value, mark] = betweenRows && sign > 0 ? this.follow(holding, paths) : [this.discarded, this.discarded];
    const endedBy = (time: number, from: number): number => {
      while (from <= last && dates[from] <= time + SAME_DATE) from++;
      return from;
    };
    const endsAt = (time: number, ended: number): boolean =>
      ended > 0 && !betweenRows && dates[ended - 1] >= time - SAME_DATE && (isPaid || !gradual?.[ended - 1]);

    if (holding.spotFactor === undefined) {
      const today = calls.rows.length > 0 ? [this.values, this.marks] : [this.values];
      for (const amounts of today.map((series) => series.open(0))) {
        amounts.fill(amounts[0] + sign * holding.quantity * table.price, 0, padded(paths.count));
      }
      if (betweenRows) for (const latest of [value, mark]) latest.fill(table.price);
    }
    for (let row = Number(holding.spotFactor === undefined), ended = 0, unmarked = 0; row < rows.length; row++) {
      if ((isPaid ? unmarked : ended) > last) break;
      const time = rows[row];
      ended = endedBy(time, ended);
      if (ended <= last) reader.addValues(this.values.open(row), value, time, ended, last);
      if (timeline.hasBefore && endsAt(time, ended)) reader.addPayoffs(this.valueJumps.open(row), time, ended - 1);
      if (calls.rows.length === 0) continue;

      // Settled, a trade that has ended takes its collateral with it. Paid, it is marked until the call comes to its end.
      const call = calls.rows[row];
      const cutOff = isPaid ? call : time;
      unmarked = endedBy(cutOff, unmarked);
      if (unmarked <= last) reader.addValues(this.marks.open(row), mark, call, unmarked, last);
      if (!endsAt(cutOff, unmarked)) continue;
      if (cutOff - call <= SAME_DATE) reader.addPayoffs(this.markJumps.open(row), call, unmarked - 1);
      else reader.addValues(this.markJumps.open(row), this.discarded, call, unmarked - 1, unmarked - 1);
    }
    for (let day = 0, ended = 0; day < calls.daily.length; day++) {
      ended = endedBy(calls.daily[day] + (isPaid ? 0 : marginPeriod), ended);
      if (ended > last) break;
      reader.addValues(this.dailyMarks.open(day), this.discarded, calls.daily[day], ended, last);
    }
  }

  /** The arrays that will be left with the holding's value and mark at the last row that it lives to. */
  private follow(holding: Holding, paths: BlockPaths): Float32Array[] {
    const [values, marks] = [0, 1].map(
      (kind) => (this.latest[2 * this.endings.length + kind] ??= this.space.array(Float32Array, BLOCK)),
    );
    this.endings.push({ trade: holding, ends: paths.endsOf(holding), values, marks });
    return [values, marks];
  }
}
