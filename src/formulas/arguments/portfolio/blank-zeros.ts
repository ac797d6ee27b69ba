// Some platforms send a blank cell as 0, and a Threshold of 0 is full collateral where a blank one is none.
import { InvalidInput } from "../../../engine/errors";
import type { Records } from "../../cells/records";

/** The way to write 0 that no platform makes of a blank. */
export function isZeroWord(cell: unknown): boolean {
  return typeof cell === "string" && /^\s*zero\s*$/i.test(cell);
}

/** Whether these rows' blanks came as zeros: none came as a blank, and a 0 stands in a column that cannot hold one. */
export function hasBlankZeros(records: Records, rows: readonly number[], neverZero: readonly number[]): boolean {
  const lines = rows.map((row) => records.grid[row]);
  return (
    lines.some((cells) => neverZero.some((column) => cells[column] === 0)) &&
    !lines.some((cells) => cells.includes(null))
  );
}

/** Refuses a 0 in a table whose blanks came as zeros. `otherwise` is what to write if a blank was meant. */
export function checkNotZero(records: Records, row: number, column: number | undefined, otherwise: string): void {
  if (column === undefined || records.grid[row][column] !== 0) return;
  throw new InvalidInput(
    `${records.rowName(row)}: ${records.heading(column)} 0 may be a blank, since this table's blanks arrive as 0; ` +
      `write the word zero, or ${otherwise}.`,
  );
}
