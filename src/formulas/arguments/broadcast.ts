import { InvalidInput } from "../../engine/errors";
import { group, mapped, matrix, type Argument } from "../argument";
import { toGrid, trimVacant, type Grid } from "../cells/cells";
import type { Field } from "../cells/field";
import { readExpiry, type Today } from "../cells/time";
import type { Result } from "../formula";
import { checkResultSize } from "../limits";
import type { Smile } from "../smiles";
import { SPOT } from "./common";
import { priceRule, readStrike } from "./trade";

/** Strikes against expiries, grouped by expiry, and the way back from values in that order to the result's cells. */
interface Broadcast {
  readonly smiles: readonly Smile[];
  arrange(values: readonly (readonly number[])[]): Result;
}

function readGrid(
  grid: Grid,
  name: string,
  read: (cell: unknown, field: Field) => number,
  isPlain?: (value: number) => boolean,
): number[][] {
  let column: readonly unknown[] | undefined;
  const place = (row: number, index: number): string =>
    name + (grid.length > 1 ? ` row ${row + 1}` : "") + (grid[0].length > 1 ? ` column ${index + 1}` : "");
  return grid.map((cells, row) =>
    cells.map((cell, index) =>
      typeof cell === "number" && isPlain?.(cell)
        ? cell
        : read(cell, { name: place(row, index), column: (column ??= grid.flat()) }),
    ),
  );
}

function broadcast(strikeGrid: Grid, expiryGrid: Grid, spot: number, today: Today): Broadcast {
  const shape = (grid: Grid): string => `${grid.length} by ${grid[0].length}`;
  const extent = (a: number, b: number): number => {
    if (a === b || a === 1 || b === 1) return Math.max(a, b);
    throw new InvalidInput(
      `strike is ${shape(strikeGrid)} and expiry ${shape(expiryGrid)}; they must have one shape, or be a row and a column.`,
    );
  };
  const height = extent(strikeGrid.length, expiryGrid.length);
  const width = extent(strikeGrid[0].length, expiryGrid[0].length);
  checkResultSize("strike and expiry", height, width);
  const strikes = readGrid(strikeGrid, "strike", (cell, field) => readStrike(cell, spot, field), priceRule().accepts);
  const expiries = readGrid(expiryGrid, "expiry", (cell, field) => readExpiry(cell, today, field));

  const groups = new Map<number, { expiry: number; strikes: number[]; cells: number[] }>();
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const time = expiries[row % expiries.length][column % expiries[0].length];
      let group = groups.get(time);
      if (!group) groups.set(time, (group = { expiry: time, strikes: [], cells: [] }));
      group.strikes.push(strikes[row % strikes.length][column % strikes[0].length]);
      group.cells.push(row * width + column);
    }
  }
  const ordered = [...groups.values()];
  return {
    smiles: ordered.map(({ expiry, strikes }) => ({ expiry, strikes })),
    arrange: (values) => {
      const flat = new Array<number>(height * width);
      ordered.forEach(({ cells }, group) => cells.forEach((cell, index) => (flat[cell] = values[group][index])));
      const table: number[][] = [];
      for (let start = 0; start < flat.length; start += width) table.push(flat.slice(start, start + width));
      return flat.length === 1 ? flat[0] : table;
    },
  };
}

/** strike, expiry: each a value or a range. */
export const STRIKES_BY_EXPIRIES: Argument<Broadcast> = mapped(
  group({
    strikes: matrix("strike", "A strike price above 0, or a range of them.", (cell) =>
      trimVacant(toGrid(cell, "strike")),
    ),
    expiries: matrix(
      "expiry",
      'Years, a tenor such as "6M", a date if the option valuationDate is set, or a range of them. A row of expiries against a column of strikes gives a grid.',
      (cell) => trimVacant(toGrid(cell, "expiry")),
    ),
  }),
  ({ strikes, expiries }, call) => broadcast(strikes, expiries, call.read(SPOT), call.today),
);
