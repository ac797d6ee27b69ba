import { BooleanNumber } from "@univerjs/presets";
import { deserializeRangeWithSheet, isReferenceString } from "@univerjs/preset-sheets-core";
import { parseRange } from "../../workbook/address";
import type { FormulaCell, Spreadsheet } from "../../workbook/spreadsheet";
import type { CellValue, SheetCell } from "../../workbook/workbook";
import { labelled } from "../chart-points";
import { recalculated } from "./calculation";
import { readCells, readFormula, readValues, spillAt, toArea } from "./cells";
import { chartsOf } from "./charts";
import { draw } from "./draw";
import { onCalculated, onEdit, NEW_SHEET, type Grid, type Sheet } from "./grid";
import { asOneStep } from "./undo";

function errorsOn(grid: Grid, sheet: Sheet): FormulaCell[] {
  const found: FormulaCell[] = [];
  sheet
    .getSheet()
    .getCellMatrix()
    .forValue((row, column, cell) => {
      const value = String(cell?.v);
      const formula = value.startsWith("#") && readFormula(grid, sheet, { row, column });
      if (formula) found.push({ sheet: sheet.getSheetName(), row, column, formula, value });
    });
  return found;
}

export function univerSpreadsheet(grid: Grid): Spreadsheet {
  const { book } = grid;

  function sheetNamed(name: string): Sheet {
    const sheet = book.getSheetByName(name);
    if (!sheet) throw new Error(`The sheet "${name}" is no longer there.`);
    return sheet;
  }

  function activeCell(): SheetCell {
    const sheet = book.getActiveSheet();
    const cell = sheet.getSelection()?.getCurrentCell();
    return { sheet: sheet.getSheetName(), row: cell?.actualRow ?? 0, column: cell?.actualColumn ?? 0 };
  }

  /** Enters what is being typed, which a change of sheet would otherwise lose or misplace. */
  async function finishEditing(): Promise<void> {
    if (book.isCellEditing()) await book.endEditingAsync(true);
  }

  const spreadsheet: Spreadsheet = {
    selection: async () => activeCell(),
    async selectedSpill() {
      const sheet = book.getActiveSheet();
      const area = spillAt(grid, sheet, activeCell());
      if (!area) return undefined;
      const contents = { formula: readFormula(grid, sheet, area), values: readValues(grid, sheet, area) };
      return { ...area, ...contents, sheet: sheet.getSheetName() };
    },
    sheetNames: async () => book.getSheets().map((sheet) => sheet.getSheetName()),
    async createSheet(name) {
      await finishEditing();
      const active = book.getActiveSheet();
      book.insertSheet(name, { sheet: { ...NEW_SHEET, showGridlines: BooleanNumber.FALSE } });
      book.setActiveSheet(active);
    },
    showSheet: async (name) => void book.setActiveSheet(sheetNamed(name)),
    deleteSheet: async (name) => void book.deleteSheet(sheetNamed(name)),
    async readCharts(name) {
      const sheet = sheetNamed(name);
      const read = (range: string): CellValue[] => readValues(grid, sheet, parseRange(range)).flat();
      const charts = chartsOf(sheet).map((chart) => labelled(chart, read));
      return charts.map(({ title, series }) => ({ title, series: series.map((each) => each.name) }));
    },
    async readAreas(name, areas) {
      await finishEditing();
      return areas.map((area) => readCells(grid, sheetNamed(name), area));
    },
    async readName(name) {
      const reference = book.getDefinedName(name)?.getFormulaOrRefString().replace(/^=/, "");
      if (!reference || !isReferenceString(reference)) return undefined;
      const { sheetName, range } = deserializeRangeWithSheet(reference);
      const sheet = book.getSheetByName(sheetName);
      return sheet ? { sheet: sheetName, ...toArea(range), ...readCells(grid, sheet, toArea(range)) } : undefined;
    },
    existingNames: async (names) => names.filter((name) => book.getDefinedName(name)),
    async defineNames(formulas) {
      for (const [name, formula] of Object.entries(formulas)) {
        // Univer follows a sheet's renaming only in a reference that has no "=".
        const definition = isReferenceString(formula.slice(1)) ? formula.slice(1) : formula;
        const existing = book.getDefinedName(name);
        if (!existing) book.insertDefinedName(name, definition);
        else if (existing.getFormulaOrRefString() !== definition) existing.setRef(definition);
      }
    },
    deleteNames: async (names) => names.forEach((name) => book.deleteDefinedName(name)),
    draw: async (name, layout) => draw(grid, sheetNamed(name), layout),
    formulasInError: async () => book.getSheets().flatMap((sheet) => errorsOn(grid, sheet)),
    recalculate: () => recalculated(grid),
    async onChange(listener) {
      onEdit(grid, () => listener({ kind: "edit" }));
      onCalculated(grid, () => listener({ kind: "calculation" }));
    },
    async inOneStep(work) {
      await finishEditing();
      return asOneStep(grid, () => work(spreadsheet));
    },
  };
  return spreadsheet;
}
