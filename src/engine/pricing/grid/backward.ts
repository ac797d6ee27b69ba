import { LEAST_GAIN } from "../exercise";
import type { FarField, Interval } from "../surface";
import type { Grid } from "./grid";
import { cubicRoot } from "./stencils";
import { GridValue } from "./value";

/** The solution from expiry back to today. */
export class Backward {
  /** The value of holding on at the time reached. */
  readonly value: GridValue;
  /** For each date reached. An edge beyond the window's core is left open. */
  readonly regions: (Interval | null)[];
  private time: number;
  /** The dates on which exercise can pay within the core, and how many of them are still to be taken. */
  private readonly dates: number[];
  private left: number;
  private lastEdge = Infinity;

  constructor(
    private readonly grid: Grid,
    private readonly possible: readonly (Interval | null)[],
  ) {
    const { core } = grid.window;
    this.dates = [...possible.keys()].filter((date) => {
      const stretch = possible[date];
      return stretch && stretch.low < core.high && stretch.high > core.low;
    });
    this.left = this.dates.length;
    this.regions = possible.map(() => null);
    const last = this.dates.at(-1);
    this.time = grid.put.dates[last ?? 0];
    // No two grids then share a node at the strike, so an unresolved boundary cannot stick to it in both.
    const strike = last === undefined ? 0 : Math.min(core.high, (possible[last] as Interval).high);
    this.value = new GridValue(grid, strike + grid.spacing / 2);
    if (last === undefined) return;
    const { low, high } = possible[last] as Interval;
    this.regions[last] = { low: low > core.low ? low : -Infinity, high: high < core.high ? high : Infinity };
  }

  /** Goes back to a time, and returns the value of holding on there. */
  to(time: number): GridValue {
    const { grid, value, regions } = this;
    const timeOf = (left: number): number => (left > 0 ? grid.put.dates[this.dates[left - 1]] : 0);
    while (this.time > time) {
      if (this.time === timeOf(this.left)) {
        const date = this.dates[--this.left];
        const region = regions[date];
        if (region) value.exercise(region, this.payoff(date), grid.roughness(timeOf(this.left), this.time));
      }
      const earlier = Math.max(time, timeOf(this.left));
      value.moveBack(this.time, earlier);
      this.time = earlier;
      if (this.left > 0 && earlier === timeOf(this.left)) {
        const date = this.dates[this.left - 1];
        regions[date] = this.findRegion(date);
      }
    }
    return value;
  }

  private payoff(date: number): FarField {
    const { receive, deliver } = this.grid.put;
    return { cash: receive[date], shares: -deliver[date] };
  }

  /** The gain from exercise is concave in X, so it is positive on one interval. */
  private findRegion(date: number): Interval | null {
    const { value } = this;
    const { size, window } = this.grid;
    const possible = this.possible[date] as Interval;
    const payoff = this.payoff(date);
    const loss = value.over(payoff);
    const root = (node: number): number => {
      const left = loss(node);
      const right = loss(node + 1);
      if (left < 0 === right < 0) return value.x(left < 0 ? node + 1 : node);
      return value.x(node + cubicRoot(loss(node - 1), left, right, loss(node + 2)));
    };
    const least = -LEAST_GAIN * Math.abs(payoff.cash);
    const lowest = Math.max(2, Math.floor(value.position(Math.max(window.core.low, possible.low))));
    const highest = Math.min(size - 3, Math.floor(value.position(Math.min(window.core.high, possible.high))));
    // The upper edge is seldom far from the next date's, so a few leaps down from there mostly land in the region.
    let node = Math.min(highest, Math.floor(value.position(this.lastEdge)));
    for (let leap = 1; node >= lowest && !(loss(node) < least); leap *= 2) node -= leap;
    if (node < lowest) node = highest;
    else while (node < highest && loss(node + 1) < least) node++;
    while (node >= lowest && !(loss(node) < least)) node--;
    if (node < lowest) return null;
    const open = node === highest && possible.high >= window.core.high && loss(node + 1) < 0;
    const high = open ? Infinity : Math.min(possible.high, root(node));
    this.lastEdge = high;
    if (possible.low === -Infinity) return { low: -Infinity, high };
    while (node >= lowest && loss(node) < 0) node--;
    if (node < lowest && possible.low <= window.core.low) return { low: -Infinity, high };
    return { low: Math.max(possible.low, root(node)), high };
  }
}
