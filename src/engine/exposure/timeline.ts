import { SAME_TIME } from "../simulation/sampling";

/** The times that are simulated: the profile's, and one margin period before each of them. */
export interface Timeline {
  readonly times: readonly number[];
  /** For each row of the profile, its place in `times`, and that of the margin call whose collateral it holds. */
  readonly rowSteps: readonly number[];
  readonly callSteps: readonly number[];
}

/** The place of the nearest among increasing times. */
export function nearestTime(times: readonly number[], time: number): number {
  let low = 0;
  let high = times.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (times[middle] <= time) low = middle;
    else high = middle;
  }
  return time - times[low] <= times[high] - time ? low : high;
}

/** A call that would fall before today is made on today's value. */
export function timelineOf(rows: readonly number[], marginPeriod = 0): Timeline {
  const calls = rows.map((time) => Math.max(0, time - marginPeriod));
  const extra = calls.filter((call) => Math.abs(rows[nearestTime(rows, call)] - call) > SAME_TIME);
  const times = [...rows, ...extra].sort((a, b) => a - b);
  const stepOf = (time: number): number => nearestTime(times, time);
  return { times, rowSteps: rows.map(stepOf), callSteps: calls.map(stepOf) };
}
