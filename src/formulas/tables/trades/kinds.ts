// Which product each row is, by every column that says.
import { InvalidInput } from "../../../engine/errors";
import { COUNTERPARTY } from "../../arguments/columns/names";
import { parseSymbol, type Symbols } from "../../arguments/columns/symbol";
import { findTypes, type TypeColumn } from "../../arguments/columns/type";
import { UNDERLYING } from "../../arguments/columns/underlying";
import { isUnfilled } from "../../cells/asides";
import { refusal, shown } from "../../cells/field";
import { headerOf, phraseOf, type Header } from "../../cells/headings";
import { hasWord, isRemark, marksFeature, parted } from "../terms";
import { KINDS, TYPES, type Kind } from "./products";
import type { Trades } from "./schema";
import { meaningsOf, namesExotic, type Meaning } from "./words";

/** Under a header of these words alone, with one of the first, every word of a cell must be known. */
const KIND_WORDS =
  "type subtype kind product payoff structure feature features typology template flavour flavor variant";
const KIND_OF =
  "option opt instrument security sec asset contract derivative trade deal sub name description style group line code";
/** Unless it speaks of the product or the asset, a column with one of these may sort trades in the owner's own words. */
const SORTS = "class category family";
/** So there a word passes unless it marks a feature, or is one of these. */
const OTHER_PRODUCTS =
  "future futures fop swaption warrant note structured variance convertible cfd bond chooser compound fx commodity";
/** What these hold is a label of the owner's own. */
const LABELS = "name id ref reference label book portfolio fund account region sector tag";
/** What a row's cells say of its product, and the column that says each thing. */
export interface Description {
  readonly kind: Kind;
  readonly said: ReadonlyMap<Meaning, number>;
}

const KIND_LEXICON = new Set(`${KIND_WORDS} ${KIND_OF} ${SORTS} id`.split(" "));

/** How much is asked of the cells under a header that speaks of the product; undefined for any other. */
function demandOf({ word }: Header): "strict" | "loose" | undefined {
  const words = parted(word, KIND_LEXICON) ?? [];
  const has = (list: string): boolean => list.split(" ").some((each) => words.includes(each));
  if (!has(`${KIND_WORDS} ${SORTS}`)) return undefined;
  return has("id") || (has(SORTS) && !has("asset product")) ? "loose" : "strict";
}

export class Kinds {
  /** The columns headed Type, Product and their like, each of whose words must be known. */
  readonly columns: readonly number[];
  private readonly readers: readonly ((row: number) => readonly Meaning[] | undefined)[];
  /** Symbols, flags and descriptions tell calls from puts where no such column does. */
  private readonly others: TypeColumn | undefined;

  constructor(
    private readonly table: Trades,
    symbols: readonly Symbols[],
  ) {
    const isFlag = (column: number): boolean =>
      table.all("Type").includes(column) && table.values(column).every((cell) => !/[a-z]/i.test(String(cell)));
    this.columns = table.where(
      (column) =>
        !isFlag(column) &&
        (demandOf(table.labels[column]) !== undefined ||
          (table.all("Type").includes(column) && table.values(column).some((cell) => this.namesKind(cell)))),
    );
    this.readers = this.columns.map((column) => this.readerOf(column));
    const isTold = this.columns.some((column) => table.values(column).some((cell) => this.namesKind(cell, "cash")));
    this.others = isTold && symbols.length === 0 ? undefined : findTypes(table, symbols);
    if (!this.others && this.columns.length === 0 && table.all("Type").length === 0) table.needs("Type");
  }

  /** A column that is filled in every trade. */
  get column(): number {
    return this.others?.column ?? this.columns.find((each) => this.table.all("Type").includes(each)) ?? this.first;
  }

  private get first(): number {
    return this.columns.at(0) ?? this.table.needs("Type");
  }

