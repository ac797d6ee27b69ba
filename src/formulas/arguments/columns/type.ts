// Whether a row is a call, a put or a forward: by header, by symbol or by the words in a column.
import { InvalidInput } from "../../../engine/errors";
import type { OptionType } from "../../../engine/product/option";
import { isUnfilled } from "../../cells/asides";
import { shown } from "../../cells/field";
import type { Records } from "../../cells/records";
import { meaningsOf, type Meaning } from "../../tables/trades/words";
import { SYMBOL, TYPE } from "../headers";
import { answerOf } from "../option-readers";
import { STYLES } from "./style";
import type { Symbols } from "./symbol";

export type InstrumentType = OptionType | "forward";

const TYPES = ["call", "put", "forward"] as const;
/** What may stand beside the type, as in "Long American put". */
const QUALIFIERS: readonly Meaning[] = ["buy", "sell", ...STYLES];
const LONGEST_TYPE = 40;

export function typeOfWord(cell: unknown): InstrumentType | undefined {
  if (typeof cell !== "string" || cell.length > LONGEST_TYPE) return undefined;
  const [type, other] = meaningsOf(cell)?.filter((meaning) => !QUALIFIERS.includes(meaning)) ?? [];
  return other ? undefined : TYPES.find((each) => each === type);
}

/** The type that a description names, as "XYZ 80 Put" and "ESZ5 P5800" do. */
export function typeInText(cell: unknown, isSymbol = false): OptionType | undefined {
  if (typeof cell !== "string") return undefined;
  const pattern = isSymbol ? /\b(?:calls?|puts?)\b|\b[cp](?= ?\d)|(?<=\d ?)[cp]e?\b/gi : /\b(?:calls?|puts?)\b/gi;
  const [letter, other] = new Set(cell.match(pattern)?.map((word) => word[0].toLowerCase()));
  return letter === undefined || other !== undefined ? undefined : letter === "c" ? "call" : "put";
}

/** TRUE or 1 under IsCall or IsPut, and 1 or −1 under a flag. */
function typeOfFlag(cell: unknown, header: string): OptionType | undefined {
  if (header !== "iscall" && header !== "isput")
    return Number(cell) === 1 ? "call" : Number(cell) === -1 ? "put" : undefined;
  const isSo = answerOf(cell);
  return isSo === undefined ? undefined : isSo === (header === "iscall") ? "call" : "put";
}

interface Source {
  readonly column: number;
  at(row: number): InstrumentType | undefined;
}

export interface TypeColumn {
  readonly column: number;
  /** Undefined where the row names no type. Two columns that name different ones are refused. */
  at(row: number): InstrumentType | undefined;
}

function sourcesOf(records: Records, symbols: readonly Symbols[]): Source[] {
  const filled = (column: number): unknown[] => records.values(column).filter((cell) => !isUnfilled(cell));
  const source = (column: number, read: (cell: unknown) => InstrumentType | undefined): Source => ({
    column,
    at: records.reader(column, "Type", read),
  });
  const headed = records.findEach(TYPE);
  const named = [
    ...headed.filter((column) => filled(column).some(typeOfWord)).map((column) => source(column, typeOfWord)),
    ...symbols.slice(0, 1).map(({ column, at }) => ({ column, at: (row: number) => at(row)?.type })),
  ];
  if (named.length > 0) return named;

  for (const column of headed) {
    const read = (cell: unknown): OptionType | undefined => typeOfFlag(cell, records.labels[column].word);
    // Without a −1, a flag of 1 may stand for either type.
    const isFlag = records.labels[column].word.startsWith("is") || filled(column).some((cell) => read(cell) === "put");
    if (isFlag) return [source(column, read)];
  }
  const holding = (columns: readonly number[], read: (cell: unknown) => InstrumentType | undefined): Source[] =>
    columns.filter((at) => read(records.first(at)) && filled(at).every(read)).map((at) => source(at, read));
  // Under an unknown header, CA and PA are more likely states.
  const plainWord = (cell: unknown): InstrumentType | undefined =>
    /^\s*[cp]a\s*$/i.test(String(cell)) ? undefined : typeOfWord(cell);
  return [
    () =>
      holding(
        records.where(() => true),
        plainWord,
      ),
    () => holding(records.findEach(SYMBOL), (cell) => typeInText(cell, true)),
    () => holding(records.findEach(`${TYPE} description name product`), (cell) => typeInText(cell)),
  ].reduce<Source[]>((found, search) => (found.length > 0 ? found : search().slice(0, 1)), []);
}

/** Undefined if nothing in the table tells the types. A header such as Type may mean something else. */
export function findTypes(records: Records, symbols: readonly Symbols[]): TypeColumn | undefined {
  const sources = sourcesOf(records, symbols);
  if (sources.length === 0) return undefined;
  records.use(sources[0].column);
  const at = (row: number): InstrumentType | undefined => {
    let found: Source | undefined;
    let type: InstrumentType | undefined;
    for (const source of sources) {
      const named = source.at(row);
      if (found && named && named !== type) {
        const [one, other] = [found, source].map(
          ({ column }) => `${records.heading(column)} ${shown(records.grid[row][column])}`,
        );
        throw new InvalidInput(`${records.rowName(row)}: the type is ${type} by ${one}, but ${named} by ${other}.`);
      }
      if (named && !found) [found, type] = [source, named];
    }
    return type;
  };
  return { column: sources[0].column, at };
}
