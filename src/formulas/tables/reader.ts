// The one reader of tables: it finds a schema's columns, and accounts for every column that is left over.
import { distance } from "fastest-levenshtein";
import { InvalidInput } from "../../engine/errors";
import { findAsides, isGap, isUnfilled, type Aside } from "../cells/asides";
import { isError, isVacant, type Grid } from "../cells/cells";
import { shown, type Field } from "../cells/field";
import { headerOf, type Header } from "../cells/headings";
import { labelOf } from "../cells/labels";
import type { Item } from "../cells/list";
import { findRecords, noTable, Records, tableGrid } from "../cells/table";
import { isData } from "../cells/time";
import type { Reading, Remark } from "./reading";
import { hasWord, isAbsent, isRemark, isUnknown, mentions, termTest } from "./terms";

/** Lists of words are in lower case, without punctuation, and have spaces between them. */
export interface Schema<Key extends string> {
  /** Completes "it must have …". */
  readonly expected: string;
  /** Each column's title, and its headers with the most trusted first. The title itself is one, unless it is listed. */
  readonly columns: Readonly<Record<Key, string>>;
  /** The columns by which the header row is known, two at least; by default all. */
  readonly telling?: readonly NoInfer<Key>[];
  /** Words that mark a term in this table, besides the shared ones. */
  readonly terms?: string;
  /** Whether its rows are no contracts, as a curve's are not, so that only `terms` count. */
  readonly isMarketData?: boolean;
  /** Words, or whole headers, that make a column harmless in this table though it has the word of a term. */
  readonly harmless?: string;
  /** Completes "x cannot be used; …" for a term that is left over. */
  readonly advice?: string;
  /** Whether an error such as #N/A is a gap, which the caller reports. Otherwise it is refused in a column that is used. */
  readonly errorsAreGaps?: boolean;
  /** Whether a question mark is a term still to be found, and so no gap. */
  readonly solvable?: boolean;
  /** The rows that are no records. By default they are totals, footnotes and rules without a figure in the first column. */
  readonly asides?: (records: Records) => Aside[];
}

/** Shorter headers are too often a letter or two from one another. */
const SHORTEST_MISSPELT = 7;

export function synonymsOf<Key extends string>({ columns }: Pick<Schema<Key>, "columns">, key: Key): string {
  const own = labelOf(key).word;
  return columns[key].split(" ").includes(own) ? columns[key] : `${own} ${columns[key]}`.trim();
}

function keysOf<Key extends string>({ columns }: Schema<Key>): Key[] {
  return Object.keys(columns) as Key[];
}

function usualAsides<Key extends string>(records: Records, schema: Schema<Key>): Aside[] {
  const first = records.findEach(synonymsOf(schema, keysOf(schema)[0])).at(0) ?? 0;
  return findAsides(records, (row) => isData(records.grid[row][first]));
}

/** A name with no unit or currency stands for the header with any. */
function isNamedBy({ word, bare, words }: Header, name: Header): boolean {
  return name.words.join("") === name.bare ? [word, bare].includes(name.word) : `${name.words}` === `${words}`;
}

/** A table under a schema, less its asides and the columns that `ignore` names. Its reader ends with `finish`. */
export class InputTable<Key extends string> extends Records {
  readonly asides: readonly Aside[];
  private readonly byKey = new Map<Key, number[]>();
  private readonly ignored: readonly { readonly heading: string; readonly entry: string }[];
  private readonly passed = new Set<number>();

  constructor(
    pasted: Records,
    private readonly schema: Schema<Key>,
    readonly reading: Reading,
  ) {
    // Spaces may part a list too, where each word heads a column and the whole heads none.
    const namesOf = (entry: string): Header[] => {
      const heads = (name: Header): boolean => pasted.labels.some((header) => isNamedBy(header, name));
      const [whole, parts] = [headerOf(entry), entry.split(" ").map(headerOf)];
      return !heads(whole) && parts.every(heads) ? parts : [whole];
    };
    const names = new Map(reading.ignore.map((entry) => [entry, namesOf(entry)]));
    const ignored = pasted.labels.flatMap((header, column) => {
      const entry = reading.ignore.find((each) => names.get(each)?.some((name) => isNamedBy(header, name)));
      return entry === undefined ? [] : [{ column, heading: pasted.heading(column), entry }];
    });
    const kept = pasted.withoutColumns(ignored.map(({ column }) => column));
    const asides = schema.asides?.(kept) ?? usualAsides(kept, schema);
    super(pasted.name, kept.without(asides.map(({ row }) => row)).grid, pasted.header, pasted.isTransposed);
    this.asides = asides;
    this.ignored = ignored;
  }

