import { callTimes } from "../exposure/margin/account";
import type { Pricing } from "../pricing/pricer";
import { marketOf, type Counterparty, type Portfolio, type PortfolioTrade } from "../product/portfolio";
import { plainPosition, type Position } from "../exposure/paths/plain";
import { driversOf, tiltOf } from "../simulation/dependence";
import { hasHeavyRightTail } from "../simulation/measures";
import { BLOCK, type Driver, type Sampling, type PathSpec } from "../simulation/sampling";
import { DAY, mergedTimes } from "../market/times";
import { survival, type Credit } from "../market/credit";
import { nettingSeconds, walkCost } from "./cost";
import { scheduleOf, type RowRequest } from "./schedule";
import { marketIn, readTimes, type SetTerms, type Setting, type Simulation } from "./simulation";
import { afterExDates, outrunsDays, standInFor } from "./stand-in";

/** What is simulated of a portfolio. A counterparty's credit is read only under wrong-way risk. */
export interface Holdings extends Omit<Portfolio, "counterparties" | "trades"> {
  readonly counterparties: readonly (Pick<Counterparty, "margin" | "wrongWay"> & { readonly credit?: Credit })[];
  readonly trades: readonly Omit<PortfolioTrade, "name">[];
}

export interface SimulationRequest extends RowRequest {
  readonly sampling: Sampling;
  readonly pricing: Pricing;
}

export interface Layout {
  /** With a set for each counterparty, in their order. */
  readonly simulation: Simulation;
  /** For each underlying, its place among the stocks. */
  readonly stockOf: readonly number[];
  /** For each set, the places in the portfolio of its trades. */
  readonly places: readonly (readonly number[])[];
}

/** Seconds that a part should take. A long profile has longer ones, so that sending and merging them stays cheap. */
const [PART, PART_PER_ROW] = [0.02, 2e-5];
/** Past this many draws, a book gives up the daily steps that make its paths independent of its trades. */
const MOST_DAILY_DRAWS = 4e8;

export function byName(a: { name: string }, b: { name: string }): number {
  return a.name < b.name ? -1 : Number(a.name > b.name);
}

function comparePositions(a: Position, b: Position): number {
  const kind = (own: Position): number => "fpc".indexOf(own.type[0]) + ("american" in own && own.american ? 3 : 0);
  const order = kind(a) - kind(b) || a.strike - b.strike || a.dates.length - b.dates.length;
  const date = order === 0 ? a.dates.findIndex((time, index) => time !== b.dates[index]) : -1;
  return order || (date < 0 ? a.quantity - b.quantity : a.dates[date] - b.dates[date]);
}

/** The stocks whose calls and forwards need paths under their own measures. */
export function tiltedStocks(drivers: readonly Driver[], sets: readonly SetTerms[]): number[] {
  const lives = drivers.map(() => 0);
  for (const { trades } of sets) {
    for (const { position, stock } of trades) {
      if (position.type !== "put") lives[stock] = Math.max(lives[stock], position.dates[position.dates.length - 1]);
    }
  }
  const isHeavy = (stock: number): boolean =>
    hasHeavyRightTail(drivers[stock].process, lives[stock], drivers.length === 1);
  return [...lives.keys()].filter((stock) => lives[stock] > 0 && isHeavy(stock));
}

/** Steps from each time that one set is read at to the next. */
export function directSteps(setting: Pick<Setting, "rate" | "stocks" | "walk">, set: SetTerms): number[] {
  const dates = set.trades.map(
    ({ position, stock }) => standInFor(marketIn(setting, stock), position, false).instrument.dates,
  );
  return mergedTimes([readTimes(set), callTimes(set.rows, set.margin).daily, ...dates]);
}

