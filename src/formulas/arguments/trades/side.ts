// Whether a trade was bought or sold, as brokers spell it.
import { InvalidInput } from "../../../engine/errors";
import { isUnfilled } from "../../cells/asides";
import { refusal, shown } from "../../cells/field";
import { phraseOf } from "../../cells/headings";
import type { Records } from "../../cells/records";
import { typeOfWord } from "../columns/type";

export type Side = "buy" | "sell";

/** Passing over such a column would turn every short into a long. */
const SURE_HEADERS =
  "buysell longshort side direction bs ls position buyorsell longorshort boughtsold buysellindicator";
const LIKELY_HEADER =
  /\b(side|direction|dir|action|buy|sell|long|short|sign|trans\w*|txn|activity|instruction|way|b s|l s)\b/;
/** What these say is no side of the trade. */
const OPINION =
  /\b(rating|recommendation|reco|signal|view|analyst|consensus|outlook|term|duration|horizon|tenor|bucket|holding period|gain)\b/;
const FREE_TEXT = /\b(name|label|comments?|notes?|remarks?|memo|reason|rationale|tag|desk|book|portfolio|fund)\b/;
const THEIR_SIDE = /\b(client|customer|counterparty|cpty|their|contra)\b/;

const VERBS: Readonly<Record<Side, string>> = {
  buy: "buy|buys|bought|bot|purchased?|long|bto|btc|buyer|holder|cover|kauf|achat|compra",
  sell: "sell|sells|sold|sld|sale|short|sshort|sto|stc|seller|write|writer|written|wrote|verkauf|vente|venta",
};
/** Words that may stand beside the side: "Sell to Open", "YOU BOUGHT", "Short put". */
const BESIDE = /\b(we|you|to|open(ing)?|clos(e|ing)|transaction|position|calls?|puts?|forward|options?|exempt)\b/g;
const ALONE = new RegExp(`^(?:(${VERBS.buy})(?: ?cover| long)?|(${VERBS.sell})(?: ?(?:short|sell|sale|long))?)$`);
const LEADING = /^(?:we |you )?(?:(buy|bought|bot|bto|btc)|(sell|sold|sld|sto|stc|wrote))\b(?! side)/;
const YES = /^(y|yes|true|x|1)$/i;
/** Perhaps with O or C for opening or closing. */
const LETTERS = /^(?:(\+1?|1|l|b(?:\/?[oc])?)|([-−]1?|w|s(?:s|\/?[oc])?))$/;

function sideOfMatch(match: RegExpExecArray | null): Side | undefined {
  return match ? (match[1] ? "buy" : "sell") : undefined;
}

function wordsOf(cell: unknown): string {
  return typeof cell === "string" ? phraseOf(cell.toLowerCase()).replace(/^(buy|sell)to/, "$1 to ") : "";
}

/** A cell that says the side and nothing else. */
function sideOfWord(cell: unknown): Side | undefined {
  return sideOfMatch(ALONE.exec(wordsOf(cell).replace(BESIDE, "").replace(/ +/g, " ").trim()));
}

/** "Sold 2 XYZ puts". */
function sideOfSentence(cell: unknown): Side | undefined {
  return sideOfWord(cell) ?? sideOfMatch(LEADING.exec(wordsOf(cell)));
}

function sideOfCode(cell: unknown): Side | undefined {
  return typeof cell === "object" ? undefined : sideOfMatch(LETTERS.exec(String(cell).trim().toLowerCase()));
}

function anySide(cell: unknown): Side | undefined {
  return sideOfSentence(cell) ?? sideOfCode(cell);
}

/** Yes or no under a header such as Short or IsLong; undefined for any other column. */
function flagReader(records: Records, column: number): ((cell: unknown) => Side) | undefined {
  const side = sideOfWord(records.phrases[column].replace(/^is /, ""));
  if (!side) return undefined;
  const cells = records.values(column).map((cell) => String(cell).trim());
  if (cells.length === 0 || !cells.every((cell) => YES.test(cell) || /^(no?|false|0)$/i.test(cell))) return undefined;
  return (cell) => (YES.test(String(cell).trim()) === (side === "buy") ? "buy" : "sell");
}

