import { placeAtOrBefore } from "../../market/times";
import type { Workspace } from "../../numerics/kernels";
import { growthOf } from "../../simulation/draws.kernel";
import { weighPaths } from "../../simulation/measures";
import { PathGenerator } from "../../simulation/path-generator";
import { BLOCK, padded, type PathSpec } from "../../simulation/sampling";
import type { Holding } from "./netting-set";
import type { DriverStops } from "./stops";
import { TradePaths } from "./trade-paths";

/** Arrays of X and of the trades, 96 MB of them. The rest of the kernels' memory is left for the cubes. */
const MOST_IN_KERNELS = 24_000;

interface DriverPaths extends DriverStops {
  readonly generator: PathGenerator;
  /** X at each time that is held. */
  readonly growths: readonly Float32Array[];
  /** Whether those lie outside the kernels' memory, and pass through `relay`. */
  readonly isApart: boolean;
}

/** One block of paths, walked to the end: X wherever it is read, and what becomes of each trade. */
export class PathBlock {
  count = 0;
  readonly isWeighted: boolean;
  /** A mask that leaves out no path. */
  readonly everyPath: Int32Array;
  private readonly fromStart: Int32Array;
  private readonly relay: Float32Array;
  private readonly plainWeights: Float64Array;
  private readonly drivers = new Map<number, DriverPaths>();
  private readonly trades = new Map<Holding, TradePaths>();
  private readonly walked: TradePaths[];
  private readonly weights = new Map<number, Float64Array>();
  private readonly weighed = new Set<number>();

  constructor(
    private readonly spec: PathSpec,
    stops: ReadonlyMap<number, DriverStops>,
    private readonly space: Workspace,
  ) {
    this.isWeighted = spec.tilted.length > 0;
    this.everyPath = space.array(Int32Array, BLOCK);
    this.fromStart = space.array(Int32Array, BLOCK).fill(-1);
    this.relay = space.array(Float32Array, BLOCK);
    this.plainWeights = space.floats(BLOCK);
    for (const own of stops.values()) {
      for (const { decisions } of own.stops) for (const [holding] of decisions) this.tradeOf(holding);
    }
    let room = MOST_IN_KERNELS - 2 * this.trades.size;
    for (const [driver, own] of stops) {
      const isApart = (room -= own.held.length) < 0;
      const growths = own.held.map(() => (isApart ? new Float32Array(BLOCK) : space.array(Float32Array, BLOCK)));
      this.drivers.set(driver, { ...own, generator: new PathGenerator(own.laws, space), growths, isApart });
    }
    this.walked = [...this.trades.values()];
  }

  draw(block: number, count: number): void {
    const size = padded(count);
    if (count !== this.count) weighPaths(this.plainWeights, count, []);
    this.count = count;
    this.weighed.clear();
    for (const trade of this.walked) trade.start();
    for (const { generator, stops, growths, isApart } of this.drivers.values()) {
      generator.start(block, count);
      for (const { time, place, decisions } of stops) {
        const growth = place < 0 || isApart ? this.relay : growths[place];
        growthOf(growth, generator.at(time), size);
        if (place >= 0 && isApart) growths[place].set(growth);
        for (const [holding, zone] of decisions) this.tradeOf(holding).decide(zone, growth, size);
      }
    }
    for (const trade of this.walked) trade.finish(size);
  }

  /** A trade that no zone can end lives to its expiry on every path. */
  tradeOf(holding: Holding): TradePaths {
    let trade = this.trades.get(holding);
    if (!trade) this.trades.set(holding, (trade = new TradePaths(holding, this.fromStart, this.space)).start());
    return trade;
  }

  /** X at a time, in an array that the next call may reuse. */
  growthAt(driver: number, time: number): Float32Array {
    const { held, growths, isApart } = this.drivers.get(driver) as DriverPaths;
    const growth = growths[placeAtOrBefore(held, time)];
    if (isApart) this.relay.set(growth);
    return isApart ? this.relay : growth;
  }

  /** The paths' weights at a row's time; 0 beyond `count`. */
  weightsAt(time: number): Float64Array {
    if (!this.isWeighted) return this.plainWeights;
    const weights = this.weights.get(time) ?? this.space.floats(BLOCK);
    if (this.weighed.has(time)) return weights;
    this.weights.set(time, weights);
    this.weighed.add(time);
    const tilted = this.spec.tilted.map((driver) => this.drivers.get(driver) as DriverPaths);
    return weighPaths(
      weights,
      this.count,
      tilted.map(({ held, growths }) => growths[placeAtOrBefore(held, time)]),
    );
  }
}
