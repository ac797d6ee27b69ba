// Tables to paste into. Each has a sheet's columns to itself from row 1, so that a message's row is the sheet's row.
import { absoluteReference, type Position } from "../address";
import type { Entry, Layout } from "../layout";
import { COUNT } from "../number-formats";
import { Draft } from "./draft";
import { AMOUNT_WIDTH, WIDE, type Page } from "./page";
import { formula, shift, span } from "./references";

const NOTES_WIDTH = 29;
/** Shaded rows under the made-up ones, to show where more may go. */
const INVITING_ROWS = 20;
/** A pasted export may have a preamble, gaps and totals among its rows. */
const SPARE_ROWS = 50;

export interface PastedColumn {
  readonly header: string;
  readonly width?: number;
  readonly numberFormat?: string;
  readonly isText?: boolean;
}

export interface PastedTable {
  readonly title: string;
  /** Short lines, shown beside it. */
  readonly notes: readonly string[];
  readonly columns: readonly PastedColumn[];
  readonly rows: readonly (readonly Entry[])[];
  /** The most that are read. */
  readonly most: { readonly rows: number; readonly columns: number };
}

/** A table on a sheet that has been built. */
export interface PlacedTable {
  readonly sheet: string;
  readonly corner: Position;
  readonly table: PastedTable;
  /** The title that stands just past its last column, or empty text. */
  readonly neighbour: string;
}

function cornersOf(tables: readonly PastedTable[]): Position[] {
  let column = 0;
  return tables.map(({ most }) => {
    const corner = { row: 0, column: column + 1 };
    column += most.columns + 1;
    return corner;
  });
}

export function placeTables(sheet: string, tables: readonly PastedTable[]): PlacedTable[] {
  return cornersOf(tables).map((corner, index) => ({
    sheet,
    corner,
    table: tables[index],
    neighbour: tables[index + 1]?.title ?? "",
  }));
}

/** The tables side by side, each with its notes on its left. */
export function pastedTablesLayout(tables: readonly PastedTable[]): Layout {
  const draft = new Draft();
  cornersOf(tables).forEach((corner, index) => {
    const { title, notes, columns, rows, most } = tables[index];
    const beside = shift(corner, 0, -1);
    const size = `${most.rows.toLocaleString("en-US")} rows, ${most.columns} columns`;
    draft.section(beside, title);
    ["Made up. Clear it, and paste", "yours with its headers.", `Up to ${size}.`, "", ...notes].forEach(
      (line, row) => line && draft.note(shift(beside, row + 1), line),
    );
    const spare = index < tables.length - 1 ? Array<number>(most.columns - columns.length).fill(9) : [];
    draft.columns(beside.column, [NOTES_WIDTH, ...columns.map(({ width = 11 }) => width), ...spare]);

    draft.headings(
      corner,
      columns.map(({ header }) => header),
    );
    draft.put(shift(corner, 1), rows);
    columns.forEach(({ numberFormat, isText }, column) => {
      // Figures just before text would run into it.
      const align = isText ? "left" : columns[column + 1]?.isText ? "center" : "right";
      const cells = span(shift(corner, 1, column), rows.length + INVITING_ROWS);
      draft.editable(cells, { numberFormat, optional: true }, align);
      draft.format(span(shift(corner, 0, column), 1), { align });
    });
  });
  return draft.layout();
}

/** All the cells that the table may grow into. */
export function wholeOf({ sheet, corner, table: { most } }: PlacedTable): string {
  return absoluteReference(sheet, span(corner, most.rows + 2 * SPARE_ROWS, most.columns));
}

/**
 * Gives a reference to each table that follows its length, since a function is sent every cell of a range, and a
 * request is limited to 5 MB. It counts the first two columns, and takes every row if any is filled below that count.
 */
export function addGrowingRanges(page: Page, tables: readonly PlacedTable[]): string[] {
  const counts = page.aside("Rows read", [WIDE, AMOUNT_WIDTH, AMOUNT_WIDTH]);
  page.headings(counts, ["Table", "Expected", "Read"], true);
  return tables.map((placed, index) => {
    const { sheet, corner, table } = placed;
    const all = table.most.rows + 2 * SPARE_ROWS;
    const on = (column: number, rows: number, columns = 1): string =>
      absoluteReference(sheet, span(shift(corner, 0, column), rows, columns));
    const top = (rows: string, columns: number): string => `${on(0, 1)}:INDEX(${wholeOf(placed)},${rows},${columns})`;

    const row = shift(counts, index + 1);
    page.cell(row, table.title);
    const filled = `MAX(COUNTA(${on(0, all)}),COUNTA(${on(1, all)}))`;
    const expected = page.cell(shift(row, 0, 1), formula(`MIN(${filled}+${SPARE_ROWS},${all})`), {
      numberFormat: COUNT,
    });
    const isAll = `COUNTA(${top(expected, 3)})=COUNTA(${on(0, all, 3)})`;
    const read = page.cell(shift(row, 0, 2), formula(`IF(${isAll},${expected},${all})`), { numberFormat: COUNT });
    const past = absoluteReference(sheet, span(shift(corner, all), SPARE_ROWS, 3));
    const beside = absoluteReference(sheet, span(shift(corner, 0, table.most.columns), 1));
    const isWider = `AND(${beside}<>"",${beside}<>"${placed.neighbour}")`;
    page.warn([
      `OR(COUNTA(${past})>0,${isWider})`,
      `${table.title}: the table is too large, and part of it is not read.`,
    ]);
    return top(read, table.most.columns);
  });
}
