import type { Law } from "../model/law";
import { withWorkspace } from "../numerics/kernels";
import { BandedCumulative } from "./banded-cumulative";

/** A point of the quantile function, as x against the log-odds ln(p/(1 − p)), in which both tails are nearly straight. */
interface Knot {
  readonly x: number;
  readonly probability: number;
  readonly logOdds: number;
  /** dx / d logOdds. */
  readonly slope: number;
}

/** Probabilities are not resolved below this. */
const RAREST = 1e-11;
/** The relative error in probability that an interval may have before it is halved a last time. */
const TOLERANCE = 1e-4;
const WIDEST_LOG_ODDS = 3;

export function logOddsOf(probability: number): number {
  return Math.log(probability / (1 - probability));
}

/** Hermite's cubic between two knots, with its slopes limited so that it never falls. */
function between(left: Knot, right: Knot, logOdds: number): number {
  const span = right.logOdds - left.logOdds;
  if (!(span > 0)) return right.x;
  const rise = right.x - left.x;
  const t = Math.min(Math.max((logOdds - left.logOdds) / span, 0), 1);
  const leaving = Math.min(left.slope * span, 3 * rise) - rise;
  const arriving = Math.min(right.slope * span, 3 * rise) - rise;
  return left.x + t * (rise + (1 - t) * ((1 - t) * leaving - t * arriving));
}

/** The quantiles of a log-return, at increasing log-odds. */
export function quantiles(law: Law, logOdds: Float64Array): Float64Array {
  return withWorkspace((space) => inverted(new BandedCumulative(law, space), logOdds));
}

function inverted(cumulative: BandedCumulative, logOdds: Float64Array): Float64Array {
  const knotAt = (x: number, least: number, most: number): Knot => {
    const { value, slope: density } = cumulative.at(x);
    const probability = Math.min(Math.max(value, least), most);
    const slope = (probability * (1 - probability)) / Math.max(density, 0);
    return { x, probability, logOdds: logOddsOf(probability), slope };
  };

  const result = new Float64Array(logOdds.length);
  let filled = 0;
  const fill = (left: Knot, right: Knot): void => {
    for (; filled < result.length && logOdds[filled] <= right.logOdds; filled++) {
      result[filled] = between(left, right, logOdds[filled]);
    }
  };
  const refine = (left: Knot, right: Knot): void => {
    if (!(logOdds[filled] <= right.logOdds)) return;
    const x = (left.x + right.x) / 2;
    const resolved = right.x - left.x < cumulative.blur / 2 + 4 * Number.EPSILON * Math.abs(x);
    if (resolved || right.probability - left.probability < RAREST) return fill(left, right);
    const middle = knotAt(x, left.probability, right.probability);
    const allowed = middle.slope * (TOLERANCE + RAREST / (middle.probability * (1 - middle.probability)));
    const short = right.logOdds - left.logOdds < WIDEST_LOG_ODDS;
    const half = short && Math.abs(between(left, right, middle.logOdds) - x) < allowed ? fill : refine;
    half(left, middle);
    half(middle, right);
  };
  const [least, most] = [RAREST / 10, 1 - RAREST / 10];
  refine(knotAt(cumulative.range.low, least, least), knotAt(cumulative.range.high, most, most));
  return result;
}
