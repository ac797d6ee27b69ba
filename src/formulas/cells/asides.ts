// What an export holds besides its records: gaps, totals, repeated headers, rules and footnotes.
import { isError, isVacant, tidy } from "./cells";
import type { Records } from "./records";
import { isData } from "./time";

const GAP = /^(?:[-_.?*=:]*|`{3}\w*|n[./]? ?[am]\.?|nan|nat|null|nil|none|<na>|missing|no quote)$/i;
const TOTAL = /^(?:\W*(?:[\p{L}]+ )?totals?\b|.*\btotals?\W*$|sum(?:me)?\W*$|gesamt|σ$)/iu;
/** Quick to fail, since every cell of a chain is tried. */
const TOTAL_HINT = /otal|OTAL|[Ss]um|SUM|esamt|ESAMT|Σ/;
const SURE_TOTAL = /^\W*(?:sub|grand)[ -]?totals?\b/i;
const FOOTNOTE =
  /^(?:[*#©]|(?:source|note|data|downloaded|exported|generated|printed|as of|page|end of|copyright)s?\b)/i;
/** A sentence has this many words, and the name of a trade seldom does. */
const SENTENCE = 6;

/** Whether a cell is blank, or says that it has no value, as "--", "N/A" and an error do. */
export function isGap(cell: unknown): boolean {
  if (typeof cell !== "string") return cell === null || cell === undefined || Number.isNaN(cell);
  return !/^\w*\d/.test(cell) && (GAP.test(tidy(cell)) || isError(cell));
}

/** Whether a cell gives no name and no amount. */
export function isUnfilled(cell: unknown): boolean {
  return isVacant(cell) || isGap(cell);
}

/** A row that is no record, and what it is instead. */
export interface Aside {
  readonly row: number;
  readonly kind: "total" | "footnote" | "header" | "rule";
}

function mayBeTotal(cell: unknown): cell is string {
  return typeof cell === "string" && TOTAL_HINT.test(cell);
}

function isTotal(cells: readonly unknown[], isWhole: () => boolean): boolean {
  if (!cells.some(mayBeTotal)) return false;
  const labels = cells.filter(mayBeTotal);
  return labels.some((text) => SURE_TOTAL.test(text)) || (labels.some((text) => TOTAL.test(tidy(text))) && !isWhole());
}

/** Whether a cell is the sum of two or more above it. */
export function isSum({ grid, header }: Records, row: number, column: number): boolean {
  const above = grid
    .slice(header + 1, row)
    .map((cells) => Number(cells[column] ?? NaN))
    .filter(Boolean);
  const sum = above.reduce((total, number) => total + number, 0);
  return above.length > 1 && Math.abs(Number(grid[row][column] ?? NaN) - sum) <= 1e-9 * Math.abs(sum);
}

function isFootnote(cells: readonly unknown[]): boolean {
  const filled = cells.filter((cell) => !isUnfilled(cell));
  const [first] = filled;
  if (typeof first !== "string" || isData(first)) return false;
  const numbers = filled.filter(isData).length;
  return FOOTNOTE.test(tidy(first)) ? numbers <= 1 : numbers === 0 && tidy(first).split(" ").length >= SENTENCE;
}

/** `isWhole` tells a record that happens to be called Total, or to have a long name, from a total or a footnote. */
export function findAsides(records: Records, isWhole: (row: number) => boolean): Aside[] {
  const { grid, header } = records;
  const headed = records.where((column) => records.labels[column].word !== "");
  const asides: Aside[] = [];
  let isFoot = true;
  for (let row = grid.length - 1; row > header; row--) {
    const cells = grid[row];
    if (cells.every(isVacant)) continue;
    // A row of errors may be a record whose lookups failed.
    if (cells.every(isUnfilled) && !cells.some(isError)) asides.push({ row, kind: "rule" });
    else if (headed.length > 0 && headed.every((column) => cells[column] === grid[header][column]))
      asides.push({ row, kind: "header" });
    else if (isTotal(cells, () => isWhole(row))) asides.push({ row, kind: "total" });
    else if (isFoot && !cells.some(isError) && !isWhole(row) && isFootnote(cells))
      asides.push({ row, kind: "footnote" });
    else isFoot = false;
  }
  return asides.reverse();
}
