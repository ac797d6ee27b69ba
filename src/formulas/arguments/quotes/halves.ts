// Which half of a chain has the calls.
import type { OptionType } from "../../../engine/product/option";
import { isUnfilled } from "../../cells/asides";
import { labelOf } from "../../cells/labels";
import type { Records } from "../../cells/records";
import type { Symbols } from "../columns/symbol";

const TYPES = ["call", "put"] as const;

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

/** By order alone, since an export may not put its marks over their columns. */
export function leftTypeByMarks(records: Records, symbols: readonly Symbols[]): OptionType | undefined {
  const inOrder = [...symbols].sort((a, b) => a.column - b.column);
  const named = inOrder.flatMap(({ column, at }) => at(records.rows([column])[0])?.type ?? []);
  return [marksOf(records).map(({ type }) => type), named].find((types) => new Set(types).size === 2)?.[0];
}

export function leftTypeByPrices(
  records: Records,
  left: number,
  right: number,
  strike?: number,
): OptionType | undefined {
  if (strike === undefined) return undefined;
  const [first, second] = [left, right].map((column) => trendOf(records, column, strike));
  return first * second >= 0 ? undefined : first > 0 ? "put" : "call";
}
