import { InvalidInput } from "../../engine/errors";
import { isVacant, tidy, type Grid } from "./cells";
import type { Field } from "./field";
import { headerOf, LONGEST_HEADING, type Header } from "./headings";
import type { Item } from "./list";

/** Headers that are their own unit. */
const IMPLIED_UNITS = /^(days|weeks|months|mths|dte|dtm)|bps?$/;

/** The rows under a header. Messages count rows from the top of the range, as its user sees them. */
export class Records {
  readonly labels: readonly Header[];
  readonly phrases: readonly string[];
  /** What a row is called besides its number, such as its trade's name. */
  nameOf: (row: number) => string | undefined = () => undefined;
  private readonly byWord = new Map<string, number[]>();
  private readonly byBareWord = new Map<string, number[]>();
  private readonly columns = new Map<number, readonly unknown[]>();
  private readonly distinct = new Map<number, readonly unknown[]>();
  private readonly used = new Set<number>();
  private readonly labelling = new Set<number>();
  private body?: Grid;
  private everyValue?: readonly unknown[];

  constructor(
    readonly name: string,
    readonly grid: Grid,
    /** The index of the header row; −1 if there is none. */
    readonly header: number,
    readonly isTransposed: boolean,
  ) {
    this.labels = grid[0].map((_, column) => headerOf(grid[header]?.[column]));
    this.phrases = this.labels.map(({ words }) => words.join(" "));
    this.labels.forEach(({ word, bare }, column) => {
      if (word !== "" && !this.byWord.get(word)?.push(column)) this.byWord.set(word, [column]);
      if (bare !== word && !this.byBareWord.get(bare)?.push(column)) this.byBareWord.set(bare, [column]);
    });
  }

  /** The same table with these rows blank. */
  without(rows: Iterable<number>): Records {
    const grid = [...this.grid];
    const blank = grid[0].map(() => null);
    for (const row of rows) grid[row] = blank;
    return new Records(this.name, grid, this.header, this.isTransposed);
  }

  /** The same table with these columns blank, headers and all. */
  withoutColumns(columns: readonly number[]): Records {
    if (columns.length === 0) return this;
    const isKept = (row: number, column: number): boolean => row < this.header || !columns.includes(column);
    const grid = this.grid.map((cells, row) => cells.map((cell, column) => (isKept(row, column) ? cell : null)));
    return new Records(this.name, grid, this.header, this.isTransposed);
  }

  /** The header as typed, or the column's place if it has none. */
  heading(column: number): string {
    const cell = this.grid[this.header]?.[column] ?? null;
    const text = isVacant(cell) || typeof cell === "object" ? "" : tidy(String(cell)).slice(0, LONGEST_HEADING);
    return text || `${this.isTransposed ? "row" : "column"} ${column + 1}`;
  }

  where(test: (column: number) => boolean): number[] {
    return this.labels.flatMap((_, column) => (test(column) ? [column] : []));
  }

  /** The columns under the first of `synonyms` (lower-case words between spaces) that heads any. */
  findAll(synonyms: string): number[] {
    return this.matches(synonyms).at(0) ?? [];
  }

  /** The columns under any of `synonyms`, in the order of those. */
  findEach(synonyms: string): number[] {
    return this.matches(synonyms).flat();
  }

  /** The one column that `synonyms` name. */
  find(synonyms: string): number | undefined {
    return this.only(this.findAll(synonyms));
  }

  /** The first of some columns under one header. The repeats must agree with it. */
  only([first, ...repeats]: readonly number[]): number | undefined {
    const differs = (other: number): boolean =>
      this.column(other).some((cell, row) => cell !== this.column(first)[row]);
    if (repeats.some(differs)) throw new InvalidInput(`${this.name} has two columns headed ${this.heading(first)}.`);
    return first;
  }

  require(title: string, synonyms: string, expected: string): number {
    const column = this.find(synonyms);
    if (column === undefined) throw this.lacking(title, expected);
    return column;
  }

  lacking(title: string, expected: string): InvalidInput {
    return new InvalidInput(`${this.name} has no ${title} column; it must have ${expected}.`);
  }

  /** The refusal of a column by its header. `fault` completes the sentence. */
  unusable(column: number, fault: string): InvalidInput {
    return new InvalidInput(`${this.name} has a column ${this.heading(column)}, ${fault}.`);
  }

