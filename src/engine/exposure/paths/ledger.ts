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
  private readonly spares: Float32Array[] = [];

  constructor(
    private readonly reader: TableReader,
    private readonly space: Workspace,
  ) {
    const zeros = space.floats(BLOCK);
    [this.values, this.valueJumps, this.marks, this.markJumps, this.dailyMarks] = SERIES.map(
      () => new Amounts(space, zeros),
    );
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

  addLedger(other: Ledger, factor = 1): this {
    for (const series of SERIES) this[series].add(other[series], factor);
    return this;
  }

  add(holding: Holding, timeline: Timeline, paths: BlockPaths): void {
    const { rows, calls, isPaid, marginPeriod } = timeline;
    const { dates, betweenRows, suddenness, table } = holding;
    const [last, isMarked] = [dates.length - 1, calls.rows.length > 0];
    const reader = this.reader.open(holding, paths);
    const [value, mark] = betweenRows ? this.spareArrays() : [];
    const endedBy = (time: number, from: number): number => {
      while (from <= last && dates[from] <= time + SAME_DATE) from++;
      return from;
    };
    /** How much of what has just ended counts before the row. */
    const jumpAt = (time: number, ended: number): number =>
      ended > 0 && !betweenRows && dates[ended - 1] >= time - SAME_DATE
        ? isPaid
          ? 1
          : (suddenness?.[ended - 1] ?? 1)
        : 0;

    // Today's price is known more closely than the table holds it.
    const isPriced = holding.spotFactor === undefined;
    if (isPriced) {
      for (const amounts of (isMarked ? [this.values, this.marks] : [this.values]).map((series) => series.open(0))) {
        amounts.fill(amounts[0] + holding.quantity * table.price, 0, padded(paths.count));
      }
      if (betweenRows && isMarked) mark.set(value.fill(0));
    }
    for (let row = Number(isPriced), ended = 0, unmarked = 0; row < rows.length; row++) {
      if ((isPaid ? unmarked : ended) > last) break;
      const time = rows[row];
      ended = endedBy(time, ended);
      if (ended <= last)
        reader.times(1).addValues(this.values.open(row), time, ended, last, isMarked ? value : undefined);
      const jump = timeline.hasBefore ? jumpAt(time, ended) : 0;
      if (jump > 0) reader.times(jump).addPayoffs(this.valueJumps.open(row), time, ended - 1);
      if (!isMarked) continue;

      // Settled, a trade that has ended takes its collateral with it. Paid, it is marked until the call comes to its end.
      const call = calls.rows[row];
      const cutOff = isPaid ? call : time;
      unmarked = endedBy(cutOff, unmarked);
      if (unmarked <= last) reader.times(1).addValues(this.marks.open(row), call, unmarked, last, mark);
      const markJump = jumpAt(cutOff, unmarked);
      if (markJump === 0) continue;
      reader.times(markJump);
      if (cutOff - call <= SAME_DATE) reader.addPayoffs(this.markJumps.open(row), call, unmarked - 1);
      else reader.addValues(this.markJumps.open(row), call, unmarked - 1, unmarked - 1);
    }
    for (let day = 0, ended = 0; day < calls.daily.length; day++) {
      ended = endedBy(calls.daily[day] + (isPaid ? 0 : marginPeriod), ended);
      if (ended > last) break;
      reader.times(1).addValues(this.dailyMarks.open(day), calls.daily[day], ended, last);
    }
    if (!betweenRows) return;

    // `value` and `mark` are left as they were at the last row that it lived to.
    if (isMarked) for (let path = 0; path < paths.count; path++) mark[path] -= value[path];
    reader.writePayoffs(value);
    this.endings.push({ trade: holding, ends: paths.endsOf(holding), payoffs: value, gaps: mark });
  }

  private spareArrays(): Float32Array[] {
    return [0, 1].map(
      (kind) => (this.spares[2 * this.endings.length + kind] ??= this.space.array(Float32Array, BLOCK)),
    );
  }
}
