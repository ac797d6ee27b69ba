import { InvalidInput } from "../../engine/errors";
import { isVacant, transpose, type Grid } from "./cells";
import { tableGrid } from "./delimited";
import { shown } from "./field";
import { headerOf } from "./headings";
import { Records } from "./records";

export { Records, tableGrid };

/** How far down a header may stand, in rows that hold anything. */
export const HEADER_SEARCH = 40;
/** No header has more different cells. A longer line, such as a column of symbols, is data. */
const WIDEST_HEADER = 500;

/** Dates and option symbols are slow to part into words, and no header has their digits outside brackets. */
function mayBeHeader(cell: unknown): boolean {
  return typeof cell === "string" && !/^[^([]*(\d{5}|\d[-/.:]\d)/.test(cell);
}

/** The first line with the most kinds of known header, and how many kinds it has. */
function bestHeader(
  count: number,
  lineAt: (index: number) => readonly unknown[],
  kinds: readonly (readonly string[])[],
): { row: number; score: number } {
  let best = { row: -1, score: 0 };
  for (let row = 0, seen = 0; row < count && seen < HEADER_SEARCH; row++) {
    const line = lineAt(row);
    if (line.every(isVacant)) continue;
    seen++;
    const words = new Set(
      [...new Set(line)]
        .filter(mayBeHeader)
        .map(headerOf)
        .flatMap(({ word, bare }) => [word, bare]),
    );
    const score = kinds.filter((synonyms) => synonyms.some((word) => words.has(word))).length;
    if (score > best.score) best = { row, score };
  }
  return best;
}

/** The table under the likeliest header, across or down; undefined unless that names two of `columns` or more. */
export function findRecords(grid: Grid, name: string, columns: readonly string[]): Records | undefined {
  const kinds = columns.map((synonyms) => synonyms.split(" ").filter((word) => word !== ""));
  const top = grid.slice(0, WIDEST_HEADER);
  const across = bestHeader(grid.length, (row) => grid[row].slice(0, WIDEST_HEADER), kinds);
  const down =
    across.score === kinds.length ? across : bestHeader(grid[0].length, (at) => top.map((row) => row[at]), kinds);
  if (Math.max(across.score, down.score) < 2) return undefined;
  return across.score >= down.score
    ? new Records(name, grid, across.row, false)
    : new Records(name, transpose(grid), down.row, true);
}

/** The refusal of a range that has none of the `expected` headers. */
export function noTable(grid: Grid, name: string, expected: string): InvalidInput {
  const seen = grid.length + grid[0].length > 2 ? "a range without them" : shown(grid[0][0]);
  return new InvalidInput(`${name} must be a table with ${expected}; got ${seen}.`);
}
