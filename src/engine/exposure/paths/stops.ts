import { SAME_DATE } from "../../market/market";
import { StepLaws } from "../../simulation/step-laws";
import type { PathSpec } from "../../simulation/sampling";
import { mergedTimes } from "../../market/times";
import { callTimes } from "../margin/account";
import type { Holding, NettingSet } from "./run";
import { EXERCISE_LENGTH } from "./value-table";

/** A date on which a holding is exercised where ln X is between `low` and `high`. */
interface Decision {
  readonly time: number;
  readonly holding: Holding;
  readonly date: number;
  readonly low: number;
  readonly high: number;
}

/** What is wanted of one stock's paths: X at some times, and the decisions, both in order. */
export interface StockStops {
  readonly route: StepLaws;
  readonly times: readonly number[];
  readonly decisions: readonly Decision[];
}

export type Stops = ReadonlyMap<number, StockStops>;

function decisionsOf(holding: Holding): Decision[] {
  const { dates, table, spotFactor = 1 } = holding;
  const shift = Math.log(spotFactor);
  const decisions: Decision[] = [];
  for (let date = 0; date < dates.length - 1; date++) {
    const [low, high] = [table.exercises[EXERCISE_LENGTH * date + 2], table.exercises[EXERCISE_LENGTH * date + 3]];
    if (low <= high) decisions.push({ time: dates[date], holding, date, low: low - shift, high: high - shift });
  }
  const date = dates.length - 1;
  if (holding.betweenRows) decisions.push({ time: dates[date], holding, date, low: -Infinity, high: Infinity });
  return decisions;
}

/** Where each stock's walk must stop for these sets. */
export function stopsOf(walk: PathSpec, sets: readonly NettingSet[]): Stops {
  const wanted = new Map<number, { lists: Set<readonly number[]>; holdings: Set<Holding>; horizon: number }>();
  const want = (stock: number, lists: readonly (readonly number[])[], horizon: number, holding?: Holding): void => {
    const own = wanted.get(stock) ?? { lists: new Set(), holdings: new Set(), horizon };
    for (const list of lists) own.lists.add(list);
    if (holding) own.holdings.add(holding);
    own.horizon = Math.max(own.horizon, horizon);
    wanted.set(stock, own);
  };
  for (const { rows, margin, holdings, hazard } of sets) {
    const calls = callTimes(rows, margin);
    const lists = [rows, calls.rows, calls.daily];
    for (const holding of holdings) want(holding.stock, lists, holding.dates[holding.dates.length - 1], holding);
    for (const stock of [...walk.tilted, ...(hazard ? [hazard.stock] : [])]) want(stock, [rows], rows[rows.length - 1]);
  }
  return new Map(
    [...wanted].map(([stock, { lists, holdings, horizon }]) => [
      stock,
      {
        route: new StepLaws(walk, stock, horizon),
        times: mergedTimes(lists).filter((time) => time <= horizon + SAME_DATE),
        decisions: [...holdings].flatMap(decisionsOf).sort((a, b) => a.time - b.time),
      },
    ]),
  );
}
