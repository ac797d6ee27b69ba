import { accrued, type RateCurve } from "./curve";

/** Spreads per year at increasing pillar times. A flat spread is one pillar at time 0. */
export interface SpreadCurve {
  readonly times: readonly number[];
  readonly spreads: readonly number[];
}

export interface ParQuote {
  /** Years: the tenor, or the time to `date` if a date was typed. */
  readonly time: number;
  readonly date?: number;
  readonly spread: number;
}

/** CDS spreads, with what they are stripped on. Contracts follow the calendar if `today` is known. */
export interface ParQuotes {
  readonly kind: "par";
  readonly pillars: readonly (ParQuote & { readonly label: string })[];
  readonly rate: RateCurve;
  readonly today?: number;
}

/** Each hazard rate holds from the time before its own, and the last goes on. */
export interface HazardQuotes {
  readonly kind: "hazard";
  readonly times: readonly number[];
  readonly hazards: readonly number[];
}

export type Quotes = ParQuotes | HazardQuotes;

/** One party's credit: its spread, and the share of an exposure lost at its default, in (0, 1]. */
export interface Credit {
  readonly spread: SpreadCurve;
  readonly lgd: number;
  /** What `spread` was made from, unless it was quoted itself. */
  readonly quotes?: Quotes;
}

export function flatCurve(spread: number): SpreadCurve {
  return { times: [0], spreads: [spread] };
}

/** s(t)·t: linear between pillars, with s flat outside them. */
export function accruedSpread({ times, spreads }: SpreadCurve, time: number): number {
  return accrued(times, spreads, time);
}

/** The first pillar at which s(t)·t falls, so that survival would rise; −1 on a sound credit curve. */
export function fallingPillar({ times, spreads }: SpreadCurve): number {
  const totals = times.map((time, pillar) => spreads[pillar] * time);
  return totals.findIndex((value, pillar) => pillar > 0 && value < totals[pillar - 1] * (1 - 1e-12));
}

/** Q(t) = exp(−s(t)·t / LGD) at each time. */
export function survival({ spread, lgd }: Credit, times: readonly number[]): number[] {
  return times.map((time) => Math.exp(-accruedSpread(spread, time) / lgd));
}

/** −ln of the chance that all these parties survive. */
export function cumulativeHazard(parties: readonly Credit[], time: number): number {
  return parties.reduce((sum, { spread, lgd }) => sum + accruedSpread(spread, time) / lgd, 0);
}

/** The mean of e^(−x) from 0 to `hazard`. Small hazards keep their digits. */
export function meanSurvival(hazard: number): number {
  return hazard === 0 ? 1 : -Math.expm1(-hazard) / hazard;
}

/**
 * The chance of default in the period ending at each time, before any of `others` has defaulted. The first period
 * starts at 0. Alone, it is Q(t_{m−1}) − Q(t_m).
 */
export function defaultProbabilities(
  credit: Credit,
  times: readonly number[],
  others: readonly Credit[] = [],
): number[] {
  const [alone, pillars] = [
    [credit],
    others.length > 0 ? [credit, ...others].flatMap(({ spread }) => spread.times) : [],
  ];
  let [start, own, all] = [0, 0, 0];
  // Every hazard rate is flat between pillars, so each party's share of the first default is too.
  const advance = (time: number): number => {
    const nextOwn = cumulativeHazard(alone, time);
    const nextAll = nextOwn + cumulativeHazard(others, time);
    const probability = Math.exp(-all) * (nextOwn - own) * meanSurvival(nextAll - all);
    [start, own, all] = [time, nextOwn, nextAll];
    return probability;
  };
  pillars.sort((a, b) => b - a);
  return times.map((time) => {
    let probability = 0;
    for (; pillars.length > 0 && pillars[pillars.length - 1] < time; pillars.pop()) {
      if (pillars[pillars.length - 1] > start) probability += advance(pillars[pillars.length - 1]);
    }
    return probability + advance(time);
  });
}
