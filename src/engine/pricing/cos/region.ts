import { findRoot, newtonRoot, type Tangent } from "../../numerics/roots";
import type { FarField, Interval } from "../surface";
import type { Continuation } from "./continuation";

export interface ExerciseRegion extends Interval {
  /** How far an edge moves per unit of error in the value; Infinity if no exercise was found inside the range. */
  readonly sensitivity: number;
}

const EDGE_TOLERANCE = 1e-8;
/** The samples lack the patches' detail, and so can put an edge out by as many nodes as its ripples reach. */
const BLURRED_NODES = 48;

/**
 * Where the payoff beats holding on. Their difference, the gain, is concave in the spot, so the region is one
 * interval. The continuation's samples, which its basis must hold, bracket each edge, and Newton's method finds it.
 */
export function exerciseRegion(holding: Continuation, payoff: FarField, possible: Interval): ExerciseRegion | null {
  const [openBelow, openAbove] = [possible.low === -Infinity, possible.high === Infinity];
  if (openBelow && openAbove) return { ...possible, sensitivity: 0 };
  const { basis } = holding;
  const { samples, tilt } = basis;
  const { spacing } = basis.grid;
  const [cash, shares] = [payoff.cash - holding.cash, payoff.shares - holding.shares];
  const gain = (x: number): Tangent => {
    const tangent = holding.seriesAt(x);
    const inShares = shares * Math.exp(x);
    tangent.value = cash + inShares - tangent.value;
    tangent.slope = inShares - tangent.slope;
    return tangent;
  };
  const [bottom, top] = [basis.clip(possible.low), basis.clip(possible.high)];
  const near = (x: number): number => Math.min(Math.max(x, bottom), top);
  let sensitivity = 0;
  const edge = (outside: number, inside: number): number => {
    let slope = 0;
    const watched = (x: number): Tangent => {
      const tangent = gain(x);
      slope = tangent.slope;
      return tangent;
    };
    const blur = basis.isPatched ? BLURRED_NODES * spacing * Math.sign(outside - inside) : 0;
    const x = newtonRoot(watched, near(outside + blur), near(inside - blur), (outside + inside) / 2, EDGE_TOLERANCE);
    sensitivity = Math.max(sensitivity, 1 / Math.abs(slope));
    return x;
  };

  let [peak, greatest] = [near(0), -Infinity];
  /** The first sample from x on, going up or down, whose gain has this sign; NaN if there is none. */
  const scan = (from: number, direction: number, positive: boolean): number => {
    const position = (from - basis.low) / spacing;
    let node = direction > 0 ? Math.ceil(position - 1e-9) : Math.floor(position + 1e-9);
    let x = basis.low + node * spacing;
    const [spotStep, growthStep] = [Math.exp(direction * spacing), Math.exp(direction * tilt * spacing)];
    let [spot, growth] = [Math.exp(x), Math.exp(tilt * x)];
    for (; x > bottom - 1e-9 * spacing && x < top + 1e-9 * spacing; spot *= spotStep, growth *= growthStep) {
      const sampled = cash + shares * spot - growth * samples[node];
      if (sampled > greatest) {
        greatest = sampled;
        peak = x;
      }
      if (sampled > 0 === positive) return x;
      node += direction;
      x = basis.low + node * spacing;
    }
    return NaN;
  };

  // The mirrors at the range's ends can fake a gain there, so the search goes outward from the middle.
  let inside = openAbove ? NaN : scan(near(0), -1, true);
  if (Number.isNaN(inside) && !openBelow) inside = scan(near(0), 1, true);
  if (Number.isNaN(inside)) {
    if (openBelow) return { low: -Infinity, high: Math.min(bottom, possible.high), sensitivity: Infinity };
    if (openAbove) return { low: Math.max(top, possible.low), high: Infinity, sensitivity: Infinity };
    // A region that has just opened can fit between two samples.
    const [left, right] = [near(peak - spacing), near(peak + spacing)];
    if (!(gain(left).slope > 0 && gain(right).slope < 0)) return null;
    inside = findRoot((x) => gain(x).slope, left, right, EDGE_TOLERANCE);
    if (gain(inside).value <= 0) return null;
  }
  const edgeToward = (direction: number, limit: number): number => {
    if (!Number.isFinite(limit)) return limit;
    const outside = scan(inside, direction, false);
    if (Number.isNaN(outside) && basis.clip(limit) !== limit) return limit;
    const beyond = Number.isNaN(outside) ? limit : outside;
    return edge(beyond, beyond - direction * Math.min(spacing, Math.abs(beyond - inside)));
  };
  const [low, high] = [edgeToward(-1, possible.low), edgeToward(1, possible.high)];
  return { low, high, sensitivity };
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
