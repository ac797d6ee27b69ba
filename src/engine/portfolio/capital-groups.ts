// The values and supervisory notionals of a set's trades on one entity, along a block of paths.
import type { Netting } from "../exposure/paths/netting";
import { lifeOf, type Holding } from "../exposure/paths/netting-set";
import type { PathBlock } from "../exposure/paths/path-block";
import { placeAtOrBefore } from "../market/times";
import { BLOCK } from "../simulation/sampling";
import { addNotionals, Notionals, type EquityTrade } from "../xva/capital/supervisory";

/** At the middle of one period. */
export interface GroupSums {
  readonly values: Float64Array;
  readonly notionals: Notionals;
  /** At the nodes, of the trades that are alive on most paths. */
  readonly table: Notionals;
}

/** Notionals are tabulated at even steps of X/(1 + X). The supervisor's volatilities make them smooth. */
const CELLS = 64;
const NODES = Float64Array.from({ length: CELLS + 1 }, (_, node) => node / (CELLS - node || 1e-9));
const NO_MOVE = new Float32Array(BLOCK).fill(1);

/** X on each path; 1 where there is no driver. */
export function growthOn(paths: PathBlock, driver: number, time: number): Float32Array {
  return driver < 0 ? NO_MOVE : paths.growthAt(driver, time);
}

/** Adds `weight` times each of a table's four series at X, by straight lines in X. */
function addRead({ all: sums }: Notionals, path: number, { all: table }: Notionals, X: number, weight: number): void {
  const node = Math.min(((CELLS * X) / (1 + X)) | 0, CELLS - 1);
  const upper = (weight * (X - NODES[node])) / (NODES[node + 1] - NODES[node]);
  for (let series = 0, at = node; series < 4; series++, at += CELLS + 1) {
    sums[series * BLOCK + path] += (weight - upper) * table[at] + upper * table[at + 1];
  }
}

export class GroupValuer {
  private readonly spare: GroupSums[] = [];
  private readonly table = new Notionals(NODES.length);
  private readonly isLive = new Uint8Array(BLOCK);

  constructor(private readonly netting: Netting) {}

  /**
   * For each period between `times`, up to the last maturity. A trade that matures within a period counts there, or in
   * the one before if it does not see the middle, by the time that it has left. That is right to first order in its size.
   */
  sums(
    trades: readonly (readonly [Holding, EquityTrade])[],
    times: readonly number[],
    middles: readonly number[],
  ): GroupSums[] {
    const { paths } = this.netting;
    const sums: GroupSums[] = [];
    for (const [holding, trade] of trades) {
      const [valuer, life] = [this.netting.valuerOf(holding), lifeOf(holding)];
      for (let period = 0; middles[period] < life; period++) {
        const time = middles[period];
        const weight = middles[period + 1] < life ? 1 : (life - times[period]) / (times[period + 1] - times[period]);
        const passed = 1 + placeAtOrBefore(holding.values.dates, time);
        valuer.addValue((sums[period] ??= this.blank()).values, weight * holding.quantity, time, passed);
        this.addTrade(sums[period], holding, trade, time, passed, weight);
      }
    }
    const driver = trades.reduce((most, [holding]) => Math.max(most, holding.driver), -1);
    const life = trades.reduce((most, [holding]) => (holding.driver < 0 ? most : Math.max(most, lifeOf(holding))), 0);
    sums.forEach(({ notionals, table }, period) => {
      const X = growthOn(paths, middles[period] < life ? driver : -1, middles[period]);
      for (let path = 0; path < paths.count; path++) addRead(notionals, path, table, X[path], 1);
    });
    return sums;
  }

  giveBack(sums: readonly GroupSums[]): void {
    this.spare.push(...sums);
  }

  private blank(): GroupSums {
    const sums = this.spare.pop();
    if (!sums)
      return {
        values: this.netting.space.floats(BLOCK),
        notionals: new Notionals(BLOCK),
        table: new Notionals(NODES.length),
      };
    for (const numbers of [sums.values, sums.notionals.all, sums.table.all]) numbers.fill(0);
    return sums;
  }

  /** In a state that most paths are in, it joins the group's table, and is taken off the other paths. */
  private addTrade(
    sums: GroupSums,
    holding: Holding,
    trade: EquityTrade,
    time: number,
    passed: number,
    weight: number,
  ): void {
    const { table, isLive } = this;
    const { paths } = this.netting;
    const { enters, leaves } = paths.tradeOf(holding);
    const [X, count] = [growthOn(paths, holding.driver, time), paths.count];
    for (let state = 0; state < leaves.length; state++) {
      const entered = enters[state];
      const left = leaves[state];
      let live = 0;
      for (let path = 0; path < count; path++)
        live += isLive[path] = Number(entered[path] < passed) & Number(left[path] >= passed);
      if (live === 0) continue;
      table.all.fill(0);
      addNotionals(table, trade, NODES, time, state);
      const most = Number(2 * live > count);
      if (most) for (let at = 0; at < table.all.length; at++) sums.table.all[at] += weight * table.all[at];
      if (live === count) continue;
      for (let path = 0; path < count; path++) {
        if (isLive[path] !== most) addRead(sums.notionals, path, table, X[path], most ? -weight : weight);
      }
    }
  }
}
