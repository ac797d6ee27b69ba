import { closest, distance } from "fastest-levenshtein";
import { ErrorType, FormulaDataModel, IFunctionService } from "@univerjs/preset-sheets-core";
import { CATALOG } from "../../formulas";
import { cellAddress, rangeAddress, type Position } from "../../workbook/address";
import { mapArea, readFormula, readValues, toArea, valueOf } from "./cells";
import type { Grid, Sheet } from "./grid";

/** Univer's ERROR.TYPE has no number for #SPILL!, which the sheets' banners ask about. This adds to a private table. */
export function numberSpillErrors({ injector }: Grid): void {
  const errorType = injector.get(IFunctionService).getExecutor("ERROR.TYPE");
  (errorType as unknown as { _errorTypeValueMap: Map<string, number> })._errorTypeValueMap.set(ErrorType.SPILL, 9);
}

const QUOTED = /"[^"]*"|'[^']*'/g;
/** A word that is no sheet's name, and the bracket that makes it a function's. */
const WORD = /(?<![\w.$#%])([a-z_][\w.]*)(?![\w.!$:])( *\()?/gi;
const NOT_A_NAME = /^([a-z]{1,3}\d+|true|false)$/i;
const MOST_TYPOS = 3;

function unknownName({ injector, book }: Grid, formula: string): string {
  for (const [, word, bracket] of formula.replace(QUOTED, "").matchAll(WORD)) {
    const name = word.toUpperCase();
    if (bracket && !injector.get(IFunctionService).getExecutor(name)) {
      const nearest = closest(
        name,
        CATALOG.map((each) => each.name),
      );
      return `There is no function ${name}.${distance(name, nearest) <= MOST_TYPOS ? ` Did you mean ${nearest}?` : ""}`;
    }
    if (!bracket && !NOT_A_NAME.test(word) && !book.getDefinedName(word)) {
      return `${word} is not a defined name. If it is text, put it in double quotes: "${word}".`;
    }
  }
  return 'The formula, or a cell that it uses, holds a name that is not known. Text needs double quotes, as in "6M".';
}

function blockedSpill({ injector, book }: Grid, sheet: Sheet, anchor: Position): string {
  const spills = injector.get(FormulaDataModel).getArrayFormulaRange()[book.getId()]?.[sheet.getSheetId()];
  const range = spills?.[anchor.row]?.[anchor.column];
  if (!range) return "A result has no room: clear the cells below it and to its right, or move its formula.";
  const needs = `The result needs the cells ${rangeAddress(toArea(range))}`;
  if (range.endRow >= sheet.getMaxRows() || range.endColumn >= sheet.getMaxColumns()) {
    return `${needs}, which run off the sheet.`;
  }
  const taken = mapArea(toArea(range), (row, column) =>
    (valueOf(sheet.getSheet().getCellRaw(row, column)) ?? "") === "" ? [] : cellAddress({ row, column }),
  ).flat(2);
  return `${needs}, and ${taken[1] ?? "another result"} is in the way. Clear it, or move the formula.`;
}

/** Why a cell shows an error that is the grid's own, or that one of our functions only passes on. */
export function explainError(grid: Grid, sheet: Sheet, cell: Position): string | undefined {
  const [[value]] = readValues(grid, sheet, { ...cell, rows: 1, columns: 1 });
  const formula = readFormula(grid, sheet, cell);
  if (!formula) return undefined;
  if (value === ErrorType.NAME) return unknownName(grid, formula);
  if (value === ErrorType.SPILL) return blockedSpill(grid, sheet, cell);
  if (value === ErrorType.REF) return "The formula, or a cell that it uses, refers to cells that were deleted.";
  const isError = value !== ErrorType.CONNECT && Object.values<unknown>(ErrorType).includes(value);
  return isError && /\b(CGMY|XVA)\./i.test(formula) ? `A cell that this formula uses shows ${value}.` : undefined;
}
