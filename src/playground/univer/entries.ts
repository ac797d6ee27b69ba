// Typing and pasting by our own rule. Univer's reads 09/03/2027 as March in any browser, adds a % to whatever is typed
// over a percentage, and wipes the styles of the cells that it pastes into.
import Papa from "papaparse";
import {
  CellValueType,
  isTextFormat,
  numfmt,
  ObjectMatrix,
  type ICellData,
  type IRange,
  type IStyleData,
  type Nullable,
} from "@univerjs/presets";
import {
  AFTER_CELL_EDIT,
  BEFORE_CELL_EDIT,
  ISheetClipboardService,
  PREDEFINED_HOOK_NAME_PASTE,
  SheetInterceptorService,
} from "@univerjs/preset-sheets-core";
import { dateOfNumber, isoDate } from "../../formulas/cells/date";
import { conventionsFor, entered, type Conventions, type Entered } from "../entry";
import { textCell, valueOf } from "./cells";
import { writeCells } from "./draw";
import type { Grid } from "./grid";

/** Priorities. Its number formats have 0, and the handler that ends the chain has -1. */
const [BEFORE_UNIVER, AFTER_UNIVER] = [1000, -0.5];
const EMPTY = { v: null, f: null, si: null, p: null };

interface Target {
  readonly subUnitId: string;
  readonly range: IRange;
}

/** The private methods through which everything from outside the grid is pasted. */
interface Clipboard {
  _pastePlainText(text: string, type: string, target: Target): Promise<boolean>;
  _pasteExternal(html: string, type: string, formulas: string | undefined, target: Target): Promise<boolean>;
  _htmlToUSM: { convert(html: string): { cellMatrix?: ObjectMatrix<ICellData> } };
}

function cellOf({ value }: Entered): ICellData {
  if (typeof value === "string") return { ...EMPTY, ...(value !== "" && textCell(value)) };
  return { ...EMPTY, v: Number(value), t: typeof value === "number" ? CellValueType.NUMBER : CellValueType.BOOLEAN };
}

function isDate(pattern: string | undefined): boolean {
  return pattern !== undefined && numfmt.isDateFormat(pattern);
}

/** A typed number keeps its cell's format, unless that would show a count of years as a day in 1900. */
function typedFormat({ value, pattern }: Entered, held: string | undefined): IStyleData["n"] | undefined {
  if (pattern) return held?.includes("%") && pattern.includes("%") ? undefined : { pattern };
  return typeof value === "number" && isDate(held) && dateOfNumber(value) !== value ? null : undefined;
}

function enableTyping({ injector }: Grid, conventions: Conventions): void {
  const { writeCellInterceptor } = injector.get(SheetInterceptorService);
  writeCellInterceptor.intercept(BEFORE_CELL_EDIT, {
    priority: AFTER_UNIVER,
    handler(cell, { worksheet, row, col }, next) {
      const raw = worksheet.getCellRaw(row, col);
      const isDay = !raw?.f && Number.isInteger(raw?.v) && isDate(worksheet.getCellStyle(row, col)?.n?.pattern);
      return next(cell && { ...cell, ...(isDay && { v: isoDate(raw!.v as number) }), isPercentFormat: false });
    },
  });
  writeCellInterceptor.intercept(AFTER_CELL_EDIT, {
    priority: BEFORE_UNIVER,
    handler(cell, { workbook, worksheet, row, col }, next) {
      const text = valueOf(cell);
      // The editor has already given a type to what follows an apostrophe, or stands in a cell formatted as text.
      if (!cell || cell.f || cell.t || text === undefined) return next(cell);
      const entry = entered(String(text), conventions);
      if (cell.p && typeof entry.value === "string") return cell;
      const n = typedFormat(entry, worksheet.getCellStyle(row, col)?.n?.pattern);
      return { ...cell, ...cellOf(entry), ...(n !== undefined && { s: { ...workbook.getStyles().get(cell.s), n } }) };
    },
  });
}

