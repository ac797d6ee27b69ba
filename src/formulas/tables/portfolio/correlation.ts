import { InvalidInput } from "../../../engine/errors";
import { isGap } from "../../cells/asides";
import { isError, isVacant, type Grid } from "../../cells/cells";
import { shown } from "../../cells/field";
import { ratioRule, readNumber, type NumberRule } from "../../cells/number";
import { tableGrid } from "../../cells/table";
import { isData } from "../../cells/time";
import { nameOf } from "../../arguments/columns/names";
import type { Reading } from "../reading";
import type { Directory } from "./register";

const CORRELATION: NumberRule = { ...ratioRule(-1 - 1e-9, 1 + 1e-9, Infinity, [0, 1]), allowed: "from -1 to 1" };
const SHAPES = "one number for every pair, or a matrix with the underlyings' names along its top and down its side";
/** Two halves of a matrix may differ by this much in rounding. */
const ROUNDING = 1e-6;

/** Where each underlying stands along one edge. Other names are passed over, unless one may be a misspelt underlying. */
function placesOn(cells: readonly unknown[], underlyings: Directory, where: (at: number) => string): number[] {
  const places = new Array<number>(underlyings.names.length).fill(-1);
  cells.forEach((cell, at) => {
    const name = nameOf(cell);
    const place = underlyings.find(name);
    if (place === undefined) return;
    if (places[place] >= 0)
      throw new InvalidInput(`${where(at)}: the underlying ${shown(name)} is repeated: it comes twice.`);
    places[place] = at;
  });
  const missing = underlyings.names[places.indexOf(-1)];
  if (missing === undefined) return places;
  const other = cells.findIndex((cell) => nameOf(cell) !== undefined && underlyings.find(nameOf(cell)) === undefined);
  if (other >= 0) {
    const cell = `${where(other)}: the underlying ${shown(nameOf(cells[other]))}`;
    throw new InvalidInput(
      `${cell} is unknown, and ${shown(missing)} lacks a place; each underlying needs a row and a column.`,
    );
  }
  throw new InvalidInput(`correlation must have a row and a column for each underlying; ${shown(missing)} lacks one.`);
}

/** The row and the column of each underlying. Without names down the side, the rows go in the order of the columns. */
function locate(grid: Grid, underlyings: Directory): { rows: number[]; columns: number[]; others: string[] } {
  const isName = (cell: unknown): boolean => !isVacant(cell) && underlyings.find(nameOf(cell)) !== undefined;
  const counts = grid.slice(0, 40).map((row) => row.filter(isName).length);
  const top = counts.indexOf(Math.max(...counts));
  if (counts[top] === 0) throw new InvalidInput(`correlation must be ${SHAPES}; got a range that names no underlying.`);
  const below = grid.slice(top + 1);
  const labelled = grid[top].findIndex((cell, at) => !isName(cell) && below.some((row) => isName(row[at])));
  const hasFigures = (cells: readonly unknown[]): boolean => cells.some((cell) => !isVacant(cell) && isData(cell));
  // A column of remarks, or a footnote, names no underlying.
  const heads = grid[top].map((cell, at) =>
    at !== labelled && (isName(cell) || hasFigures(below.map((row) => row[at]))) ? cell : null,
  );
  const columns = placesOn(heads, underlyings, (at) => `correlation row ${top + 1}, column ${at + 1}`);
  const others = heads.flatMap((cell) => (isName(cell) ? [] : (nameOf(cell) ?? [])));
  if (labelled >= 0) {
    const labels = grid.map((row, at) =>
      at > top && (isName(row[labelled]) || hasFigures(row)) ? row[labelled] : null,
    );
    return { columns, others, rows: placesOn(labels, underlyings, (at) => `correlation row ${at + 1}`) };
  }
  const filled = below.flatMap((row, index) => (row.every(isVacant) ? [] : [top + 1 + index]));
  const headed = heads.flatMap((cell, at) => (nameOf(cell) === undefined ? [] : [at]));
  if (filled.length !== headed.length) {
    throw new InvalidInput(`correlation must be ${SHAPES}; got ${filled.length} rows for ${headed.length} columns.`);
  }
  return { columns, others, rows: columns.map((column) => filled[headed.indexOf(column)]) };
}

