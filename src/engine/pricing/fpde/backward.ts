import { findRoot } from "../../numerics/roots";
import type { FarField, Interval } from "../surface";
import { LEAST_GAIN } from "./faint";
import type { Grid } from "./grid";
import { paysEarly } from "../unit-put";
import { EDGE_REACH, edgeWeight, interpolate } from "./stencils";

const PAYOFF: FarField = { cash: 1, shares: -1 };
export const IN_THE_MONEY: Interval = { low: -Infinity, high: 0 };

/** The put's value of holding on at one time, which moves from expiry back to today. */
export class Continuation {
  /** Log-moneyness of the first node. */
  start: number;
  /** The value below the core. Above it the put is worthless. */
  below: FarField = { cash: 0, shares: 0 };
  /** Where the holder exercises instead. */
  exercise: Interval | null = IN_THE_MONEY;

  constructor(
    readonly grid: Grid,
    readonly values = new Float64Array(grid.size),
  ) {
    // With the strike between nodes no two grids share one, so an unresolved boundary cannot stick to it in both.
    this.start = grid.alignedStart + grid.spacing / 2;
  }

  copy(): Continuation {
    const { start, below, exercise } = this;
    return Object.assign(new Continuation(this.grid, this.values.slice()), { start, below, exercise });
  }

  /** The trade's own value over its own strike. */
  overStrike(x: number): number {
    return (this.grid.put.isCall ? Math.exp(-x) : 1) * this.valueAt(x);
  }

  /** Six points keep the second derivative, a gamma, as accurate as the grid. */
  private valueAt(x: number): number {
    const { window, size } = this.grid;
    if (x > window.core.high) return 0;
    if (x < window.core.low) return this.below.cash + this.below.shares * Math.exp(x);
    return interpolate((j) => this.values[j], size, this.position(x), 6);
  }

  position(x: number): number {
    return (x - this.start) / this.grid.spacing;
  }

  stepBack(period: number, onDate: boolean): void {
    const { grid } = this;
    const transition = grid.transition(period);
    if (this.exercise) this.takePayoff(this.exercise, transition.roughness);
    const discount = Math.exp(-grid.put.rate * period);
    this.foldFarField(1);
    this.start = grid.carry(this.values, this.start, transition, -1, discount);
    const { cash, shares } = this.below;
    this.below = { cash: cash * discount, shares: shares * Math.exp(-grid.put.dividend * period) };
    this.foldFarField(-1);
    this.exercise = onDate ? this.findExercise() : null;
  }

  /** Adds or removes the far field on every turn below the window, a geometric series. The sum wraps without a step. */
  private foldFarField(sign: number): void {
    const { values, grid, below } = this;
    const { exponentials } = grid;
    const cash = (sign * below.cash) / grid.turn(0, -1);
    const shares = (sign * below.shares * Math.exp(this.start)) / grid.turn(1, -1);
    for (let j = 0; j < values.length; j++) values[j] += cash + shares * exponentials[j];
  }

  /** The gain from exercise is concave in the spot, so it is positive on one interval, open below unless rates are negative. */
  private findExercise(): Interval | null {
    const { values, start, grid } = this;
    const { exponentials, spacing, size } = grid;
    const first = Math.exp(start);
    const gain = (j: number): number => 1 - first * exponentials[j] - values[j];
    const edge = (inside: number, outside: number): number => {
      if (!(gain(inside) > 0 && gain(outside) < 0)) return start + spacing * outside;
      return start + spacing * findRoot((at) => interpolate(gain, size, at, 4), inside, outside, 1e-10);
    };
    const lowest = Math.max(1, Math.floor(this.position(grid.window.core.low)));
    let j = Math.min(size - 2, Math.floor(this.position(0)));
    while (j >= lowest && !(gain(j) > LEAST_GAIN)) j--;
    if (j < lowest) return null;
    const high = Math.min(0, edge(j, j + 1));
    if (grid.put.rate >= 0) return { low: -Infinity, high };
    while (j >= lowest && gain(j) > 0) j--;
    return { low: j < lowest ? -Infinity : edge(j + 1, j), high };
  }

  /** The edge weights suit the part of the next step that smooths; the part that does not wants the plain maximum. */
  private takePayoff(region: Interval, roughness: number): void {
    const { values } = this;
    const { exponentials, size } = this.grid;
    const first = Math.exp(this.start);
    const low = this.position(region.low);
    const high = this.position(region.high);
    const kept = (distance: number): number => (1 - roughness) * edgeWeight(distance) + (distance > 0 ? roughness : 0);
    const end = Math.min(size, Math.ceil(high + EDGE_REACH));
    for (let j = Math.max(0, Math.ceil(low - EDGE_REACH)); j < end; j++) {
      const payoff = 1 - first * exponentials[j];
      const inside = j > low + EDGE_REACH && j < high - EDGE_REACH;
      values[j] = inside ? payoff : payoff + (kept(j - high) + kept(low - j)) * (values[j] - payoff);
    }
    if (region.low === -Infinity) this.below = PAYOFF;
  }
}

/** Solves from expiry back to today, showing `visit` each of the times before expiry, and returns today's solution. */
export function solveBackward(
  grid: Grid,
  times: readonly number[],
  visit?: (continuation: Continuation, row: number) => void,
): Continuation {
  const dates = new Set(paysEarly(grid.put) ? grid.put.dates : []);
  const continuation = new Continuation(grid);
  for (let row = times.length - 2; row >= 0; row--) {
    continuation.stepBack(times[row + 1] - times[row], dates.has(times[row]));
    visit?.(continuation, row);
  }
  return continuation;
}
