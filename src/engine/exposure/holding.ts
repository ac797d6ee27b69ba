import { valueAt, type ValueCurve } from "../pricing/surface";
import { BLOCK } from "../simulation/sampling";
import type { ValuedPosition } from "./valued-book";

/** An amount of money on each path of a block, just before a date's exercise and just after it. */
export class Amounts {
  readonly before = new Float64Array(BLOCK);
  readonly after = new Float64Array(BLOCK);
}

const IN_ORDER = Uint16Array.from({ length: BLOCK }, (_, path) => path);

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

  /** Whether it was alive on any path just before the last exercise. */
  get open(): boolean {
    return this.aliveBefore > 0;
  }

  start(count: number): void {
    this.paths.set(IN_ORDER);
    this.alive = this.aliveBefore = count;
  }

  /** Ends it on the paths where its holder exercises at this step, and on all of them at expiry. */
  exercise(step: number, x: Float64Array): void {
    const { slices, moneyness } = this.position;
    this.aliveBefore = this.alive;
    if (step >= slices.length - 1) this.alive = 0;
    else if (slices[step].exercise) {
      const { low, high } = slices[step].exercise;
      this.alive = moveToBack(this.paths, this.alive, x, low - moneyness, high - moneyness);
    }
  }

  /** Adds its value at `step`, on the paths where it is still alive. */
  addKept(step: number, x: Float64Array, out: Float64Array): void {
    if (this.alive > 0) this.addValues(this.position.slices[step].continuation, x, 0, this.alive, out);
  }

  /** Adds its value at an earlier `step`, on the paths where it has just ended. */
  addEnded(step: number, x: Float64Array, out: Float64Array): void {
    this.addValues(this.position.slices[step].continuation, x, this.alive, this.aliveBefore, out);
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

  private addValues(curve: ValueCurve, x: Float64Array, from: number, to: number, out: Float64Array): void {
    const { paths, size } = this;
    const { moneyness } = this.position;
    for (let index = from; index < to; index++) {
      const path = paths[index];
      out[path] += size * valueAt(curve, x[path] + moneyness);
    }
  }
}

/** Moves the paths whose x is between low and high behind the others of the first `count`, and counts those others. */
function moveToBack(paths: Uint16Array, count: number, x: Float64Array, low: number, high: number): number {
  for (let index = count - 1; index >= 0; index--) {
    const path = paths[index];
    if (+(x[path] >= low) & +(x[path] <= high)) {
      paths[index] = paths[--count];
      paths[count] = path;
    }
  }
  return count;
}
