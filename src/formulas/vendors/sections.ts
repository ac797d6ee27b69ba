// Headings between the rows of a chain, such as "Puts" or "March 21, 2025 (11 days)".
import type { OptionType } from "../../engine/product/option";
import { isVacant, tidy } from "../cells/cells";
import { dateOfNumber, isDateText } from "../cells/date";
import type { Records } from "../cells/records";
import { isData } from "../cells/time";
import { parseSymbol } from "../arguments/columns/symbol";
import { typeInText } from "../arguments/columns/type";

/** What the headings above a row say. `expiry` is a date as its cell has it. */
export interface Section {
  readonly type?: OptionType;
  readonly expiry?: unknown;
}

const BESIDE_DATE = /\b(calls?|puts?|options?|for|on|exp|expir\w*|date|maturity)\b\.?:?|^\W+/gi;

function sectionOf(cells: readonly unknown[], numbersAt: (column: number) => boolean): Section | undefined {
  let cell: unknown = null;
  for (const [column, each] of cells.entries()) {
    if (isVacant(each) || each === cell) continue;
    if (cell !== null || (typeof each !== "string" && !numbersAt(column))) return undefined;
    cell = each;
  }
  if (typeof cell === "number") return dateOfNumber(cell) === undefined ? undefined : { expiry: cell };
  if (typeof cell !== "string" || parseSymbol(cell)) return undefined;
  const date = tidy(cell)
    .replace(/[(;].*/, "")
    .replace(BESIDE_DATE, "")
    .trim();
  const section = { ...(isDateText(date) && { expiry: date }), ...(typeInText(cell) && { type: typeInText(cell) }) };
  return Object.keys(section).length > 0 ? section : undefined;
}

export interface Sections {
  /** The rows that are headings. */
  readonly rows: readonly number[];
  readonly hasExpiries: boolean;
  at(row: number): Section;
}

/** `isFree` tells the columns in which a lone number is a date, and no strike or price. */
export function findSections(records: Records, isFree: (column: number) => boolean): Sections {
  const { grid, header } = records;
  const headings = new Map<number, Section>();
  // Delimited text splits "March 21, 2025" in two unless it is quoted.
  const joined = (cells: readonly unknown[]): readonly unknown[] =>
    typeof cells[0] === "string" && /[a-z]{3}\.? \d\d?$/i.test(cells[0]) && cells.slice(2).every(isVacant)
      ? [`${cells[0]} ${cells[1] ?? ""}`]
      : cells;
  grid.forEach((cells, row) => {
    const section = row === header ? undefined : sectionOf(joined(cells), (column) => row > header && isFree(column));
    if (section) headings.set(row, section);
  });
  const rows = [...headings.keys()].filter((row) => row > header);
  // A date in a title is the day of the quotes, unless it says otherwise or more such headings follow.
  let last = grid.length - 1;
  while (
    last > header &&
    (headings.has(last) || grid[last].filter((cell) => !isVacant(cell) && isData(cell)).length < 2)
  )
    last--;
  const isDated = rows.some((row) => row < last && headings.get(row)?.expiry !== undefined);
  const sections: Section[] = [];
  let current: Section = {};
  grid.forEach((cells, row) => {
    const heading = headings.get(row);
    const isExpiry = heading && (isDated || /\b(exp\b|expir|maturity)/i.test(cells.join(" ")));
    if (heading)
      current = {
        type: heading.type ?? current.type,
        expiry: (isExpiry ? heading.expiry : undefined) ?? current.expiry,
      };
    sections.push(current);
  });
  return { rows, hasExpiries: sections[last].expiry !== undefined, at: (row) => sections[row] };
}
