// An option's exercise dates as paths can follow them.
import { SAME_DATE, type Market } from "../../market/market";
import { DAY, dyadicTimes, stepAround, withTimes } from "../../market/times";
import { possibleExercise } from "../../pricing/exercise";
import { putOf } from "../../pricing/legs";
import { AT_ONCE } from "../../pricing/option/american/stand-ins";
import { expiryOf, type Contract } from "../../product/option";
import type { Instrument } from "../../product/position";
import { formOf, needsOf } from "../../product/products";
import { jumpDates, type Trade } from "../../product/trade";

/** Years. What happens today has happened by a row at this time. */
export const INSTANT = AT_ONCE / 10;
/** An American shorter than this has too few days. */
const SHORT_AMERICAN = 128 * DAY;

export interface StandIn {
  /** A Bermudan. */
  readonly contract: Contract;
  /** Whether it may also be exercised today, where it would be on its first date. */
  readonly startsToday: boolean;
  /** For each date, when the exercises that it stands for come on average. */
  readonly meanTimes: readonly number[];
}

/** The option that an instrument is, if it may be exercised at any time. */
export function americanOf(instrument: Instrument, market: Market): Trade | undefined {
  const form = needsOf(instrument).endsAnyTime && formOf(instrument, market);
  return form && "option" in form ? { market, contract: form.option } : undefined;
}

/** A put waits for an ex-date, and most of its exercise then comes within days. These times crowd after each. */
export function afterExDates(market: Market, contract: Contract, isDense: boolean): number[] {
  if (contract.type !== "put" || !contract.american) return [];
  const life = expiryOf(contract);
  const lags = isDense
    ? [1, 2, 3, 4, 6, 8, 10, 12, 16, 20, 24, 32, 40, 48, 64, 80, 96, 128]
    : [1, 2, 4, 8, 16, 32, 64, 128];
  const exDates = jumpDates({ market, contract }).slice(0, -1);
  return exDates.flatMap((time) => lags.map((lag) => time + (lag * life) / 8192)).filter((time) => time < life);
}

/**
 * The share of a period by which an American is exercised before its stand-in, on average: a half where it jumps
 * across its boundary, and a quarter where it diffuses across, since the stand-in's boundary lies nearer.
 */
function leadAt({ process: { models, breaks } }: Market, time: number): number {
  const { sigma, Y } = models[breaks.filter((end) => end < time).length];
  return sigma > 0 ? 0.25 : 0.5 - Math.max(0.05, Y / 8);
}

/**
 * From 256 to 512 dates, closer at first, but none closer than the paths' steps: a boundary made for more dates than
 * the paths can use would be crossed too late. Dates on which exercise cannot pay under any model are left out.
 */
function americanStandIn(market: Market, contract: Contract, isDaily: boolean): StandIn {
  const [jumps, life] = [jumpDates({ market, contract }), expiryOf(contract)];
  const spacing = (time: number): number =>
    Math.max(
      isDaily ? stepAround(time) : 0,
      Math.min(Math.max(time / 16, life / 1024), Math.max(life / 256, time / 128)),
    );
  const grid = dyadicTimes(life, spacing).filter((time) => time > 0 && time < life);
  const all = withTimes(
    withTimes(jumps, isDaily ? [] : afterExDates(market, contract, true)),
    grid,
    Math.min(DAY / 32, life / 16384),
  );
  const listed = { type: contract.type, strike: contract.strike, cumDividend: contract.type === "call" };
  const possible = possibleExercise(putOf({ market, contract: { ...listed, dates: all } }));
  const places = [...all.keys()].filter((place) => possible[place] || place === all.length - 1);
  const meanTimes = places.map((place) => {
    const time = all[place];
    if (jumps.includes(time) || possible[place - 1] === null) return time;
    return time - leadAt(market, time) * (time - (all[place - 1] ?? 0));
  });
  const dates = places.map((place) => all[place]);
  return { contract: { ...listed, dates }, startsToday: places[0] === 0 && meanTimes[0] < dates[0], meanTimes };
}

/** Whether two of the dates can fall within one daily step. */
export function outrunsDays({ dates, american }: Pick<Contract, "dates" | "american">): boolean {
  if (american) return dates[0] < SHORT_AMERICAN;
  return dates.some((time, date) => date > 0 && time - dates[date - 1] < 0.9 * stepAround(dates[date - 1]) - SAME_DATE);
}

export function standInFor(market: Market, contract: Contract, isDaily: boolean): StandIn {
  if (contract.american) return americanStandIn(market, contract, isDaily);
  if (!isDaily || !outrunsDays(contract)) return { contract, startsToday: false, meanTimes: contract.dates };
  const dates = [expiryOf(contract)];
  for (const time of contract.dates.slice(0, -1).reverse()) {
    if (dates[dates.length - 1] - time >= 0.9 * stepAround(time)) dates.push(time);
  }
  dates.reverse();
  return { contract: { ...contract, dates }, startsToday: false, meanTimes: dates };
}
