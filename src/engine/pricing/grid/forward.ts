import type { Density, Measure } from "../density/survivors";
import { findRoot } from "../../numerics/roots";
import type { Interval } from "../surface";
import { Field } from "./field";
import type { Grid } from "./grid";
import { EDGE_REACH, edgeWeight, lagrangeWeight } from "./stencils";

/** A start between nodes is spread over this many on either side of the nearest. */
const START_REACH = 3;
/** A quantile is beside a spike if this share of the paths lies within so many cells of it, and a zigzag lasts. */
const CROWD = { share: 0.1, cells: 8, roughness: Math.exp(-3) };

/** One measure's books. What lies beyond the window wraps into it, until a cut takes out the end where it lands. */
interface Ledger {
  escapedAbove: number;
  escapedBelow: number;
  /** At this time: all the mass, the nodes' mass, and the mass above the window. */
  total: number;
  inside: number;
  beyond: number;
  /** Turns the field's weighted sums into masses; NaN until this time's books are made up. */
  scale: number;
}

/** The law of ln X on the paths not yet exercised, carried forward by the transpose of the value's step. */
export class GridDensity implements Density {
  /** The quantiles found so far that lie beside a spike. */
  readonly crowded = new Set<number>();
  private readonly field: Field;
  private readonly ledgers: readonly Ledger[];
  private time = 0;
  private lastCut = 0;
  private roughness = 0;
  /** The mass at each node and above, if quantiles have been asked for at this time. */
  private tail?: Float64Array;
  private hasTail = false;

  /** With a node at `anchor`, which is all but at 0. */
  constructor(
    private readonly grid: Grid,
    anchor = 0,
  ) {
    const field = (this.field = new Field(grid, anchor));
    const position = field.position(0);
    const first = Math.round(position) - START_REACH;
    for (let node = Math.max(0, first); node <= Math.min(first + 2 * START_REACH, grid.size - 1); node++) {
      const mass =
        anchor === 0
          ? Number(node === first + START_REACH)
          : lagrangeWeight(node, first, 2 * START_REACH + 1, position);
      field.set(node, mass / (this.scaleOf(0) * grid.weights[0][node]));
    }
    this.ledgers = [0, 1].map(() => ({ escapedAbove: 0, escapedBelow: 0, total: 1, inside: 1, beyond: 0, scale: NaN }));
  }

  advance(time: number): void {
    this.field.move(this.time, time);
    this.time = time;
    this.roughness = this.grid.roughness(this.lastCut, time);
    for (const ledger of this.ledgers) ledger.scale = NaN;
    this.hasTail = false;
  }

  above(x: number, measure: Measure, total: number): number {
    const { field, grid } = this;
    const { scale, beyond } = this.ledger(measure, total);
    const position = this.cutAt(x);
    if (position === -Infinity) return total;
    const end = Math.min(grid.size, Math.ceil(position + EDGE_REACH));
    let sum = field.weigh(end, grid.size, measure);
    for (let node = Math.max(0, end - 2 * EDGE_REACH); node < end; node++) {
      sum += this.weight(node - position) * field.at(node) * grid.weights[measure][node];
    }
    return beyond + scale * sum;
  }

  quantile(mass: number, measure: Measure, total: number, within: Interval): number {
    const { field, grid } = this;
    const tail = this.tailOf(measure, total);
    const position = this.crossing(tail, mass);
    const x = Math.min(Math.max(field.start + position * grid.spacing, within.low), within.high);
    const near = (side: number): number =>
      Math.abs(tail[Math.min(Math.max(Math.round(position) + side * CROWD.cells, 0), grid.size)] - mass);
    if (this.roughness > CROWD.roughness && Math.max(near(-1), near(1)) > CROWD.share) this.crowded.add(x);
    return x;
  }

