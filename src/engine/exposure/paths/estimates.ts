// From a tally's sums to expectations.
import { SAME_DATE } from "../../market/market";
import type { ExpectedSides, ExposureSeries, TimedSides } from "../../pricing/profile";
import type { Hazard, NettingSet } from "./netting-set";
import { bent, withApexes } from "./restarts";
import { STEP } from "./steps";
import type { Series, Sums, Tally } from "./tally";
import type { Timeline } from "./timeline";
import { BATCHES } from "./values.kernel";

export function batchSizes(paths: number): number[] {
  return Array.from({ length: Math.min(BATCHES, paths) }, (_, batch) => Math.ceil((paths - batch) / BATCHES));
}

/** The default weight that each row's sums are divided by: its window's, shared out as the credit curve has it. */
function pooledWeights({ chances, windows }: Hazard, weightAt: (row: number) => number): number[] {
  return windows.flatMap((end, window) => {
    const first = windows[window - 1] ?? 0;
    const own = chances.slice(first, end);
    const chance = own.reduce((sum, next) => sum + next);
    const weight = own.reduce((sum, _, row) => sum + weightAt(first + row), 0);
    return own.map((share) => (chance > 0 ? (weight * share) / chance : 0));
  });
}

function defaultWeights({ defaultWeight }: Tally, { hazard }: NettingSet): number[] {
  return hazard && defaultWeight ? pooledWeights(hazard, (row) => defaultWeight.totals[2 * row]) : [];
}

/** The sides on some rows, given each series' mean in a slot. Where nothing defaults, the plain loss stands in. */
function sidesBy(
  tally: Tally,
  rows: number,
  isMartingale: boolean,
  meanOf: (sums: Sums, series: Series) => (slot: number) => number,
): ExpectedSides {
  const side = (series: Series, otherwise?: ExposureSeries): ExposureSeries => {
    const mean = meanOf(tally[series] as Sums, series);
    const [discounted, period]: number[][] = [[], []];
    for (let row = 0; row < rows; row++) {
      const [after, before] = [mean(2 * row), isMartingale ? mean(Math.max(2 * row - 2, 0)) : mean(2 * row + 1)];
      discounted.push(otherwise && !Number.isFinite(after) ? otherwise.discounted[row] : after);
      period.push(otherwise && !Number.isFinite(before) ? otherwise.period[row] : before);
    }
    // Whatever collateral is left goes back with the last trade.
    discounted[rows - 1] = 0;
    return { discounted, period };
  };
  const positive = side("loss");
  return {
    positive,
    ...(tally.funded && { funded: side("funded") }),
    ...(tally.negative && { negative: side("negative") }),
    ...(tally.atDefault && { atDefault: side("atDefault", positive) }),
  };
}

/** The means on the rows, over all the paths. A mean of equal numbers need not be that number, so today's is known. */
export function meanSides(tally: Tally, set: NettingSet, paths: number, knowsToday = true): ExpectedSides {
  const weights = defaultWeights(tally, set);
  const [loss, funded] = tally.today;
  return sidesBy(tally, set.rows.length, set.isMartingale, ({ totals }, series) => (slot) => {
    if (series === "atDefault") return totals[slot] / weights[slot >> 1];
    if (slot > 1 || !knowsToday) return totals[slot] / paths;
    return Math.max(series === "loss" ? loss : series === "funded" ? funded : -funded, 0);
  });
}

/**
 * The same for each batch, on the times of the tally's fold. Under wrong-way risk those must be the rows. A batch's own
 * ratio would be biased, so it gets the whole one plus its first-order effect on that.
 */
export function batchSides(tally: Tally, set: NettingSet, paths: number): (ExpectedSides & { paths: number })[] {
  const weights = defaultWeights(tally, set);
  const rows = tally.loss.batches.length / (2 * BATCHES);
  return batchSizes(paths).map((size, batch) => {
    const { hazard } = set;
    const own =
      hazard && pooledWeights(hazard, (row) => (tally.defaultWeight as Sums).batches[2 * row * BATCHES + batch]);
    const sides = sidesBy(tally, rows, set.isMartingale, ({ totals, batches }, series) => (slot) => {
      const sum = batches[slot * BATCHES + batch];
      if (series !== "atDefault" || !own) return sum / size;
      const whole = totals[slot] / weights[slot >> 1];
      return whole + ((sum - whole * own[slot >> 1]) / weights[slot >> 1]) * (paths / size);
    });
    return { ...sides, paths: size };
  });
}

