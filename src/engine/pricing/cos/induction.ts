import { Continuation, type DatedValue } from "./continuation";
import { exerciseRegion, type ExerciseRegion } from "./region";
import type { Schedule } from "./schedule";
import { Transition, type Domain, type Resolution } from "./transition";

export interface Induction {
  /** Today's value, over the schedule's scale. */
  readonly value: number;
  /** One for each of the schedule's dates. */
  readonly regions: readonly (ExerciseRegion | null)[];
  /** Left at today, and free to be moved. */
  readonly holding: Continuation;
}

export interface DateVisit {
  readonly date: number;
  /** Overwritten once the visit returns. */
  readonly value: DatedValue;
  readonly region: ExerciseRegion | null;
  /** At this date, and free to be moved. */
  readonly holding: Continuation;
}

/** Fang and Oosterlee's backward recursion on the cosine coefficients of e^(−αx)·(value − its unbounded parts). */
export function induct(
  { dates, process, start }: Schedule,
  domain: Domain,
  resolution: Resolution,
  visit?: (visited: DateVisit) => void,
): Induction {
  const holding = new Continuation(new Transition(process, domain, resolution));
  const { basis, tilt } = holding.transition;
  const samples = new Float64Array(basis.size);
  const projected = basis.newSeries();
  const coefficients = projected.re;
  const regions = new Array<ExerciseRegion | null>(dates.length);
  const addLine = (cash: number, shares: number, from: number, to: number): void => {
    basis.addExponential(coefficients, cash, -tilt, from, to);
    basis.addExponential(coefficients, shares, 1 - tilt, from, to);
  };

  for (let date = dates.length - 1; date >= 0; date--) {
    const { time, payoff, possible, asymptotes } = dates[date];
    if (date === dates.length - 1) regions[date] = { ...possible, sensitivity: 0 };
    else {
      basis.sample(holding.series, samples);
      regions[date] = exerciseRegion(holding, samples, payoff, possible);
      basis.project(samples, regions[date], projected);
    }
    const region = regions[date];
    if (region) {
      const [cash, shares] = [asymptotes.below.cash, asymptotes.above.shares];
      addLine(payoff.cash - cash, payoff.shares - shares, region.low, region.high);
      addLine(holding.cash - cash, holding.shares - shares, -Infinity, region.low);
      addLine(holding.cash - cash, holding.shares - shares, region.high, Infinity);
    }
    const value = { time, coefficients, asymptotes };
    visit?.({ date, value, region, holding });
    holding.expect(value, date > 0 ? dates[date - 1].time : 0);
  }
  return { value: holding.anywhere(start).value, regions, holding };
}
