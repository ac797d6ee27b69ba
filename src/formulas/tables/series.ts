// Tables of one figure by time: curves, dividends and profiles. Two columns may stand under any headers, or none.
import { InvalidInput } from "../../engine/errors";
import { findAsides, type Aside } from "../cells/asides";
import { isError, isVacant, transpose, type Grid } from "../cells/cells";
import { asDate, dateOfNumber } from "../cells/date";
import { shown } from "../cells/field";
import { labelOf } from "../cells/labels";
import { isHeading, type Item } from "../cells/list";
import type { Pillar } from "../cells/pillars";
import { Records } from "../cells/records";
import { isData, isTimeText } from "../cells/time";
import { tenorsAcross } from "../vendors/tenors-across";
import { InputTable, synonymsOf, type Schema } from "./reader";
import type { Reading } from "./reading";
import { isRemark } from "./terms";

/** A table, with its column of times and its column of figures. */
export interface Series<Key extends string> {
  readonly table: InputTable<Key>;
  readonly time: number;
  readonly value: number;
}

function isNoTime({ cell }: Item): boolean {
  return !isTimeText(cell) && dateOfNumber(Number(cell)) === undefined;
}

/**
 * A grid that has two columns of figures, or two rows. Time comes first, unless its header is over the other. A square
 * runs down, unless its headers, or what `isValue` says of its cells, show otherwise.
 */
export function twoColumns<Key extends string>(
  pasted: Grid,
  name: string,
  schema: Schema<Key | "Time">,
  reading: Reading,
  isValue = isNoTime,
): Series<Key | "Time"> | undefined {
  const isTimeHeader = (cell: unknown): boolean => synonymsOf(schema, "Time").split(" ").includes(labelOf(cell).word);
  const readings = [pasted, transpose(pasted)].flatMap((grid, side) => {
    const start = grid.findIndex((row) => row.some((cell) => !isVacant(cell) && (isData(cell) || isError(cell))));
    const header = grid.map((row, at) => at < start && row.some(isHeading)).lastIndexOf(true);
    // Two rows of a wider table are no reading of it.
    if (start < 0 || (header < 0 && grid.some((row) => row.some(isTimeHeader)))) return [];
    const table = new InputTable(new Records(name, grid, header, side > 0), { ...schema, asides: () => [] }, reading);
    const used = table.where((column) => table.values(column).some(isData));
    // A column of zeros beside the times is an amount, not a margin.
    if (used.length === 1 && table.column(used[0] + 1).some((cell) => (cell ?? null) !== null)) used.push(used[0] + 1);
    if (used.length !== 2) return [];
    const [time, value] = isTimeHeader(grid[header]?.[used[1]]) ? used.reverse() : used;
    return [{ table, time, value, isHeaded: used.every((column) => table.labels[column].word !== "") }];
  });
  const holdsValues = ({ table, value }: Series<Key | "Time">): boolean =>
    table
      .rows([value])
      .every((row) => isValue({ cell: table.grid[row][value], field: { name, unit: table.labels[value].unit } }));
  const headed = readings.filter(({ isHeaded }) => isHeaded);
  const left = headed.length > 0 ? headed : readings;
  const found = (left.length > 1 && left.find(holdsValues)) || left.at(0);
  if (!found) return undefined;
  const asides = (records: Records): Aside[] => findAsides(records, (row) => isData(records.grid[row][found.time]));
  const { grid, header, isTransposed } = found.table;
  return {
    ...found,
    table: new InputTable(new Records(name, grid, header, isTransposed), { ...schema, asides }, reading),
  };
}

/** A title such as Zero rates, above the word Tenor, is no header down the side. */
export function seriesIn<Key extends string>(
  table: InputTable<Key>,
  time?: number,
  value?: number,
): Series<Key> | undefined {
  if (time === undefined || value === undefined) return undefined;
  return table.isTransposed && !isData(table.first(time)) ? undefined : { table, time, value };
}

/** One day's row with the tenors across, as a table of its pillars. */
export function listedSeries<Key extends string>(
  grid: Grid,
  name: string,
  schema: Schema<Key>,
  reading: Reading,
): Series<Key> | undefined {
  const listed = tenorsAcross(grid, name, reading);
  if (!listed) return undefined;
  const table = new InputTable(listed, schema, reading);
  table.rowName = (row) => `${name} at ${listed.grid[row][0]}`;
  return { table, time: 0, value: 1 };
}

/** The lines of text around a table: its titles, its footnotes in `pasted`, and the header of its times. */
export function titlesOf({ table, time }: Series<string>, pasted = table.grid): string[] {
  const { grid, header, isTransposed, asides } = table;
  const filled = (line: readonly unknown[]): unknown[] => line.filter((cell) => !isVacant(cell));
  const footnotes = asides.flatMap(({ row, kind }) => (kind === "footnote" ? [pasted[row] ?? []] : []));
  const lines = isTransposed
    ? transpose(grid).filter((line) => filled(line).length < 2)
    : [...grid.slice(0, Math.max(0, header)), ...footnotes];
  const empty = table.where((column) => column === time || (!isTransposed && table.first(column) === undefined));
  return [...lines, empty.map((column) => grid[header]?.[column] ?? null)].map((line) => filled(line).join(" "));
}

/** The columns of words beside the figures, which may say what those are. A remark or a source does not. */
export function wordColumns({ table, time, value }: Series<string>): number[] {
  return table.where(
    (column) =>
      column !== time && column !== value && !isRemark(table.labels[column]) && table.labels[column].word !== "source",
  );
}

const UNIT = /(?:^|\b(?:in|units?:?) |[(,] ?)(%|per ?cent|bps?\b|basis points?|pence|cents?\b)/i;

/** The unit of the figures: by their header, else by a column such as Unit, else by a title. */
export function unitOf(series: Series<string>): string | undefined {
  const { table, value } = series;
  const unitIn = (text: unknown): string | undefined => UNIT.exec(String(text))?.[1].toLowerCase();
  const columns = wordColumns(series).filter((column) => table.values(column).some(unitIn));
  checkAlike(table, columns, table.rows([value]));
  const texts = [...columns.map((column) => table.first(column)), ...titlesOf(series)];
  return table.labels[value].unit ?? texts.map(unitIn).find(Boolean);
}

/** A pillar for each row. `titles` are what messages call its two cells. */
export function pillarsOf(series: Series<string>, ...titles: [string, string]): Pillar[] {
  const { table, time, value } = series;
  const [rows, unit] = [table.rows([time, value]), unitOf(series)];
  if (rows.length === 0) throw new InvalidInput(`${table.name} has a header but no rows.`);
  return rows.map((row) => {
    const [given, { cell, field }] = [table.item(row, time, titles[0]), table.item(row, value, titles[1])];
    return { row, given, value: { cell, field: { ...field, unit: unit ?? field.unit } } };
  });
}

/** Uses columns such as Currency, by refusing rows that differ in them. */
export function checkAlike(table: Records, columns: readonly number[], rows: readonly number[]): void {
  for (const column of columns) {
    table.use(column);
    const [first, ...rest] = rows.map((row) => asDate(table.grid[row][column])).filter((cell) => !isVacant(cell));
    const other = rest.find((cell) => labelOf(String(cell)).word !== labelOf(String(first)).word);
    if (other !== undefined)
      throw table.unusable(column, `which must be the same in every row; got ${shown(first)} and ${shown(other)}`);
  }
}
