import { rangeAddress, type Area } from "../address";
import type { Cells, FormulaCell } from "../spreadsheet";
import type { SheetArea } from "../workbook";

export const PLACE = ["rowIndex", "columnIndex", "rowCount", "columnCount", "worksheet/name"];
export const CONTENTS = ["values", "formulas"];
/** Excel on the web refuses an answer of more than 5 MB. */
const CELLS_PER_READ = 20_000;

export async function fetchProperties(ranges: Excel.Range | Excel.RangeCollection, names: string[]): Promise<void> {
  await ranges.load(names).context.sync();
}

export function placeOf(range: Excel.Range): SheetArea {
  const { rowIndex: row, columnIndex: column, rowCount: rows, columnCount: columns } = range;
  return { sheet: range.worksheet.name, row, column, rows, columns };
}

/** Excel gives a constant as its own formula, even text that starts with "=". */
export function contentsOf({ values, formulas }: Excel.Range): Cells {
  return { values, formulas: formulas.map((row, i) => row.map((entry, j) => (entry === values[i][j] ? "" : entry))) };
}

/** With their names and protection loaded. */
export async function loadSheets(context: Excel.RequestContext): Promise<Excel.Worksheet[]> {
  const sheets = context.workbook.worksheets.load(["items/name", "items/protection/protected"]);
  await context.sync();
  return sheets.items;
}

/** Where a sheet's formulas are. A protected sheet cannot be searched for them, and is taken whole. */
async function formulaAreas(sheet: Excel.Worksheet, giving?: Excel.SpecialCellValueType): Promise<SheetArea[]> {
  const { context } = sheet;
  const used = sheet.getUsedRange(true);
  if (sheet.protection.protected) {
    await fetchProperties(used, PLACE);
    return [placeOf(used)];
  }
  const found = used.getSpecialCellsOrNullObject(Excel.SpecialCellType.formulas, giving);
  await context.sync();
  if (found.isNullObject) return [];
  await fetchProperties(found.areas, PLACE);
  return found.areas.items.map(placeOf);
}

/** The areas cut and gathered into reads that Excel will answer. */
function intoReads(areas: readonly Area[]): Area[][] {
  const reads: Area[][] = [];
  let room = 0;
  for (const area of areas) {
    const step = Math.ceil(CELLS_PER_READ / area.columns);
    for (let done = 0; done < area.rows; done += step) {
      const slice = { ...area, row: area.row + done, rows: Math.min(step, area.rows - done) };
      // A range's own description weighs about as much as ten cells.
      const size = 10 + slice.rows * slice.columns;
      if (size > room) {
        reads.push([]);
        room = CELLS_PER_READ;
      }
      reads[reads.length - 1].push(slice);
      room -= size;
    }
  }
  return reads;
}

/** The formulas of a sheet from `loadSheets` that pass `test`. `giving` narrows the search where Excel allows. */
export async function findFormulas(
  sheet: Excel.Worksheet,
  test: (formula: string) => boolean,
  giving?: Excel.SpecialCellValueType,
): Promise<FormulaCell[]> {
  const found: FormulaCell[] = [];
  for (const areas of intoReads(await formulaAreas(sheet, giving))) {
    const ranges = areas.map((area) => sheet.getRange(rangeAddress(area)).load(CONTENTS));
    await sheet.context.sync();
    ranges.map(contentsOf).forEach(({ values, formulas }, index) => {
      const { row, column } = areas[index];
      formulas.forEach((line, i) =>
        line.forEach((formula, j) => {
          if (!formula || !test(formula)) return;
          found.push({ sheet: sheet.name, row: row + i, column: column + j, formula, value: values[i][j] });
        }),
      );
    });
  }
  return found;
}
