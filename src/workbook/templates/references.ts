// Places on a sheet, and the text of formulas that refer to them.
import { absolute, cellAddress, parseRange, rangeAddress, type Position } from "../address";
import type { Entry, Series } from "../layout";

/** The rows under a header that a chart leaves for its table to grow into: time 0 and the 2,000 dates allowed. */
export const ROOM = 2001;

export function formula(text: string): Entry {
  return { formula: `=${text}` };
}

/** Text as it stands in a formula. */
export function quoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

export function call(name: string, ...args: readonly string[]): Entry {
  return formula(`${name}(${args.join(",")})`);
}

export function at(address: string): Position {
  const { row, column } = parseRange(address);
  return { row, column };
}

export function shift({ row, column }: Position, down: number, right = 0): Position {
  return { row: row + down, column: column + right };
}

export function span({ row, column }: Position, rows: number, columns = 1): string {
  return rangeAddress({ row, column, rows, columns });
}

export function fixed(corner: Position, rows = 1, columns = 1): string {
  return absolute(span(corner, rows, columns));
}

/** A reference to the whole spill that starts here. */
export function spillOf(corner: Position): string {
  return `${cellAddress(corner)}#`;
}

/** The place of a header in a table's first row, from 1. */
export function placeOf(table: string, header: string): string {
  return `MATCH(${header},INDEX(${table},1,0),0)`;
}

/** A column of the table whose header starts at `corner`, drawn against its first. */
export function columnSeries(name: string, corner: Position, column: number, rows = ROOM): Series {
  return { name, x: span(shift(corner, 1), rows), y: span(shift(corner, 1, column), rows) };
}

/** The figure under a header, for one name or a list of them. */
export function lookUp(names: string, table: string, header: string): string {
  return `VLOOKUP(${names},${table},${placeOf(table, quoted(header))},FALSE)`;
}

/** A table's column without its header, and without its last `footer` rows. */
export function bodyOf(table: string, column: string, footer = 0): string {
  return `INDEX(${table},SEQUENCE(ROWS(${table})-${footer + 1})+1,${column})`;
}
