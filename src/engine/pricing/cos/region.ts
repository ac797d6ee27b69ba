import { findRoot, newtonRoot, type Tangent } from "../../numerics/roots";
import type { FarField, Interval } from "../surface";
import type { Continuation } from "./continuation";

export interface ExerciseRegion extends Interval {
  /** How far an edge moves per unit of error in the value; Infinity if no exercise was found inside the range. */
  readonly sensitivity: number;
}

/** The samples lack the patches' detail, and so can put an edge out by as many nodes as its ripples reach. */
const BLURRED_NODES = 48;
/** A node this close to a point, in spacings, is on it. */
const ON_NODE = 1e-9;

/**
 * Finds where a payoff beats holding on. Their difference, the gain, is concave in the spot, so the region is one
 * interval. The continuation's samples bracket each edge, and Newton's method finds it.
 */
export class RegionFinder {
  /** The gain is cash + shares·e^x less the continuation's series, between `bottom` and `top`. */
  private cash = 0.5;
  private shares = 0.5;
  private bottom = 0.5;
  private top = 0.5;
  private isClosed = false;
  private slope = 0.5;
  private sensitivity = 0.5;
  /** The sample of greatest gain so far. */
  private peak = 0.5;
  private peakGain = 0.5;

  constructor(private readonly holding: Continuation) {}

  /** The basis must hold the continuation's samples. `guess` is where the upper edge is expected. */
  find(payoff: FarField, { low, high }: Interval, guess: number): ExerciseRegion | null {
    if (low === -Infinity && high === Infinity) return { low, high, sensitivity: 0 };
    const { holding } = this;
    this.cash = payoff.cash - holding.cash;
    this.shares = payoff.shares - holding.shares;
    this.bottom = holding.basis.clip(low);
    this.top = holding.basis.clip(high);
    this.sensitivity = 0;
    this.peakGain = -Infinity;

    // The mirrors at the range's ends can fake a gain there, so the search goes outward from the middle.
    const middle = (this.peak = this.within(0));
    let inside = high === Infinity ? NaN : this.scan(middle, -1, true);
    if (Number.isNaN(inside) && low > -Infinity) inside = this.scan(middle, 1, true);
    if (Number.isNaN(inside)) {
      if (low === -Infinity) return { low, high: Math.min(this.bottom, high), sensitivity: Infinity };
      if (high === Infinity) return { low: Math.max(this.top, low), high, sensitivity: Infinity };
      inside = this.bestNear(this.peak);
    } else if (low > -Infinity && holding.basis.isPatched) inside = this.bestNear(inside);
    if (Number.isNaN(inside)) return null;
    this.isClosed = low > -Infinity;
    return {
      low: this.edge(inside, -1, low, NaN),
      high: this.edge(inside, 1, high, guess),
      sensitivity: this.sensitivity,
    };
  }

  private readonly gain = (x: number): Tangent => {
    const tangent = this.holding.seriesAt(x);
    const inShares = this.shares * Math.exp(x);
    tangent.value = this.cash + inShares - tangent.value;
    this.slope = tangent.slope = inShares - tangent.slope;
    return tangent;
  };

  private within(x: number): number {
    return Math.min(Math.max(x, this.bottom), this.top);
  }

  /** The first sample from a point on, going up or down, whose gain is positive or else is not; NaN if there is none. */
  private scan(from: number, direction: number, positive: boolean): number {
    const { cash, shares } = this;
    const { basis } = this.holding;
    const { low, samples } = basis;
    const { spacing } = basis.grid;
    const { cashUnits, shareUnits } = basis.units();
    const first = Math.ceil((direction * (from - low)) / spacing - ON_NODE);
    const last = Math.floor((direction * ((direction > 0 ? this.top : this.bottom) - low)) / spacing + ON_NODE);
    for (let count = last - first, node = (direction * first) | 0; count >= 0; count--, node += direction) {
      const tiltedGain = cash * cashUnits[node] + shares * shareUnits[node] - samples[node];
      if (tiltedGain > 0 === positive) return low + node * spacing;
      if (tiltedGain > this.peakGain * cashUnits[node]) {
        this.peakGain = tiltedGain / cashUnits[node];
        this.peak = low + node * spacing;
      }
    }
    return NaN;
  }

  /** The point of greatest gain near a sample, or NaN if none gains. A region that has just opened can fit between two. */
  private bestNear(sample: number): number {
    const { gain } = this;
    const { grid, rootTolerance, isPatched } = this.holding.basis;
    const reach = (isPatched ? BLURRED_NODES : 1) * grid.spacing;
    const [left, right] = [this.within(sample - reach), this.within(sample + reach)];
    let best = gain(left).slope > 0 ? right : left;
    if (best === right && gain(right).slope < 0) best = findRoot((x) => gain(x).slope, left, right, rootTolerance);
    return gain(best).value > 0 ? best : NaN;
  }

  /** The edge on one side of a point inside the region. It is `limit` if that is open or beyond the range. */
  private edge(inside: number, direction: number, limit: number, guess: number): number {
    if (!Number.isFinite(limit)) return limit;
    const { basis } = this.holding;
    const { spacing } = basis.grid;
    const found = this.scan(inside, direction, false);
    if (Number.isNaN(found) && basis.clip(limit) !== limit) return limit;
    const outer = Number.isNaN(found) ? limit : found;
    const inner = outer - direction * Math.min(spacing, Math.abs(outer - inside));
    const blur = basis.isPatched ? direction * BLURRED_NODES * spacing : 0;
    const start = Math.abs(guess - (outer + inner) / 2) < spacing ? guess : (outer + inner) / 2;
    const gaining = this.isClosed && basis.isPatched ? inside : this.within(inner - blur);
    const x = newtonRoot(this.gain, this.within(outer + blur), gaining, start, basis.rootTolerance);
    this.sensitivity = Math.max(this.sensitivity, 1 / Math.abs(this.slope));
    return x;
  }
}

/** The finite edges. */
export function edgesOf(regions: readonly (Interval | null)[]): number[] {
  return regions.flatMap((region) => (region ? [region.low, region.high] : [])).filter(Number.isFinite);
}

/** How far a region's edges lie from another's; a region's own width if the other is missing. */
export function edgeShift(one: Interval | null, other: Interval | null): number {
  const width = (region: Interval | null): number => (region ? region.high - region.low : 0);
  if (!one || !other) return width(one) + width(other);
  const distance = (a: number, b: number): number => (a === b ? 0 : Math.abs(a - b));
  return Math.max(distance(one.high, other.high), distance(one.low, other.low));
}
