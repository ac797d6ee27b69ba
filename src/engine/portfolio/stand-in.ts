import { putOf } from "../pricing/legs";
import { SAME_DATE, type Market } from "../market/market";
import { possibleExercise } from "../pricing/exercise";
import { expiryOf, type Contract } from "../product/option";
import type { Instrument } from "../exposure/paths/plain";
import { DAY, dyadicTimes, placeAtOrBefore, stepAround, withTimes } from "../market/times";

/** Years. An American that is exercised today has no exposure left by this row. */
export const AT_ONCE = 1e-6;

/** An instrument as paths exercise it. */
export interface StandIn {
  readonly instrument: Instrument;
  /** For an American, as in `Dated`. */
  readonly suddenness?: readonly number[];
}

/** Where an American is exercised all at once: on the ex-dates, and at expiry. */
export function suddenDates({ dividends }: Market, instrument: Instrument): readonly number[] {
  if (instrument.type === "forward" || !instrument.american) return instrument.dates;
  const expiry = expiryOf(instrument);
  const exDates = dividends.cash.map(({ time }) => time).filter((time) => time > 0 && time < expiry - SAME_DATE);
  return withTimes([expiry], exDates);
}

/** A put waits for an ex-date, and most of its exercise then comes within days. These times crowd after each. */
export function afterExDates(market: Market, contract: Instrument, isDense: boolean): number[] {
  if (contract.type !== "put" || !contract.american) return [];
  const life = expiryOf(contract);
  const lags = isDense
    ? [1, 2, 3, 4, 6, 8, 10, 12, 16, 20, 24, 32, 40, 48, 64, 80, 96, 128]
    : [1, 2, 4, 8, 16, 32, 64, 128];
  const exDates = suddenDates(market, contract).slice(0, -1);
  return exDates.flatMap((time) => lags.map((lag) => time + (lag * life) / 8192)).filter((time) => time < life);
}

/**
 * An American that jumps across its boundary is exercised half a period before its stand-in, on average. One that
 * diffuses across it is only a quarter of a period ahead, since the stand-in's boundary lies nearer.
 */
function suddennessAt({ process: { models, breaks } }: Market, time: number): number {
  const { sigma, Y } = models[breaks.filter((end) => end < time).length];
  return sigma > 0 ? 0.5 : Math.max(0.1, Y / 4);
}

/**
 * From 256 to 512 dates, closer at first, but none closer than the paths' steps: a boundary made for more dates than
 * the paths can use would be crossed too late. Dates on which exercise cannot pay under any model are left out.
 */
function americanStandIn(market: Market, contract: Contract, isDaily: boolean): StandIn {
  const [sudden, life] = [suddenDates(market, contract), expiryOf(contract)];
  const spacing = (time: number): number =>
    Math.max(
      isDaily ? stepAround(time) : 0,
      Math.min(Math.max(time / 16, life / 1024), Math.max(life / 256, time / 128)),
    );
  const grid = dyadicTimes(life, spacing).filter((time) => time > 0 && time < life);
  const all = withTimes(
    withTimes(sudden, isDaily ? [] : afterExDates(market, contract, true)),
    grid,
    Math.min(DAY / 8, life / 16384),
  );
  const listed = { type: contract.type, strike: contract.strike, cumDividend: contract.type === "call" };
  const possible = possibleExercise(putOf({ market, contract: { ...listed, dates: all } }));
  const places = [...all.keys()].filter((place) => possible[place] || place === all.length - 1);
  const suddenness = places.map((place) =>
    sudden.includes(all[place]) || possible[place - 1] === null ? 1 : suddennessAt(market, all[place]),
  );
  return { instrument: { ...listed, dates: places.map((place) => all[place]) }, suddenness };
}

/** An American shorter than this has too few days. */
const SHORT_AMERICAN = 128 * DAY;

/** Whether two of the dates can fall within one daily step. */
export function outrunsDays(instrument: Instrument): boolean {
  const { dates } = instrument;
  if (instrument.type !== "forward" && instrument.american) return dates[0] < SHORT_AMERICAN;
  return dates.some((time, date) => date > 0 && time - dates[date - 1] < 0.9 * stepAround(dates[date - 1]));
}

export function standInFor(market: Market, instrument: Instrument, isDaily: boolean): StandIn {
  if (instrument.type === "forward") return { instrument };
  if (instrument.american) return americanStandIn(market, instrument, isDaily);
  if (!isDaily || !outrunsDays(instrument)) return { instrument };
  const dates = [expiryOf(instrument)];
  for (const time of instrument.dates.slice(0, -1).reverse()) {
    if (dates[dates.length - 1] - time >= 0.9 * stepAround(time)) dates.push(time);
  }
  return { instrument: { ...instrument, dates: dates.reverse() } };
}

/** A table has a slice at each time that it is read, up to this many. */
const MOST_EXACT_KNOTS = 400;

/** The times at which an instrument is tabulated. `reads` are its set's, or none if it is to be read anywhere. */
export function knotsFor({ type, dates }: Instrument, reads?: readonly number[]): number[] {
  const life = dates[dates.length - 1];
  const own = [0, ...dates];
  if (type === "forward") return own;
  const count = reads ? 1 + placeAtOrBefore(reads, life) : Infinity;
  if (reads && count <= MOST_EXACT_KNOTS) return withTimes(own, reads.slice(0, count), life / 4096);
  // A value runs straight between knots, and bends fastest just before expiry.
  const periods = reads ? 64 : 16;
  const even = Array.from({ length: periods }, (_, period) => (life * period) / periods);
  const closing = [2, 4, 8].map((part) => life * (1 - 1 / periods / part));
  return withTimes(withTimes(own, even, life / periods / 2), closing, life / periods / 16);
}
