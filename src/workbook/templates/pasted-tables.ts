// Tables to paste into. Each has a whole sheet, so that nothing typed beside it can be missed, and a message's row is
// the sheet's row.
import { sheetReference, type Position } from "../address";
import type { Entry, Layout } from "../layout";
import { COUNT } from "../number-formats";
import type { Warning } from "./banner";
import { Draft } from "./draft";
import { AMOUNT_WIDTH, WIDE, type Page } from "./page";
import { at, formula, quoted, shift, span } from "./references";

const CORNER = at("A1");
/** Shaded rows under the made-up ones, to show where more may go. */
const INVITING_ROWS = 20;
/** A pasted export may have a preamble, gaps and totals among its rows. */
const SPARE_ROWS = 50;
const MOST_COLUMNS = 60;

/** Each made-up row ends in this, so a paste that leaves any of the table behind leaves one of these too. */
export const MADE_UP = "made up";

export interface PastedColumn {
  readonly header: string;
  readonly width?: number;
  readonly numberFormat?: string;
  readonly isText?: boolean;
}

/** What a sheet needs to know to read a table. */
export interface TableKind {
  /** The first cell of the made-up table. */
  readonly firstHeader: string;
  /** Whether a blank must be passed as empty text, since Excel may pass it as 0: a threshold, say, of full collateral. */
  readonly zeroIsData?: boolean;
  readonly mostRows: number;
  readonly mostColumns?: number;
}

export interface PastedTable {
  readonly columns: readonly PastedColumn[];
  readonly rows: readonly (readonly Entry[])[];
}

/** A table on a sheet that has been built. */
export interface PlacedTable extends TableKind {
  readonly sheet: string;
}

/** Something that a sheet comes with, and that the user should replace. */
export interface Sample {
  readonly name: string;
  /** Conditions: that some of it is still in use, and that none of it has been replaced. */
  readonly remains: string;
  readonly isWhole: string;
}

export interface GrowingRange extends Sample {
  /** It follows the table's size: a function is sent every cell of a range, up to 5 MB. */
  readonly range: string;
  /** The first of three cells: how many rows and columns are read, and how many rows are made up. */
  readonly size: Position;
}

/** The table with a last column that says that it is made up. */
export function markedMadeUp({ columns, rows }: PastedTable): PastedTable {
  const first = `${MADE_UP}: clear this sheet, and paste yours at A1`;
  return {
    columns: [...columns, { header: "Note", width: first.length - 4, isText: true }],
    rows: rows.map((row, index) => [...columns.map((_, column) => row[column] ?? null), index ? MADE_UP : first]),
  };
}

export function pastedTableLayout({ columns, rows }: PastedTable, name?: string): Layout {
  const draft = new Draft();
  draft.columns(
    0,
    columns.map(({ width = 11 }) => width),
  );
  draft.headings(
    CORNER,
    columns.map(({ header }) => header),
  );
  draft.put(shift(CORNER, 1), rows);
  columns.forEach(({ numberFormat, isText }, column) => {
    // Figures just before text would run into it.
    const align = isText ? "left" : columns[column + 1]?.isText ? "center" : "right";
    const cells = span(shift(CORNER, 1, column), rows.length + INVITING_ROWS);
    draft.editable(cells, { numberFormat, optional: true }, align);
    draft.format(span(shift(CORNER, 0, column), 1), { align });
  });
  // It serves only to find the sheet, and is large so that it outlives deleted rows and columns.
  return draft.layout({ names: name ? { [name]: span(CORNER, 1000, MOST_COLUMNS) } : undefined });
}

/** From one cell to another, by row and column. No cell is named, so any may be inserted, moved or deleted. */
export function between({ sheet }: Pick<PlacedTable, "sheet">, from: string, to: string): string {
  return `INDEX(${sheetReference(sheet)},${from}):INDEX(${sheetReference(sheet)},${to})`;
}

function roomOf({ mostRows, mostColumns = MOST_COLUMNS }: PlacedTable): { rows: number; columns: number } {
  return { rows: mostRows + 2 * SPARE_ROWS, columns: mostColumns };
}

function rowOf(table: PlacedTable, row: number | string): string {
  return between(table, `${row},1`, `${row},${roomOf(table).columns}`);
}

