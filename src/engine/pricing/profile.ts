/** One side of an exposure, as positive amounts of money, with an entry for each time. */
export interface ExposureSeries {
  /** Discounted expectation after that time's exercise or payment. */
  readonly discounted: readonly number[];
  /** Discounted expectation just before it. At time 0 it equals `discounted`. */
  readonly period: readonly number[];
}

/** The expectations that value adjustments are linear in. */
export interface ExpectedSides {
  /** What the counterparty's default would leave uncovered. */
  readonly positive: ExposureSeries;
  /** The positive side as it is funded, where a default would cost something else. */
  readonly funded?: ExposureSeries;
  /** Absent where the position is never a liability. */
  readonly negative?: ExposureSeries;
  /** Under wrong-way risk: the positive side given that the counterparty defaults in the period ending there. */
  readonly atDefault?: ExposureSeries;
}

/** Expected exposure with the times that it is known at. */
export interface TimedSides extends ExpectedSides {
  readonly times: readonly number[];
}

/** SA-CCR along simulated paths, in today's money: the mean over each period between `times`. */
export interface ProjectedCapital {
  readonly times: readonly number[];
  /** Each with its share of the paths. `cva` is the capital against CVA risk at a weight of 1. */
  readonly batches: readonly {
    readonly share: number;
    readonly ead: readonly number[];
    readonly cva: readonly number[];
  }[];
}

export interface Profile extends ExpectedSides {
  readonly capital?: ProjectedCapital;
  /** What adjustments are priced from, where trades pay between the rows: those, and every such payment. */
  readonly whole?: TimedSides;
  /** Today's value, in money. */
  readonly value: number;
  /** Years, from 0. */
  readonly times: readonly number[];
  /** Undiscounted, one series for each level asked for. */
  readonly pfe: readonly (readonly number[])[];
  /** The same just before each time's exercise or payment, for each period level asked for. */
  readonly periodPfe?: readonly (readonly number[])[];
  /** Probability of no exercise yet; absent for a book. */
  readonly alive?: readonly number[];
  /** Standard error of `positive.discounted`; zeros without simulation. */
  readonly stdError: readonly number[];
  /** The same expectations on disjoint groups of paths, which give the standard error of any adjustment. */
  readonly batches?: readonly (ExpectedSides & { readonly paths: number })[];
  /** Whether the counterparty posts collateral, so that EE is nearly flat and its noise differs from row to row. */
  readonly isMargined?: boolean;
}

/** Time 0, then each exercise period split evenly so that there are at least `points` periods. */
export function profileTimes(dates: readonly number[], points: number): number[] {
  const pieces = Math.ceil(points / dates.length);
  const times = [0];
  dates.forEach((date, index) => {
    const start = index === 0 ? 0 : dates[index - 1];
    for (let piece = 1; piece < pieces; piece++) times.push(start + ((date - start) * piece) / pieces);
    times.push(date);
  });
  return times;
}

/** `times` with each period that is longer than `longest` split evenly. */
export function splitLongPeriods(times: readonly number[], longest: (start: number) => number): number[] {
  const split = [times[0]];
  for (let row = 1; row < times.length; row++) {
    const [start, length] = [times[row - 1], times[row] - times[row - 1]];
    const pieces = Math.ceil(length / longest(start) - 1e-6);
    for (let piece = 1; piece < pieces; piece++) split.push(start + (length * piece) / pieces);
    split.push(times[row]);
  }
  return split;
}

/** The rows of `profileTimes`, and more wherever a period is longer than the life over `points`. */
export function profileRows(dates: readonly number[], points: number): number[] {
  return splitLongPeriods(profileTimes(dates, points), () => dates[dates.length - 1] / points);
}
