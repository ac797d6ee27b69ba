// From a tally's sums to expectations.
import { SAME_DATE } from "../../market/market";
import type { ExpectedSides, ExposureSeries } from "../../pricing/profile";
import { STEP_LENGTH } from "./ending-steps";
import type { Tally } from "./tally";
import type { Timeline } from "./timeline";
import { BATCHES } from "./values.kernel";

/** Expected exposure with the times that it is known at. */
export interface TimedSides extends ExpectedSides {
  readonly times: readonly number[];
}

export function batchSizes(paths: number): number[] {
  return Array.from({ length: Math.min(BATCHES, paths) }, (_, batch) => Math.ceil((paths - batch) / BATCHES));
}

function rowTotals(sums: Float64Array, width: number): number[] {
  const totals = new Array<number>(sums.length / width).fill(0);
  for (let row = 0; row < totals.length; row++) {
    for (let batch = 0; batch < width; batch++) totals[row] += sums[row * width + batch];
  }
  return totals;
}

/** The default weights that each row's sums are divided by: its window's, shared out as the credit curve has them. */
function pooledWeights({ defaultWeight, width, hazard }: Tally): Float64Array {
  const pooled = new Float64Array(defaultWeight.length);
  hazard?.windows.forEach((end, window) => {
    const first = hazard.windows[window - 1] ?? 0;
    const chance = hazard.chances.slice(first, end).reduce((sum, next) => sum + next);
    for (let batch = 0; chance > 0 && batch < width; batch++) {
      let weight = 0;
      for (let row = first; row < end; row++) weight += defaultWeight[row * width + batch];
      for (let row = first; row < end; row++) pooled[row * width + batch] = (weight * hazard.chances[row]) / chance;
    }
  });
  return pooled;
}

type Mean = (sums: Float64Array) => number[];

/** The two sides by `mean`, and the positive one given default by `ratio`, wherever anything defaults. */
function sidesBy(tally: Tally, mean: Mean, ratio: Mean): ExpectedSides {
  const side = (after: Float64Array, before: Float64Array): ExposureSeries => {
    const discounted = mean(after);
    const period = before.length > 0 ? mean(before) : discounted.map((_, row) => discounted[row > 0 ? row - 1 : 0]);
    // Whatever collateral is left goes back with the last trade.
    discounted[discounted.length - 1] = 0;
    return { discounted, period };
  };
  const positive = side(tally.positiveAfter, tally.positiveBefore);
  const orPlain = (ratios: number[], plain: readonly number[]): number[] =>
    ratios.map((value, row) => (Number.isFinite(value) ? value : plain[row]));
  return {
    positive,
    ...(tally.negativeAfter.length > 0 && { negative: side(tally.negativeAfter, tally.negativeBefore) }),
    ...(tally.defaultWeight.length > 0 && {
      atDefault: {
        discounted: orPlain(ratio(tally.defaultAfter), positive.discounted),
        period: orPlain(ratio(tally.defaultBefore), positive.period),
      },
    }),
  };
}

/** The means on the rows, over all the paths. */
export function meanSides(tally: Tally, paths: number): ExpectedSides {
  const weights = rowTotals(pooledWeights(tally), tally.width);
  return sidesBy(
    tally,
    (sums) => rowTotals(sums, tally.width).map((total) => total / paths),
    (sums) => rowTotals(sums, tally.width).map((total, row) => total / weights[row]),
  );
}

/** The same for each batch. Its own ratio would be biased, so it gets the whole one plus its first-order effect on it. */
export function batchSides(tally: Tally, paths: number): (ExpectedSides & { paths: number })[] {
  const pooled = pooledWeights(tally);
  const weights = rowTotals(pooled, BATCHES);
  const ratios = new Map<Float64Array, number[]>(
    [tally.defaultAfter, tally.defaultBefore].map((sums) => [
      sums,
      rowTotals(sums, BATCHES).map((total, row) => total / weights[row]),
    ]),
  );
  return batchSizes(paths).map((size, batch) => {
    const mean: Mean = (sums) => {
      const means: number[] = [];
      for (let entry = batch; entry < sums.length; entry += BATCHES) means.push(sums[entry] / size);
      return means;
    };
    const ratio: Mean = (sums) =>
      (ratios.get(sums) as number[]).map((whole, row) => {
        const excess = sums[row * BATCHES + batch] - whole * pooled[row * BATCHES + batch];
        return whole + (excess / weights[row]) * (paths / size);
      });
    return { ...sidesBy(tally, mean, ratio), paths: size };
  });
}

/**
 * The means with the sawtooth between the rows: each ending's step, and a straight line for whatever else changes over
 * the period. It stops at the horizon. Shares of an exposure may be negative, so only `isWhole` ones are held above 0.
 */
export function sawtooth(tally: Tally, timeline: Timeline, paths: number, isWhole = true): TimedSides {
  const { rows, horizon, endings, endingsBy } = timeline;
  const onRows = meanSides(tally, paths);
  if (endings.length === 0) return { times: rows, ...onRows };
  const { steps } = tally;
  const isShown = (place: number): boolean =>
    Math.abs(endings[place] - horizon) <= SAME_DATE ||
    steps[STEP_LENGTH * place] !== 0 ||
    steps[STEP_LENGTH * place + 1] !== 0;
  let times: number[] = [];
  const follow = (side: ExposureSeries, stepIn: (entry: number, row: number) => number): ExposureSeries => {
    const [discounted, period] = [[side.discounted[0]], [side.period[0]]];
    const add = (time: number, before: number, after: number): void => {
      if (time > horizon + SAME_DATE) return;
      times.push(time);
      period.push(isWhole ? Math.max(before, 0) : before);
      discounted.push(isWhole ? Math.max(after, 0) : after);
    };
    times = [0];
    for (let row = 1; row < rows.length; row++) {
      const stepAt = (place: number): number => stepIn(STEP_LENGTH * place, row);
      let [level, rest, closing] = [side.discounted[row - 1], side.period[row] - side.discounted[row - 1], 0];
      for (let place = endingsBy[row - 1]; place < endingsBy[row]; place++) rest -= stepAt(place);
      for (let place = endingsBy[row - 1]; place < endingsBy[row]; place++) {
        const share = (endings[place] - rows[row - 1]) / (rows[row] - rows[row - 1]);
        if (rows[row] - endings[place] <= SAME_DATE) closing += stepAt(place);
        else if (isShown(place)) add(endings[place], level + share * rest, level + share * rest + stepAt(place));
        level += stepAt(place);
      }
      add(rows[row], side.period[row] - closing, side.discounted[row]);
    }
    discounted[discounted.length - 1] = 0;
    return { discounted, period };
  };
  const weights = rowTotals(pooledWeights(tally), tally.width);
  const { positive, negative, atDefault } = onRows;
  const sides = {
    positive: follow(positive, (entry) => steps[entry] / paths),
    negative: negative && follow(negative, (entry) => steps[entry + 1] / paths),
    atDefault:
      atDefault &&
      follow(
        atDefault,
        (entry, row) => (steps[entry + 2] / weights[row - 1] || 0) + (steps[entry + 3] / weights[row] || 0),
      ),
  };
  return { times, ...sides };
}
