import { NOTHING, type FarField, type Interval } from "../surface";
import { Field } from "./field";
import type { Grid } from "./grid";
import { EDGE_REACH, edgeWeight, lagrangeWeight } from "./stencils";

/** Enough to keep the second derivative, a gamma, as accurate as the grid. */
const POINTS = 6;

function lineAt({ cash, shares }: FarField, x: number): number {
  return shares === 0 ? cash : cash + shares * Math.exp(x);
}

/**
 * A put's value on a grid. Beyond the core it is one of two far fields, which are martingales and so change only on
 * exercise. Tilted and summed over all turns round the window they are geometric series, which come to a blend of the
 * two. The field holds the tilted value less that blend, and wraps without a step.
 */
export class GridValue {
  below = NOTHING;
  above = NOTHING;
  private readonly field: Field;
  /** Each far field's share of the blend. The two sum to 1, but either may be tiny. */
  private readonly belowShare: FarField;
  private readonly aboveShare: FarField;
  /** At present, the tilt and e^x at the middle node. */
  private lift = 1;
  private middle = 1;

  constructor(
    readonly grid: Grid,
    anchor: number,
  ) {
    this.field = new Field(grid, anchor);
    [this.belowShare, this.aboveShare] = [-1, 1].map((side) => ({
      cash: -1 / grid.turn(0, side),
      shares: -1 / grid.turn(1, side),
    }));
    this.rescale();
  }

  /** ln X at a node. */
  x(position: number): number {
    return this.field.start + position * this.grid.spacing;
  }

  position(x: number): number {
    return this.field.position(x);
  }

  moveBack(from: number, to: number): void {
    this.field.move(from, to);
    this.rescale();
  }

  /** The value less a line, node by node, until the value next changes. */
  over(line: FarField): (node: number) => number {
    const { field } = this;
    const cashWeights = this.grid.weights[0];
    const shareWeights = this.grid.weights[1];
    const { cash, shares } = this.tilted(line, this.below, this.above);
    const scale = 1 / this.lift;
    return (node) => scale * ((field.at(node) - shares * shareWeights[node]) / cashWeights[node] - cash);
  }

  at(x: number): number {
    return this.around(x, 0)(x);
  }

  /**
   * The value within `reach` of a point, as a function that outlives the grid. Within a cell of the point it is one
   * polynomial, so that small differences are smooth.
   */
  around(point: number, reach: number): (x: number) => number {
    const { window, size, spacing } = this.grid;
    const far = point > window.core.high ? this.above : point < window.core.low ? this.below : null;
    if (far) return (x) => lineAt(far, x);
    const start = this.x(0);
    const firstFor = (x: number): number =>
      Math.max(0, Math.min(Math.floor((x - start) / spacing) + 1 - POINTS / 2, size - POINTS));
    const lowest = firstFor(point - reach);
    const node = this.over(NOTHING);
    const values = Array.from({ length: firstFor(point + reach) + POINTS - lowest }, (_, j) => node(lowest + j));
    return (x) => {
      const first = firstFor(Math.abs(x - point) <= spacing ? point : x);
      const position = (x - start) / spacing - first;
      let sum = 0;
      for (let j = 0; j < POINTS; j++) sum += lagrangeWeight(j, 0, POINTS, position) * values[first - lowest + j];
      return sum;
    };
  }

  /**
   * Takes the payoff in a region. The nodes round each edge get quadrature weights for the part of the next step that
   * smooths; the part that does not, `roughness`, wants the plain maximum.
   */
  exercise(region: Interval, payoff: FarField, roughness: number): void {
    const { field, grid } = this;
    const { size } = grid;
    const low = this.position(region.low);
    const high = this.position(region.high);
    const loss = this.over(payoff);
    const edgeNodes: number[] = [];
    const corrections: number[] = [];
    const correct = (edge: number, outward: number): void => {
      if (!Number.isFinite(edge)) return;
      const end = Math.min(size, Math.ceil(edge + EDGE_REACH));
      for (let node = Math.max(0, Math.ceil(edge - EDGE_REACH)); node < end; node++) {
        const distance = outward * (node - edge);
        edgeNodes.push(node);
        corrections.push((1 - roughness) * (edgeWeight(distance) - (distance > 0 ? 1 : 0)) * loss(node));
      }
    };
    correct(low, -1);
    correct(high, 1);

    const below = low === -Infinity ? payoff : this.below;
    const above = high === Infinity ? payoff : this.above;
    const from = Math.max(0, Math.ceil(low));
    const to = Math.min(size, Math.floor(high) + 1);
    if (below !== this.below || above !== this.above) {
      const change = this.blend(this.below, below, this.above, above);
      field.mix(0, from, 1, change.cash, change.shares);
      field.mix(to, size, 1, change.cash, change.shares);
    }
    this.below = below;
    this.above = above;
    const { cash, shares } = this.tilted(payoff, below, above);
    field.mix(from, to, 0, cash, shares);
    edgeNodes.forEach((node, index) =>
      field.set(node, field.at(node) + this.lift * grid.weights[0][node] * corrections[index]),
    );
  }

  /** A line as the field holds it, in multiples of the grid's two weights. */
  private tilted(line: FarField, below: FarField, above: FarField): FarField {
    return this.blend(line, below, line, above);
  }

  /** The blend of two differences, each taken first so that a tiny share is not lost beside the other. */
  private blend(low: FarField, lessLow: FarField, high: FarField, lessHigh: FarField): FarField {
    const { belowShare, aboveShare, lift, middle } = this;
    const cash = belowShare.cash * (low.cash - lessLow.cash) + aboveShare.cash * (high.cash - lessHigh.cash);
    const shares =
      belowShare.shares * (low.shares - lessLow.shares) + aboveShare.shares * (high.shares - lessHigh.shares);
    return { cash: lift * cash, shares: lift * middle * shares };
  }

  private rescale(): void {
    this.lift = Math.exp(-this.grid.tilt * this.field.offCentre);
    this.middle = Math.exp(this.x(this.grid.size / 2));
  }
}
