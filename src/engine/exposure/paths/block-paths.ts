import { SAME_DATE } from "../../market/market";
import type { Workspace } from "../../numerics/kernels";
import { growthOf } from "../../simulation/draws.kernel";
import { weighPaths } from "../../simulation/measures";
import { BLOCK, padded, type PathSpec } from "../../simulation/sampling";
import { placeAtOrBefore } from "../../market/times";
import { PathGenerator } from "../../simulation/path-generator";
import type { Holding } from "./run";
import type { StockStops, Stops } from "./stops";
import { exerciseWithin } from "./values.kernel";

/** Arrays of X, 24 MB of them. The rest of the kernels' memory is left for the ledgers. */
const MOST_IN_KERNELS = 6000;

/** One block of paths, walked to the end: X wherever it is read, and the date on which each holding ends. */
export class BlockPaths {
  count = 0;
  readonly isWeighted: boolean;
  private readonly plainWeights: Float64Array;
  private readonly walkers = new Map<number, PathGenerator>();
  private readonly growths = new Map<number, Float32Array[]>();
  /** Stocks whose X is held outside the kernels' memory, and passes through `relay`. */
  private readonly apart = new Set<number>();
  private readonly relay: Float32Array;
  private readonly ends = new Map<Holding, Int32Array>();
  /** For holdings whose dates fall between the rows: X where they end. */
  private readonly finals = new Map<Holding, Float32Array>();
  /** For holdings that are never exercised early, by the place of their last date. */
  private readonly lastEnds = new Map<number, Int32Array>();
  private readonly weights = new Map<number, Float64Array>();
  private readonly weighed = new Set<number>();

  constructor(
    private readonly walk: PathSpec,
    private readonly stops: Stops,
    private readonly space: Workspace,
  ) {
    this.isWeighted = walk.tilted.length > 0;
    this.relay = space.array(Float32Array, BLOCK);
    this.plainWeights = space.floats(BLOCK);
    for (const [stock, { route }] of stops) this.walkers.set(stock, new PathGenerator(route, space));
    let room = MOST_IN_KERNELS;
    for (const [stock, { times, decisions }] of stops) {
      const isApart = (room -= times.length) < 0;
      if (isApart) this.apart.add(stock);
      this.growths.set(
        stock,
        times.map(() => (isApart ? new Float32Array(BLOCK) : space.array(Float32Array, BLOCK))),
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
    for (const [holding, ends] of this.ends) ends.fill(holding.dates.length - 1);
    for (const [stock, { times, decisions }] of this.stops) {
      const walker = (this.walkers.get(stock) as PathGenerator).start(block, count);
      const growths = this.growths.get(stock) as Float32Array[];
      const isApart = this.apart.has(stock);
      for (let read = 0, decided = 0; read < times.length || decided < decisions.length;) {
        const time = Math.min(times[read] ?? Infinity, decisions[decided]?.time ?? Infinity);
        const x = walker.at(time);
        if (read < times.length && times[read] <= time + SAME_DATE) {
          growthOf(isApart ? this.relay : growths[read], x, size);
          if (isApart) growths[read].set(this.relay);
          read++;
        }
        while (decided < decisions.length && decisions[decided].time <= time + SAME_DATE) {
          const { holding, low, high, date } = decisions[decided++];
          exerciseWithin(
            this.ends.get(holding) as Int32Array,
            holding.betweenRows ? this.finalGrowthOf(holding) : x,
            holding.betweenRows,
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

  /** X at a time, in an array that the next call may reuse. */
  growthAt(stock: number, time: number): Float32Array {
    const growth = this.heldAt(stock, time);
    if (!this.apart.has(stock)) return growth;
    this.relay.set(growth);
    return this.relay;
  }

  private heldAt(stock: number, time: number): Float32Array {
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
      this.walk.tilted.map((stock) => this.heldAt(stock, time)),
    );
  }
}