/** A portfolio steps daily. A trade or a book takes its own times where days would be too coarse, or far slower. */
function cheaperWalk(
  setting: Pick<Setting, "rate" | "stocks" | "walk">,
  set: SetTerms,
  subject: RowRequest["subject"],
): PathSpec {
  const { walk } = setting;
  const { paths, sampler } = walk.sampling;
  const direct = (): PathSpec => ({ ...walk, steps: directSteps(setting, set) });
  const isFiner = set.trades.some(
    ({ position, stock, betweenRows }) =>
      !betweenRows && (outrunsDays(position) || afterExDates(marketIn(setting, stock), position, false).length > 0),
  );
  if (isFiner || set.horizon < DAY || sampler === "time-change") return direct();
  if (subject === "book" && (paths * set.horizon) / DAY < MOST_DAILY_DRAWS) return walk;
  const own = direct();
  // Even steps are never dearer than days.
  if (subject === "trade" && set.lagged && set.rows.every((time, row) => Math.abs(time - row * set.rows[1]) < 1e-12))
    return own;
  return walkCost(own, [set]).seconds < walkCost(walk, [set]).seconds ? own : walk;
}

export function blocksPerPart(walk: PathSpec, sets: readonly SetTerms[]): number {
  const steps = walk.steps?.length ?? Math.max(...sets.map(({ horizon }) => horizon)) / DAY;
  const perPath = sets.reduce((sum, set) => sum + nettingSeconds(set), 0) + 1e-9 * steps * walk.drivers.length;
  const wanted = Math.max(PART, PART_PER_ROW * sets.reduce((sum, { rows }) => sum + rows.length, 0));
  const drawn = walk.sampling.sampler === "time-change" ? 1.5e-6 * steps : 0;
  return 2 ** Math.max(0, Math.round(Math.log2(wanted / (BLOCK * (perPath + drawn)))));
}

/** Stocks are taken by name and trades by their terms, so that no digit depends on the order that they came in. */
export function layOut(portfolio: Holdings, request: SimulationRequest): Layout {
  const { rate, underlyings, counterparties, trades, correlation } = portfolio;
  const order = [...underlyings.keys()].sort((a, b) => byName(underlyings[a], underlyings[b]));
  const stockOf = underlyings.map((_, underlying) => order.indexOf(underlying));
  const drivers = driversOf(underlyings, correlation, order);
  const stocks = order.map((own) => ({ spot: underlyings[own].spot, dividends: underlyings[own].dividends }));
  const markets = underlyings.map((underlying) => marketOf(underlying, rate));

  const places = counterparties.map((): number[] => []);
  trades.forEach(({ counterparty }, place) => places[counterparty].push(place));
  const sets = counterparties.map(({ margin, wrongWay: risk, credit }, index): SetTerms => {
    const own = places[index]
      .sort(
        (a, b) =>
          stockOf[trades[a].underlying] - stockOf[trades[b].underlying] ||
          comparePositions(plainPosition(trades[a].position), plainPosition(trades[b].position)),
      )
      .map((place) => ({ ...trades[place], position: plainPosition(trades[place].position) }));
    const wrongWay = risk && risk.b !== 0 && own.length > 0 ? risk : undefined;
    const { betweenRows, ...schedule } = scheduleOf(
      {
        trades: own.map(({ position, underlying }) => ({ position, market: markets[underlying] })),
        margin,
        wrongWay: wrongWay && { b: wrongWay.b, market: markets[wrongWay.underlying] },
      },
      request,
    );
    return {
      ...schedule,
      trades: own.map(({ position, underlying }, trade) => ({
        position,
        stock: stockOf[underlying],
        betweenRows: betweenRows[trade],
      })),
      margin,
      wrongWay: wrongWay &&
        credit && { b: wrongWay.b, stock: stockOf[wrongWay.underlying], survival: survival(credit, schedule.rows) },
    };
  });

  const tilted = tiltedStocks(drivers, sets).map((stock) => {
    const tilt = tiltOf(drivers[stock], drivers);
    return tilt === drivers[stock] ? stock : drivers.push(tilt) - 1;
  });
  const daily: PathSpec = { sampling: request.sampling, drivers, tilted };
  const walk =
    request.subject === "portfolio" ? daily : cheaperWalk({ rate, stocks, walk: daily }, sets[0], request.subject);
  const simulation = { rate, stocks, walk, blocksPerPart: blocksPerPart(walk, sets), pricing: request.pricing, sets };
  return { simulation, stockOf, places };
}
