// The what-if sheet, from an edit until its last formula has its answer.
import type { Result } from "../src/formulas/formula";
import { createWorkbook } from "../src/workbook/create-workbook";
import { buildWhatIf } from "../src/workbook/templates";
import { EXAMPLE_INPUTS } from "../src/workbook/templates/trade-parts";
import { CalculatingSpreadsheet } from "../test/workbook/templates/calculating-spreadsheet";
import { createCall } from "./built";
import { FITS } from "./desk.mjs";
import { printTable, target, type Row } from "./report";
import { yardstickMs } from "./yardstick.mjs";

const SHEET = "What-if";
const SPOT = "B6";
const EDITS = 3;
const PARTS = {
  "XVA and profile": /^CGMY\.BERMUDAN\.(XVA|EXPOSURE)$/,
  Greeks: /GREEKS$/,
  grid: /GRID$|EUROPEAN/,
  ladder: /WHATIF$/,
};

/** The yardsticks that each part takes after an edit of the spot, which no formula's last answer survives. */
async function afterEdit([C, G, M, Y]: number[]): Promise<number[]> {
  const call = createCall({ workers: 0 });
  let ms: Record<string, number> = {};
  // The sheet passes the workbook's settings in each formula's options.
  const cells = new CalculatingSpreadsheet(async (name: string, args: unknown[]) => {
    const start = performance.now();
    const result = await call(name, ...args);
    ms[name] = (ms[name] ?? 0) + performance.now() - start;
    return result as Result;
  });
  const trade = { spot: 5850, strike: 5850, exercises: "weekly", rate: 0.04, dividend: 0.02, quantity: 25_000 };
  await buildWhatIf(createWorkbook(cells), { ...EXAMPLE_INPUTS, ...trade, C, G, M, Y });

  const rounds: number[][] = [];
  for (let edit = 0; edit <= EDITS; edit++) {
    ms = {};
    cells.type(SHEET, SPOT, trade.spot + edit);
    const before = yardstickMs();
    const errors = await cells.calculate();
    if (errors.length > 0) throw new Error(errors[0]);
    const yardstick = (before + yardstickMs()) / 2;
    const took = (part: RegExp): number =>
      Object.entries(ms).reduce((sum, [name, each]) => sum + (part.test(name) ? each / yardstick : 0), 0);
    rounds.push([...Object.values(PARTS).map(took), took(/./)]);
  }
  // The first round warms up, and the median of the others is kept.
  return rounds.slice(1).sort((a, b) => a.at(-1)! - b.at(-1)!)[EDITS >> 1];
}

export async function whatIfSheet(): Promise<void> {
  const rows: Row[] = [];
  for (const [name, fit] of Object.entries(FITS)) {
    const parts = await afterEdit(fit);
    rows.push([name, ...parts, target(`what-if sheet, ${name}`, parts.at(-1)!, 300)]);
  }
  printTable(
    "The what-if sheet after an edit: a weekly one-year put, method=fast, one thread, in yardsticks",
    ["fit", ...Object.keys(PARTS), "whole sheet", "target"],
    rows,
  );
}
