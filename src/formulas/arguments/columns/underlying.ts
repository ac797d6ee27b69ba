// The columns that tell which stock a row is on.
import type { Records } from "../../cells/records";
import { isData } from "../../cells/time";
import { SYMBOL } from "../headers";
import { checkOne, nameOf } from "./names";
import type { Symbols } from "./symbol";
import { typeOfWord } from "./type";

export const UNDERLYING =
  "underlying underlyingsymbol underlyingticker underlyingname underlier underlyer underlyings underlyingasset " +
  "underlyingid underlyingcode underlyingsecurity underlyinginstrument underlyingisin underlyingric undsymbol " +
  "undlticker optundlticker undl und ul rootsymbol chainsymbol stock stocksymbol stockticker referenceasset referencestock basiswert sousjacent";
/** These name the underlying only for want of a better column. */
const TICKER = `${SYMBOL} root optionroot sym asset equity index share secid`;
/** With one of these, a header that speaks of the underlying does not name it. */
const OTHER_FACTS = /\b(type|class|exchange|currency|ccy|price|px|last|bid|ask|value|sector|time|date|trend)\b/;
/** Under Instrument or Asset these say what kind of thing a row is. */
const KINDS = /\b(options?|opt\w*|fut\w*|forwards?|vanilla|bermudan|american|european)\b|^(equity|stock|index)$/i;
/** Under these a cell is a mere label, unless it begins with a ticker in capitals. */
const LABELS = /^(contract|option)$/;
/** Under these a number is a code, as Tokyo's tickers are. */
const CODES = /^(secid|ticker)$/;
/** Roots of an index's weekly options. */
const WEEKLY_ROOTS = new Map(
  Object.entries({ SPXW: "SPX", SPXQ: "SPX", SPXPM: "SPX", RUTW: "RUT", VIXW: "VIX", NDXP: "NDX" }),
);

export interface UnderlyingColumn {
  readonly column: number;
  /** Whether the cells are the names themselves, and no symbols that begin with them. */
  readonly isExact: boolean;
  at(row: number): string | undefined;
}

function rootOf(ticker: string | undefined): string | undefined {
  return ticker && (WEEKLY_ROOTS.get(ticker) ?? ticker);
}

/** The ticker that begins a symbol of no known form: "ESZ5 P5800", "AAPL US Equity", "7203.T". */
function tickerOf(cell: unknown): string | undefined {
  const name = nameOf(cell);
  if (name === undefined || typeOfWord(name.split(" ")[0]) || (!/\d/.test(name) && KINDS.test(name))) return undefined;
  return rootOf(/^\W*([A-Za-z]+(?:[.&/][A-Za-z]+)*|\d+)/.exec(name)?.[1] ?? name);
}

/** Numbers under Underlying are its price, unless they are whole and far from the spot, as codes are. */
function holdsPrices(records: Records, column: number, spot?: number): boolean {
  const numbers = records
    .values(column)
    .map((cell) => (isData(cell) ? Number(String(cell).replace(/[^\d.]/g, "")) : NaN));
  const isPrice = (value: number): boolean =>
    value > 0 && (!Number.isInteger(value) || (spot !== undefined && value > spot / 2 && value < 2 * spot));
  return numbers.every(isPrice);
}

/** From the surest column to the least sure. `isListed` knows the names of a portfolio's underlyings. */
export function findUnderlyings(
  records: Records,
  symbols: readonly Symbols[],
  spot?: number,
  isListed: (name?: string) => boolean = () => false,
): UnderlyingColumn[] {
  const isSymbols = (column: number): boolean => symbols.some((each) => each.column === column);
  const holdsListed = (column: number): boolean => isListed(nameOf(records.first(column)));
  const isAbout = (column: number): boolean =>
    /\bunderl(ying|ier|yer)/.test(records.phrases[column]) &&
    !OTHER_FACTS.test(records.phrases[column]) &&
    !records.sample(column, 12).some(isData);
  const named = [...new Set([...records.findEach(UNDERLYING), ...records.where(isAbout)])]
    .filter((column) => holdsListed(column) || (!isSymbols(column) && !holdsPrices(records, column, spot)))
    .map((column) => ({ column, isExact: true, at: (row: number) => nameOf(records.grid[row][column]) }));
  const roots = symbols.map(({ column, at }) => {
    return { column, isExact: false, at: (row: number) => rootOf(at(row)?.root) };
  });
  const tickers = records
    .findEach(TICKER)
    .filter((column) => !isSymbols(column) && records.values(column).some(tickerOf))
    .filter((column) => !LABELS.test(records.labels[column].word) || /^\W*[A-Z]{2}/.test(String(records.first(column))))
    .filter(
      (column) =>
        holdsListed(column) || CODES.test(records.labels[column].word) || !records.values(column).every(isData),
    )
    .map((column) => {
      const known = new Map(records.values(column).map((cell) => [cell, tickerOf(cell)]));
      return { column, isExact: false, at: (row: number) => known.get(records.grid[row][column]) };
    });
  const listed = tickers.filter(({ column }) => holdsListed(column));
  return [...named, ...listed, ...roots, ...tickers];
}

/** Refuses rows on several underlyings. A column headed as the underlying overrules the symbols. */
export function checkOneUnderlying(
  records: Records,
  columns: readonly UnderlyingColumn[],
  rows: readonly number[],
  advice: string,
): void {
  for (const { column, at } of columns[0]?.isExact ? columns.slice(0, 1) : columns) {
    checkOne(records, column, "underlyings", advice, [...new Set(rows.map(at))]);
  }
}
