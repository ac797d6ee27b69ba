// Where the strikes and the expiries of a grid of quotes stand.
import { InvalidInput } from "../../engine/errors";
import { isUnfilled } from "../cells/asides";
import { isVacant, type Grid } from "../cells/cells";
import { dateOfNumber } from "../cells/date";
import { headerOf, phraseOf } from "../cells/headings";
import { HEADER_SEARCH } from "../cells/table";
import { isData, isTimeText } from "../cells/time";
import { RELATIVE_STRIKE } from "../arguments/columns/strike";
import { sampleOf } from "../arguments/columns/volatility";
import { EXPIRY, STRIKE } from "../arguments/headers";

export const STRIKE_WORD = /\b(strikes?|k|moneyness|delta|of spot)\b/;
const TIME_WORD = /\b(exp\w*|maturit\w*|tenors?|terms?|t|days|weeks|months|years|dates?|dte)\b/;

/** The edges of a grid, as places in the range. */
export interface Frame {
  readonly header: number;
  readonly key: number;
  readonly columns: readonly number[];
  readonly rows: readonly number[];
}

function isFigure(cell: unknown): boolean {
  return !isVacant(cell) && isData(cell);
}

export function frameOf(grid: Grid): Frame | undefined {
  for (let header = 0; header < Math.min(grid.length - 1, HEADER_SEARCH); header++) {
    const columns = grid[header].flatMap((cell, column) => (isFigure(cell) ? [column] : []));
    // One expiry is a grid only beside the word Strike, as "Spot, 100" is none.
    const isLone =
      columns.length === 1 &&
      /^(strike|moneyness)/.test(phraseOf(grid[header][columns[0] - 1])) &&
      isTimeText(grid[header][columns[0]]);
    if ((columns.length < 2 && !isLone) || columns[0] === 0) continue;
    if (!grid[header].slice(columns[0], columns.at(-1)).every((cell) => isVacant(cell) || isData(cell))) continue;
    const words = grid[header].slice(0, columns[0]).map((cell) => headerOf(cell).word);
    const named = `${STRIKE} ${RELATIVE_STRIKE} ${EXPIRY}`.split(" ").find((word) => words.includes(word));
    const key = named ? words.indexOf(named) : columns[0] - 1;
    const rows = grid.flatMap((cells, row) =>
      row > header && columns.some((at) => !isUnfilled(cells[at])) ? [row] : [],
    );
    return rows.length > 0 && isFigure(grid[rows[0]][key]) ? { header, key, columns, rows } : undefined;
  }
  return undefined;
}

/** Whether the strikes run down the side: by how the edges are written, else by their size and the corner. */
export function runsDown(side: readonly unknown[], top: readonly unknown[], corner: string, spot: number): boolean {
  const isShare = (cell: unknown): boolean => typeof cell === "string" && cell.includes("%");
  const isNear = (edge: readonly unknown[]): boolean => {
    const sample = sampleOf(edge);
    return sample[0] < 1.5 * spot && sample[sample.length - 1] > spot / 1.5;
  };
  const areSerials = (edge: readonly unknown[]): boolean =>
    edge.every((cell) => dateOfNumber(Number(cell)) !== undefined) && !isNear(edge);
  for (const [isDown, isAcross] of [
    [top.some(isTimeText) || side.some(isShare), side.some(isTimeText) || top.some(isShare)],
    [areSerials(top), areSerials(side)],
  ]) {
    if (isDown !== isAcross) return isDown;
  }
  const [strikeAt, timeAt] = [STRIKE_WORD, TIME_WORD].map((word) => word.exec(corner)?.index ?? Infinity);
  const bySize = isNear(side) === isNear(top) || /moneyness|%/.test(corner) ? undefined : isNear(side);
  const byCorner = strikeAt === timeAt ? undefined : strikeAt < timeAt;
  const isDown = bySize ?? byCorner;
  const namesBoth = Math.max(strikeAt, timeAt) < Infinity;
  if (isDown !== undefined && (namesBoth || (byCorner ?? isDown) === isDown)) return isDown;
  throw new InvalidInput(
    "quotes looks like a grid, but which edge has the strikes is unclear; write the expiries as tenors or dates.",
  );
}
