// Tables to paste into. Each has a sheet's columns to itself from row 1, so that a message's row is the sheet's row.
import { absoluteReference, type Position } from "../address";
import type { Entry, Layout } from "../layout";
import { COUNT } from "../number-formats";
import { Draft } from "./draft";
import { AMOUNT_WIDTH, WIDE, type Page, type Warning } from "./page";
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
  /** Whether a blank must be passed as empty text, since Excel may pass it as 0: a threshold, say, of full collateral. */
  readonly zeroIsData?: boolean;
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

function rowsOf({ table }: PlacedTable): number {
  return table.most.rows + 2 * SPARE_ROWS;
}

/** A range of the table's sheet, placed from its first cell. */
function partOf({ sheet, corner }: PlacedTable, down: number, right: number, rows: number, columns: number): string {
  return absoluteReference(sheet, span(shift(corner, down, right), rows, columns));
}

/** All the cells that the table may grow into. */
export function wholeOf(placed: PlacedTable): string {
  return partOf(placed, 0, 0, rowsOf(placed), placed.table.most.columns);
}

/** It names no cell of the table, so that any of its rows and columns may be deleted. */
function topLeft(placed: PlacedTable, rows: string, columns: string): string {
  return `INDEX(${wholeOf(placed)},1,1):INDEX(${wholeOf(placed)},${rows},${columns})`;
}

/**
 * How far a table reaches, from a count of its first two columns, since a search of all its room would be slow. A
 * guess holds if it takes in all that was counted and ends on an empty row. Failing that, every row is read.
 */
function rowsRead(placed: PlacedTable, counted: string): string {
  // The playground reads every cell of a range that it measures, so only one column or row of the room is measured.
  const all = `ROWS(INDEX(${wholeOf(placed)},0,1))`;
  return [`INT(${counted}/2)`, counted].reduceRight((otherwise, filled) => {
    const rows = `${filled}+${SPARE_ROWS}`;
    const holds = `COUNTA(${topLeft(placed, rows, "2")})=${counted},COUNTA(INDEX(${wholeOf(placed)},${rows},0))=0`;
    return `IF(IFERROR(AND(${holds}),FALSE),${rows},${otherwise})`;
  }, all);
}

/** Its headers are somewhere in the first rows. */
function columnsRead(placed: PlacedTable): string {
  const columns = `COLUMNS(INDEX(${wholeOf(placed)},1,0))`;
  return `MAX(2,IFERROR(${topLeft(placed, String(SPARE_ROWS), columns)}<>"",1)*SEQUENCE(1,${columns}))`;
}

function overflowWarning(placed: PlacedTable): Warning {
  const { title, most } = placed.table;
  const beside = partOf(placed, 0, most.columns, 1, 1);
  const isLonger = `COUNTA(${partOf(placed, rowsOf(placed), 0, 1, most.columns)})>0`;
  const isWider = `AND(${beside}<>"",${beside}<>"${placed.neighbour}")`;
  return [`OR(${isLonger},${isWider})`, `${title}: the table is too large, and part of it is not read.`];
}

/** Gives a reference to each table that follows its size: a function is sent every cell of a range, up to 5 MB. */
export function addGrowingRanges(page: Page, tables: readonly PlacedTable[]): string[] {
  const counts = page.aside("The tables' sizes", [WIDE, AMOUNT_WIDTH, AMOUNT_WIDTH, WIDE]);
  page.headings(counts, ["Table", "Counted", "Rows read", "Columns read"], true);
  return tables.map((placed, index) => {
    const cell = (column: number, text: string): string =>
      page.cell(shift(counts, index + 1, column), formula(text), { numberFormat: COUNT });
    page.cell(shift(counts, index + 1), placed.table.title);
    page.warn(overflowWarning(placed));
    const counted = cell(1, `COUNTA(INDEX(${wholeOf(placed)},0,1))+COUNTA(INDEX(${wholeOf(placed)},0,2))`);
    const range = topLeft(placed, cell(2, rowsRead(placed, counted)), cell(3, columnsRead(placed)));
    return placed.table.zeroIsData ? `IF(${range}="","",${range})` : range;
  });
}
