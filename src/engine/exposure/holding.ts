import { valueAt } from "../pricing/surface";
import { BLOCK } from "../simulation/sampling";
import { UNWATCHED, type Outliers } from "./quantile-bins";
import type { ValuedPosition } from "./valued-book";

/** An amount of money on each path of a block, just before a date's exercise and just after it. */
export class Amounts {
  readonly before = new Float64Array(BLOCK);
  readonly after = new Float64Array(BLOCK);
}

const IN_ORDER = Uint16Array.from({ length: BLOCK }, (_, path) => path);

// What the loops work on. V8 checks and unpacks any other array on every turn, which costs more than a copy.
const x = new Float64Array(BLOCK);
const total = new Float64Array(BLOCK);
const outlying = new Float64Array(BLOCK);
const order = new Uint16Array(BLOCK);
const leftOver = new Uint16Array(BLOCK);
/** What `addOrdinary` found: how many entries of `outlying` and of `leftOver` it wrote, and a sum of squares. */
const findings = new Float64Array(3);

/** One position along a block of paths. */
export class Holding {
  /** The paths on which it is alive come first, then those on which it has just ended. */
  readonly paths = new Uint16Array(BLOCK);
  alive = 0;
  private aliveBefore = 0;

  constructor(private readonly position: ValuedPosition) {}

  /**
   * Writes the value of some holdings at `step`, where the log-returns are `returns`. If that is the step they have
   * just reached, they are first exercised wherever that pays. Those that have just ended count only `before`: at
   * their payoff, or at their value then if the step is `past`.
   */
  static net(
    holdings: readonly Holding[],
    { step, past, returns }: { step: number; past: boolean; returns: Float64Array },
    after: Float64Array,
    before?: Float64Array,
  ): void {
    x.set(returns);
    total.fill(0);
    for (const holding of holdings) holding.addValues(step, 0, holding.alive, BLOCK, UNWATCHED);
    after.set(total);
    if (!before) return;
    for (const holding of holdings) {
      if (holding.alive === holding.aliveBefore) continue;
      if (past) holding.addValues(step, holding.alive, holding.aliveBefore, BLOCK, UNWATCHED);
      else holding.addPayoffs();
    }
    before.set(total);
  }

  /** Whether it was alive on any path on reaching this row. */
  get open(): boolean {
    return this.aliveBefore > 0;
  }

  start(count: number): void {
    this.paths.set(IN_ORDER);
    this.alive = this.aliveBefore = count;
  }

  /** Moves on to the row at that step. At expiry it ends on every path. */
  reach(step: number): void {
    this.aliveBefore = this.alive;
    if (step >= this.position.slices.length - 1) this.alive = 0;
  }

  /**
   * The short cut for a lone option on unweighted paths, whose values need not be kept. It exercises as `net` does,
   * adds each value straight to its batch in `sums`, notes the outliers, and returns the sum of the values' squares.
   */
  summarise(step: number, returns: Float64Array, sums: Float64Array, outliers: Outliers): number {
    x.set(returns);
    total.set(sums);
    const squares = this.addValues(step, 0, this.alive, sums.length, outliers);
    sums.set(total.subarray(0, sums.length));
    return squares;
  }

  private addPayoffs(): void {
    const { type, moneyness, notional } = this.position;
    const sign = type === "call" ? 1 : -1;
    for (let index = this.alive; index < this.aliveBefore; index++) {
      const path = this.paths[index];
      total[path] += notional * Math.max(0, sign * Math.expm1(x[path] + moneyness));
    }
  }

  /**
   * Values a stretch of `paths` into the first `width` entries of `total`, a power of two, and returns the sum of the
   * squares. Those that exercise go behind the living instead; none does at a step that it has already lived through.
   */
  private addValues(step: number, from: number, to: number, width: number, outliers: Outliers): number {
    if (from === to) return 0;
    const { paths } = this;
    const { type, moneyness, notional, slices } = this.position;
    const { continuation, exercise } = slices[step];
    const { start, step: spacing, values } = continuation;
    const low = Math.max(0, exercise && type === "put" ? (exercise.high - start) / spacing : 0);
    const high = Math.min(values.length - 1, exercise && type === "call" ? (exercise.low - start) / spacing : Infinity);
    const offset = (moneyness - start) / spacing;
    order.set(paths);
    addOrdinary(values, notional, 1 / spacing, offset, low, high, from, to, width - 1, outliers.low, outliers.high);
    for (let index = 0; index < findings[0]; index++) outliers.add(outlying[index], 1);
    let squares = findings[2];
    for (let left = (findings[1] | 0) - 1; left >= 0; left--) {
      const path = paths[leftOver[left]];
      const at = x[path] + moneyness;
      if (exercise && at >= exercise.low && at <= exercise.high) {
        paths[leftOver[left]] = paths[--this.alive];
        paths[this.alive] = path;
      } else {
        const amount = notional * valueAt(continuation, at);
        total[path & (width - 1)] += amount;
        squares += amount * amount;
        outliers.note(amount, 1);
      }
    }
    return squares;
  }
}

/**
 * `addValues` for the paths whose place in the table, x·scale + offset, is between `low` and `high`: inside it and
 * short of the boundary, as nearly all are. It stands alone and reads no object, because V8 can stay on code half as
 * fast for good once it has dropped a hot loop's code over a rare branch or a changed field.
 */
function addOrdinary(
  values: Float64Array,
  notional: number,
  scale: number,
  offset: number,
  low: number,
  high: number,
  from: number,
  to: number,
  mask: number,
  quietLow: number,
  quietHigh: number,
): void {
  let squares = 0;
  let found = 0;
  let others = 0;
  for (let index = from | 0, end = to | 0; index < end; index++) {
    const path = order[index];
    const place = x[path] * scale + offset;
    if (place > low && place < high) {
      const node = place | 0;
      const left = values[node];
      const amount = notional * (left + (place - node) * (values[(node + 1) | 0] - left));
      total[path & mask] += amount;
      squares += amount * amount;
      // Written always and kept seldom, since a branch here could not be predicted.
      outlying[found] = amount;
      found = (found + +(amount <= quietLow) + +(amount > quietHigh)) | 0;
    } else {
      leftOver[others++] = index;
    }
  }
  findings[0] = found;
  findings[1] = others;
  findings[2] = squares;
}
