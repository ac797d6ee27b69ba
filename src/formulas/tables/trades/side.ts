// Whether a trade was bought or sold, as brokers spell it.
import { InvalidInput } from "../../../engine/errors";
import { answerOf } from "../../arguments/option-readers";
import { isUnfilled } from "../../cells/asides";
import { refusal, shown } from "../../cells/field";
import { phraseOf } from "../../cells/headings";
import { isData } from "../../cells/time";
import { hasWord, isRemark } from "../terms";
import type { Trades } from "./schema";
import { meaningsOf, type Meaning } from "./words";

export type Side = "buy" | "sell";

const LIKELY =
  "side direction dir action buy sell long short sign trans transaction txn activity instruction way bs ls";
/** What these say is no side of the trade. */
const OPINION =
  "rating recommendation reco signal view analyst consensus outlook term duration horizon tenor bucket holdingperiod gain";
const FREE_TEXT = "name label reason rationale tag book portfolio fund";
const THEIRS = "client customer counterparty cpty their contra";
const LEADING = /^(?:we |you )?(?:(buy|bought|bot|bto|btc)|(sell|sold|sld|sto|stc|wrote))\b(?! side)/;
const PAYMENT = /^(debit|credit|dr|cr)$|^(pay|payer|receive|receiver)\b/;
/** Perhaps with O or C for opening or closing. */
const LETTERS = /^(?:(\+1?|1|l|b(?:\/?[oc])?)|([-−]1?|w|s(?:s|\/?[oc])?))$/;

function sideOfMatch(match: RegExpExecArray | null): Side | undefined {
  return match ? (match[1] ? "buy" : "sell") : undefined;
}

function isSide(meaning: Meaning): meaning is Side {
  return meaning === "buy" || meaning === "sell";
}

/** A cell of known words with one side among them, as in "Sell to Open" and "Short put". */
function sideOfWords(cell: unknown): Side | undefined {
  const sides = meaningsOf(cell)?.filter(isSide);
  return sides?.length === 1 ? sides[0] : undefined;
}

function namesProduct(cell: unknown): boolean {
  return meaningsOf(cell)?.some((meaning) => !isSide(meaning)) ?? false;
}

/** "Sold 2 XYZ puts". */
function sideOfSentence(cell: unknown): Side | undefined {
  return sideOfWords(cell) ?? sideOfMatch(LEADING.exec(phraseOf(cell)));
}

function sideOfCode(cell: unknown): Side | undefined {
  return typeof cell === "object" ? undefined : sideOfMatch(LETTERS.exec(String(cell).trim().toLowerCase()));
}

function anySide(cell: unknown): Side | undefined {
  return sideOfSentence(cell) ?? sideOfCode(cell);
}

/** Yes or no under a header such as Short or IsLong; undefined for any other column. */
function flagReader(table: Trades, column: number): ((cell: unknown) => Side) | undefined {
  const side = sideOfWords(table.phrases[column].replace(/^is /, ""));
  const flag = (cell: unknown): boolean | undefined => answerOf(cell) ?? (phraseOf(cell) === "x" || undefined);
  const cells = side ? table.values(column) : [];
  if (cells.length === 0 || cells.some((cell) => flag(cell) === undefined)) return undefined;
  return (cell) => ((flag(cell) ?? false) === (side === "buy") ? "buy" : "sell");
}

function isFreeText(table: Trades, column: number): boolean {
  return isRemark(table.labels[column]) || hasWord(table.labels[column], FREE_TEXT);
}

