import type { FarField } from "../surface";
import { Continuation, type DatedValue } from "./continuation";
import { possibleExercise } from "./gain";
import { lawOf, type UnitPut } from "../unit-put";
import { exerciseRegion, type ExerciseRegion } from "./region";
import { Transition, type Domain, type Resolution } from "./transition";

export interface Induction {
  /** Today's value of the unit put. */
  readonly value: number;
  /** One for each date, expiry included. */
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

const IN_THE_MONEY: ExerciseRegion = { low: -Infinity, high: 0, leverage: 0 };
const PAYOFF: FarField = { cash: 1, shares: -1 };

/** Fang and Oosterlee's backward recursion on the cosine coefficients of e^(−αx)·(value − far-field cash). */
export function induct(
  put: UnitPut,
  domain: Domain,
  resolution: Resolution,
  visit?: (visited: DateVisit) => void,
): Induction {
  const { dates } = put;
  const holding = new Continuation(put, new Transition(lawOf(put), put.rate, domain, resolution));
  const { basis, tilt } = holding.transition;
  const samples = new Float64Array(basis.size);
  const projected = basis.newSeries();
  const coefficients = projected.re;
  const regions = new Array<ExerciseRegion | null>(dates.length).fill(IN_THE_MONEY);

  for (let date = dates.length - 1; date >= 0; date--) {
    if (date < dates.length - 1) {
      basis.sample(holding.series, samples);
      const possible = possibleExercise(put, dates[date + 1] - dates[date]);
      regions[date] = possible && exerciseRegion(holding, samples, possible);
      basis.project(samples, regions[date], projected);
    }
    const region = regions[date];
    const far = region?.low === -Infinity ? PAYOFF : holding.far;
    if (region) {
      basis.addExponential(coefficients, 1 - far.cash, -tilt, region.low, region.high);
      basis.addExponential(coefficients, -1, 1 - tilt, region.low, region.high);
      basis.addExponential(coefficients, holding.far.cash - far.cash, -tilt, region.high, Infinity);
    }
    const value = { coefficients, far };
    visit?.({ date, value, region, holding });
    holding.expect(value, dates[date] - (date > 0 ? dates[date - 1] : 0));
  }
  return { value: holding.anywhere(put.moneyness).value, regions, holding };
}
