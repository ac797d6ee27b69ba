import { toleranceOutOfReach, Unavailable } from "../../errors";
import type { Range } from "../../model/tails";
import { withWorkspace, type Workspace } from "../../numerics/kernels";
import type { Accuracy } from "../pricer";
import type { Put } from "../put";
import type { Interval } from "../surface";
import { Induction } from "./induction";
import { ROUNDING, valuePlan } from "./plan";
import { refine } from "./refine";
import { edgeShift, edgesOf, type ExerciseRegion } from "./region";
import { plainResolution, pointsOf } from "./resolution";
import { leastGain, paysEarly, putRegions, scheduleOf, timesOf, type Schedule } from "./schedule";
import type { Resolution } from "./series/levels";

type Regions = readonly (ExerciseRegion | null)[];

/** An edge's relative error may be this many times the price tolerance. */
const EDGE_SCALE = 1e4;
/** While FFT points times dates stay under this, refinement goes on for one more digit. */
const CHEAP_WORK = 2 ** 20;
const SCOUTING_SIZE = 1024;
const FIRST_WIDTH = 0.25;
const MOST_ATTEMPTS = 16;

export function cosBoundary(put: Put, accuracy: Accuracy): (Interval | null)[] {
  const schedule = scheduleOf(put);
  const regions = paysEarly(schedule) ? locate(schedule, accuracy) : schedule.dates.map(({ possible }) => possible);
  return putRegions(schedule, regions, put.dates.length).slice(0, -1);
}

/** The least range that holds 0 and every finite edge. */
function spanOf(regions: readonly (Interval | null)[]): Range {
  const edges = edgesOf(regions);
  return { low: edges.reduce((a, b) => Math.min(a, b), 0), high: edges.reduce((a, b) => Math.max(a, b), 0) };
}

function locate(schedule: Schedule, accuracy: Accuracy): Regions {
  const steps = schedule.dates.length;
  const allowed = EDGE_SCALE * accuracy.tolerance;
  let size = 0;
  const gap = (coarse: Regions, fine: Regions): number =>
    Math.max(...fine.map((region, date) => edgeShift(region, coarse[date]))) /
    (size * steps > CHEAP_WORK ? EDGE_SCALE : EDGE_SCALE / 10);
  let error = Math.max(ROUNDING, Math.min(accuracy.tolerance, (leastGain(schedule) * allowed) / 1000));
  // The series is right only inside its band, so that widens until it holds every edge. Rough runs go first.
  let { low, high } = spanOf(schedule.dates.map(({ possible }) => possible));
  low -= FIRST_WIDTH;
  let isScouting = true;

  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const plan = valuePlan(schedule, { low, high }, error, timesOf(schedule).slice(1));
    const run = ([resolution]: readonly Resolution[], space: Workspace): Regions => {
      size = pointsOf(resolution);
      const induction = new Induction(schedule, plan.domain, resolution, space);
      induction.valueOn(0);
      return induction.regions;
    };
    const regions = isScouting
      ? withWorkspace((space) => run([plainResolution(SCOUTING_SIZE, plan.sufficient)], space))
      : refine(accuracy, { plans: [plan], steps, run, gap }).result;
    const edges = spanOf(regions);
    const sensitivity = Math.max(...regions.map((region) => region?.sensitivity ?? 0));
    if (edges.low < low + FIRST_WIDTH / 5) low = 1.5 * Math.min(low, edges.low);
    else if (edges.high > high) high = 1.5 * edges.high + FIRST_WIDTH;
    else if (isScouting) isScouting = false;
    else if (accuracy.terms !== undefined || error * sensitivity <= allowed) return regions;
    else {
      error = allowed / sensitivity / 4;
      if (error < ROUNDING)
        throw toleranceOutOfReach("COS", accuracy.tolerance, (4 * ROUNDING * sensitivity) / EDGE_SCALE);
    }
  }
  throw new Unavailable("COS cannot locate this exercise boundary: it lies too far from the strike.");
}
