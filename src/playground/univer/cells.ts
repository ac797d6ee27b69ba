import { CellValueType, type ICellData, type IRange, type Nullable } from "@univerjs/presets";
import { FormulaDataModel } from "@univerjs/preset-sheets-core";
import type { Area, Position } from "../../workbook/address";
import type { Cells } from "../../workbook/spreadsheet";
import type { CellValue } from "../../workbook/workbook";
import { entered } from "../entry";
import type { Grid, Sheet } from "./grid";

export function toRange({ row, column, rows, columns }: Area): IRange {
  return { startRow: row, startColumn: column, endRow: row + rows - 1, endColumn: column + columns - 1 };
}

export function toArea({ startRow, startColumn, endRow, endColumn }: IRange): Area {
  return { row: startRow, column: startColumn, rows: endRow - startRow + 1, columns: endColumn - startColumn + 1 };
}

/** Plain loops, since charts read thousands of cells at each update of a stream. */
export function mapArea<T>(area: Area, read: (row: number, column: number) => T): T[][] {
  const rows: T[][] = [];
  for (let row = area.row; row < area.row + area.rows; row++) {
    const cells: T[] = [];
    for (let column = area.column; column < area.column + area.columns; column++) cells.push(read(row, column));
    rows.push(cells);
  }
  return rows;
}

/** The editor puts an apostrophe before forced text, so only what it would otherwise misread is forced. */
export function textCell(text: string): ICellData {
  const isPlain = !/^['=]/.test(text) && entered(text, { decimalMark: ".", first: "day" }).value === text;
  return { v: text, t: isPlain ? CellValueType.STRING : CellValueType.FORCE_STRING };
}

export function valueOf(cell: Nullable<ICellData>): CellValue | undefined {
  // Formatted text is kept as a document, which ends in a paragraph mark and a section mark.
  if (cell?.p?.body) return cell.p.body.dataStream.replace(/\r?\n$/, "");
  return cell?.t === CellValueType.BOOLEAN ? Boolean(cell.v) : (cell?.v ?? undefined);
}

/** The values before number formats. A spill's are kept apart from the sheet's own. */
export function readValues({ injector, book }: Grid, sheet: Sheet, area: Area): CellValue[][] {
  const spilled = injector.get(FormulaDataModel).getArrayFormulaCellData()[book.getId()]?.[sheet.getSheetId()];
  const own = sheet.getSheet().getCellMatrix();
  return mapArea(area, (row, column) => {
    const value = valueOf(own.getValue(row, column));
    return value === undefined || value === "" ? (valueOf(spilled?.[row]?.[column]) ?? "") : value;
  });
}

export function readFormula({ injector, book }: Grid, sheet: Sheet, { row, column }: Position): string {
  return injector.get(FormulaDataModel).getFormulaStringByCell(row, column, sheet.getSheetId(), book.getId()) ?? "";
}

export function readCells(grid: Grid, sheet: Sheet, area: Area): Cells {
  const formulas = mapArea(area, (row, column) => readFormula(grid, sheet, { row, column }));
  return { values: readValues(grid, sheet, area), formulas };
}

/** The spill that covers a cell. Univer also lists the range of one that is blocked or has become an error. */
export function spillAt(grid: Grid, sheet: Sheet, { row, column }: Position): Area | undefined {
  const spills = grid.injector.get(FormulaDataModel).getArrayFormulaRange()[grid.book.getId()]?.[sheet.getSheetId()];
  return Object.values(spills ?? {})
    .flatMap((line) => Object.values<IRange>(line))
    .filter(
      (range) =>
        range.startRow <= row && row <= range.endRow && range.startColumn <= column && column <= range.endColumn,
    )
    .map(toArea)
    .find((area) => !String(readValues(grid, sheet, { ...area, rows: 1, columns: 1 })[0][0]).startsWith("#"));
}
