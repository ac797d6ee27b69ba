/** Continuously compounded zero rates, per year, at increasing pillar times. A flat rate is one pillar at time 0. */
export interface RateCurve {
  readonly times: readonly number[];
  readonly rates: readonly number[];
}

export function flatRates(rate: number): RateCurve {
  return { times: [0], rates: [rate] };
}

/** r(t)·t from zero rates at pillars: linear between them, with r flat outside. */
export function accrued(times: readonly number[], rates: readonly number[], time: number): number {
  let [low, high] = [0, times.length - 1];
  if (time <= times[low]) return rates[low] * time;
  if (time >= times[high]) return rates[high] * time;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (times[middle] <= time) low = middle;
    else high = middle;
  }
  const weight = (time - times[low]) / (times[high] - times[low]);
  return (1 - weight) * rates[low] * times[low] + weight * rates[high] * times[high];
}

export function accruedRate({ times, rates }: RateCurve, time: number): number {
  return accrued(times, rates, time);
}

/** Today's value of one unit of money paid at `time`. */
export function discountFactor(curve: RateCurve, time: number): number {
  return Math.exp(-accruedRate(curve, time));
}

/** The curve moved in parallel. */
export function shiftRates({ times, rates }: RateCurve, shift: number): RateCurve {
  return { times, rates: rates.map((rate) => rate + shift) };
}

/** The curve whose r(t)·t is the sum of theirs. */
export function addRates(...curves: readonly RateCurve[]): RateCurve {
  const pillars = [...new Set(curves.flatMap(({ times }) => times))].filter((time) => time > 0).sort((a, b) => a - b);
  if (pillars.length === 0) return flatRates(curves.reduce((sum, { rates }) => sum + rates[0], 0));
  const rates = pillars.map((time) => curves.reduce((sum, curve) => sum + accruedRate(curve, time), 0) / time);
  return { times: pillars, rates };
}

/** The mean of the instantaneous rate between two times. */
export function forwardRate(curve: RateCurve, from: number, to: number): number {
  return curve.rates.length === 1 ? curve.rates[0] : (accruedRate(curve, to) - accruedRate(curve, from)) / (to - from);
}

export function discountFactors(curve: RateCurve, times: readonly number[]): number[] {
  return times.map((time) => discountFactor(curve, time));
}
