import { rangeAddress, type Area, type Position } from "../address";
import { callsUs } from "../our-formulas";
import { findFormulas, loadSheets } from "./cells";
import { run } from "./run";

const RANGES_PER_WRITE = 1000;

export async function isManual(context: Excel.RequestContext): Promise<boolean> {
  await context.application.load("calculationMode").context.sync();
  return context.application.calculationMode === Excel.CalculationMode.manual;
}

/** Joins cells that stand one under another, as a formula filled down does. */
function inColumns(cells: readonly Position[]): Area[] {
  const areas: (Position & { rows: number; columns: 1 })[] = [];
  for (const { row, column } of [...cells].sort((a, b) => a.column - b.column || a.row - b.row)) {
    const last = areas.at(-1);
    if (last?.column === column && last.row + last.rows === row) last.rows++;
    else areas.push({ row, column, rows: 1, columns: 1 });
  }
  return areas;
}

async function markOurCells(context: Excel.RequestContext, manual: boolean): Promise<void> {
  const sheets = await loadSheets(context);
  const scopes = [context.workbook, ...sheets].map(({ names }) => names.load(["items/name", "items/formula"]));
  await context.sync();
  const isOurs = callsUs(scopes.flatMap(({ items }) => items));
  for (const sheet of sheets) {
    const areas = inColumns(await findFormulas(sheet, isOurs));
    while (areas.length > 0) {
      for (const area of areas.splice(0, RANGES_PER_WRITE)) sheet.getRange(rangeAddress(area)).setDirty();
      // Range.calculate would leave out the dependents' dependents (OfficeDev/office-js#5063).
      if (areas.length === 0 && !manual) sheet.calculate(false);
      await context.sync();
    }
  }
}

async function markEveryCell(context: Excel.RequestContext, manual: boolean): Promise<void> {
  for (const sheet of await loadSheets(context)) {
    if (manual) sheet.getUsedRange(true).setDirty();
    else sheet.calculate(true);
  }
  await context.sync();
}

/** Marks the cells that call our functions, and has them calculated unless the user does that by hand. */
export async function recalculate(): Promise<void> {
  const manual = await run(isManual).catch(() => false);
  try {
    await run((context) => markOurCells(context, manual));
  } catch (error) {
    // Too much work is better than a stale number.
    console.warn("Our cells could not be singled out, so every sheet is recalculated.", error);
    await run((context) => markEveryCell(context, manual));
  }
}
