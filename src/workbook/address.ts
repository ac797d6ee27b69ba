/** A cell's place, counted from zero. */
export interface Position {
  readonly row: number;
  readonly column: number;
}

/** A rectangle of cells. */
export interface Area extends Position {
  readonly rows: number;
  readonly columns: number;
}

export function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last;
}

export function columnIndex(letters: string): number {
  return [...letters.toUpperCase()].reduce((index, letter) => 26 * index + letter.charCodeAt(0) - 64, 0) - 1;
}

export function cellAddress({ row, column }: Position): string {
  return `${columnLetters(column)}${row + 1}`;
}

/** "B2" for one cell, "B2:C9" for more. */
export function rangeAddress(area: Area): string {
  if (area.rows === 1 && area.columns === 1) return cellAddress(area);
  const last = { row: area.row + area.rows - 1, column: area.column + area.columns - 1 };
  return `${cellAddress(area)}:${cellAddress(last)}`;
}

/** Reads "B2" or "$B$2:$C$9". */
export function parseRange(address: string): Area {
  const match = /^([A-Z]+)(\d+)(?::([A-Z]+)(\d+))?$/i.exec(address.replaceAll("$", ""));
  if (!match) throw new Error(`"${address}" is not a cell or a range of cells.`);
  const [, left, top, right = left, bottom = top] = match;
  const row = Number(top) - 1;
  const column = columnIndex(left);
  return { row, column, rows: Number(bottom) - row, columns: columnIndex(right) - column + 1 };
}

/** The range as $B$2:$C$9, which survives being copied elsewhere. */
export function absolute(range: string): string {
  return range.replace(/\$?([A-Z]+)\$?(\d+)/gi, "$$$1$$$2");
}

/** How a formula on any sheet refers to the range, as in 'What-if'!$B$2:$C$9. */
export function absoluteReference(sheet: string, range: string): string {
  return `'${sheet.replaceAll("'", "''")}'!${absolute(range)}`;
}

/** Every cell. No insertion or deletion changes this reference. */
export const WHOLE_SHEET = "$1:$1048576";

export function sheetReference(sheet: string): string {
  return absoluteReference(sheet, WHOLE_SHEET);
}
