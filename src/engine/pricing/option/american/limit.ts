import { SampledCurve } from "./sampled-curve";
import { AT_ONCE } from "./stand-ins";

/** A Bermudan's exercise on a date stands for the American's over the half periods on either side of it. */
export function smoothed(
  times: readonly number[],
  before: readonly number[],
  after: readonly number[],
  jumps: ReadonlySet<number>,
): SampledCurve {
  const side = (own: readonly number[]): number[] =>
    times.map((time, node) => (jumps.has(time) ? own[node] : (before[node] + after[node]) / 2));
  return new SampledCurve(times, side(before), side(after));
}

/**
 * The American's curve for a figure that falls from `start` and, in a stand-in, holds through each period.
 * Its mean over each coarse period is 2·fine − coarse; `fine` has two periods to each of those.
 */
export function fallingLimit(
  times: readonly number[],
  coarse: readonly number[],
  fine: readonly number[],
  start: number,
  jumps: ReadonlySet<number>,
): SampledCurve {
  let least = start;
  const means = times.map((_, node) => {
    const mean = node + 1 < times.length ? fine[2 * node] + fine[2 * node + 1] - coarse[node] : 0;
    return (least = Math.max(0, Math.min(least, mean)));
  });
  const curve = smoothed(times, [start, ...means.slice(0, -1)], means, jumps);
  // Beside a jump only one side has neighbours, so the line through the period's mean gives its end.
  const before = curve.before.map((value, node) =>
    jumps.has(times[node]) && node > 0 && !jumps.has(times[node - 1])
      ? Math.max(2 * value - curve.after[node - 1], means[node])
      : value,
  );
  const after = curve.after.map((value, node) =>
    jumps.has(times[node]) && node + 1 < times.length && !jumps.has(times[node + 1])
      ? Math.min(2 * value - before[node + 1], before[node])
      : value,
  );
  if (start - after[0] <= 1e-4 * start) return new SampledCurve(times, before, [start, ...after.slice(1)]);

  // Near the boundary most of the fall comes at once. A node where it ends keeps the first period's area.
  const turn = Math.min(
    Math.max(AT_ONCE, (2 * times[1] * (means[0] - before[1])) / (start - before[1])),
    0.9 * times[1],
  );
  const lead = [start, before[1]];
  return new SampledCurve([0, turn, ...times.slice(1)], [...lead, ...before.slice(1)], [...lead, ...after.slice(1)]);
}
