import { InvalidInput } from "../../engine/errors";
import type { Formula, Result } from "../formula";
import { checkResultSize } from "../limits";
import { pricingOf } from "../method";
import { toGrid, trimVacant, type Grid } from "../cells/cells";
import type { Field } from "../cells/field";
import { Options } from "../arguments/options";
import { readExpiry } from "../cells/time";
import { priceRule, readMarket, readStrike, readType } from "../arguments/trade";
import type { Smile } from "../smiles";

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

function broadcast(strike: unknown, expiry: unknown, spot: number, options: Options): Broadcast {
  const [strikeGrid, expiryGrid] = [trimVacant(toGrid(strike, "strike")), trimVacant(toGrid(expiry, "expiry"))];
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
  const expiries = readGrid(expiryGrid, "expiry", (cell, field) => readExpiry(cell, options.today, field));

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

export const europeanPrice: Formula = async ([type, spot, strike, expiry, rate, dividend, model, given], context) => {
  const options = Options.read(given, context.settings);
  const optionType = readType(type);
  const market = readMarket(spot, rate, dividend, model, strike);
  const { smiles, arrange } = broadcast(strike, expiry, market.spot, options);
  const quantity = options.get("quantity");
  const prices = await context.run("smilePrices", { market, type: optionType, smiles, ...pricingOf(options, 1) });
  return arrange(quantity === 1 ? prices : prices.map((smile) => smile.map((price) => quantity * price)));
};

export const europeanVol: Formula = async ([spot, strike, expiry, rate, dividend, model, given], context) => {
  const options = Options.read(given, context.settings);
  const market = readMarket(spot, rate, dividend, model, strike);
  const { smiles, arrange } = broadcast(strike, expiry, market.spot, options);
  return arrange(await context.run("smileVolatilities", { market, smiles }));
};
