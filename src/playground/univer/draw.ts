import {
  BooleanNumber,
  CellValueType,
  DataValidationRenderMode,
  HorizontalAlign,
  ObjectMatrix,
  VerticalAlign,
  WrapStrategy,
  type ICellData,
  type IStyleData,
} from "@univerjs/presets";
import { SetRangeValuesCommand, SetWorksheetColWidthMutation } from "@univerjs/preset-sheets-core";
import { columnIndex, parseRange, type Area } from "../../workbook/address";
import type { Entry, Format, Layout } from "../../workbook/layout";
import { rectangle } from "../../workbook/sheet-writer";
import { EMPTY_INPUT_FILL, STYLES } from "../../workbook/styles";
import { mapArea, textCell, toRange } from "./cells";
import { addCharts, keep } from "./charts";
import type { Grid, Sheet } from "./grid";

const PIXELS_PER_CHARACTER = 7.6;
const PIXELS_PER_LINE = 16;

const ALIGNMENTS = { left: HorizontalAlign.LEFT, center: HorizontalAlign.CENTER, right: HorizontalAlign.RIGHT };

function contentOf(entry: NonNullable<Entry>): ICellData {
  const empty = { v: null, f: null, si: null, p: null };
  if (typeof entry === "object") return { ...empty, f: entry.formula };
  if (typeof entry === "number") return { ...empty, v: entry, t: CellValueType.NUMBER };
  return entry === "" ? empty : { ...empty, ...textCell(entry) };
}

function styleOf({ style, numberFormat, align, lines }: Format): IStyleData {
  const { bold, size, color, fill } = style ? STYLES[style] : {};
  return {
    ...(bold && { bl: BooleanNumber.TRUE }),
    ...(size && { fs: size }),
    ...(color && { cl: { rgb: color } }),
    ...(fill && { bg: { rgb: fill } }),
    ...(align && { ht: ALIGNMENTS[align] }),
    ...(lines && { tb: WrapStrategy.WRAP, vt: VerticalAlign.TOP }),
    ...(numberFormat && { n: { pattern: numberFormat } }),
  };
}

function cellsOf(layout: Layout): ObjectMatrix<ICellData> {
  const cells = new ObjectMatrix<ICellData>();
  const change = (area: Area, by: (cell: ICellData, row: number, column: number) => ICellData | undefined): void =>
    void mapArea(area, (row, column) => {
      const cell = cells.getValue(row, column) ?? {};
      const changes = by(cell, row - area.row, column - area.column);
      if (changes) cells.setValue(row, column, { ...cell, ...changes });
    });
  for (const { area, entries } of layout.blocks.map(rectangle)) {
    change(area, (_, row, column) => (entries[row][column] === null ? undefined : contentOf(entries[row][column])));
  }
  for (const format of layout.formats ?? []) {
    const style = styleOf(format);
    change(parseRange(format.range), (cell) => ({ s: { ...(cell.s as IStyleData), ...style } }));
  }
  return cells;
}

export function writeCells({ api, book }: Grid, sheet: Sheet, cells: ObjectMatrix<ICellData>): void {
  if (cells.getLength() === 0) return;
  const range = cells.getDataRange();
  if (range.endRow >= sheet.getMaxRows()) sheet.setRowCount(range.endRow + 1);
  if (range.endColumn >= sheet.getMaxColumns()) sheet.setColumnCount(range.endColumn + 1);
  const target = { unitId: book.getId(), subUnitId: sheet.getSheetId() };
  if (!api.syncExecuteCommand(SetRangeValuesCommand.id, { ...target, range, value: cells.getMatrix() })) {
    throw new Error(`The sheet "${sheet.getSheetName()}" is protected. Unprotect it, then try again.`);
  }
}

/** By mutation, since the command measures the height of thousands of cells for each column. */
function setWidths({ api, book }: Grid, sheet: Sheet, { widths = {}, widensOnly }: Layout): void {
  for (const [letters, characters] of Object.entries(widths)) {
    const colWidth = Math.round(characters * PIXELS_PER_CHARACTER);
    if (widensOnly && sheet.getColumnWidth(columnIndex(letters)) >= colWidth) continue;
    api.syncExecuteCommand(SetWorksheetColWidthMutation.id, {
      unitId: book.getId(),
      subUnitId: sheet.getSheetId(),
      ranges: [toRange(parseRange(`${letters}1`))],
      colWidth,
    });
  }
}

export function draw(grid: Grid, sheet: Sheet, layout: Layout): void {
  for (const { range, lines } of layout.formats ?? []) {
    if (!lines) continue;
    sheet.getRange(range).merge();
    sheet.setRowHeightsForced(parseRange(range).row, 1, lines * PIXELS_PER_LINE + 3);
  }
  writeCells(grid, sheet, cellsOf(layout));
  setWidths(grid, sheet, layout);
  if (layout.sizeCell) keep(sheet, { sizeCell: layout.sizeCell });
  if (layout.required?.length) {
    const ranges = layout.required.map((range) => toRange(parseRange(range)));
    const flag = sheet.newConditionalFormattingRule().whenCellEmpty().setBackground(EMPTY_INPUT_FILL);
    sheet.addConditionalFormattingRule(flag.setRanges(ranges).build());
  }
  for (const [range, choices] of Object.entries(layout.choices ?? {})) {
    const rule = grid.api.newDataValidation();
    const list =
      "range" in choices
        ? rule.requireValueInRange(sheet.getRange(choices.range), false, true)
        : rule.requireValueInList([...choices], false, true);
    const options = { renderMode: DataValidationRenderMode.ARROW };
    sheet.getRange(range).setDataValidation(list.setAllowInvalid(true).setOptions(options).build());
  }
  if (layout.charts?.length) addCharts(grid, sheet, layout.charts);
}