/** Whether a column gives the side, by its header and by what it holds. */
function holdsSides(records: Records, column: number, isSure: boolean): boolean {
  const phrase = records.phrases[column];
  if (OPINION.test(phrase)) return false;
  const isLikely = LIKELY_HEADER.test(phrase);
  if (!isSure && !isLikely && !anySide(records.first(column)) && records.values(column).length > 12) return false;
  const filled = records.values(column).filter((cell) => !isUnfilled(cell) || cell === "-");
  if (filled.length === 0) return false;
  if (isSure && (filled.every(anySide) || filled.some((cell) => anySide(cell) && !/\d/.test(String(cell)))))
    return true;
  const letters = filled
    .map((cell) => String(cell).trim().toLowerCase())
    .sort()
    .join("");
  if (isLikely) return filled.some(sideOfSentence) || (filled.every(sideOfCode) && filled.some((cell) => cell !== "-"));
  const words = filled.filter(sideOfWord);
  // "Short call" among other descriptions is a name, and among other types a side.
  const hasSale = words.some((cell) => sideOfWord(cell) === "sell" && (!typeOfWord(cell) || filled.every(typeOfWord)));
  if (FREE_TEXT.test(phrase)) return words.length === filled.length && !filled.some(typeOfWord);
  return 2 * words.length > filled.length || hasSale || letters === "bs";
}

export interface Sides {
  readonly column: number;
  /** Undefined for a blank. */
  at(row: number): Side | undefined;
}

/** The side of each row, where the table gives one. Several such columns must agree. */
export function findSides(records: Records, quantity: number, isSigned: boolean): Sides | undefined {
  const sure = records.findEach(SURE_HEADERS).filter((column) => column !== quantity);
  const columns = records.where(
    (column) =>
      column !== quantity &&
      (flagReader(records, column) !== undefined || holdsSides(records, column, sure.includes(column))),
  );
  const theirs = columns.find((column) => THEIR_SIDE.test(records.phrases[column]));
  if (theirs !== undefined) {
    throw records.unusable(theirs, "which may give their side or ours; give our side, under the header Side");
  }
  if (columns.length === 0) {
    // Words that we do not know under Side are refused, unless they are types or a position's size. So are debit
    // and credit, which may be those of a whole spread.
    const isOther = (column: number): boolean =>
      records.values(column).every((cell) => isUnfilled(cell) || typeOfWord(cell)) ||
      (records.labels[column].word === "position" && records.values(column).every((cell) => /\d/.test(String(cell))));
    const isPayment = (column: number): boolean =>
      /^\s*(debit|credit)\s*$/i.test(String(records.first(column))) &&
      /\b(debit|d c|dr cr|effect)\b/.test(records.phrases[column]);
    const isNarrative = (column: number): boolean =>
      !FREE_TEXT.test(records.phrases[column]) &&
      !OPINION.test(records.phrases[column]) &&
      sideOfSentence(records.first(column)) !== undefined &&
      records.values(column).every(sideOfSentence);
    columns.push(
      ...sure.filter((column) => !isOther(column)),
      ...(isSigned ? [] : [...records.where(isNarrative), ...records.where(isPayment)]),
    );
  }
  if (columns.length === 0) return undefined;

  const readers = columns.map((column) =>
    records.reader(column, records.heading(column), (cell, field) => {
      const side = (flagReader(records, column) ?? anySide)(cell);
      if (side || isUnfilled(cell) || typeOfWord(cell)) return side;
      throw refusal(field, "buy or sell", cell);
    }),
  );
  const at = (row: number): Side | undefined => {
    const sides = readers.map((read) => read(row));
    if (!sides.includes("buy") || !sides.includes("sell")) return sides.find(Boolean);
    const [bought, sold] = (["buy", "sell"] as const).map((side) => columns[sides.indexOf(side)]);
    const said = (column: number): string => `${records.heading(column)} ${shown(records.grid[row][column])}`;
    throw new InvalidInput(`${records.rowName(row)}: ${said(bought)} and ${said(sold)} give different sides.`);
  };
  return { column: columns[0], at };
}