/** Text with no tab is one column, whatever quotes it holds: the formulas split the lines of a CSV file themselves. */
function rowsOfText(text: string): string[][] {
  const lines = text.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  if (!lines.includes("\t")) return lines.split("\n").map((line) => [line]);
  const { data, errors } = Papa.parse<string[]>(lines, { delimiter: "\t" });
  return errors.length === 0 ? data : lines.split("\n").map((line) => line.split("\t"));
}

function rowsOfCells(cells: ObjectMatrix<Nullable<ICellData>>): string[][] {
  const rows = Array.from({ length: cells.getLength() }, (): string[] => []);
  cells.forValue((row, column, cell) => void (rows[row][column] = String(valueOf(cell) ?? "")));
  return rows;
}

/** The cells keep their colours. Their number formats go, since another table's columns hold other things. */
function paste(grid: Grid, rows: readonly string[][], { subUnitId, range }: Target, own: Conventions): boolean {
  const sheet = grid.book.getSheetBySheetId(subUnitId)!;
  const conventions = conventionsFor(rows.flat(), own);
  const width = rows.reduce((most, row) => Math.max(most, row.length), 1);
  // One value fills the selection.
  const isOne = rows.length * width === 1;
  const lastRow = isOne ? range.endRow : range.startRow + rows.length - 1;
  const lastColumn = isOne ? range.endColumn : range.startColumn + width - 1;
  const cells = new ObjectMatrix<ICellData>();
  for (let row = range.startRow; row <= lastRow; row++) {
    for (let column = range.startColumn; column <= lastColumn; column++) {
      const text = (isOne ? rows[0][0] : rows[row - range.startRow][column - range.startColumn]) ?? "";
      const held = sheet.getSheet().getCellStyle(row, column)?.n?.pattern;
      if (isTextFormat(held)) cells.setValue(row, column, cellOf({ value: text }));
      else if (/^=./.test(text)) cells.setValue(row, column, { ...EMPTY, f: text });
      else {
        const entry = entered(text, conventions);
        const n = isOne
          ? typedFormat(entry, held)
          : entry.pattern
            ? { pattern: entry.pattern }
            : held
              ? null
              : undefined;
        cells.setValue(row, column, { ...cellOf(entry), ...(n !== undefined && { s: { n } }) });
      }
    }
  }
  writeCells(grid, sheet, cells);
  sheet.getRange({ ...range, endRow: lastRow, endColumn: lastColumn }).activate();
  return true;
}

function enablePasting(grid: Grid, conventions: Conventions): void {
  const clipboard = grid.injector.get(ISheetClipboardService) as unknown as Clipboard;
  const { SPECIAL_PASTE_FORMAT, SPECIAL_PASTE_COL_WIDTH } = PREDEFINED_HOOK_NAME_PASTE;
  const hasContents = (type: string): boolean => type !== SPECIAL_PASTE_FORMAT && type !== SPECIAL_PASTE_COL_WIDTH;
  const pasteExternal = clipboard._pasteExternal.bind(clipboard);
  clipboard._pastePlainText = async (text, type, target) =>
    hasContents(type) && paste(grid, rowsOfText(text), target, conventions);
  clipboard._pasteExternal = async (html, type, formulas, target) => {
    // Formulas come from the playground in another tab.
    if (formulas || !hasContents(type)) return pasteExternal(html, type, formulas, target);
    // Without Excel's number formats, Univer leaves each cell's text as it is.
    const { cellMatrix } = clipboard._htmlToUSM.convert(html.replaceAll("mso-number-format", "unread"));
    return cellMatrix !== undefined && paste(grid, rowsOfCells(cellMatrix), target, conventions);
  };
}

export function enableEntries(grid: Grid, conventions: Conventions): void {
  enableTyping(grid, conventions);
  enablePasting(grid, conventions);
}
