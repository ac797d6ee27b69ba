import { isVacant, tidy, toGrid, vector } from "./cells";
import type { Field } from "./field";
import { labelOf } from "./labels";
import { isData } from "./time";

/** From the surest separator to the one that may also sit inside a number. */
const SEPARATORS = [/[;|\n]/, /, |(?<=[%a-z]),/i, / (?![%a-z])/i, / /, /,/, /\//];

function splitFrom(text: string, level: number): string[] {
  const item = text.replace(/^[ ,]|[ ,]$/g, "");
  if (item === "") return [];
  if (level === SEPARATORS.length || isData(item)) return [item];
  const pieces = item.split(SEPARATORS[level]).flatMap((piece) => splitFrom(piece, level + 1));
  // What is no list is quoted whole in the message that refuses it.
  return level < 3 || pieces.every(isData) ? pieces : [item];
}

/** The numbers, tenors or dates in text such as "97,5 % 2,5 %" or "{3M, 6M}". */
export function splitList(text: string): string[] {
  return splitFrom(tidy(text).replace(/^[{[]|[}\]]$/g, ""), 0);
}

/** Whether a cell above the data is a title or a header. An error value such as #REF! is neither. */
export function isHeading(cell: unknown): boolean {
  return typeof cell === "string" && !isData(cell) && /^\p{L}/u.test(tidy(cell));
}

export interface Item {
  readonly cell: unknown;
  readonly field: Field;
}

/**
 * The filled cells of a row or a column, after any headings, or the items that one cell lists. Zeros stay.
 * `isWord` tells an item such as "monthly" from a heading.
 */
export function readList(value: unknown, name: string, isWord?: (cell: unknown) => boolean): Item[] {
  let column = vector(toGrid(value, name), name);
  const filled = column.filter((cell) => !isVacant(cell));
  if (filled.length === 1 && typeof filled[0] === "string" && !isData(filled[0])) {
    const listed = splitList(filled[0]);
    if (isData(listed[0])) return listed.map((cell) => ({ cell, field: { name, column: listed } }));
  }
  const firstData = column.findIndex((cell) => !isVacant(cell) && (!isHeading(cell) || isWord?.(cell)));
  const heading = firstData < 0 ? -1 : column.slice(0, firstData).map(isHeading).lastIndexOf(true);
  const { unit } = labelOf(column[heading]);
  column = column.map((cell, index) => (index > heading ? cell : null));
  return column.flatMap((cell, index) =>
    cell === null
      ? []
      : [{ cell, field: { name: column.length > 1 ? `${name} row ${index + 1}` : name, unit, column } }],
  );
}