/** A series at each time that a timeline's events fall on, with the place of the last event at that time. */
export interface Tooth {
  readonly time: number;
  readonly row: number;
  readonly event: number;
  readonly before: number;
  readonly after: number;
}

/** A series between its rows: each event's step, and a straight line for whatever else changes over the period. */
export function teethOf(
  { rows, events, eventsBy }: Timeline,
  { discounted, period }: ExposureSeries,
  stepOf: (event: number, row: number) => number,
): Tooth[] {
  const teeth: Tooth[] = [];
  for (let row = 1; row < rows.length; row++) {
    let [level, rest, step] = [discounted[row - 1], period[row] - discounted[row - 1], 0];
    for (let event = eventsBy[row - 1]; event < eventsBy[row]; event++) rest -= stepOf(event, row);
    for (let event = eventsBy[row - 1]; event < eventsBy[row]; event++) {
      const { time } = events[event];
      step += stepOf(event, row);
      if (event + 1 < eventsBy[row] && events[event + 1].time - time <= SAME_DATE) continue;
      const before = level + (rest * (time - rows[row - 1])) / (rows[row] - rows[row - 1]);
      teeth.push({ time, row, event, before, after: before + step });
      [level, step] = [level + step, 0];
    }
  }
  return teeth;
}

/**
 * The means on the rows and at every event between them, up to the horizon. A trade's share of an exposure may be
 * negative, so it is not held above 0.
 */
export function sawtooth(tally: Tally, timeline: Timeline, paths: number, isShare = false): TimedSides {
  const { set, rows } = timeline;
  const [{ steps }, weights] = [tally, defaultWeights(tally, set)];
  const { positive, funded, negative, atDefault } = meanSides(tally, set, paths, !isShare);
  const least = isShare ? -Infinity : 0;
  let times: number[] = [];
  const follow = (side: ExposureSeries, stepOf: (event: number, row: number) => number): ExposureSeries => {
    const [discounted, period]: number[][] = [[], []];
    const add = (time: number, before: number, after: number): void => {
      if (time > set.horizon + SAME_DATE) return;
      times.push(time);
      period.push(Math.max(before, least));
      discounted.push(Math.max(after, least));
    };
    const teeth = teethOf(timeline, side, stepOf);
    times = [];
    for (let row = 0, next = 0; row < rows.length; row++) {
      for (; teeth[next]?.row === row; next++) add(teeth[next].time, teeth[next].before, teeth[next].after);
      // The horizon is one of the events, unless its trade is not followed.
      const share = (set.horizon - (times.at(-1) ?? 0)) / (rows[row] - (times.at(-1) ?? 0));
      if (
        row > 0 &&
        share < 1 &&
        set.horizon - times[times.length - 1] > SAME_DATE &&
        rows[row] > set.horizon + SAME_DATE
      ) {
        add(set.horizon, (1 - share) * discounted[discounted.length - 1] + share * side.period[row], 0);
      }
      add(rows[row], side.period[row], side.discounted[row]);
    }
    discounted[discounted.length - 1] = 0;
    return { discounted, period };
  };
  const plain = (side: ExposureSeries, entry: number): ExposureSeries =>
    follow(side, (event) => steps[STEP.length * event + entry] / paths);
  const givenDefault = (event: number, row: number): number =>
    (steps[STEP.length * event + STEP.atEarlierDefault] / weights[row - 1] || 0) +
    (steps[STEP.length * event + STEP.atLaterDefault] / weights[row] || 0);
  const sides = {
    positive: plain(positive, STEP.loss),
    ...(funded && { funded: plain(funded, STEP.funded) }),
    ...(negative && { negative: plain(negative, STEP.negative) }),
    ...(atDefault && { atDefault: follow(atDefault, givenDefault) }),
  };
  if (set.restarts.length === 0 || isShare) return { times, ...sides };
  const finer = withApexes(times, set.restarts);
  const curved = Object.entries(sides).map(([name, side]) => [name, bent(times, side, finer, set.restarts)]);
  return { ...(Object.fromEntries(curved) as typeof sides), times: finer };
}
