import { findRoot } from "../../numerics/roots";
import type { Interval } from "../surface";
import type { Grid } from "./grid";
import { EDGE_REACH, edgeWeight } from "./stencils";

/** The unexercised paths' probability under the put's own measure (0) or its share measure (1). */
class Mass {
  alive = 1;
  /** What was above the window when the paths below a boundary were cut. It is too far away to be exercised. */
  escaped = 0;
  /** The probability at each node and above. */
  readonly tail: Float64Array;

  constructor(
    private readonly grid: Grid,
    private readonly measure: number,
  ) {
    this.tail = new Float64Array(grid.size + 1);
  }

  /** `share` is the share measure's weight at the first node. */
  accumulate(density: Float64Array, share: number): void {
    const { tail, grid } = this;
    const { size, exponentials } = grid;
    let sum = (tail[size] = 0);
    if (this.measure === 0) for (let j = size - 1; j >= 0; j--) tail[j] = sum += density[j];
    else for (let j = size - 1; j >= 0; j--) tail[j] = sum += share * exponentials[j] * density[j];
    // The tails wrap round with a known factor, so the window's shortfall tells how much lies above it.
    const beyond = this.escaped + (sum + this.escaped - this.alive) / grid.turn(this.measure, 1);
    for (let j = 0; j <= size; j++) tail[j] += beyond;
  }
}

/** The law of the log-return on paths not yet exercised, carried forward by the transpose of the value's step. */
export class Survivors {
  private readonly density: Float64Array;
  private readonly masses: readonly Mass[];
  /** The mass under the trade's own pricing measure. */
  private readonly pricing: Mass;
  private start: number;
  private time = 0;
  private roughness = 0;
  /** The position up to which paths were exercised at this time, and their probability under `pricing`. */
  private cut = { high: -Infinity, mass: 0 };

  constructor(private readonly grid: Grid) {
    this.density = new Float64Array(grid.size);
    this.start = grid.alignedStart;
    this.density[Math.round(-this.start / grid.spacing)] = 1;
    this.masses = [new Mass(grid, 0), new Mass(grid, 1)];
    this.pricing = this.masses[Number(grid.put.isCall)];
  }

  get alive(): number {
    return this.pricing.alive;
  }

  /** Moves on to `time` and takes out the paths in `region`. Returns what they are paid, discounted to today. */
  advance(time: number, region: Interval | null): number {
    const { grid, density } = this;
    const { rate, dividend, moneyness } = grid.put;
    const transition = grid.transition(time - this.time);
    this.start = grid.carry(density, this.start, transition, 1, 1);
    this.time = time;
    this.roughness = transition.roughness;
    this.cut = { high: -Infinity, mass: 0 };
    const share = Math.exp(this.start - (rate - dividend) * time);
    const { core } = grid.window;
    if (!region || region.high - moneyness <= core.low || region.low - moneyness >= core.high) {
      this.pricing.accumulate(density, share);
      return 0;
    }

    const low = region.low - moneyness <= core.low ? -Infinity : this.position(region.low - moneyness);
    const high = Math.min(this.position(region.high - moneyness), this.highestPosition);
    const [cash, shares] = this.masses.map((mass) => {
      mass.accumulate(density, share);
      const exercised = (low === -Infinity ? mass.alive : this.above(mass, low)) - this.above(mass, high);
      mass.alive -= exercised;
      if (low === -Infinity) mass.escaped = mass.tail[grid.size];
      if (mass === this.pricing) this.cut = { high, mass: exercised };
      return exercised;
    });
    this.remove(low, high);
    return cash * Math.exp(-rate * time) - shares * Math.exp(moneyness - dividend * time);
  }

  /** The log-moneyness below which lie unexercised paths of this probability; Infinity if there are not so many. */
  quantile(probability: number): number {
    const { pricing, cut, grid } = this;
    if (!(this.alive > probability)) return Infinity;
    // The tail is still that from before this time's cut, which is the smoother.
    let target = this.alive - probability;
    if (cut.high > -Infinity && target > this.above(pricing, cut.high)) target += cut.mass;
    return grid.put.moneyness + this.start + this.crossing(target) * grid.spacing;
  }

  /** Ringing beside a spike can cross the target as well. The true crossing is an outermost one, the gentler. */
  private crossing(target: number): number {
    const { tail } = this.pricing;
    let left = Math.max(0, Math.floor(this.position(this.grid.window.core.low)) - EDGE_REACH);
    let right = Math.floor(this.highestPosition);
    if (!(tail[left] > target)) return left;
    if (!(tail[right + 1] <= target)) return right;
    while (tail[left + 1] > target) left++;
    while (tail[right] <= target) right--;
    const cell = (j: number): number => tail[j] - tail[j + 1];
    const node = cell(left) < cell(right) ? left : right;
    const excess = (position: number): number => this.above(this.pricing, position) - target;
    if (excess(node - 1) > 0 && excess(node + 1) < 0) return findRoot(excess, node - 1, node + 1, 1e-8);
    return node - 0.5 + (tail[node] - target) / cell(node);
  }

  /** A coarse grid smears paths a little past the core. Stopping short of them would hide that it is too coarse. */
  private get highestPosition(): number {
    return Math.min(this.position(this.grid.window.core.high) + EDGE_REACH, this.grid.size - EDGE_REACH);
  }

  private position(logReturn: number): number {
    return (logReturn - this.start) / this.grid.spacing;
  }

  /** Where a step does not smooth, a node is a cell of even density: the cubic's weights would ring and grow. */
  private weight(distance: number): number {
    return (1 - this.roughness) * edgeWeight(distance) + this.roughness * Math.min(1, Math.max(0, distance + 0.5));
  }

  private above({ tail }: Mass, position: number): number {
    const end = Math.min(this.grid.size, Math.ceil(position + EDGE_REACH));
    let sum = tail[end];
    for (let j = Math.max(0, end - 2 * EDGE_REACH); j < end; j++)
      sum += this.weight(j - position) * (tail[j] - tail[j + 1]);
    return sum;
  }

  private remove(low: number, high: number): void {
    const { density } = this;
    const end = Math.min(density.length, Math.ceil(high + EDGE_REACH));
    for (let j = Math.max(0, Math.ceil(low - EDGE_REACH)); j < end; j++) {
      const inside = j > low + EDGE_REACH && j < high - EDGE_REACH;
      density[j] *= inside ? 0 : this.weight(j - high) + this.weight(low - j);
    }
  }
}
