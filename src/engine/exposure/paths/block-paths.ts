import { SAME_DATE } from "../../market/market";
import type { Workspace } from "../../numerics/kernels";
import { growthOf } from "../../simulation/draws.kernel";
import { weighPaths } from "../../simulation/measures";
import { Route } from "../../simulation/route";
import { BLOCK, padded, type Walk } from "../../simulation/sampling";
import { mergedTimes, placeAtOrBefore } from "../../simulation/times";
import { drawLots, Walker } from "../../simulation/walker";
import { callTimes } from "../margin/account";
import type { Holding, NettingSet } from "./run";
import { EXERCISE_LENGTH } from "./value-table";
import { exerciseWithin } from "./values.kernel";

/** A date on which a holding is exercised where ln X is between `low` and `high`. */
interface Decision {
  readonly time: number;
  readonly holding: Holding;
  readonly date: number;
  readonly low: number;
  readonly high: number;
}

/** What is wanted of one stock's paths: X at some times, and the decisions, both in order. */
interface StockStops {
  readonly route: Route;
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
export function stopsOf(walk: Walk, sets: readonly NettingSet[]): Stops {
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
        route: new Route(walk, stock, horizon),
        times: mergedTimes(lists).filter((time) => time <= horizon + SAME_DATE),
        decisions: [...holdings].flatMap(decisionsOf).sort((a, b) => a.time - b.time),
      },
    ]),
  );
}

/** One block of paths, walked to the end: X wherever it is read, and the date on which each holding ends. */
export class BlockPaths {
  count = 0;
  readonly isWeighted: boolean;
  private readonly lots: Float32Array;
  private readonly plainWeights: Float64Array;
  private readonly walkers = new Map<number, Walker>();
  private readonly growths = new Map<number, Float32Array[]>();
  private readonly ends = new Map<Holding, Int32Array>();
  /** For holdings whose dates fall between the rows: X where they end. */
  private readonly finals = new Map<Holding, Float32Array>();
  private readonly discarded: Float32Array;
  /** For holdings that are never exercised early, by the place of their last date. */
  private readonly lastEnds = new Map<number, Int32Array>();
  private readonly weights = new Map<number, Float64Array>();
  private readonly weighed = new Set<number>();

  constructor(
    private readonly walk: Walk,
    private readonly stops: Stops,
    private readonly space: Workspace,
  ) {
    this.isWeighted = walk.tilted.length > 0;
    this.lots = space.array(Float32Array, BLOCK);
    this.discarded = space.array(Float32Array, BLOCK);
    this.plainWeights = space.floats(BLOCK);
    for (const [stock, { route }] of stops) this.walkers.set(stock, new Walker(route, this.lots, space));
    for (const [stock, { times, decisions }] of stops) {
      this.growths.set(
        stock,
        times.map(() => space.array(Float32Array, BLOCK)),
      );
      for (const { holding } of decisions) {
        if (this.ends.has(holding)) continue;
        this.ends.set(holding, space.array(Int32Array, BLOCK));
        if (holding.betweenRows) this.finals.set(holding, space.array(Float32Array, BLOCK));
      }
    }
  }

  draw(block: number, count: number): this {
    const size = padded(count);
    if (count !== this.count) weighPaths(this.plainWeights, count, []);
    this.count = count;
    this.weighed.clear();
    if (!this.walk.steps) drawLots(this.lots, block);
    for (const [holding, ends] of this.ends) ends.fill(holding.dates.length - 1);
    for (const [stock, { times, decisions }] of this.stops) {
      const walker = (this.walkers.get(stock) as Walker).start(block, count);
      const growths = this.growths.get(stock) as Float32Array[];
      for (let read = 0, decided = 0; read < times.length || decided < decisions.length;) {
        const time = Math.min(times[read] ?? Infinity, decisions[decided]?.time ?? Infinity);
        const x = walker.at(time);
        if (read < times.length && times[read] <= time + SAME_DATE) growthOf(growths[read++], x, size);
        while (decided < decisions.length && decisions[decided].time <= time + SAME_DATE) {
          const { holding, low, high, date } = decisions[decided++];
          exerciseWithin(
            this.ends.get(holding) as Int32Array,
            this.finals.get(holding) ?? this.discarded,
            x,
            size,
            low,
            high,
            date,
          );
        }
      }
    }
    for (const final of this.finals.values()) growthOf(final, final, size);
    return this;
  }

  finalGrowthOf(holding: Holding): Float32Array {
    return this.finals.get(holding) as Float32Array;
  }

  growthAt(stock: number, time: number): Float32Array {
    const { times } = this.stops.get(stock) as StockStops;
    return (this.growths.get(stock) as Float32Array[])[placeAtOrBefore(times, time)];
  }

  endsOf(holding: Holding): Int32Array {
    const last = holding.dates.length - 1;
    const ends = this.ends.get(holding) ?? this.lastEnds.get(last);
    if (ends) return ends;
    this.lastEnds.set(last, this.space.array(Int32Array, BLOCK).fill(last));
    return this.endsOf(holding);
  }

  /** The paths' weights at a row's time; 0 beyond `count`. */
  weightsAt(time: number): Float64Array {
    if (!this.isWeighted) return this.plainWeights;
    const weights = this.weights.get(time) ?? this.space.floats(BLOCK);
    if (this.weighed.has(time)) return weights;
    this.weights.set(time, weights);
    this.weighed.add(time);
    return weighPaths(
      weights,
      this.count,
      this.walk.tilted.map((stock) => this.growthAt(stock, time)),
    );
  }
}
