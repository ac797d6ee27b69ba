import type { NamedCells } from "../spreadsheet";
import { CONTENTS, contentsOf, PLACE, placeOf } from "./cells";
import { hasExcelApi } from "./run";

/** The formula in the user's language and separators, which only a cell can tell. */
async function localised(context: Excel.RequestContext, formula: string): Promise<string> {
  const scratch = context.workbook.worksheets.add();
  const cell = scratch.getRange("A1");
  cell.formulas = [[formula]];
  cell.load("formulasLocal");
  await context.sync();
  const [[local]] = cell.formulasLocal;
  scratch.delete();
  return local;
}

export async function defineName(context: Excel.RequestContext, name: string, formula: string): Promise<void> {
  const { names } = context.workbook;
  const item = names.getItemOrNullObject(name);
  await context.sync();
  if (item.isNullObject) names.add(name, formula);
  else item.formula = formula;
  try {
    await context.sync();
  } catch (error) {
    // Where lists are separated by semicolons, `add` can refuse a comma (OfficeDev/office-js#2891).
    if (!formula.includes(",")) throw error;
    names.addFormulaLocal(name, await localised(context, formula));
    await context.sync();
  }
}

/** Only `valuesAsJson` promises errors in English, and #BUSY! must be known in any language. */
async function translateErrors(range: Excel.Range, values: NamedCells["values"]): Promise<void> {
  if (!values.flat().some((value) => String(value).startsWith("#")) || !hasExcelApi("1.16")) return;
  // A value may have arrived since. Text is taken from `values`, because the other cuts it at 255 characters.
  await range.load(["values", "valuesAsJson"]).context.sync();
  range.valuesAsJson.forEach((row, i) =>
    row.forEach(({ type, basicValue }, j) => (values[i][j] = type === "Error" ? basicValue : range.values[i][j])),
  );
}

export async function readName(context: Excel.RequestContext, name: string): Promise<NamedCells | undefined> {
  // Desktop Excel gives a name's formula in the user's language, #REF! included, so only its type can be relied on.
  const item = context.workbook.names.getItemOrNullObject(name).load("type");
  await context.sync();
  if (item.isNullObject || item.type !== Excel.NamedItemType.range) return undefined;
  const range = item.getRangeOrNullObject().load([...PLACE, ...CONTENTS, "worksheet/id"]);
  await context.sync();
  if (range.isNullObject) return undefined;
  const contents = contentsOf(range);
  await translateErrors(range, contents.values);
  return { ...placeOf(range), ...contents, sheetId: range.worksheet.id };
}