  remove(region: Interval): void {
    const { field, grid } = this;
    const [low, high] = [this.cutAt(region.low), region.high === Infinity ? Infinity : this.cutAt(region.high)];
    if (high === -Infinity || region.low >= grid.window.core.high) return;
    for (const ledger of this.ledgers) {
      const { total, inside, beyond } = ledger;
      if (low === -Infinity) [ledger.escapedAbove, ledger.escapedBelow] = [high === Infinity ? 0 : beyond, 0];
      else if (high === Infinity) [ledger.escapedAbove, ledger.escapedBelow] = [0, total - inside - beyond];
    }
    const [first, end] = [Math.max(0, Math.ceil(low - EDGE_REACH)), Math.min(grid.size, Math.ceil(high + EDGE_REACH))];
    const from = low === -Infinity ? 0 : Math.min(end, first + 2 * EDGE_REACH);
    const to = high === Infinity ? end : Math.max(from, end - 2 * EDGE_REACH);
    const cut = (node: number): void =>
      field.set(node, field.at(node) * (this.weight(node - high) + this.weight(low - node)));
    for (let node = first; node < from; node++) cut(node);
    field.mix(from, to, 0, 0, 0);
    for (let node = to; node < end; node++) cut(node);
    this.lastCut = this.time;
  }

  /** The field holds e^(tilt·x) times each node's probability, with x counted from the window's middle. */
  private scaleOf(measure: Measure): number {
    const { field, grid } = this;
    return Math.exp(measure * (field.start + (grid.size / 2) * grid.spacing) - grid.tilt * field.offCentre);
  }

  private ledger(measure: Measure, total: number): Ledger {
    const { field, grid } = this;
    const ledger = this.ledgers[measure];
    if (!Number.isNaN(ledger.scale)) return ledger;
    ledger.total = total;
    ledger.scale = this.scaleOf(measure);
    ledger.inside = ledger.scale * field.weigh(0, grid.size, measure);
    // The tails wrap round with a known factor, so the window's shortfall tells how much lies above it.
    const excess = ledger.inside + ledger.escapedAbove + ledger.escapedBelow - total;
    ledger.beyond = ledger.escapedAbove + excess / grid.turn(measure, 1);
    return ledger;
  }

  private tailOf(measure: Measure, total: number): Float64Array {
    const { field, grid } = this;
    const tail = (this.tail ??= grid.space.floats(grid.size + 1));
    if (!this.hasTail) {
      const { scale, beyond } = this.ledger(measure, total);
      field.accumulate(tail, measure, scale, beyond);
    }
    this.hasTail = true;
    return tail;
  }

  /** Ringing beside a spike can cross the target as well. The true crossing is an outermost one, the gentler. */
  private crossing(tail: Float64Array, target: number): number {
    let left = Math.max(0, Math.floor(this.field.position(this.grid.window.core.low)) - EDGE_REACH);
    let right = Math.floor(this.cutAt(Infinity));
    if (!(tail[left] > target)) return left;
    if (!(tail[right + 1] <= target)) return right;
    while (tail[left + 1] > target) left++;
    while (tail[right] <= target) right--;
    const cell = (node: number): number => tail[node] - tail[node + 1];
    const node = cell(left) < cell(right) ? left : right;
    const excess = (position: number): number => {
      const end = Math.min(this.grid.size, Math.ceil(position + EDGE_REACH));
      let sum = tail[end] - target;
      for (let j = Math.max(0, end - 2 * EDGE_REACH); j < end; j++) sum += this.weight(j - position) * cell(j);
      return sum;
    };
    if (excess(node - 1) > 0 && excess(node + 1) < 0) return findRoot(excess, node - 1, node + 1, 1e-8);
    return node - 0.5 + (tail[node] - target) / cell(node);
  }

  /** A coarse grid smears paths a little past the core's top. Stopping short of them would hide that it is too coarse. */
  private cutAt(x: number): number {
    const { core } = this.grid.window;
    if (x <= core.low) return -Infinity;
    const highest = Math.min(this.field.position(core.high) + EDGE_REACH, this.grid.size - EDGE_REACH);
    return Math.min(this.field.position(x), highest);
  }

  /** Where a step does not smooth, a node is a cell of even density: the cubic's weights would ring and grow. */
  private weight(distance: number): number {
    return (1 - this.roughness) * edgeWeight(distance) + this.roughness * Math.min(1, Math.max(0, distance + 0.5));
  }
}
