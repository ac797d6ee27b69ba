// Option symbols as exchanges, brokers and vendors write them.
import type { OptionType } from "../../../engine/product/option";
import { isUnfilled } from "../../cells/asides";
import { tidy } from "../../cells/cells";
import { dateOfNumber } from "../../cells/date";
import type { Records } from "../../cells/records";

export interface OptionSymbol {
  /** The underlying's ticker. */
  readonly root: string;
  readonly type: OptionType;
  readonly strike?: number;
  /** A serial date. */
  readonly expiry?: number;
  /** The exchange prices it in units of the underlying, as Deribit does. */
  readonly isInverse?: boolean;
}

const LONGEST_SYMBOL = 100;
const MONTHS = "JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC";
const MONTH = "(?<month>JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)[A-Z]*";

/** The OCC's AAPL  250321C00150000, with or without its padding, and after any broker's prefix. */
const OCC = /^(?:O:|[-.+])?([A-Z^$][A-Z\d./]{0,7}?)( *|_)(\d\d)(\d\d)(\d\d)([CP])(\d+(?:\.\d+)?)(?:\.US?)?$/i;
/** NSE's NIFTY25MAR22500CE, where the date and the strike run together. */
const NSE = /^([A-Z][A-Z&-]*)\d[A-Z\d.]*\d([CP])E$/;
/** Refinitiv's AAPLC212515000.U, whose month is A to L for a call and M to X for a put. */
const RIC = /^\/?([A-Z]+)([A-X])(\d\d)(\d\d)\d{5}\.U[A-Z]?$/;

/** In a symbol the month comes before the day, wherever both are numbers. */
const DATES = [
  "(?<year>20\\d\\d)-?(?<month>\\d\\d)-?(?<day>\\d\\d)",
  "(?<month>\\d\\d?)/(?<day>\\d\\d?)/(?<year>(?:20)?\\d\\d)",
  `${MONTH} ?(?<day>\\d\\d?)(?:,? ?'|,? (?=20\\d\\d))(?<year>(?:20)?\\d\\d)`,
  `(?<day>\\d\\d?)[ -]?${MONTH}[ -]?(?<year>(?:20)?\\d\\d)`,
  "(?<=-)(?<year>\\d\\d)(?<month>\\d\\d)(?<day>\\d\\d)(?=-)",
].map((pattern) => new RegExp(`(?<![A-Z\\d.$])${pattern}(?![\\d.])`));
const ROOT =
  /^(?:(?:YOU )?(?:BOUGHT|SOLD|BUY|SELL|BOT|SLD|LONG|SHORT) (?:[-+]?\d+ )?)?[-.]?([A-Z^$/\d][A-Z\d._/&]*)[ |-]/;
const NO_ROOT = /^(CALL|PUT|LONG|SHORT|BUY|SELL|OPTION|TRADE|HEDGE|AMERICAN|EUROPEAN|BERMUDAN)$/;
const TYPE_WORD = /(?<![A-Z])(CALL|PUT|CE|PE|C|P)(?![A-Z])/g;

/** A chain has hundreds of symbols in a row with one date. */
let lastDate: { digits: number; serial?: number } = { digits: NaN };

function serialOf(year: string, month: string | number, day: string): number | undefined {
  const number = Number(month) || MONTHS.indexOf(String(month)) / 3 + 1;
  const digits = 1e4 * (Number(year) + (year.length === 2 ? 2000 : 0)) + 100 * number + Number(day);
  if (digits !== lastDate.digits) lastDate = { digits, serial: dateOfNumber(digits) };
  return lastDate.serial;
}

function typeOf(word: string): OptionType {
  return word[0] === "C" || word[0] === "c" ? "call" : "put";
}

/** A ticker, a date, a type and a strike, the last three in any order: "AAPL US 03/21/25 C150 Equity". */
function parseWords(typed: string): OptionSymbol | undefined {
  const text = typed.toUpperCase();
  const [lead, root] = ROOT.exec(text) ?? [];
  // A ticker is in capitals, unlike the first word of a name.
  if (root === undefined || NO_ROOT.test(root) || !typed.includes(root)) return undefined;
  const rest = text.slice((lead as string).length - 1).replace(/ @.*/, "");
  const date = DATES.map((pattern) => pattern.exec(rest)).find(Boolean);
  if (!date?.groups) return undefined;
  const [before, after] = [rest.slice(0, date.index), rest.slice(date.index + date[0].length)];
  const types = new Set(`${before} ${after}`.match(TYPE_WORD)?.map(typeOf));
  const numbersIn = (part: string): string[] =>
    part.replace(/(\d)D(\d)/, "$1.$2").match(/\d+(?:,\d{3})*(?:\.\d+)?/g) ?? [];
  const strikes = /\d/.test(after) ? numbersIn(after) : numbersIn(before);
  if (types.size !== 1 || strikes.length !== 1) return undefined;
  return {
    root,
    type: [...types][0],
    strike: Number(strikes[0].replace(/,/g, "")),
    expiry: serialOf(date.groups.year, date.groups.month, date.groups.day),
    isInverse: /^(BTC|ETH)-(\d\d?[A-Z]{3}\d\d|USD-\d{6})-\d+-[CP]$/.test(text),
  };
}

export function parseSymbol(cell: unknown): OptionSymbol | undefined {
  if (typeof cell !== "string" || cell.length > LONGEST_SYMBOL || !/\d/.test(cell) || !/[CPU]/i.test(cell))
    return undefined;
  const text = /^\w+$/.test(cell) ? cell : tidy(cell);
  const occ = OCC.exec(text);
  if (occ) {
    const [, root, gap, first, second, third, type, strike] = occ;
    // After an underscore, as TD Ameritrade wrote it, the year comes last.
    const expiry = gap === "_" ? serialOf(third, first, second) : serialOf(first, second, third);
    const isPadded = strike.length === 8 && !strike.includes(".");
    return { root, type: typeOf(type), strike: Number(strike) / (isPadded ? 1000 : 1), expiry };
  }
  const upper = text.toUpperCase();
  const nse = NSE.exec(upper);
  if (nse) return { root: nse[1], type: typeOf(nse[2]) };
  const ric = RIC.exec(upper);
  if (!ric) return parseWords(text);
  const month = ric[2].charCodeAt(0) - "A".charCodeAt(0);
  return { root: ric[1], type: month < 12 ? "call" : "put", expiry: serialOf(ric[4], (month % 12) + 1, ric[3]) };
}

/** A column of option symbols, whatever its header. */
export interface Symbols {
  readonly column: number;
  at(row: number): OptionSymbol | undefined;
}

/** How many of a column's cells are tried. */
const SAMPLE = 12;

/** The columns in which at least half of the cells are option symbols; first those that say most. */
export function findSymbols(records: Records): Symbols[] {
  const found = records.labels.flatMap((_, column) => {
    const first = records.first(column);
    if (typeof first !== "string" || !(/[a-z]/i.test(first) || isUnfilled(first))) return [];
    const sample = records.sample(column, SAMPLE).filter((cell) => !isUnfilled(cell));
    const parsed = sample.map(parseSymbol).filter((symbol) => symbol !== undefined);
    if (parsed.length === 0 || 2 * parsed.length < sample.length) return [];
    const symbols: (OptionSymbol | undefined)[] = [];
    const at = (row: number): OptionSymbol | undefined => (symbols[row] ??= parseSymbol(records.grid[row][column]));
    return [{ column, at, score: parsed.filter(({ strike }) => strike).length / sample.length }];
  });
  return found.sort((a, b) => b.score - a.score);
}