  /** Its totals and footnotes. Their rows count from 1. */
  get passedOver(): { row: number; cause: string }[] {
    return this.asides.flatMap(({ row, kind }) =>
      kind === "total" || kind === "footnote" ? { row: row + 1, cause: `a ${kind}` } : [],
    );
  }

  /** Every column under one of a key's headers, the most trusted first. */
  all(key: Key): number[] {
    const columns = this.byKey.get(key) ?? [...new Set(this.findEach(synonymsOf(this.schema, key)))];
    this.byKey.set(key, columns);
    return [...columns];
  }

  /** Those of them that hold something. */
  filled(key: Key): number[] {
    return this.all(key).filter((column) => this.values(column).some((cell) => isError(cell) || !isUnfilled(cell)));
  }

  /** The column under the most trusted of a key's headers. */
  at(key: Key): number | undefined {
    return this.all(key).length === 0 ? undefined : this.find(synonymsOf(this.schema, key));
  }

  needs(key: Key): number {
    return this.require(key, synonymsOf(this.schema, key), this.schema.expected);
  }

  /** Reads a key's column by row. A gap, and a column that is not there, give undefined. */
  optional<Value>(key: Key, read: (cell: unknown, field: Field) => Value): (row: number) => Value | undefined {
    const column = this.at(key);
    if (column === undefined) return () => undefined;
    return this.reader(column, this.heading(column), (cell, field) =>
      isGap(cell) && !isUnknown(cell) ? undefined : read(cell, field),
    );
  }

  override item(row: number, column: number, title: string): Item {
    this.checkCell(row, column);
    return super.item(row, column, title);
  }

  override reader<Value>(
    column: number,
    title: string,
    read: (cell: unknown, field: Field) => Value,
  ): (row: number) => Value {
    const readRow = super.reader(column, title, read);
    return (row) => {
      this.checkCell(row, column);
      return readRow(row);
    };
  }

  /** The refusal of one cell, by its row and its header. `advice` says what to do. */
  refusal(row: number, column: number, advice: string, cell = this.grid[row][column]): InvalidInput {
    return new InvalidInput(`${this.rowName(row)}: ${this.heading(column)} ${shown(cell)} cannot be used; ${advice}.`);
  }

  /** Uses a column by refusing the first of its cells that is filled and not known. */
  accept(column: number, rows: readonly number[], isKnown: (cell: unknown) => boolean, advice: string): void {
    const passes = this.reader(column, this.heading(column), (cell) => isUnfilled(cell) || isKnown(cell));
    const row = rows.find((each) => !passes(each));
    if (row !== undefined) throw this.refusal(row, column, advice);
  }

  /** Refuses a column that nothing has read, if it has one of these words and says something in `rows`. */
  refuseTerms(words: string, rows: readonly number[], advice: string): void {
    for (const column of this.where((each) => !this.isUsed(each) && !isRemark(this.labels[each]))) {
      if (rows.length === 0 || !hasWord(this.labels[column], words)) continue;
      const row = rows.find((each) => !isAbsent(this.grid[each][column]));
      if (row !== undefined) throw this.refusal(row, column, `${advice}. ${this.wayOut(column)}`);
    }
  }

  /** Takes a column for harmless though its header marks a term. Unless it is read, it is reported as not used. */
  pass(column: number): void {
    this.passed.add(column);
  }

  /** Reports a row that is left out. */
  drop(row: number, cause: string, level: "Warning" | "Note" = "Warning"): void {
    this.remark(row, level, `${this.rowName(row)} is dropped: ${cause}.`);
  }

  remark(row: number, level: Remark["level"], message: string): void {
    const name = this.nameOf(row) ?? this.rowName(row);
    this.reading.remarks.push({ level, topic: "Trade", name, value: row + 1, message });
  }

