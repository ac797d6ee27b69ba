import { toleranceOutOfReach } from "../../errors";
import type { Range } from "../../model/tails";
import type { Accuracy } from "../pricer";
import { valueDomain } from "./domain";
import { sufficientSize, type Plan } from "./resolution";
import { hasUpperEdges, timesOf, type Schedule } from "./schedule";

/** Rounding error of one step's series. */
export const ROUNDING = 1e-15;

/** The error in the schedule's units that keeps the put's price within `tolerance`. */
export function unitError({ scale, dates }: Schedule, { tolerance, terms }: Accuracy): number {
  const perUnit = Math.max(1, scale);
  const rounding = ROUNDING * perUnit * (10 + dates.length / 4);
  if (tolerance < rounding && terms === undefined) throw toleranceOutOfReach("COS", tolerance, rounding);
  return tolerance / perUnit;
}

/** For the value seen from `band`. A quarter of `error` goes to each end of the range, and a quarter to the dropped terms. */
export function valuePlan(
  schedule: Schedule,
  band: Range,
  error: number,
  times: readonly number[] = timesOf(schedule),
): Plan {
  const share = error / 4;
  const domain = valueDomain(schedule, band, share);
  // The dates' errors are ripples of unrelated phase, which the next step all but smooths away.
  const magnified = Math.sqrt(schedule.dates.length) * Math.exp(domain.tilt * Math.max(0, band.high));
  const sufficient = sufficientSize(schedule.process, domain, times, share / magnified, "kink");
  // A kink blurred over a width h moves the value's integral by about h².
  return { domain, sufficient, edgeSpacing: hasUpperEdges(schedule) ? Math.sqrt(error) : undefined };
}

export function around(x: number, distance = 0): Range {
  return { low: x - distance, high: x + distance };
}