  at(row: number): Description {
    const { table } = this;
    const said = new Map<Meaning, number>();
    this.columns.forEach((column, index) => {
      const meanings = this.readers[index](row);
      if (!meanings)
        throw table.refusal(
          row,
          column,
          `the products are ${TYPES}${column === this.column ? "" : `. ${table.wayOut(column)}`}`,
        );
      for (const meaning of meanings) if (!said.has(meaning)) said.set(meaning, column);
    });
    const other = this.others?.at(row);
    if (other && !said.has(other)) said.set(other, this.others?.column as number);
    // Beside another product, Cash is the kind of account or of settlement.
    const [kind = said.has("cash") ? "cash" : undefined, second] = KINDS.filter(
      (each) => each !== "cash" && said.has(each),
    );
    if (kind === undefined) {
      const { cell, field } = table.item(row, this.column, "Type");
      throw refusal(field, TYPES, cell);
    }
    if (second === undefined) return { kind, said };
    const [one, two] = [kind, second].map((each) => {
      const column = said.get(each) as number;
      return `${each} by ${table.heading(column)} ${shown(table.grid[row][column])}`;
    });
    throw new InvalidInput(`${table.rowName(row)}: the type is ${one}, but ${two}.`);
  }

  /** Free text that calls a plain trade something else is refused, or warned of where it is a label or a remark. */
  checkFreeText(plainRows: readonly number[]): void {
    const { table } = this;
    const names = table.findEach(`${UNDERLYING} ${COUNTERPARTY}`);
    for (const column of table.where((each) => !this.columns.includes(each) && !names.includes(each))) {
      const header = table.labels[column];
      const isInstrument = hasWord(header, "instrument");
      const isExotic = (cell: unknown): boolean =>
        namesExotic(cell) ||
        (isInstrument && hasWord(headerOf(cell), "swap future warrant note asian callspread putspread"));
      const exotic = new Set(table.values(column).filter(isExotic));
      const row = exotic.size === 0 ? undefined : plainRows.find((each) => exotic.has(table.grid[each][column]));
      if (row === undefined) continue;
      const fault = table.refusal(row, column, `the row's terms are those of a plain trade. ${table.wayOut(column)}`);
      if (column === this.others?.column || isInstrument || !(isRemark(header) || hasWord(header, LABELS))) throw fault;
      table.remark(
        row,
        "Warning",
        `${table.rowName(row)} is priced as a plain trade, though ${table.heading(column)} says ${shown(table.grid[row][column])}.`,
      );
    }
  }

  private namesKind(cell: unknown, except?: Kind): boolean {
    return meaningsOf(cell)?.some((meaning) => meaning !== except && KINDS.includes(meaning as Kind)) ?? false;
  }

  private readerOf(column: number): (row: number) => readonly Meaning[] | undefined {
    const { table } = this;
    const stocks = table.findEach(`${UNDERLYING} ticker root`).flatMap((each) => table.values(each));
    const stockWords = new Set(stocks.flatMap((cell) => phraseOf(cell).split(" ")));
    const strikes = new Set(table.all("Strike").flatMap((each) => table.values(each).map(Number)));
    const isLoose = demandOf(table.labels[column]) === "loose" && column !== table.all("Type")[0];
    const isOwnWord = (word: string): boolean =>
      isLoose && !marksFeature(headerOf(word)) && !OTHER_PRODUCTS.split(" ").includes(word);
    const read = (cell: unknown): readonly Meaning[] | undefined => {
      if (isUnfilled(cell)) return [];
      const symbol = parseSymbol(cell);
      if (symbol) return namesExotic(cell) ? undefined : [symbol.type];
      // A description may have its stock and its strike, as in "XYZ 80 Put".
      const text = String(cell).replace(/(?<![\w.])\d[\d.]*(?![\w%])/, (number) =>
        strikes.has(Number(number)) ? "" : number,
      );
      const meanings = meaningsOf(text, (word) => stockWords.has(word) || isOwnWord(word));
      if (!meanings?.includes("package")) return meanings;
      // The legs of a collar may share its name under Structure, but Type and Product must say what each is.
      const isLeg =
        hasWord(table.labels[column], "structure") && table.column(column).filter((other) => other === cell).length > 1;
      return isLeg || isLoose ? [] : undefined;
    };
    return table.reader(column, table.heading(column), read);
  }
}