/**
 * How far a table reaches, from a count of its first two columns, since a search of all its room would be slow. A
 * guess holds if it takes in all that was counted and ends on an empty row. Failing that, every row is read.
 */
function rowsRead(table: PlacedTable, counted: string): string {
  return [`INT(${counted}/2)`, counted].reduceRight(
    (otherwise, filled) => {
      const rows = `${filled}+${SPARE_ROWS}`;
      const holds = `COUNTA(${between(table, "1,1", `${rows},2`)})=${counted},COUNTA(${rowOf(table, rows)})=0`;
      return `IF(IFERROR(AND(${holds}),FALSE),${rows},${otherwise})`;
    },
    String(roomOf(table).rows),
  );
}

/** Its headers are somewhere in the first rows. */
function columnsRead(table: PlacedTable): string {
  const { columns } = roomOf(table);
  return `MAX(2,IFERROR(${between(table, "1,1", `${SPARE_ROWS},${columns}`)}<>"",1)*SEQUENCE(1,${columns}))`;
}

function overflowWarning(table: PlacedTable): Warning {
  const { rows, columns } = roomOf(table);
  const beside = between(table, `1,${columns + 1}`, `${SPARE_ROWS},${columns + 1}`);
  const most = `${table.mostRows.toLocaleString("en-US")} rows and ${columns} columns`;
  return [
    `COUNTA(${rowOf(table, rows + 1)})+COUNTA(${beside})>0`,
    `${table.sheet}: the table is too large, and part of it is not read. It may have ${most}.`,
  ];
}

export function addGrowingRanges(page: Page, tables: readonly PlacedTable[]): GrowingRange[] {
  const headings = ["Sheet", "Counted", "Rows read", "Columns read", "Made up"];
  const counts = page.aside("The tables' sizes", [WIDE, ...headings.slice(1).map(() => AMOUNT_WIDTH + 1)]);
  page.headings(counts, headings, true);
  return tables.map((table, index) => {
    const cell = (column: number, text: string): string =>
      page.cell(shift(counts, index + 1, column), formula(text), { numberFormat: COUNT });
    const marks = (range: string): string => `COUNTIF(${range},"${MADE_UP}*")`;
    page.cell(shift(counts, index + 1), table.sheet);
    page.warn(overflowWarning(table));
    const counted = cell(1, `COUNTA(${between(table, "1,1", `${roomOf(table).rows},2`)})`);
    const range = between(table, "1,1", `${cell(2, rowsRead(table, counted))},${cell(3, columnsRead(table))}`);
    const beginsAsBuilt = `INDEX(${sheetReference(table.sheet)},1,1)=${quoted(table.firstHeader)}`;
    return {
      name: table.sheet,
      size: shift(counts, index + 1, 2),
      range: table.zeroIsData ? `IF(${range}="","",${range})` : range,
      remains: `${cell(4, marks(range))}>0`,
      isWhole: `AND(IFERROR(${beginsAsBuilt},FALSE),${marks(between(table, "1,1", `2,${roomOf(table).columns}`))}>0)`,
    };
  });
}

/** A sample that does not count while the sheet has no use for it. */
export function unusedIf(condition: string, { name, remains, isWhole }: Sample): Sample {
  return { name, remains: `AND(${remains},NOT(${condition}))`, isWhole: `OR(${isWhole},${condition})` };
}

/** Says under the title what is still made up, and warns when that is mixed with the user's own data. */
export function addOrigin(page: Page, samples: readonly Sample[], otherwise: string): void {
  const corner = page.aside("Still made up", [3 * WIDE]);
  const names = samples.map(({ name, remains }) => `IF(${remains},${quoted(name)},"")`);
  const list = page.cell(corner, formula(`IFERROR(TEXTJOIN(", ",TRUE,${names.join(",")}),"")`));
  page.subtitle(formula(`IF(${list}="",${quoted(otherwise)},"The data is made up: "&${list}&". Paste yours there.")`));
  page.banner.append([
    `AND(${list}<>"",NOT(AND(${samples.map(({ isWhole }) => isWhole).join(",")})))`,
    { formula: `"Still made up, beside your own data: "&${list}&"."` },
  ]);
}
