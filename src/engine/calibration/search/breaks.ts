import { AXES } from "./coordinates";
import { Quadratic, type Pausing } from "./least-squares";
import { Objective } from "./objective";
import { sampleOf, type Surface } from "./slices";

const MOST_PIECES = 12;
/** Of more expiries than this, an even selection is considered. */
const MOST_CANDIDATES = 120;
const POINTS_AN_EXPIRY = 40;
/** Where the quotes do not decide, this error in ln(clock) for a piece as long as the chain keeps the pieces even in √t. */
const EVENNESS = 0.02;

/** The time at which one model best matches an expiry's quotes, and how firmly they fix its logarithm. */
interface Reading {
  readonly expiry: number;
  readonly clock: number;
  readonly weight: number;
}

/**
 * The expiries at which pieces end. Past the limit, those are merged whose volatility lies most nearly on a line
 * between their neighbours', so that an event such as earnings keeps its own piece. `point` is the best single model.
 */
export function* chooseBreaks(surface: Surface, point: readonly number[]): Pausing<number[]> {
  const { slices } = surface;
  if (slices.length <= MOST_PIECES) return slices.slice(0, -1).map(({ expiry }) => expiry);
  const stride = Math.ceil(slices.length / MOST_CANDIDATES);
  const readings: Reading[] = [{ expiry: 0, clock: 0, weight: 0 }];
  for (let index = (slices.length - 1) % stride; index < slices.length; index += stride) {
    const quadratic = new Quadratic(AXES);
    yield* new Objective(sampleOf({ ...surface, slices: [slices[index]] }, POINTS_AN_EXPIRY)).cost(point, quadratic);
    // One Gauss-Newton step in ln v, the first coordinate; the clock runs as v².
    const [{ expiry }, weight] = [slices[index], quadratic.curvature(0, 0) || 0];
    const step = Math.max(-1, Math.min(1, -quadratic.gradient[0] / weight || 0));
    readings.push({ expiry, clock: expiry * Math.exp(2 * step), weight: Math.sqrt(weight) });
    if (readings.length % 10 === 0) yield;
  }

  const total = readings.reduce((sum, { weight }) => sum + weight, 0);
  const cost = (from: number, to: number): number => {
    const [start, end] = [readings[from], readings[to]];
    const span = (Math.sqrt(end.expiry) - Math.sqrt(start.expiry)) / Math.sqrt(slices[slices.length - 1].expiry);
    const rate = (end.clock - start.clock) / (end.expiry - start.expiry);
    return readings
      .slice(from + 1, to)
      .reduce(
        (sum, { expiry, clock, weight }) =>
          sum + weight * Math.log((start.clock + rate * (expiry - start.expiry)) / clock) ** 2,
        total * EVENNESS ** 2 * span ** 3,
      );
  };
  const ends = [...readings.keys()];
  while (ends.length > MOST_PIECES + 1) {
    const losses = ends
      .slice(1, -1)
      .map((end, i) => cost(ends[i], ends[i + 2]) - cost(ends[i], end) - cost(end, ends[i + 2]));
    ends.splice(1 + losses.indexOf(Math.min(...losses)), 1);
  }
  return ends.slice(1, -1).map((end) => readings[end].expiry);
}