  /** Refuses or reports each column that nothing has read, as it stands in `rows`. */
  finish(rows: readonly number[]): void {
    const note = (name: string, fate: string, ignoredAs?: string): void => {
      const message = `${this.name} has a column ${name}, which is ${fate}.`;
      this.reading.remarks.push({ level: "Note", topic: "Column", name, value: this.name, message, ignoredAs });
    };
    for (const { heading, entry } of this.ignored) note(heading, "not used, as the option ignore asks", entry);
    const checksCells = !this.schema.errorsAreGaps;
    for (const column of this.labels.keys()) {
      // Also where it has passed for a known header, as #REF! does for Ref, or holds only zeros.
      if (isError(this.grid[this.header]?.[column]) && rows.some((row) => this.grid[row][column] !== null))
        throw this.unusable(column, "whose header is an error");
      if (this.isUsed(column)) {
        if (
          checksCells &&
          this.isUsed(column, false) &&
          this.values(column).some((cell) => isError(cell) || isUnknown(cell))
        )
          rows.forEach((row) => this.checkCell(row, column));
      } else if (rows.some((row) => !isVacant(this.grid[row][column]))) {
        this.checkLeftOver(column, rows);
        note(this.heading(column), "not used");
      }
    }
    for (const { row, cause } of this.passedOver) this.drop(row - 1, `it is ${cause}`, "Note");
  }

  private checkCell(row: number, column: number): void {
    const cell = this.grid[row][column];
    if (isUnknown(cell) && this.schema.solvable)
      throw this.refusal(row, column, "only the ticket of CGMY.PORTFOLIO.SOLVE may hold a question mark, and only one");
    if (isError(cell) && !this.schema.errorsAreGaps)
      throw new InvalidInput(`${this.rowName(row)}: ${this.heading(column)} holds ${cell}.`);
  }

  wayOut(column: number): string {
    return `To pass over it, add the option ignore=${this.heading(column)}`;
  }

  private checkLeftOver(column: number, rows: readonly number[]): void {
    const { terms, harmless = "", advice = "that term is not priced" } = this.schema;
    const header = this.labels[column];
    const wayOut = this.wayOut(column);
    if (!this.passed.has(column) && !mentions(header, harmless)) {
      const states = this.schema.isMarketData && !mentions(header, terms ?? "") ? undefined : termTest(header, terms);
      const row = states && rows.find((each) => states(this.grid[each][column]));
      if (row !== undefined) {
        this.checkCell(row, column);
        throw this.refusal(row, column, `${advice}. ${wayOut}`);
      }
      const meant = this.misspelt(column);
      if (meant) throw this.unusable(column, `which is unknown; the nearest header is ${meant}. ${wayOut}`);
    }
    if (this.reading.strict) throw this.unusable(column, `which is not used, and strict is on. ${wayOut}`);
  }

  /** The missing column that an unknown header is a slip of the finger away from. */
  private misspelt(column: number): Key | undefined {
    const { word } = this.labels[column];
    const keys = keysOf(this.schema);
    if (word.length < SHORTEST_MISSPELT || keys.some((key) => this.all(key).includes(column))) return undefined;
    const slips = word.length > 8 ? 2 : 1;
    const sorted = (text: string): string => [...text].sort().join("");
    return keys.find((key) => {
      const gap = distance(word, headerOf(key).word);
      const isSwap = gap === 2 && sorted(word) === sorted(headerOf(key).word);
      return (gap <= slips || isSwap) && this.all(key).length === 0;
    });
  }
}

/** The table under the likeliest header, across or down; undefined unless that names two of the schema's columns. */
export function findTable<Key extends string>(
  grid: Grid,
  name: string,
  schema: Schema<Key>,
  reading: Reading,
): InputTable<Key> | undefined {
  const kinds = (schema.telling ?? keysOf(schema)).map((key) => synonymsOf(schema, key));
  const records = findRecords(grid, name, kinds);
  return records && new InputTable(records, schema, reading);
}

/** A table that must have headers. */
export function readTable<Key extends string>(
  value: unknown,
  name: string,
  schema: Schema<Key>,
  reading: Reading,
): InputTable<Key> {
  const grid = tableGrid(value, name);
  const table = findTable(grid, name, schema, reading);
  if (table) return table;
  throw noTable(grid, name, schema.expected);
}
