// Short names for the parts of a run, by which equal work is found. None of these objects ever changes.
import type { Memory } from "../stages";
import { readTimes, type SetTerms, type Setting, type Stock } from "./simulation";

const texts = new WeakMap<object, string>();

export function textOf(thing: object): string {
  const text = texts.get(thing) ?? JSON.stringify(thing);
  texts.set(thing, text);
  return text;
}

export class Keys {
  private readonly names = new WeakMap<object, string>();
  private readonly reads = new WeakMap<SetTerms["grid"], readonly number[]>();
  private readonly holdings = new WeakMap<SetTerms, readonly string[]>();

  constructor(
    private readonly memory: Memory,
    private readonly setting: Setting,
  ) {}

  of(thing: object | undefined): string {
    if (!thing) return "";
    const name = this.names.get(thing) ?? this.memory.nameOf(textOf(thing));
    this.names.set(thing, name);
    return name;
  }

  /** The times that a trade's table is made for, if it is made for any. */
  readsOf(set: SetTerms, trade: number): readonly number[] | undefined {
    if (!set.grid.leading[trade]) return undefined;
    if (!this.reads.has(set.grid)) this.reads.set(set.grid, readTimes(set));
    return this.reads.get(set.grid);
  }

  /** For each trade. Equal ones are the same holding on the same paths. */
  ofHoldings(set: SetTerms): readonly string[] {
    const keys =
      this.holdings.get(set) ??
      set.trades.map(
        ({ position, stock }, trade) => `${this.of(position)} ${this.of(stock)} ${this.of(this.readsOf(set, trade))}`,
      );
    this.holdings.set(set, keys);
    return keys;
  }

  /** Sets that agree in this can be simulated together. */
  ofMeasure({ steps, tilted }: SetTerms): string {
    return [this.of(steps), ...tilted.map((driver) => this.of(driver))].join();
  }

  /** Of all that its cubes depend on, but for the rows that a pilot adds. */
  ofCube(set: SetTerms): string {
    const { margin, grid } = set;
    const timing = [margin?.marginPeriod, margin?.flows, margin?.threshold === null && margin.postThreshold === null];
    const parts = [this.of(this.setting), this.ofMeasure(set), this.of(grid), ...timing, ...this.ofHoldings(set)];
    return this.memory.nameOf(parts.join("|"));
  }

  ofSet(set: SetTerms): string {
    const { rate, margin, wrongWay, pledge } = set;
    const on = (amount: number | undefined, stock?: Stock): string => `${amount} ${this.of(stock)}`;
    const terms = [on(wrongWay?.b, wrongWay?.stock), this.of(wrongWay?.credit), on(pledge?.shares, pledge?.stock)];
    return [this.ofCube(set), this.of(rate), this.of(margin), ...terms].join("|");
  }
}
