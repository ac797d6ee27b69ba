import { InvalidInput } from "../../engine/errors";
import { isVacant, toGrid, transpose, type Grid } from "./cells";
import { shown, type Field } from "./field";
import { labelOf, type Label } from "./labels";
import { isHeading, type Item } from "./list";
import { isData } from "./time";

/** How far down a header may stand, in rows that hold anything. */
const HEADER_SEARCH = 40;
/** Headers that are their own unit. */
const IMPLIED_UNITS = /^(days|months|dte)|bps?$/;

function splitLine(line: string, delimiter: string): string[] {
  const cell = new RegExp(`(?:^|[${delimiter}])(?: *"((?:[^"]|"")*)" *(?=[${delimiter}]|$)|([^${delimiter}]*))`, "g");
  const cells = [...` ${line}`.matchAll(cell)].map(([, quoted, plain]) => quoted?.replace(/""/g, '"') ?? plain);
  return [cells[0].trimStart(), ...cells.slice(1)];
}

/** A table as a grid. Delimited text pasted into one column, or into one cell, is split into its cells. */
export function tableGrid(value: unknown, name: string): Grid {
  const grid = toGrid(value, name);
  const isText = grid.every(
    ([first, ...rest]) => (isVacant(first) || typeof first === "string") && rest.every(isVacant),
  );
  if (!isText) return grid;
  const lines = grid.flatMap(([first]) => (typeof first === "string" ? first.split(/\r\n?|\n/) : [""]));
  const filled = lines.filter((line) => line.trim() !== "");
  const isShared = (mark: string): boolean => 2 * filled.filter((line) => line.includes(mark)).length > filled.length;
  const delimiter = filled.length > 1 ? ["\t", ";", "|", ","].find(isShared) : undefined;
  return delimiter
    ? toGrid(
        lines.map((line) => splitLine(line, delimiter)),
        name,
      )
    : grid;
}

/** The rows under a header. Messages count rows from the top of the range, as its user sees them. */
export class Records {
  readonly labels: readonly Label[];
  private readonly cells: readonly unknown[];
  private readonly columns = new Map<number, readonly unknown[]>();

  constructor(
    readonly name: string,
    readonly grid: Grid,
    /** The index of the header row; −1 if there is none. */
    readonly header: number,
    private readonly isTransposed: boolean,
  ) {
    this.labels = grid[0].map((_, column) => labelOf(grid[header]?.[column]));
    this.cells = grid.slice(header + 1).flat();
  }

  /** The columns under the first of `synonyms` (lower-case words between spaces) that heads any. */
  findAll(synonyms: string): number[] {
    const word = synonyms.split(" ").find((synonym) => this.labels.some((label) => label.word === synonym));
    return this.labels.flatMap((label, column) => (label.word === word ? [column] : []));
  }

  /** The one column that `synonyms` name. Repeats must agree. */
  find(synonyms: string): number | undefined {
    const [first, ...repeats] = this.findAll(synonyms);
    const differs = (other: number): boolean =>
      this.column(other).some((cell, row) => cell !== this.column(first)[row]);
    if (repeats.some(differs))
      throw new InvalidInput(`${this.name} has two columns headed ${String(this.grid[this.header][first]).trim()}.`);
    return first;
  }

  /** A column that, whatever its header, holds only words that match. */
  findHolding(words: RegExp): number | undefined {
    const index = this.labels.findIndex((_, column) => {
      const filled = this.column(column).filter((cell) => !isVacant(cell));
      return filled.length > 0 && filled.every((cell) => words.test(labelOf(cell).word));
    });
    return index < 0 ? undefined : index;
  }

  require(title: string, synonyms: string, expected: string): number {
    const column = this.find(synonyms);
    if (column === undefined) throw new InvalidInput(`${this.name} has no ${title} column; it must have ${expected}.`);
    return column;
  }

  /** The indices of the rows that hold something in `columns`, less any repeats of the header. */
  rows(columns: readonly (number | undefined)[]): number[] {
    const used = columns.filter((column) => column !== undefined);
    const header = this.grid[this.header];
    return this.grid.flatMap((cells, row) => {
      const isEmpty = used.every((column) => isVacant(cells[column]));
      return row <= this.header || isEmpty || used.every((column) => cells[column] === header?.[column]) ? [] : [row];
    });
  }

  rowName(row: number): string {
    return `${this.name} ${this.isTransposed ? "column" : "row"} ${row + 1}`;
  }

  item(row: number, column: number, title: string): Item {
    const { word, unit = IMPLIED_UNITS.exec(word)?.[0].replace("dte", "days") } = this.labels[column];
    const field: Field = {
      name: `${this.rowName(row)}: ${title}`,
      unit,
      column: this.column(column),
      table: this.cells,
    };
    return { cell: this.grid[row][column], field };
  }

  column(index: number): readonly unknown[] {
    const cells = this.columns.get(index) ?? this.grid.slice(this.header + 1).map((row) => row[index]);
    this.columns.set(index, cells);
    return cells;
  }
}

/** The first row with the most kinds of known header, and how many kinds it has. */
function bestHeader(grid: Grid, kinds: readonly (readonly string[])[]): { row: number; score: number } {
  let best = { row: -1, score: 0 };
  for (let row = 0, seen = 0; row < grid.length && seen < HEADER_SEARCH; row++) {
    if (grid[row].every(isVacant)) continue;
    seen++;
    const words = new Set(grid[row].filter((cell) => typeof cell === "string").map((cell) => labelOf(cell).word));
    const score = words.size === 0 ? 0 : kinds.filter((synonyms) => synonyms.some((word) => words.has(word))).length;
    if (score > best.score) best = { row, score };
  }
  return best;
}

/** The table under the likeliest header, across or down; undefined unless that names two of `columns` or more. */
export function findRecords(grid: Grid, name: string, columns: readonly string[]): Records | undefined {
  const kinds = columns.map((synonyms) => synonyms.split(" "));
  const turned = transpose(grid);
  const [across, down] = [bestHeader(grid, kinds), bestHeader(turned, kinds)];
  if (Math.max(across.score, down.score) < 2) return undefined;
  return across.score >= down.score
    ? new Records(name, grid, across.row, false)
    : new Records(name, turned, down.row, true);
}

/** A table that must have headers. */
export function readRecords(value: unknown, name: string, columns: readonly string[], expected: string): Records {
  const grid = tableGrid(value, name);
  const records = findRecords(grid, name, columns);
  if (records) return records;
  const seen = grid.length + grid[0].length > 2 ? "a range without them" : shown(grid[0][0]);
  throw new InvalidInput(`${name} must be a table with ${expected}; got ${seen}.`);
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
