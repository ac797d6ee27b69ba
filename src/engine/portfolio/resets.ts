import { growthPower, type Restart } from "../exposure/paths/restarts";
import { SAME_DATE } from "../market/market";
import { placeAtOrBefore } from "../market/times";
import type { Process } from "../model/process";
import { maturityOf } from "../product/position";
import { needsOf } from "../product/products";
import type { Driver } from "../simulation/sampling";
import { textOf } from "./keys";
import type { SetTerms, SetTrade } from "./simulation";

/** Trades that are this share of those alive bend a set's exposure in full, and smaller ones in proportion. */
const FULL_SHARE = 1 / 32;

function sizeOf({ position, stock }: SetTrade): number {
  return needsOf(position).readsSpot ? Math.abs(position.quantity) * stock.fx * stock.market.spot : 0;
}

/**
 * The periods that start on a reset. Where several trades reset together, the first one's stock gives the power. It
 * bends the whole set's exposure, so for small trades it fades to 1: their quotes would otherwise hold the others' bend.
 */
export function restartsOf({ trades }: SetTerms, rows: readonly number[]): Restart[] {
  const resets = new Map<number, { from: number; process: Process; size: number }>();
  for (const trade of trades.filter(({ position }) => needsOf(position).restarts)) {
    const { position, stock } = trade;
    for (const from of position.dates.filter((time) => time < maturityOf(position))) {
      const row = placeAtOrBefore(rows, from);
      if (from - rows[row] > SAME_DATE) continue;
      const reset = resets.get(row) ?? { from, process: (stock.driver as Driver).process, size: 0 };
      resets.set(row, { ...reset, size: reset.size + sizeOf(trade) });
    }
  }
  const [sizes, lives] = [trades.map(sizeOf), trades.map(({ position }) => maturityOf(position))];
  const powers = new Map<string, number>();
  const restarts = [...resets].map(([row, { from, process, size }]) => {
    const to = rows[row + 1];
    const key = `${textOf(process)} ${placeAtOrBefore(process.breaks, from)} ${(to - from).toFixed(8)}`;
    const power = powers.get(key) ?? growthPower(process, from, to);
    powers.set(key, power);
    const alive = sizes.reduce((sum, own, trade) => sum + (lives[trade] > from ? own : 0), 0);
    return { from, to, power: 1 - (1 - power) * Math.min(size / (FULL_SHARE * alive) || 0, 1) };
  });
  return restarts.sort((a, b) => a.from - b.from);
}
