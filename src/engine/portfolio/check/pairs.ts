// The correlation that the paths achieve, for the pairs of stocks that net.
import { DAY } from "../../market/times";
import { hasJumps } from "../../model/dynamics";
import { stretches } from "../../model/process";
import { periodScores, scoreCorrelation, type Period } from "../../simulation/achieved";
import { driversOf } from "../../simulation/dependence";
import { dailyShape, likeness } from "../../simulation/likeness";
import { BLOCK, type Driver } from "../../simulation/sampling";
import { USUAL_PERIOD, type Dependencies } from "./sets";

/** A correlation's standard error is then at most 0.016. */
const PATHS = 4 * BLOCK;
/** Tables of steps that may be made, over those of a stock with one piece and one factor. It bounds the time taken. */
const MOST_WORK = 12;
/** A margin period is measured from this day, an ordinary one, unless the pair ends before it. */
const PERIOD_START = 100 * DAY;

export interface PairCorrelation {
  readonly underlyings: readonly [number, number];
  /** The sets in which it nets on these terms. */
  readonly sets: number[];
  readonly typed: number;
  /** Years. */
  readonly period: number;
  /** Whether the period matters to those sets, and not the year. */
  readonly isMargined: boolean;
  readonly overYear: number;
  readonly overPeriod: number;
}

export interface PairCorrelations {
  /** The greatest miss first. */
  readonly measured: readonly PairCorrelation[];
  /** The number of pairs that looked better, and were left out. */
  readonly unmeasured: number;
}

interface Stock {
  readonly id: number;
  readonly driver: Driver;
  readonly jumps: boolean;
}

interface Pair extends Omit<PairCorrelation, "overYear" | "overPeriod"> {
  readonly stocks: readonly [Stock, Stock];
  readonly start: number;
}

export function missOf({ typed, isMargined, overYear, overPeriod }: PairCorrelation): number {
  return Math.abs((isMargined ? overPeriod : overYear) - typed);
}

function pairsOf({ underlyings, correlation, sets }: Dependencies): Pair[] {
  const [known, pairs] = [new Map<string, Stock>(), new Map<string, Pair>()];
  sets.forEach(({ stocks: held, dynamics, marginPeriod }, set) => {
    const places = held.map(({ underlying }) => underlying);
    const stocks = driversOf(underlyings, correlation, places, dynamics).map((driver) => {
      const key = JSON.stringify(driver);
      if (!known.has(key)) known.set(key, { id: known.size, driver, jumps: driver.process.models.some(hasJumps) });
      return known.get(key) as Stock;
    });
    const [period, isMargined] = [marginPeriod ?? USUAL_PERIOD, marginPeriod !== undefined];
    stocks.forEach((second, column) => {
      stocks.slice(0, column).forEach((first, row) => {
        const typed = correlation[places[row]][places[column]];
        if (typed === 0 && !first.driver.loadings.some((own, factor) => own && second.driver.loadings[factor])) return;
        const start = Math.min(held[row].life, held[column].life) > PERIOD_START + period ? PERIOD_START : 0;
        const key = `${first.id} ${second.id} ${marginPeriod} ${start}`;
        const both = [places[row], places[column]] as const;
        if (!pairs.has(key))
          pairs.set(key, { underlyings: both, stocks: [first, second], sets: [], typed, period, isMargined, start });
        pairs.get(key)?.sets.push(set);
      });
    });
  });
  return [...pairs.values()];
}

/** Between two Black-Scholes stocks it is exact. */
function loadedCorrelation(
  [{ driver: first }, { driver: second }]: Pair["stocks"],
  kept: (side: number) => number = () => 1,
): number {
  return first.loadings.reduce((sum, loading, factor) => {
    const product = loading * (second.loadings[factor] ?? 0);
    return product === 0 ? sum : sum + product * kept(Math.sign(product));
  }, 0);
}

/** A rough forecast, which only ranks the pairs. The shares kept are typical measured ones. */
function likelyMiss({ stocks, typed, isMargined }: Pair, shapeOf: (stock: Stock) => Float64Array): number {
  const isTied = stocks.some(({ driver }) => driver.tie);
  const kept = (side: number): number =>
    isTied ? (isMargined ? 0.5 : 0.8) : 0.93 * likeness(shapeOf(stocks[0]), shapeOf(stocks[1]), side) ** 2;
  return Math.abs(typed - loadedCorrelation(stocks, kept));
}

function workOf({ driver: { process, loadings } }: Stock): number {
  return ((1 + loadings.length) * (4 + stretches(process, 0, 1).length)) / 10;
}

/** Draws a year of the stocks of the pairs that look worst, and measures every pair among them. */
export function pairCorrelations(dependencies: Dependencies): PairCorrelations {
  const pairs = pairsOf(dependencies);
  const shapes: Float64Array[] = [];
  const shapeOf = ({ id, driver }: Stock): Float64Array =>
    (shapes[id] ??= dailyShape(stretches(driver.process, PERIOD_START, 1)[0].model));
  const needsPaths = ({ stocks }: Pair): boolean => stocks[0].jumps || stocks[1].jumps;
  const ranked = pairs.filter(needsPaths).map((pair) => ({ pair, miss: likelyMiss(pair, shapeOf) }));

  // For each stock that is drawn, its periods by their ends.
  const drawn = new Map<Stock, Map<string, Period>>();
  const periodsOf = ({ start, period }: Pair): Period[] => [
    [0, 1],
    [start, start + period],
  ];
  const chosen = new Set(pairs.filter((pair) => !needsPaths(pair)));
  let work = 0;
  for (const { pair } of ranked.sort((a, b) => b.miss - a.miss)) {
    const more = pair.stocks.reduce((sum, stock) => sum + (drawn.has(stock) ? 0 : workOf(stock)), 0);
    if (more > 0 && work > 0 && work + more > MOST_WORK) continue;
    work += more;
    chosen.add(pair);
    for (const stock of pair.stocks) {
      const periods = drawn.get(stock) ?? new Map<string, Period>();
      for (const period of periodsOf(pair)) periods.set(String(period), period);
      drawn.set(stock, periods);
    }
  }
  const scores = new Map<string, Float64Array>();
  for (const [{ id, driver }, periods] of drawn) {
    const all = [...periods.values()];
    periodScores(driver, all, PATHS).forEach((own, place) => scores.set(`${id} ${String(all[place])}`, own));
  }
  const measured = [...chosen].map((pair): PairCorrelation => {
    const { stocks, underlyings, sets, typed, period, isMargined } = pair;
    const [overYear, overPeriod] = periodsOf(pair).map((over) => {
      if (!needsPaths(pair)) return loadedCorrelation(stocks);
      const [first, second] = stocks.map(({ id }) => scores.get(`${id} ${String(over)}`) as Float64Array);
      return scoreCorrelation(first, second);
    });
    return { underlyings, sets, typed, period, isMargined, overYear, overPeriod };
  });
  return { measured: measured.sort((a, b) => missOf(b) - missOf(a)), unmeasured: pairs.length - chosen.size };
}
