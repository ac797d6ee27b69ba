import type { ProfileSimulation } from "./book";
import { collateralAfterCall } from "./margin";
import type { ExpectedSides, ExposureSeries, Profile } from "./profile";
import { quantilesFrom } from "./quantile-bins";
import { isOneSided } from "./run";
import { BATCHES, type SideSums, type Tally } from "./tally";

/** An estimate at each row: first from all the paths, then from each batch. */
type Estimates = number[][];

function rowTotal(sums: Float64Array, row: number): number {
  let total = 0;
  for (let batch = 0; batch < BATCHES; batch++) total += sums[row * BATCHES + batch];
  return total;
}

/** Turns a tally's sums into discounted means, for the whole sample and for its batches. */
class Estimator {
  readonly sizes: number[];

  constructor(
    private readonly discounts: readonly number[],
    private readonly paths: number,
  ) {
    this.sizes = Array.from({ length: Math.min(BATCHES, paths) }, (_, batch) => Math.ceil((paths - batch) / BATCHES));
  }

  means(sums: Float64Array, today: number): Estimates {
    const { discounts, paths, sizes } = this;
    const estimates = [paths, ...sizes].map(() => new Array<number>(discounts.length).fill(today));
    for (let row = 1; row < discounts.length; row++) {
      estimates[0][row] = (discounts[row] * rowTotal(sums, row)) / paths;
      for (let batch = 0; batch < sizes.length; batch++) {
        estimates[batch + 1][row] = (discounts[row] * sums[row * BATCHES + batch]) / sizes[batch];
      }
    }
    return estimates;
  }

  /**
   * Means under uneven weights. A batch's own ratio would be biased, so it gets the whole ratio plus its first-order
   * effect on it. A period in which nothing defaults keeps the `plain` mean.
   */
  ratios(sums: Float64Array, weights: Float64Array, plain: Estimates): Estimates {
    const estimates = plain.map((series) => series.slice());
    this.discounts.forEach((discount, row) => {
      const weight = rowTotal(weights, row);
      if (!(weight > 0)) return;
      const ratio = rowTotal(sums, row) / weight;
      estimates[0][row] = discount * ratio;
      this.sizes.forEach((size, batch) => {
        const excess = sums[row * BATCHES + batch] - ratio * weights[row * BATCHES + batch];
        estimates[batch + 1][row] = discount * (ratio + (excess / weight) * (this.paths / size));
      });
    });
    return estimates;
  }

  side({ after, before }: SideSums, today: number, oneSided: boolean): { after: Estimates; before: Estimates } {
    const means = this.means(after, today);
    const lagged = (series: number[]): number[] => [today].concat(series.slice(0, -1));
    return { after: means, before: oneSided ? means.map(lagged) : this.means(before, today) };
  }
}

/**
 * A sample shows no sign of what none of its paths did, so the standard error is never put below this. For each option
 * it is one more path that keeps today's value or, if more, that value times the chance that no path pays at all.
 */
function unseenValue({ market, positions }: ProfileSimulation, values: readonly number[], paths: number): number {
  return positions.reduce((sum, { type, strike, quantity }, place) => {
    if (!(values[place] > 0)) return sum;
    const fewestPaying = (paths * values[place]) / (quantity * (type === "put" ? strike : market.spot));
    return sum + values[place] * Math.max(1 / paths, Math.exp(-fewestPaying));
  }, 0);
}

function pfeOf(levels: readonly number[], tally: Tally, today: number): number[][] {
  let end = 0;
  const rows = tally.bins.map((own, index) => {
    const counts = tally.counts.subarray(end, (end += own.edges.length + 1));
    return quantilesFrom(own, counts, tally.weight[index + 1], levels);
  });
  return levels.map((_, level) => [today, ...rows.map((row) => row[level])]);
}

export function profileFrom(input: ProfileSimulation, tally: Tally): Profile {
  const { market, positions, times, collateral } = input;
  const { paths, atDefault } = tally;
  const values = [...tally.values.values()];
  const value = values.reduce((sum, next) => sum + next, 0);
  const net = collateral ? value - collateralAfterCall(0, value, collateral) : value;
  const discounts = times.map((time) => Math.exp(-market.rate * time));
  const estimator = new Estimator(discounts, paths);
  const oneSided = isOneSided(input);

  const positive = estimator.side(tally.positive, Math.max(net, 0), oneSided);
  const negative = tally.negative && estimator.side(tally.negative, Math.max(-net, 0), oneSided);
  const defaulted = atDefault && {
    after: estimator.ratios(atDefault.after, atDefault.weights, positive.after),
    before: estimator.ratios(atDefault.before, atDefault.weights, positive.before),
  };
  const sides = (index: number): ExpectedSides => {
    const series = ({ after, before }: typeof positive): ExposureSeries => ({
      discounted: after[index],
      period: before[index],
    });
    return {
      positive: series(positive),
      ...(negative && { negative: series(negative) }),
      ...(defaulted && { atDefault: series(defaulted) }),
    };
  };

  const unseen = oneSided ? unseenValue(input, values, paths) : 0;
  const stdError = discounts.map((discount, row) => {
    if (row === 0 || row === times.length - 1) return 0;
    const variance = (discount * discount * tally.squares[row]) / paths - positive.after[0][row] ** 2;
    return Math.max(Math.sqrt(Math.max(variance, 0) / Math.max(paths - 1, 1)), unseen);
  });
  const alive = times.map((_, row) => (row === 0 ? 1 : Math.min(1, tally.alive[row] / (tally.weight[row] || 1))));
  return {
    ...sides(0),
    value,
    times: times.slice(),
    pfe: pfeOf(input.levels, tally, Math.max(net, 0)),
    ...(positions.length === 1 && { alive }),
    stdError,
    batches: estimator.sizes.map((size, batch) => ({ ...sides(batch + 1), paths: size })),
  };
}
