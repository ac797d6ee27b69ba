// The value tables that a portfolio runs on: five-year trades with monthly calendar dates and cash dividends.
import { flatRates } from "../src/engine/market/curve";
import { constantProcess } from "../src/engine/model/process";
import { valueSurface } from "../src/engine/pricing/valuation";
import type { Trade } from "../src/engine/product/trade";
import { fittedModels } from "../test/support/random-trades";
import { error, printTable, target, type Row } from "./report";
import { timed } from "./timing";

const days = (count: number, gap: number, first: number): number[] =>
  Array.from({ length: count }, (_, index) => Math.round(first + index * gap) / 365);

const DATES = days(60, 30.44, 11);
const TIMES = [...new Set([...days(100, 18.1, 0), ...DATES])].sort((a, b) => a - b);
const RATE = { times: [0.25, 1, 2, 5], rates: [0.042, 0.039, 0.037, 0.038] };
const DIVIDENDS = { yield: flatRates(0), cash: days(20, 91.3, 40).map((time) => ({ time, amount: 1.2 })) };

export async function valueTables(): Promise<void> {
  const rows: Row[] = [];
  for (const { name, model } of fittedModels) {
    const market = { spot: 100, rate: RATE, dividends: DIVIDENDS, process: constantProcess(model) };
    const trades = (["put", "call"] as const).map((type): Trade => ({
      market,
      contract: { type, strike: 100, dates: DATES },
    }));
    const surfaces = (tolerance: number) =>
      trades.map((trade) => valueSurface(trade, TIMES, { pricer: "fast", accuracy: { tolerance } }));
    const { yardsticks, result } = await timed(() => surfaces(1e-4), true);
    const each = yardsticks / trades.length;
    const slices = result.flatMap((surface) => surface.slices);
    const nodes = slices.reduce((sum, { continuation }) => sum + continuation.values.length, 0) / slices.length;
    const gap = Math.max(...surfaces(1e-6).map(({ price }, trade) => Math.abs(result[trade].price / price - 1)));
    rows.push([name, each, target(`value tables, ${name}`, each, 2), nodes, error(gap)]);
  }
  printTable(
    `Value tables by fast, ${TIMES.length} rows`,
    ["fit", "yardsticks a trade", "target", "nodes a row", "error over the price"],
    rows,
  );
}
