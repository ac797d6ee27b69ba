import type { Workspace } from "../../numerics/kernels";
import { BLOCK } from "../../simulation/sampling";
import { addMultiple } from "./values.kernel";

/** An amount on each path of a block, at each of some times. A time that nothing was added to costs nothing. */
export class Amounts {
  private readonly arrays: Float64Array[] = [];
  private readonly used: boolean[] = [];

  constructor(
    private readonly space: Workspace,
    private readonly zeros: Float64Array,
  ) {}

  get length(): number {
    return this.used.length;
  }

  clear(): void {
    this.used.length = 0;
  }

  has(place: number): boolean {
    return place < this.used.length && this.used[place];
  }

  /** To be read only. */
  at(place: number): Float64Array {
    return this.has(place) ? this.arrays[place] : this.zeros;
  }

  /** To be added to. */
  open(place: number): Float64Array {
    return this.has(place) ? this.arrays[place] : this.take(place).fill(0);
  }

  /** To be written over. */
  take(place: number): Float64Array {
    while (this.used.length < place) this.used.push(false);
    this.used[place] = true;
    return (this.arrays[place] ??= this.space.floats(BLOCK));
  }

  add(other: Amounts, factor: number): void {
    for (let place = 0; place < other.length; place++) {
      if (other.has(place)) addMultiple(this.open(place), this.at(place), other.at(place), factor, BLOCK);
    }
  }

  copy(other: Amounts): void {
    this.clear();
    for (let place = 0; place < other.length; place++) if (other.has(place)) this.take(place).set(other.at(place));
  }
}