  /** The indices of the rows that hold something in `columns`, less any repeats of the header. */
  rows(columns: readonly (number | undefined)[]): number[] {
    const used = columns.filter((column) => column !== undefined);
    const header = this.grid[this.header];
    const rows: number[] = [];
    for (let row = this.header + 1; row < this.grid.length; row++) {
      const cells = this.grid[row];
      if (used.every((column) => isVacant(cells[column]))) continue;
      if (!used.every((column) => cells[column] === header?.[column])) rows.push(row);
    }
    return rows;
  }

  rowName(row: number): string {
    const name = this.nameOf(row);
    const called = name === undefined ? "" : ` (${name.slice(0, LONGEST_HEADING)})`;
    return `${this.name} ${this.isTransposed ? "column" : "row"} ${row + 1}${called}`;
  }

  item(row: number, column: number, title: string): Item {
    this.used.add(column);
    return { cell: this.grid[row][column], field: this.field(column, `${this.rowName(row)}: ${title}`) };
  }

  /** Reads a column by row. Equal cells are read once, and a row's name is made only for a refusal. */
  reader<Value>(column: number, title: string, read: (cell: unknown, field: Field) => Value): (row: number) => Value {
    this.used.add(column);
    const known = new Map<unknown, Value>();
    const field = this.field(column, title);
    return (row) => {
      const cell = this.grid[row][column];
      let value = known.get(cell);
      if (value !== undefined || known.has(cell)) return value as Value;
      try {
        value = read(cell, field);
      } catch (error) {
        if (!(error instanceof InvalidInput)) throw error;
        value = read(cell, this.item(row, column, title).field);
      }
      known.set(cell, value);
      return value;
    };
  }

  column(index: number): readonly unknown[] {
    const cells = this.columns.get(index) ?? (this.body ??= this.grid.slice(this.header + 1)).map((row) => row[index]);
    this.columns.set(index, cells);
    return cells;
  }

  /** The different things that a column holds, in order of appearance, less blanks and zeros. */
  values(column: number): readonly unknown[] {
    const values = this.distinct.get(column) ?? [...new Set(this.column(column))].filter((cell) => !isVacant(cell));
    this.distinct.set(column, values);
    return values;
  }

  /** Up to `size` cells from all along a column, less blanks and zeros. */
  sample(column: number, size = 200): readonly unknown[] {
    const cells = this.column(column);
    const filled = cells.some(isVacant) ? cells.filter((cell) => !isVacant(cell)) : cells;
    if (filled.length <= size) return filled;
    return Array.from({ length: size }, (_, index) => filled[Math.floor((index * filled.length) / size)]);
  }

  /** The first cell of a column that is neither blank nor zero. */
  first(column: number): unknown {
    for (let row = this.header + 1; row < this.grid.length; row++) {
      if (!isVacant(this.grid[row][column])) return this.grid[row][column];
    }
    return undefined;
  }

  /** Counts a column as used, though no cell of it is asked for. A mere label changes no figure, whatever it holds. */
  use(column: number, isLabel = false): void {
    (isLabel ? this.labelling : this.used).add(column);
  }

  isUsed(column: number, withLabels = true): boolean {
    return this.used.has(column) || (withLabels && this.labelling.has(column));
  }

  /** The headers of the columns that hold something, and that nothing has read. */
  unused(): string[] {
    const idle = this.where((column) => !this.isUsed(column) && this.first(column) !== undefined);
    return [...new Set(idle.map((column) => this.heading(column)))];
  }

  /** The columns under each synonym: first as they are headed, and then without their units and currencies. */
  private matches(synonyms: string): number[][] {
    const words = synonyms.split(" ");
    return [this.byWord, this.byBareWord].flatMap((index) =>
      words.map((word) => index.get(word)).filter((columns) => columns !== undefined),
    );
  }

  field(column: number, name: string): Field {
    const { word, unit = IMPLIED_UNITS.exec(word)?.[0].replace(/dt[em]/, "days") } = this.labels[column];
    const everyValue = (): readonly unknown[] => (this.everyValue ??= this.labels.flatMap((_, at) => this.values(at)));
    const ownValues = (): readonly unknown[] => this.values(column);
    // Few cells need their neighbours to settle how they read, and a whole chain has a million.
    return {
      name,
      unit,
      get column() {
        return ownValues();
      },
      get table() {
        return everyValue();
      },
    };
  }
}