/** Whether a column gives the side, by its header and by what it holds. */
function holdsSides(table: Trades, column: number, isSure: boolean): boolean {
  if (hasWord(table.labels[column], OPINION)) return false;
  const isLikely = hasWord(table.labels[column], LIKELY);
  if (!isSure && !isLikely && !anySide(table.first(column)) && table.values(column).length > 12) return false;
  const filled = table.values(column).filter((cell) => !isUnfilled(cell) || cell === "-");
  if (filled.length === 0) return false;
  if (isSure && (filled.every(anySide) || filled.some((cell) => anySide(cell) && !isData(cell)))) return true;
  if (isLikely) return filled.some(sideOfSentence) || (filled.every(sideOfCode) && filled.some((cell) => cell !== "-"));
  const words = filled.filter(sideOfWords);
  if (isFreeText(table, column)) return words.length === filled.length && !filled.some(namesProduct);
  // "Short call" among other descriptions is a name, and among other types a side.
  const hasSale = words.some(
    (cell) => sideOfWords(cell) === "sell" && (!namesProduct(cell) || filled.every(namesProduct)),
  );
  return 2 * words.length > filled.length || hasSale || filled.map(phraseOf).sort().join("") === "bs";
}

/** Where no column plainly gives the side: those that must then be read as one, or refused. */
function doubtfulColumns(table: Trades, sure: readonly number[], isSigned: boolean): number[] {
  const holdsOther = (column: number): boolean =>
    table.values(column).every((cell) => isUnfilled(cell) || namesProduct(cell)) ||
    (table.labels[column].word === "position" && table.values(column).every((cell) => /\d/.test(String(cell))));
  const isNarrative = (column: number): boolean =>
    !isFreeText(table, column) &&
    !hasWord(table.labels[column], OPINION) &&
    sideOfSentence(table.first(column)) !== undefined &&
    table.values(column).every(sideOfSentence);
  // Debit and credit may be those of a whole spread.
  const isPayment = (column: number): boolean =>
    PAYMENT.test(phraseOf(table.first(column))) && hasWord(table.labels[column], "debit dc drcr effect leg flow");
  const unsigned = isSigned ? [] : table.where((column) => isNarrative(column) || isPayment(column));
  return [...sure.filter((column) => !holdsOther(column)), ...unsigned];
}

export interface Sides {
  /** A column that has no other job, where there is one. A blank in it is then no purchase. */
  readonly column?: number;
  /** Undefined for a blank. */
  at(row: number): Side | undefined;
}

/** The side of each row, where the table gives one. Several such columns must agree. `kinds` name the products. */
export function findSides(table: Trades, quantity: number, kinds: readonly number[], isSigned: boolean): Sides {
  const sure = table.all("Side").filter((column) => column !== quantity);
  const plain = table.where(
    (column) =>
      column !== quantity &&
      (flagReader(table, column) !== undefined || holdsSides(table, column, sure.includes(column))),
  );
  const theirs = plain.find((column) => hasWord(table.labels[column], THEIRS));
  if (theirs !== undefined)
    throw table.unusable(theirs, "which may give their side or ours; give our side, under the header Side");
  const found = plain.length > 0 ? plain : doubtfulColumns(table, sure, isSigned);
  const columns = [...new Set([...found, ...kinds])];
  const readers = columns.map((column) => {
    const read = flagReader(table, column) ?? anySide;
    return table.reader(column, table.heading(column), (cell, field) => {
      if (kinds.includes(column)) return meaningsOf(cell, () => true)?.find(isSide);
      const side = read(cell);
      if (side || isUnfilled(cell) || namesProduct(cell)) return side;
      throw refusal(field, "buy or sell", cell);
    });
  });
  const at = (row: number): Side | undefined => {
    const sides = readers.map((read) => read(row));
    if (!sides.includes("buy") || !sides.includes("sell")) return sides.find(Boolean);
    const [bought, sold] = (["buy", "sell"] as const).map((side) => columns[sides.indexOf(side)]);
    const said = (column: number): string => `${table.heading(column)} ${shown(table.grid[row][column])}`;
    throw new InvalidInput(`${table.rowName(row)}: ${said(bought)} and ${said(sold)} give different sides.`);
  };
  return { column: found.find((column) => !kinds.includes(column)), at };
}
