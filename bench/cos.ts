// The default method at its full accuracy where short steps leave sharp edges: a one-year put on each fitted model.
import { createCall, CREDIT } from "./built";
import { FITS } from "./desk.mjs";
import { printTable, type Row } from "./report";
import { timed } from "./timing";

const call = createCall({ workers: 0, cache: false });

const MONTHS = Array.from({ length: 12 }, (_, month) => (month + 1) / 12);
const JOBS: readonly (readonly [name: string, formula: string, exercises: unknown, more: readonly unknown[]])[] = [
  ["price, weekly", "PRICE", "weekly", []],
  ["price, daily", "PRICE", "daily", []],
  ["XVA, daily", "XVA", "daily", CREDIT],
  ["profile, weekly", "EXPOSURE", "weekly", []],
  ["profile, daily", "EXPOSURE", "daily", []],
  ["Greeks, monthly and tomorrow", "GREEKS", [[1 / 365, ...MONTHS]], []],
];

export async function defaultMethod(): Promise<void> {
  const rows: Row[] = [];
  for (const [fit, model] of Object.entries(FITS) as [string, number[]][]) {
    const row: (string | number)[] = [fit];
    for (const [, formula, exercises, more] of JOBS) {
      const trade = ["put", 100, 100, 1, exercises, 0.04, 0.02, [model]];
      row.push((await timed(() => call(`CGMY.BERMUDAN.${formula}`, ...trade, ...more), true)).yardsticks);
    }
    rows.push(row);
  }
  printTable("COS on fitted models, in yardsticks", ["fit", ...JOBS.map(([name]) => name)], rows);
}
