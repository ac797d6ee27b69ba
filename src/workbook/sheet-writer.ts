import { absoluteReference, cellAddress, parseRange, rangeAddress, type Area, type Position } from "./address";
import type { Block, Entry, Layout } from "./layout";
import type { Spreadsheet } from "./spreadsheet";
import type { ConfirmOverwrite } from "./workbook";

/** Excel's limit. */
const LONGEST_SHEET_NAME = 31;

/** The block as a full rectangle, short rows being filled out with null. */
export function rectangle(block: Block): { area: Area; entries: Entry[][] } {
  const columns = Math.max(1, ...block.rows.map((row) => row.length));
  const entries = block.rows.map((row) => Array.from({ length: columns }, (_, column) => row[column] ?? null));
  return { area: { ...parseRange(block.at), rows: entries.length, columns }, entries };
}

async function apply(spreadsheet: Spreadsheet, sheet: string, layout: Layout): Promise<void> {
  const names = Object.entries(layout.names ?? {});
  // Names come first, since a formula entered before its name exists shows #NAME?.
  await spreadsheet.defineNames(
    Object.fromEntries(names.map(([name, range]) => [name, `=${absoluteReference(sheet, range)}`])),
  );
  await spreadsheet.draw(sheet, { ...layout, blocks: layout.blocks.filter((block) => block.rows.length > 0) });
}

/** The formulas of those names that are defined, and null for one whose cells are gone. */
async function definitionsOf(spreadsheet: Spreadsheet, names: readonly string[]): Promise<Map<string, string | null>> {
  const found = new Map<string, string | null>();
  for (const name of names.length > 0 ? await spreadsheet.existingNames(names) : []) {
    const cells = await spreadsheet.readName(name);
    found.set(name, cells ? `=${absoluteReference(cells.sheet, rangeAddress(cells))}` : null);
  }
  return found;
}

/** Removes a half-built sheet, and gives the names that it took over back to their cells. */
async function takeBack(
  spreadsheet: Spreadsheet,
  sheet: string,
  names: readonly string[],
  earlier: ReadonlyMap<string, string | null>,
): Promise<void> {
  await spreadsheet.deleteSheet(sheet);
  await spreadsheet.deleteNames(await spreadsheet.existingNames(names.filter((name) => !earlier.has(name))));
  for (const [name, formula] of earlier) if (formula) await spreadsheet.defineNames({ [name]: formula });
}

/** Builds a sheet under the first name that is free, and gives that name. A failure leaves no part of it. */
export async function buildSheet(spreadsheet: Spreadsheet, wanted: string, layout: Layout): Promise<string> {
  const taken = new Set((await spreadsheet.sheetNames()).map((name) => name.toLowerCase()));
  let name = wanted;
  for (let copy = 2; taken.has(name.toLowerCase()); copy++) {
    name = `${wanted.slice(0, LONGEST_SHEET_NAME - ` ${copy}`.length)} ${copy}`;
  }
  const names = Object.keys(layout.names ?? {});
  const earlier = await definitionsOf(spreadsheet, names);
  await spreadsheet.createSheet(name);
  try {
    await apply(spreadsheet, name, layout);
  } catch (error) {
    await takeBack(spreadsheet, name, names, earlier).catch(() => undefined);
    throw error;
  }
  return name;
}

function span(cells: readonly Position[]): Area {
  const extreme = (pick: (a: number, b: number) => number, key: keyof Position): number =>
    cells.reduce((best, cell) => pick(best, cell[key]), cells[0][key]);
  const row = extreme(Math.min, "row");
  const column = extreme(Math.min, "column");
  return { row, column, rows: extreme(Math.max, "row") - row + 1, columns: extreme(Math.max, "column") - column + 1 };
}

/** The cells that hold something, of those that the layout writes or spills into. */
async function cellsInTheWay(spreadsheet: Spreadsheet, sheet: string, layout: Layout): Promise<Position[]> {
  const targets: { area: Area; entries?: Entry[][] }[] = [
    ...layout.blocks.filter((block) => block.rows.length > 0).map(rectangle),
    ...(layout.spills ?? []).map((range) => ({ area: parseRange(range) })),
  ];
  const contents = await spreadsheet.readAreas(
    sheet,
    targets.map(({ area }) => area),
  );
  return targets.flatMap(({ area, entries }, target) =>
    contents[target].values.flatMap((values, row) =>
      values.flatMap((value, column) => {
        const occupied = value !== "" || contents[target].formulas[row][column] !== "";
        return occupied && entries?.[row][column] !== null
          ? [{ row: area.row + row, column: area.column + column }]
          : [];
      }),
    ),
  );
}

function emptying(cells: readonly Position[]): Block {
  const area = span(cells);
  const rows = Array.from({ length: area.rows }, (): Entry[] => Array(area.columns).fill(null));
  for (const { row, column } of cells) rows[row - area.row][column - area.column] = "";
  return { at: cellAddress(area), rows };
}

/** Writes on an existing sheet, asking first if that would replace anything. */
export async function writeLayout(
  spreadsheet: Spreadsheet,
  sheet: string,
  layout: Layout,
  confirm: ConfirmOverwrite,
): Promise<boolean> {
  const cells = await cellsInTheWay(spreadsheet, sheet, layout);
  if (cells.length > 0 && !(await confirm(rangeAddress(span(cells))))) return false;
  await apply(
    spreadsheet,
    sheet,
    cells.length > 0 ? { ...layout, blocks: [emptying(cells), ...layout.blocks] } : layout,
  );
  return true;
}
