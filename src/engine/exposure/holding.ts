import { valueAt, type ValueSlice } from "../pricing/surface";
import { BLOCK } from "../simulation/sampling";
import type { ValuedPosition } from "./valued-book";

/** An amount of money on each path of a block, just before a date's exercise and just after it. */
export class Amounts {
  readonly before = new Float64Array(BLOCK);
  readonly after = new Float64Array(BLOCK);
}

const IN_ORDER = Uint16Array.from({ length: BLOCK }, (_, path) => path);
const leftOver = new Uint16Array(BLOCK);

/** One position along a block of paths. */
export class Holding {
  /** The paths on which it is alive come first, then those on which it has just ended. */
  readonly paths = new Uint16Array(BLOCK);
  alive = 0;
  private aliveBefore = 0;
  /** The notional, in money. */
  private readonly size: number;

  constructor(private readonly position: ValuedPosition) {
    this.size = position.quantity * position.strike;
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

  /** Ends it on the paths where its holder exercises at `step`, and adds its value on those where it stays alive. */
  addKept(step: number, x: Float64Array, out: Float64Array): void {
    if (this.alive > 0) this.alive = this.sweep(this.position.slices[step], x, 0, this.alive, out);
  }

  /** Adds its value at an earlier `step`, on the paths where it has just ended. */
  addEnded(step: number, x: Float64Array, out: Float64Array): void {
    this.sweep(this.position.slices[step], x, this.alive, this.aliveBefore, out);
  }

  /** Adds its payoff, on the paths where it has just ended. */
  addPayoff(x: Float64Array, out: Float64Array): void {
    const { paths, size } = this;
    const { type, moneyness } = this.position;
    const sign = type === "call" ? 1 : -1;
    for (let index = this.alive; index < this.aliveBefore; index++) {
      const path = paths[index];
      out[path] += size * Math.max(0, sign * Math.expm1(x[path] + moneyness));
    }
  }

  /** Values a stretch of `paths`, moves those that exercise to its back, and returns where they begin. */
  private sweep(slice: ValueSlice, x: Float64Array, from: number, to: number, out: Float64Array): number {
    const { paths, size } = this;
    const { moneyness } = this.position;
    const { continuation, exercise } = slice;
    for (let left = this.addOrdinary(slice, x, from, to, out) - 1; left >= 0; left--) {
      const index = leftOver[left];
      const path = paths[index];
      const at = x[path] + moneyness;
      if (exercise && at >= exercise.low && at <= exercise.high) {
        paths[index] = paths[--to];
        paths[to] = path;
      } else {
        out[path] += size * valueAt(continuation, at);
      }
    }
    return to;
  }

  /** Values the paths that are inside the table and short of the boundary, and lists the few others in `leftOver`. */
  private addOrdinary(slice: ValueSlice, x: Float64Array, from: number, to: number, out: Float64Array): number {
    const { paths, size } = this;
    const { type, moneyness } = this.position;
    const { continuation, exercise } = slice;
    const { start, step, values } = continuation;
    const low = Math.max(0, exercise && type === "put" ? (exercise.high - start) / step : -Infinity);
    const high = Math.min(values.length - 1, exercise && type === "call" ? (exercise.low - start) / step : Infinity);
    const scale = 1 / step;
    const offset = (moneyness - start) / step;
    const others = leftOver;
    let count = 0;
    for (let index = from | 0, end = to | 0; index < end; index++) {
      const path = paths[index];
      const place = x[path] * scale + offset;
      if (place > low && place < high) {
        const node = place | 0;
        const left = values[node];
        out[path] += size * (left + (place - node) * (values[(node + 1) | 0] - left));
      } else {
        others[count++] = index;
      }
    }
    return count;
  }
}
