// The sheet that keeps a desk's tables as they were, one under another, for the explain sheet.
import { absoluteReference, cellAddress, rangeAddress } from "../address";
import type { Entry, Layout } from "../layout";
import { DATE } from "../number-formats";
import type { CellValue, SheetArea, Workbook } from "../workbook";
import { DESK_INPUTS, DESK_KEYS, type DeskLinks, type DeskTable } from "./desk";
import { Draft } from "./draft";
import { between } from "./pasted-tables";
import { at, formula, shift, span } from "./references";

const INPUTS = at("A4");
/** For each table, its first row and its numbers of rows and of columns. */
const INDEX = at("A7");
const FIRST_TABLE = at("A13");
const DATE_HEADER = /date|expir|matur|break/i;

type Rows = readonly (readonly CellValue[])[];

export interface KeptDesk extends Readonly<Record<DeskTable, Rows>> {
  readonly date: CellValue;
  readonly rate: CellValue;
}

function isError(value: CellValue): boolean {
  return typeof value === "string" && /^#[A-Z/0_]+[!?]?$/.test(value);
}

function withoutEmptyEnd(rows: Rows): Rows {
  let length = rows.length;
  while (length > 1 && rows[length - 1].every((cell) => cell === "")) length--;
  return rows.slice(0, length);
}

export const NOTHING_KEPT: KeptDesk = {
  date: "",
  rate: "",
  trades: [[""]],
  underlyings: [[""]],
  counterparties: [[""]],
  correlation: [[""]],
};

/** The values that the portfolio sheet is running on, unless its market is still being calculated or has failed. */
export async function readDesk(
  workbook: Workbook,
  { sheet, tables, sizes, cellOf }: DeskLinks,
): Promise<KeptDesk | undefined> {
  const input = async (key: keyof typeof DESK_INPUTS): Promise<CellValue> =>
    (await workbook.read(sheet, cellAddress(cellOf(key))))[0][0];
  const [date, rate, typed] = [await input("date"), await input("rate"), await input("correlation")];
  const extents = await workbook.read(sizes.sheet, rangeAddress(sizes));
  const read: Rows[] = [];
  for (const [place, key] of DESK_KEYS.entries()) {
    const [rows, columns] = extents[place];
    if (typeof rows !== "number" || typeof columns !== "number") return undefined;
    read.push(withoutEmptyEnd(await workbook.read(tables[key].sheet, span(at("A1"), rows, columns))));
  }
  const [trades, underlyings, counterparties, matrix] = read;
  if ([date, rate, ...underlyings.flat()].some(isError)) return undefined;
  const isMadeUp = (key: DeskTable): boolean => extents[DESK_KEYS.indexOf(key)][2] !== 0;
  const isStale = isMadeUp("correlation") && !isMadeUp("underlyings");
  return { date, rate, trades, underlyings, counterparties, correlation: typed !== "" || isStale ? [[typed]] : matrix };
}

function entryOf(value: CellValue): Entry {
  if (isError(value)) return formula("NA()");
  return typeof value === "boolean" ? formula(String(value).toUpperCase()) : value;
}

/** `before` is the area of the tables that these replace. */
export function earlierLayout(desk: KeptDesk, before?: Pick<SheetArea, "rows" | "columns">, name?: string): Layout {
  const draft = new Draft();
  draft.title("Earlier tables");
  draft.subtitle("The pane rewrites this sheet whole. Its values may be corrected, but insert no rows or columns.");
  draft.put(INPUTS, [
    ["Valuation date", entryOf(desk.date)],
    ["Rate", entryOf(desk.rate)],
  ]);
  draft.format(span(shift(INPUTS, 0, 1), 1), { numberFormat: DATE });
  draft.headings(INDEX, ["Table", "First row", "Rows", "Columns"], true);
  if (before) {
    draft.put(FIRST_TABLE, Array<Entry[]>(before.rows).fill(Array<Entry>(before.columns).fill("")));
    draft.format(span(FIRST_TABLE, before.rows, before.columns), { numberFormat: "General" });
  }
  let corner = FIRST_TABLE;
  DESK_KEYS.forEach((key, place) => {
    const rows = desk[key];
    draft.put(shift(INDEX, place + 1), [[key, corner.row + 1, rows.length, rows[0].length]]);
    draft.put(
      corner,
      rows.map((row) => row.map(entryOf)),
    );
    draft.format(span(corner, rows.length, rows[0].length), { align: "left" });
    // A smaller number there is in years.
    const formats = rows[0].map((header) => (DATE_HEADER.test(String(header)) ? `[>=10000]${DATE};General` : ""));
    if (rows.length > 1) draft.formatColumns(shift(corner, 1), formats, rows.length - 1);
    corner = shift(corner, rows.length + 1);
  });
  draft.columns(0, [16]);
  return draft.layout({ names: name ? { [name]: cellAddress(INDEX) } : undefined });
}

/** The area that the tables on such a sheet take up. */
export async function keptArea(workbook: Workbook, sheet: string): Promise<Pick<SheetArea, "rows" | "columns">> {
  const index = await workbook.read(sheet, span(shift(INDEX, 1, 1), DESK_KEYS.length, 3));
  const most = (figure: (line: number[]) => number): number =>
    Math.max(1, ...index.map((line) => figure(line.map(Number)) || 0));
  return { rows: most(([first, rows]) => first - 1 + rows - FIRST_TABLE.row), columns: most((line) => line[2]) };
}

/** References to what such a sheet keeps. The tables are in the order of DESK_KEYS. */
export function earlierReferences(sheet: string): { date: string; rate: string; tables: string[] } {
  const cell = (row: number, column: number, from = INDEX): string =>
    absoluteReference(sheet, cellAddress(shift(from, row, column)));
  const tables = DESK_KEYS.map((_, place) => {
    const [first, rows, columns] = [1, 2, 3].map((column) => cell(place + 1, column));
    const range = between({ sheet }, `${first},1`, `${first}+${rows}-1,${columns}`);
    return `IF(${range}="","",${range})`;
  });
  return { date: cell(0, 1, INPUTS), rate: cell(1, 1, INPUTS), tables };
}
