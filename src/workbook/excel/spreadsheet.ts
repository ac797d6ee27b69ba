import { rangeAddress } from "../address";
import type { Cells, FormulaCell, Spreadsheet } from "../spreadsheet";
import type { SheetArea } from "../workbook";
import { draw } from "./draw";
import { defineName } from "./names";
import { run, runOnSheet } from "./run";

const PLACE = ["rowIndex", "columnIndex", "rowCount", "columnCount", "worksheet/name"];
const CONTENTS = ["values", "formulas"];
/** Excel on the web refuses an answer of more than 5 MB. */
const CELLS_PER_READ = 20_000;

function loadCells(ranges: Excel.Range | Excel.RangeCollection): void {
  ranges.load([...PLACE, ...CONTENTS]);
}

function placeOf(range: Excel.Range): SheetArea {
  const { rowIndex: row, columnIndex: column, rowCount: rows, columnCount: columns } = range;
  return { sheet: range.worksheet.name, row, column, rows, columns };
}

/** Excel gives a constant as its own formula, even text that starts with "=". */
function contentsOf({ values, formulas }: Excel.Range): Cells {
  return { values, formulas: formulas.map((row, i) => row.map((entry, j) => (entry === values[i][j] ? "" : entry))) };
}

async function loadSheets(context: Excel.RequestContext, properties: string): Promise<Excel.Worksheet[]> {
  const sheets = context.workbook.worksheets.load(properties);
  await context.sync();
  return sheets.items;
}

async function loadInSlices(sheet: Excel.Worksheet, range: Excel.Range): Promise<Excel.Range[]> {
  range.load(PLACE);
  await sheet.context.sync();
  const area = placeOf(range);
  const step = Math.ceil(CELLS_PER_READ / area.columns);
  const slices: Excel.Range[] = [];
  for (let done = 0; done < area.rows; done += step) {
    const slice = sheet.getRange(
      rangeAddress({ ...area, row: area.row + done, rows: Math.min(step, area.rows - done) }),
    );
    loadCells(slice);
    await sheet.context.sync();
    slices.push(slice);
  }
  return slices;
}

/** The ranges that hold a sheet's errors. A protected sheet cannot be searched for them, and is read whole. */
async function rangesWithErrors(context: Excel.RequestContext, sheet: Excel.Worksheet): Promise<Excel.Range[]> {
  const used = sheet.getUsedRange(true);
  if (sheet.protection.protected) return loadInSlices(sheet, used);
  const errors = used.getSpecialCellsOrNullObject(Excel.SpecialCellType.formulas, Excel.SpecialCellValueType.errors);
  await context.sync();
  if (errors.isNullObject) return [];
  loadCells(errors.areas);
  await context.sync();
  return errors.areas.items;
}

function formulaCells(range: Excel.Range): FormulaCell[] {
  const { sheet, row, column } = placeOf(range);
  const { values, formulas } = contentsOf(range);
  return formulas.flatMap((line, i) =>
    line.flatMap((formula, j) =>
      formula ? [{ sheet, row: row + i, column: column + j, formula, value: values[i][j] }] : [],
    ),
  );
}

/** Every call here and in `draw` is in ExcelApi 1.12, the manifest's baseline. */
export const excelSpreadsheet: Spreadsheet = {
  selection: () =>
    run(async (context) => {
      const cell = context.workbook.getActiveCell().load(PLACE);
      await context.sync();
      const { sheet, row, column } = placeOf(cell);
      return { sheet, row, column };
    }),

  selectedSpill: () =>
    run(async (context) => {
      const cell = context.workbook.getActiveCell();
      const parent = cell.getSpillParentOrNullObject();
      await context.sync();
      const anchor = parent.isNullObject ? cell : parent;
      const spill = anchor.getSpillingToRangeOrNullObject();
      await context.sync();
      if (spill.isNullObject) return undefined;
      loadCells(spill);
      await context.sync();
      return { ...placeOf(spill), formula: spill.formulas[0][0], values: spill.values };
    }),

  sheetNames: () => run(async (context) => (await loadSheets(context, "items/name")).map((sheet) => sheet.name)),

  createSheet: (name) =>
    run(async (context) => {
      const protection = context.workbook.protection.load("protected");
      await context.sync();
      if (protection.protected) {
        throw new Error(`The workbook is protected, so "${name}" cannot be added. Unprotect it on the Review tab.`);
      }
      context.workbook.worksheets.add(name).showGridlines = false;
      await context.sync();
    }),

  showSheet: (name) =>
    runOnSheet(name, async (sheet) => {
      sheet.activate();
      await sheet.context.sync();
    }),

  readAreas: (name, areas) =>
    runOnSheet(name, async (sheet) => {
      const ranges = areas.map((area) => sheet.getRange(rangeAddress(area)).load(CONTENTS));
      await sheet.context.sync();
      return ranges.map(contentsOf);
    }),

  readName: (name) =>
    run(async (context) => {
      // Desktop Excel gives a name's formula in the user's language, #REF! included, so only its type can be relied on.
      const item = context.workbook.names.getItemOrNullObject(name).load("type");
      await context.sync();
      if (item.isNullObject || item.type !== Excel.NamedItemType.range) return undefined;
      const range = item.getRangeOrNullObject();
      loadCells(range);
      await context.sync();
      return range.isNullObject ? undefined : { ...placeOf(range), ...contentsOf(range) };
    }),

  existingNames: (names) =>
    run(async (context) => {
      const items = names.map((name) => context.workbook.names.getItemOrNullObject(name));
      await context.sync();
      return names.filter((_, index) => !items[index].isNullObject);
    }),

  defineNames: (formulas) =>
    run(async (context) => {
      for (const [name, formula] of Object.entries(formulas)) await defineName(context, name, formula);
    }),

  draw: (name, layout) => runOnSheet(name, (sheet) => draw(sheet, layout)),

  formulasInError: () =>
    run(async (context) => {
      const ranges: Excel.Range[][] = [];
      for (const sheet of await loadSheets(context, "items/protection/protected")) {
        ranges.push(await rangesWithErrors(context, sheet));
      }
      return ranges.flat().flatMap(formulaCells);
    }),

  // Application.calculate would recalculate every open workbook.
  recalculate: () =>
    run(async (context) => {
      for (const sheet of await loadSheets(context, "items/name")) sheet.calculate(true);
      await context.sync();
    }),

  onChange: (listener) =>
    run(async (context) => {
      const { worksheets } = context.workbook;
      const handler = async (): Promise<void> => listener();
      worksheets.onChanged.add(handler);
      // A setting that is a formula changes with no edit, and a sheet comes or goes with none.
      worksheets.onCalculated.add(handler);
      worksheets.onAdded.add(handler);
      worksheets.onDeleted.add(handler);
      await context.sync();
    }),
};
