// The columns that tell which stock a row is on.
import type { Records } from "../../cells/records";
import { isData } from "../../cells/time";
import { hasWord, mentions } from "../../tables/terms";
import { SYMBOL } from "../headers";
import { checkOne, nameOf } from "./names";
import type { Symbols } from "./symbol";
import { typeInText, typeOfWord } from "./type";

export const UNDERLYING =
  "underlying underlyingsymbol underlyingticker underlyingname underlier underlyer underlyings underlyingasset " +
  "underlyingid underlyingcode underlyingsecurity underlyinginstrument underlyingisin underlyingric undsymbol " +
  "undlticker optundlticker undl und ul rootsymbol chainsymbol stock stocksymbol stockticker " +
  "referenceasset refasset stockcode stockname referencestock basiswert sousjacent";
/** These name the underlying only for want of a better column. */
const TICKER = `${SYMBOL} root optionroot sym asset equity index share secid scrip optionclass securityname`;
/** With one of these, a header that speaks of the underlying does not name it. */
const OTHER_FACTS = "type class exchange currency ccy price px last bid ask value sector time date trend";
/** Under Instrument or Asset these say what kind of thing a row is. */
const KINDS = /\b(options?|opt\w*|fut\w*|forwards?|vanilla|bermudan|american|european)\b|^(equity|stock|index)$/i;
const OTHER_TICKERS = "counterparty cpty client broker hedge benchmark curve cds fx";
const BLOOMBERG = /^[A-Z\d/.]+ [A-Z]{2} Equity$/;
const ISIN = /^[A-Z]{2}[A-Z\d]{9}\d$/;
/** Under these a cell is a mere label, unless it begins with a ticker in capitals. */
const LABELS = ["contract", "option"];
/** Under these a number is a code, as Tokyo's tickers are. */
const CODES = ["secid", "ticker"];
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

/** The ticker in "ESZ5 P5800" or "AAPL US Equity". Among an exchange's own codes for contracts there is none. */
function tickerOf(cell: unknown, isAmongCodes = false): string | undefined {
  const name = nameOf(cell);
  if (name === undefined || /^(calls?|puts?)\b/i.test(name) || ISIN.test(name)) return undefined;
  if (typeInText(name, true)) return rootOf(/^\W*([A-Za-z]+(?:[.&/][A-Za-z]+)*|\d+)/.exec(name)?.[1]);
  if (KINDS.test(name) || (isAmongCodes && /^\D.*\d\d/.test(name))) return undefined;
  return rootOf(name.replace(/^[\^$.]|( [A-Z]{2})? (Equity|Index)$/g, ""));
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
    mentions(records.labels[column], "underlying underlier underlyer") &&
    !hasWord(records.labels[column], OTHER_FACTS) &&
    !records.sample(column, 12).some(isData);
  const named = [...new Set([...records.findEach(UNDERLYING), ...records.where(isAbout)])]
    .filter((column) => holdsListed(column) || (!isSymbols(column) && !holdsPrices(records, column, spot)))
    .map((column) => ({ column, isExact: true, at: (row: number) => nameOf(records.grid[row][column]) }));
  const roots = symbols.map(({ column, at }) => {
    const isSymbolic = records.findEach(SYMBOL).includes(column);
    const rootAt = (row: number): string | undefined =>
      rootOf(at(row)?.root) ??
      (isSymbolic && typeInText(records.grid[row][column], true) ? tickerOf(records.grid[row][column]) : undefined);
    return { column, isExact: false, at: rootAt };
  });
  const mayHoldTickers = (column: number): boolean => {
    const [{ word }, values] = [records.labels[column], records.values(column)];
    if (LABELS.includes(word) && !/^\W*[A-Z]{2}/.test(String(values[0]))) return false;
    if (word === "instrument" && values.every(typeOfWord)) return false;
    return holdsListed(column) || CODES.includes(word) || !values.every(isData);
  };
  const namesTickers = (column: number): boolean =>
    !hasWord(records.labels[column], OTHER_TICKERS) &&
    (["ticker", "ric"].includes(records.labels[column].words.at(-1) ?? "") ||
      BLOOMBERG.test(String(records.first(column))));
  const tickers = [...new Set([...records.findEach(TICKER), ...records.where(namesTickers)])]
    .filter((column) => !isSymbols(column) && mayHoldTickers(column))
    .flatMap((column) => {
      const values = records.values(column);
      const isAmongCodes = !holdsListed(column) && values.length > 3 && values.length === records.rows([column]).length;
      const known = new Map(values.map((cell) => [cell, tickerOf(cell, isAmongCodes)]));
      const at = (row: number): string | undefined => known.get(records.grid[row][column]);
      return [...known.values()].some(Boolean) ? [{ column, isExact: false, at }] : [];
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
