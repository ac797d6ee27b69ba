import { InvalidInput, Unavailable } from "../../engine/errors";
import { checkLimit } from "../limits";
import { unfinishedMark } from "../running";

/** A rectangle of unwrapped cells, in which every blank is null. */
export type Grid = readonly (readonly unknown[])[];

const MOST_CELLS = 2_500_000;
/** Empty rows that are kept, since their zeros may be meant. */
const SPARE_ROWS = 4;
const LONGEST_TEXT = 2 ** 24;
const ERROR = /^\s*#(?:n\/a\b.*|[a-z/0_]+[!?])\s*$/i;

/** Text without invisible marks, quotes around it or odd spaces, and with each kind of dash as a minus. */
export function tidy(text: string): string {
  if (/^[\w.%-]+( [\w.%-]+)?$/.test(text)) return text;
  const ascii = /[^ -~]/.test(text)
    ? text
        .normalize("NFKC")
        .replace(/[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]/g, "")
        .replace(/[\u2010-\u2015\u2212]/g, "-")
        .replace(/[\u2018\u2019\u02bc]/g, "'")
        .replace(/[\u201c\u201d]/g, '"')
    : text;
  return ascii
    .replace(/\s+/g, (space) => (/[\r\n]/.test(space) ? "\n" : " "))
    .trim()
    .replace(/^"([^"]*)"$|^'([^']*)'?$/, "$1$2")
    .trim();
}

/** Whether a cell holds an error of Excel's, or the text of one, such as #N/A. */
export function isError(cell: unknown): cell is string {
  return typeof cell === "string" && cell.includes("#") && ERROR.test(cell);
}

/** The plain value inside one of the objects that Excel sends for formatted numbers and linked data types. */
function plainValue(value: object, name: string, keepsError: boolean): unknown {
  const { type, text, basicValue } = value as { type?: unknown; text?: unknown; basicValue?: unknown };
  if (type === "Entity" || type === "LinkedEntity") {
    const title = typeof text === "string" ? ` "${text.slice(0, 40)}"` : "";
    throw new InvalidInput(`${name} is the linked data type${title}: pass one of its fields, such as A1.Price.`);
  }
  if (type === "Array") throw new InvalidInput(`${name} holds an array inside one cell: pass it as a range.`);
  if (type !== "Error") return "basicValue" in value ? basicValue : value;
  if (basicValue === "#BUSY!" || basicValue === "#GETTING_DATA") throw new Unavailable(`${name} is still running.`);
  if (keepsError) return isError(basicValue) ? basicValue : "#VALUE!";
  throw new InvalidInput(`${name} holds ${typeof basicValue === "string" ? basicValue : "an error"}.`);
}

function unwrap(value: unknown, name: string, keepsError = false): unknown {
  const cell = typeof value === "object" && value !== null ? plainValue(value, name, keepsError) : value;
  if (typeof cell !== "string") return cell ?? null;
  checkLimit(name, cell.length, "characters", LONGEST_TEXT);
  const mark = cell.includes("%)") && unfinishedMark(cell);
  if (mark === "running") throw new Unavailable(`${name} is still running.`);
  if (mark) throw new Unavailable(`${name} was stopped before it finished: rerun it from the task pane.`);
  return /^[\s\u200b-\u200f\u2060]*$/.test(cell) ? null : cell;
}

/** Whether a cell may be empty: some platforms send a blank as 0. */
export function isVacant(cell: unknown): boolean {
  return cell === null || cell === 0;
}

/** The rows of a range less most of the empty ones at its foot: a whole column has a million. */
function usedRows(range: readonly unknown[]): readonly unknown[] {
  const isEmpty = (cell: unknown): boolean => cell === null || cell === "" || cell === 0;
  let height = range.length;
  for (; height > 0; height--) {
    const row = range[height - 1];
    if (!(Array.isArray(row) ? row.every(isEmpty) : isEmpty(row))) break;
  }
  return height + SPARE_ROWS < range.length ? range.slice(0, height + SPARE_ROWS) : range;
}

/**
 * Any argument as a grid. A scalar is one cell, and a flat list is one column.
 * With `keepsErrors`, an error in a range becomes its text, for a reader that knows whether its column is used.
 */
export function toGrid(value: unknown, name: string, keepsErrors = false): Grid {
  if (!Array.isArray(value)) return [[unwrap(value, name)]];
  const rows = usedRows(value);
  let width = 1;
  for (const row of rows) if (Array.isArray(row) && row.length > width) width = row.length;
  checkLimit(name, rows.length * width, "cells", MOST_CELLS);
  const grid: unknown[][] = [];
  for (const row of rows) {
    const cells: readonly unknown[] = Array.isArray(row) ? row : [row];
    const line: unknown[] = [];
    const where = rows.length > 1 ? `${name} row ${grid.length + 1}` : name;
    for (let column = 0; column < width; column++) {
      const cell = cells[column];
      line.push(unwrap(cell, typeof cell === "object" ? where : name, keepsErrors && rows.length > 1 && width > 1));
    }
    grid.push(line);
  }
  return grid.length > 0 ? grid : [[null]];
}

export function transpose(grid: Grid): Grid {
  return grid[0].map((_, column) => grid.map((row) => row[column]));
}

/** The grid less the vacant rows below and the vacant columns to the right. One cell always stays. */
export function trimVacant(grid: Grid): Grid {
  let height = grid.length;
  while (height > 1 && grid[height - 1].every(isVacant)) height--;
  let width = grid[0].length;
  while (width > 1 && grid.every((row) => isVacant(row[width - 1]))) width--;
  return height === grid.length && width === grid[0].length
    ? grid
    : grid.slice(0, height).map((row) => row.slice(0, width));
}

/** The one value of an argument; null if it is blank or omitted. */
export function single(value: unknown, name: string): unknown {
  if (!Array.isArray(value)) return unwrap(value, name);
  const cells = toGrid(value, name).flat();
  const filled = cells.filter((cell) => !isVacant(cell));
  if (filled.length > 1) throw new InvalidInput(`${name} must be one value; got a range of ${filled.length} values.`);
  return filled[0] ?? cells[0];
}

/** The cells of an argument that is one row or one column, whatever vacant cells surround it. */
export function vector(grid: Grid, name: string): readonly unknown[] {
  const rows = grid.filter((row) => !row.every(isVacant));
  if (rows.length === 1 && grid[0].length > 1) return rows[0];
  const columns = transpose(grid);
  const filled = columns.filter((column) => !column.every(isVacant));
  if (filled.length <= 1) return filled[0] ?? columns[0];
  throw new InvalidInput(`${name} must be one row or one column; got ${rows.length} rows by ${filled.length} columns.`);
}
