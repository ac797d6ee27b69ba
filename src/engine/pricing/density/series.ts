import { EE_SCALE, PFE_SCALE, type DensityExposure, type ExposureRequest, type PricerName } from "../pricer";
import { holderUnit, leastPrice, payoffAt, type Put } from "../put";
import type { Survivors } from "./survivors";

/** The put's value of holding on at a row's time, by ln X. It is asked for at most once a row, from the last to the first. */
export type HoldingValue = (row: number) => (x: number) => number;

/** An exposure as computed. Ripples may take it just outside its bounds: clipped, two results would agree before they are right. */
export interface DensitySeries {
  readonly price: number;
  /** Value in today's money is a martingale until exercise, so discounted EE is the price less this. */
  readonly paid: readonly number[];
  /** Empty unless asked for. */
  readonly alive: readonly number[];
  /** Today's entries are left at 0, since they are the price. */
  readonly pfe: readonly (readonly number[])[];
  readonly periodPfe: readonly (readonly number[])[];
}

/** Reads the holder's value at each quantile. Just before exercise it is the greater of holding on and the payoff. */
export function densitySeries(
  put: Put,
  request: ExposureRequest,
  price: number,
  survivors: readonly Survivors[],
  holding: HoldingValue,
): DensitySeries {
  const { times, levels, periodLevels } = request;
  const [pfe, periodPfe] = [levels, periodLevels].map((some) => some.map(() => times.map(() => 0)));
  for (let row = times.length - 1, date = put.dates.length; row > 0; row--) {
    const onDate = times[row] === put.dates[date - 1];
    if (onDate) date--;
    const { quantiles, periodQuantiles } = survivors[row];
    if (![...quantiles, ...periodQuantiles].some(Number.isFinite)) continue;
    const held = row < times.length - 1 ? holding(row) : (): number => 0;
    const value = (x: number, exercisable: boolean): number =>
      x === Infinity ? 0 : holderUnit(put, x) * (exercisable ? Math.max(held(x), payoffAt(put, date, x)) : held(x));
    quantiles.forEach((x, level) => (pfe[level][row] = value(x, false)));
    periodQuantiles.forEach((x, level) => (periodPfe[level][row] = value(x, onDate)));
  }
  const alive = request.alive ? survivors.map((row) => row.alive) : [];
  return { price, paid: survivors.map((row) => row.paid), alive, pfe, periodPfe };
}

/** Every number but the price, each over its own multiple of the tolerance, so that any may be wrong by the tolerance. */
export function scaledReadings({ paid, alive, pfe, periodPfe }: DensitySeries, pricer: PricerName): number[] {
  const distribution = [alive, ...pfe, ...periodPfe].flat();
  return [
    ...paid.map((amount) => amount / EE_SCALE[pricer]),
    ...distribution.map((value) => value / PFE_SCALE[pricer]),
  ];
}

/** Two results joined entry by entry, as in extrapolation. */
export function combineSeries(
  first: DensitySeries,
  second: DensitySeries,
  join: (first: number, second: number) => number,
): DensitySeries {
  const joined = (a: readonly number[], b: readonly number[]): number[] => a.map((value, row) => join(value, b[row]));
  return {
    price: join(first.price, second.price),
    paid: joined(first.paid, second.paid),
    alive: joined(first.alive, second.alive),
    pfe: first.pfe.map((series, level) => joined(series, second.pfe[level])),
    periodPfe: first.periodPfe.map((series, level) => joined(series, second.periodPfe[level])),
  };
}

/** A series that can only fall, and is 0 at expiry. */
function falling(series: readonly number[]): number[] {
  let least = Infinity;
  return series.map((value, row) => (row === series.length - 1 ? 0 : (least = Math.max(0, Math.min(least, value)))));
}

/** The series within their bounds. */
export function boundedExposure(put: Put, series: DensitySeries): DensityExposure {
  const price = Math.max(series.price, leastPrice(put));
  const fromPrice = (amounts: readonly number[]): number[] =>
    amounts.map((amount, row) => (row === 0 ? price : Math.max(0, amount)));
  return {
    price,
    discountedEE: falling(series.paid.map((paid) => price - paid)),
    ...(series.alive.length > 0 && { alive: falling(series.alive) }),
    pfe: series.pfe.map(fromPrice),
    periodPfe: series.periodPfe.map(fromPrice),
  };
}
