import { findRoot, newtonRoot, type Tangent } from "../../numerics/roots";
import type { Interval } from "../surface";
import type { Continuation } from "./continuation";

export interface ExerciseRegion extends Interval {
  /** How far an edge moves per unit of error in the value; Infinity if no exercise was found inside the range. */
  readonly leverage: number;
}

const EDGE_TOLERANCE = 1e-8;

/**
 * Where the payoff beats holding on. Their difference, the gain, is concave in the spot, so the region is one
 * interval. The continuation's samples bracket each edge, and Newton's method finds it.
 */
export function exerciseRegion(
  holding: Continuation,
  samples: Float64Array,
  possible: Interval,
): ExerciseRegion | null {
  const { basis } = holding.transition;
  const gain = (x: number): Tangent => {
    const tangent = holding.tangent(x);
    tangent.value = -Math.expm1(x) - tangent.value;
    tangent.slope = -Math.exp(x) - tangent.slope;
    return tangent;
  };
  let leverage = 0;
  const edge = (outside: number, inside: number): number => {
    let slope = 0;
    const watched = (x: number): Tangent => {
      const tangent = gain(x);
      slope = tangent.slope;
      return tangent;
    };
    const x = newtonRoot(watched, outside, inside, (outside + inside) / 2, EDGE_TOLERANCE);
    leverage = Math.max(leverage, 1 / Math.abs(slope));
    return x;
  };

  const [bottom, top] = [basis.clip(possible.low), basis.clip(possible.high)];
  const { first, last, peak } = scanGain(holding, samples, bottom, top);
  const oneEdge = possible.low === -Infinity;
  const near = (x: number): number => Math.min(Math.max(x, bottom), top);
  let [lowest, highest] = [first, last];
  if (Number.isNaN(last)) {
    if (oneEdge) return { low: -Infinity, high: Math.min(bottom, possible.high), leverage: Infinity };
    // A region that has just opened can fit between two samples.
    const [left, right] = [near(peak - basis.spacing), near(peak + basis.spacing)];
    if (!(gain(left).slope > 0 && gain(right).slope < 0)) return null;
    lowest = highest = findRoot((x) => gain(x).slope, left, right, EDGE_TOLERANCE);
    if (gain(lowest).value <= 0) return null;
  }
  const pastTop = highest > basis.high - basis.spacing / 2;
  const pastBottom = !oneEdge && lowest < basis.low + basis.spacing / 2;
  const high = pastTop ? possible.high : edge(near(highest + basis.spacing), highest);
  const low = oneEdge || pastBottom ? possible.low : edge(near(lowest - basis.spacing), lowest);
  return { low, high, leverage };
}

interface GainScan {
  /** The lowest and highest samples of positive gain, or NaN. */
  readonly first: number;
  readonly last: number;
  /** The sample of greatest gain. */
  readonly peak: number;
}

/** Scans down from `top`, because the mirror at the range's bottom can fake a gain there. */
function scanGain(holding: Continuation, samples: Float64Array, bottom: number, top: number): GainScan {
  const { basis, tilt } = holding.transition;
  const { low, spacing } = basis;
  const lowestNode = Math.ceil((bottom - low) / spacing);
  const [shrink, tiltShrink] = [Math.exp(-spacing), Math.exp(-tilt * spacing)];
  const margin = 1 - holding.far.cash;
  let node = Math.floor((top - low) / spacing + 1e-9);
  let spot = Math.exp(low + node * spacing);
  let growth = spot ** tilt;
  let [first, last, peak, greatest] = [NaN, NaN, node, -Infinity];
  for (; node >= lowestNode; node--, spot *= shrink, growth *= tiltShrink) {
    const gain = margin - spot - growth * samples[node];
    if (gain > greatest) {
      greatest = gain;
      peak = node;
    }
    if (gain > 0) {
      if (Number.isNaN(last)) last = node;
      first = node;
      if (margin >= 0) break;
    } else if (!Number.isNaN(last)) break;
  }
  return { first: low + first * spacing, last: low + last * spacing, peak: low + peak * spacing };
}

/** How far a region's edges lie from another's; a region's own width if the other is missing. */
export function edgeShift(one: Interval | null, other: Interval | null): number {
  const width = (region: Interval | null): number => (region ? region.high - region.low : 0);
  if (!one || !other) return width(one) + width(other);
  return Math.max(Math.abs(one.high - other.high), one.low === other.low ? 0 : Math.abs(one.low - other.low));
}
