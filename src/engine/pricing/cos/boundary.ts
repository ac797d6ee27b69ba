import { toleranceOutOfReach, Unavailable } from "../../errors";
import type { Trade } from "../../released/trade";
import type { Accuracy } from "../pricer";
import type { Interval } from "../surface";
import { induct } from "./induction";
import { planFor, resolve, ROUNDING } from "./plan";
import { exerciseGain, possibleExercise } from "./gain";
import { paysEarly, tradeRegion, unitPut, shortestPeriod } from "../unit-put";
import { edgeShift, type ExerciseRegion } from "./region";
import { resolutionAt } from "./resolution";
import type { Resolution } from "./transition";

type Regions = readonly (ExerciseRegion | null)[];

/** An edge's relative error may be this many times the price tolerance. */
const EDGE_SCALE = 1e4;
/** While FFT points times dates stay under this, refinement goes on for one more digit. */
const CHEAP_WORK = 2 ** 20;
const SCOUTING_SIZE = 1024;
const FIRST_WIDTH = 0.25;
const MOST_ATTEMPTS = 16;

export function cosBoundary(trade: Trade, accuracy: Accuracy): (Interval | null)[] {
  const put = unitPut(trade);
  if (!paysEarly(put)) return trade.dates.slice(1).map(() => null);
  const step = shortestPeriod(put.dates);
  const possible = possibleExercise(put, step) as Interval;
  const allowed = EDGE_SCALE * accuracy.tolerance;
  let size = 0;
  const gap = (coarse: Regions, fine: Regions): number =>
    Math.max(...fine.map((region, date) => edgeShift(region, coarse[date]))) /
    (size * put.dates.length > CHEAP_WORK ? EDGE_SCALE : EDGE_SCALE / 10);
  let error = Math.max(ROUNDING, Math.min(accuracy.tolerance, (exerciseGain(put, step) * allowed) / 1000));
  // The series is right only inside its band, so that widens until it holds every edge. Rough runs go first.
  let low = possible.low > -Infinity ? possible.low - FIRST_WIDTH : possible.high - FIRST_WIDTH;
  let isScouting = true;

  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const { domain, enough } = planFor(put, { low, high: 0 }, error, step);
    const solve = (resolution: Resolution): Regions => {
      size = resolution.size;
      return induct(put, domain, resolution).regions.slice(0, -1);
    };
    const regions = isScouting
      ? solve(resolutionAt(SCOUTING_SIZE, enough))
      : resolve(accuracy, { enough, steps: put.dates.length, gap }, (resolutionFor) => solve(resolutionFor(enough)));
    const lowestEdge = Math.min(...regions.map((region) => region?.high ?? 0));
    const leverage = Math.max(...regions.map((region) => region?.leverage ?? 0));
    if (lowestEdge < low + FIRST_WIDTH / 5) low = 1.5 * Math.min(low, lowestEdge);
    else if (isScouting) isScouting = false;
    else if (accuracy.terms !== undefined || error * leverage <= allowed) {
      return regions.map((region) => tradeRegion(put, region));
    } else {
      error = allowed / leverage / 4;
      if (error < ROUNDING)
        throw toleranceOutOfReach("COS", accuracy.tolerance, (4 * ROUNDING * leverage) / EDGE_SCALE);
    }
  }
  throw new Unavailable("COS cannot locate this exercise boundary: it lies too far from the strike.");
}
