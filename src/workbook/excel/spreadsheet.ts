import { rangeAddress } from "../address";
import type { Change, FormulaCell, Spreadsheet } from "../spreadsheet";
import { CONTENTS, contentsOf, fetchProperties, findFormulas, loadSheets, PLACE, placeOf } from "./cells";
import { draw } from "./draw";
import { defineName, readName } from "./names";
import { isManual, recalculate } from "./recalculate";
import { run, withDeadline } from "./run";
import type { RefusalListener } from "./styling";

/** The key of a sheet's custom property, which saved workbooks hold. */
const NOTE = "XVA_CalculatedWith";

async function listen(context: Excel.RequestContext, listener: (change: Change) => void): Promise<void> {
  const { worksheets } = context.workbook;
  const edited = ({ source }: { source: string }, sheetId?: string): void =>
    listener({ kind: "edit", sheetId, isRemote: source === Excel.EventSource.remote });
  worksheets.onChanged.add(async (event) => edited(event, event.worksheetId));
  // A setting that is a formula changes with no edit, and a sheet comes or goes with none.
  worksheets.onCalculated.add(async ({ worksheetId }) => listener({ kind: "calculation", sheetId: worksheetId }));
  worksheets.onAdded.add(async (event) => edited(event));
  worksheets.onDeleted.add(async (event) => edited(event));
  await context.sync();
}

/**
 * A call from beyond ExcelApi 1.12, the manifest's baseline, stands behind `hasExcelApi`. No work is grouped into one
 * undo step: on the web `mergeUndoGroup` can fail a whole batch (OfficeDev/office-js#6711).
 */
export function excelSpreadsheet(): Spreadsheet {
  const listeners = new Set<RefusalListener>();
  const onRefusal: RefusalListener = (refusal) => listeners.forEach((listener) => listener(refusal));

  /** The user may have deleted or renamed the sheet meanwhile. */
  function onSheet<T>(name: string, batch: (sheet: Excel.Worksheet) => Promise<T>): Promise<T> {
    return run(async (context) => {
      const sheet = context.workbook.worksheets.getItemOrNullObject(name);
      await context.sync();
      if (sheet.isNullObject) throw new Error(`The sheet "${name}" is no longer there.`);
      return batch(sheet);
    });
  }

  return {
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
        await fetchProperties(spill, [...PLACE, ...CONTENTS]);
        return { ...placeOf(spill), formula: spill.formulas[0][0], values: spill.values };
      }),

    sheetNames: () => run(async (context) => (await loadSheets(context)).map((sheet) => sheet.name)),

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

    deleteSheet: (name) =>
      onSheet(name, async (sheet) => {
        sheet.delete();
        await sheet.context.sync();
      }),

    showSheet: (name) =>
      onSheet(name, async (sheet) => {
        sheet.activate();
        await sheet.context.sync();
      }),

    readAreas: (name, areas) =>
      onSheet(name, async (sheet) => {
        const ranges = areas.map((area) => sheet.getRange(rangeAddress(area)).load(CONTENTS));
        await sheet.context.sync();
        return ranges.map(contentsOf);
      }),

    readCharts: (name) =>
      onSheet(name, async (sheet) => {
        await sheet.charts.load("items/title/text").context.sync();
        const charts = sheet.charts.items.map(({ title, series }) => ({ title, series: series.load("items/name") }));
        await sheet.context.sync();
        return charts.map(({ title, series }) => ({ title: title.text, series: series.items.map(({ name }) => name) }));
      }),

    readName: (name) => withDeadline(run((context) => readName(context, name))),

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

    deleteNames: (names) =>
      run(async (context) => {
        for (const name of names) context.workbook.names.getItem(name).delete();
        await context.sync();
      }),

    draw: (name, layout) => onSheet(name, (sheet) => draw(sheet, layout, onRefusal)),

    watchRefusals(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },

    formulasInError: () =>
      run(async (context) => {
        const found: FormulaCell[][] = [];
        for (const sheet of await loadSheets(context)) {
          found.push(await findFormulas(sheet, () => true, Excel.SpecialCellValueType.errors));
        }
        return found.flat();
      }),

    readNote: (name) =>
      onSheet(name, async (sheet) => {
        const property = sheet.customProperties.getItemOrNullObject(NOTE).load("value");
        await sheet.context.sync();
        return property.isNullObject ? undefined : property.value;
      }),

    writeNote: (name, text) => onSheet(name, (sheet) => sheet.customProperties.add(NOTE, text).context.sync()),

    isManual: () => withDeadline(run(isManual)),
    recalculate: () => withDeadline(recalculate()),
    onChange: (listener) => withDeadline(run((context) => listen(context, listener))),
  };
}