function readMatrix(grid: Grid, underlyings: Directory, { remarks }: Reading): number[][] {
  const { names } = underlyings;
  const { rows, columns, others } = locate(grid, underlyings);
  for (const other of others) {
    const message = `correlation has a column ${other}, which is not used: it is not among the underlyings.`;
    remarks.push({ level: "Note", topic: "Column", name: other, value: "correlation", message });
  }
  const cellAt = (i: number, j: number): unknown => grid[rows[i]][columns[j]];
  const nameAt = (i: number, j: number): string => `correlation row ${rows[i] + 1}: ${names[i]} with ${names[j]}`;
  const pairs = names.flatMap((_, i) => names.flatMap((_, j) => (columns[i] < columns[j] ? [[i, j]] : [])));
  // One half may be left blank, and blanks may arrive as zeros.
  const isTriangle = [0, 1].some((side) => pairs.every((pair) => isVacant(cellAt(pair[side], pair[1 - side]))));
  const read = (i: number, j: number): number | undefined => {
    const cell = cellAt(i, j);
    if (typeof cell === "number" && Math.abs(cell) <= 1) return cell;
    return isGap(cell) && !isError(cell)
      ? undefined
      : Math.max(-1, Math.min(1, readNumber(cell, { name: nameAt(i, j) }, CORRELATION)));
  };

  const matrix = names.map((_, i) => names.map((_, j): number => (i === j ? 1 : 0)));
  names.forEach((_, i) => {
    if (Math.abs((read(i, i) ?? 1) - 1) <= ROUNDING) return;
    throw new InvalidInput(`${nameAt(i, i)} must be 1, as it is on the diagonal; got ${shown(cellAt(i, i))}.`);
  });
  for (const [i, j] of pairs) {
    const [upper, lower] = [read(i, j), read(j, i)];
    const given = isTriangle ? upper || lower || (upper ?? lower) : (upper ?? lower);
    if (given === undefined) throw new InvalidInput(`${nameAt(j, i)} must be from -1 to 1; got a blank.`);
    if (!isTriangle && Math.abs(given - (lower ?? given)) > ROUNDING) {
      throw new InvalidInput(
        `${nameAt(j, i)} is ${lower}, but row ${rows[i] + 1} gives ${upper}; the matrix must be symmetric.`,
      );
    }
    matrix[i][j] = matrix[j][i] = (given + (isTriangle ? given : (lower ?? given))) / 2;
  }
  return matrix;
}

/** A full matrix in the order of the underlyings. */
export function readCorrelation(value: unknown, underlyings: Directory, reading: Reading): number[][] {
  const { names } = underlyings;
  const grid = tableGrid(value, "correlation");
  const cells = grid.flat().filter((cell) => cell !== null);
  const filled = cells.filter((cell) => !isVacant(cell));
  if (cells.length === 0) {
    if (names.length === 1) return [[1]];
    throw new InvalidInput(`correlation must be given for ${names.length} underlyings: ${SHAPES}.`);
  }
  const isLabelled = filled.length === 2 && /^\s*(corr|rho|ρ)/i.test(String(filled[0]));
  if (filled.length > 1 && !isLabelled) return readMatrix(grid, underlyings, reading);
  const common = readNumber(
    filled.at(-1) ?? 0,
    { name: "correlation" },
    { ...CORRELATION, allowed: `from -1 to 1: ${SHAPES}` },
  );
  return names.map((_, i) => names.map((_, j) => (i === j ? 1 : Math.max(-1, Math.min(1, common)))));
}
