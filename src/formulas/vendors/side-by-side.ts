// Which half of a chain has the calls.
import type { OptionType } from "../../engine/product/option";
import { isUnfilled } from "../cells/asides";
import { labelOf } from "../cells/labels";
import type { Records } from "../cells/records";
import { TYPES } from "../arguments/quotes/schema";
import type { Symbols } from "../arguments/columns/symbol";

/** "Calls" and "Puts" in the header or just above it, from left to right. */
function marksOf({ grid, header }: Records): { column: number; type: OptionType }[] {
  return grid[0].flatMap((_, column) => {
    const words = [header, header - 1].map((row) => labelOf(grid[row]?.[column]).word);
    const type = TYPES.find((name) => words.some((word) => [name, `${name}s`, `${name}options`].includes(word)));
    return type ? [{ column, type }] : [];
  });
}

/** Above 0 if a column's numbers mostly rise down the strikes, as the prices of puts do. */
function trendOf(records: Records, column: number, strike: number): number {
  const numberOf = (cell: unknown): number => (isUnfilled(cell) ? NaN : Number(String(cell).replace(/[$,]/g, "")));
  const [strikes, prices] = [strike, column].map((each) => records.column(each).slice(0, 500).map(numberOf));
  return prices.reduce(
    (sum, price, at) => sum + (Math.sign((price - prices[at - 1]) * (strikes[at] - strikes[at - 1])) || 0),
    0,
  );
}

/** The type that the nearest mark to the left of a column names. */
export function markedType(records: Records, column: number): OptionType | undefined {
  return marksOf(records)
    .filter((mark) => mark.column <= column)
    .pop()?.type;
}

/**
 * The type of the left half: by the order of the marks or the symbols, since an export may not put its marks over their
 * columns, or else by how the two columns of `prices` move with the strike.
 */
export function leftType(
  records: Records,
  symbols: readonly Symbols[],
  prices?: readonly number[],
  strike?: number,
): OptionType | undefined {
  const inOrder = [...symbols].sort((a, b) => a.column - b.column);
  const named = inOrder.flatMap(({ column, at }) => at(records.rows([column])[0])?.type ?? []);
  const marked = [marksOf(records).map(({ type }) => type), named].find((types) => new Set(types).size === 2);
  if (marked || !prices || strike === undefined) return marked?.[0];
  const [first, second] = prices.map((column) => trendOf(records, column, strike));
  return first * second >= 0 ? undefined : first > 0 ? "put" : "call";
}
