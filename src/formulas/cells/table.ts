import { InvalidInput } from "../../engine/errors";
import { isVacant, transpose, type Grid } from "./cells";
import { tableGrid } from "./delimited";
import { shown } from "./field";
import { labelOf } from "./labels";
import { isHeading } from "./list";
import { headerOf } from "./headings";
import { Records } from "./records";
import { isData } from "./time";

export { Records, tableGrid };

/** How far down a header may stand, in rows that hold anything. */
const HEADER_SEARCH = 40;
/** No header has more different cells. A longer line, such as a column of symbols, is data. */
const WIDEST_HEADER = 500;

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
    const words = new Set([...new Set(line)].map(headerOf).flatMap(({ word, bare }) => [word, bare]));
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

/** A table that must have headers. */
export function readRecords(value: unknown, name: string, columns: readonly string[], expected: string): Records {
  const grid = tableGrid(value, name);
  const records = findRecords(grid, name, columns);
  if (records) return records;
  throw noTable(grid, name, expected);
}

/** Time and one other column, under any headings; undefined if the grid has another shape. */
function twoColumns(grid: Grid, name: string, times: string, isTransposed: boolean): Records | undefined {
  const start = grid.findIndex((row) =>
    row.some((cell) => !isVacant(cell) && (isData(cell) || String(cell).startsWith("#"))),
  );
  if (start < 0) return undefined;
  const header = grid
    .slice(0, start)
    .map((row) => row.some(isHeading))
    .lastIndexOf(true);
  const body = transpose(grid.slice(header + 1));
  const used = body.flatMap((cells, column) => (cells.some((cell) => cell !== 0 && isData(cell)) ? [column] : []));
  // A column of zeros beside the times is an amount, not a margin.
  if (used.length === 1 && body[used[0] + 1]?.some((cell) => cell !== null)) used.push(used[0] + 1);
  if (used.length !== 2) return undefined;
  if (times.split(" ").includes(labelOf(grid[header]?.[used[1]]).word)) used.reverse();
  return new Records(
    name,
    grid.map((row) => used.map((column) => row[column])),
    header,
    isTransposed,
  );
}

/**
 * The readings of a grid as two columns, or as two rows. A square one has both, columns first, unless headers tell.
 * Time comes first, unless one of the synonyms in `times` heads the other.
 */
export function twoColumnReadings(grid: Grid, name: string, times: string): Records[] {
  const readings = [twoColumns(grid, name, times, false), twoColumns(transpose(grid), name, times, true)].filter(
    (records) => records !== undefined,
  );
  const headed = readings.filter(({ labels }) => labels.every(({ word }) => word !== ""));
  return headed.length > 0 ? headed : readings;
}
