import { toleranceOutOfReach } from "../../errors";
import type { Range } from "../../model/tails";
import type { Trade } from "../../trade";
import type { Accuracy } from "../pricer";
import type { Interval } from "../surface";
import { induct } from "./induction";
import { planFor, resolve, ROUNDING } from "./plan";
import { exerciseGain, mayExerciseEarly, possibleExercise, tradeRegion, unitPut, type UnitPut } from "./put";
import type { ExerciseRegion } from "./region";
import { resolutionAt, shortestStep } from "./resolution";

type Regions = readonly (ExerciseRegion | null)[];

/** An edge's relative error may be this many times the price tolerance. */
const EDGE_SCALE = 1e3;
const SCOUTING_SIZE = 1024;
const MOST_WIDENINGS = 10;

export function cosBoundary(trade: Trade, accuracy: Accuracy): (Interval | null)[] {
  const put = unitPut(trade);
  if (!mayExerciseEarly(put)) return trade.dates.slice(1).map(() => null);
  // The step from today plays no part, however short it is.
  const step = shortestStep(put.dates.map((date) => date - put.dates[0]));
  const allowed = EDGE_SCALE * accuracy.tolerance;
  let error = Math.max(ROUNDING, Math.min(accuracy.tolerance, (exerciseGain(put, step) * allowed) / 100));
  const band = bandOfEdges(put, step, error);
  for (;;) {
    const { domain, enough } = planFor(put, band, error, step);
    const regions = resolve<Regions>(
      accuracy,
      { enough, steps: put.dates.length, gap: (coarse, fine) => largestShift(coarse, fine) / EDGE_SCALE },
      (resolutionFor) => induct(put, domain, resolutionFor(enough)).regions.slice(0, -1),
    );
    const leverage = Math.max(...regions.map((region) => region?.leverage ?? 0));
    if (accuracy.terms !== undefined || error * leverage <= allowed) {
      return regions.map((region) => tradeRegion(trade, region));
    }
    error = allowed / leverage / 4;
    if (error < ROUNDING) throw toleranceOutOfReach("COS", accuracy.tolerance, (4 * ROUNDING * leverage) / EDGE_SCALE);
  }
}

/** Widens a band below the strike until rough runs find every edge inside it. */
function bandOfEdges(put: UnitPut, step: number, error: number): Range {
  const possible = possibleExercise(put, step) as Interval;
  if (possible.low > -Infinity) return { low: Math.min(possible.low, -1e-3), high: 0 };
  let low = possible.high - 0.25;
  for (let widening = 0; widening < MOST_WIDENINGS; widening++) {
    const { domain, enough } = planFor(put, { low, high: possible.high }, error, step);
    const { regions } = induct(put, domain, resolutionAt(SCOUTING_SIZE, enough));
    const lowestEdge = Math.min(...regions.map((region) => region?.high ?? 0));
    if (lowestEdge >= low) break;
    low = 1.25 * lowestEdge;
  }
  return { low, high: 0 };
}

function largestShift(coarse: Regions, fine: Regions): number {
  const width = (region: Interval | null): number => (region ? region.high - region.low : 0);
  const shifts = fine.map((region, date) => {
    const other = coarse[date];
    if (!region || !other) return width(region) + width(other);
    return Math.max(
      Math.abs(region.high - other.high),
      region.low === other.low ? 0 : Math.abs(region.low - other.low),
    );
  });
  return Math.max(...shifts);
}
