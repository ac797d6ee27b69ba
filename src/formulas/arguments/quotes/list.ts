// Quotes with a row for each option, or for each strike of a chain.
import { InvalidInput } from "../../../engine/errors";
import type { OptionType } from "../../../engine/product/option";
import { findAsides, isGap, isUnfilled, type Aside } from "../../cells/asides";
import { refusal } from "../../cells/field";
import { labelOf } from "../../cells/labels";
import type { Records } from "../../cells/records";
import { isData } from "../../cells/time";
import { checkLimit, LIMITS } from "../../limits";
import { checkOneCurrency } from "../../tables/agreed";
import { InputTable } from "../../tables/reader";
import type { Reading } from "../../tables/reading";
import { areThousandths, cleanDeribit, cleanOptionMetrics } from "../../vendors/option-chains";
import type { CleanGrid } from "../../vendors/quote-grid";
import { findSections, type Sections } from "../../vendors/sections";
import { findStrikes, inMoney, readStrikeCell, type StrikeForm } from "../columns/strike";
import { findSymbols, parseSymbol, type Symbols } from "../columns/symbol";
import { findTypes, typeOfWord } from "../columns/type";
import { checkOneUnderlying, findUnderlyings } from "../columns/underlying";
import { sampleOf } from "../columns/volatility";
import { TYPE } from "../headers";
import { checkPlain, checkSpot, checkTypes, isAmerican, staleness } from "./checks";
import { findExpiries } from "./expiries";
import { findSides, type Side } from "./layout";
import { KINDS, SCHEMA, TYPED, VALUES, type Chain, type DroppedRow, type QuoteTable, type TableQuote } from "./schema";
import { IN_POINTS, readValues } from "./values";

const PRICES = [VALUES, ...TYPED]
  .flatMap((headers) => KINDS.flatMap((kind) => (kind.endsWith("Vol") ? [] : headers[kind])))
  .join(" ");
const NOT_AN_OPTION = /^(xx|fut\w*|forward|fwd|stock|stk|underlying|index)$/i;

/** The table in the clean layout, less its totals, footnotes and headings. */
function chainOf(pasted: Records, spot: number, reading: Reading, notes: Set<string>): [Chain, Sections] {
  const strikes = pasted.findEach(SCHEMA.columns.Strike);
  const figures = [...strikes, ...pasted.findEach(Object.values(VALUES).join(" "))];
  const sections = findSections(pasted, (column) => !figures.includes(column));
  const listed = cleanOptionMetrics(pasted.without(sections.rows), strikes.at(0), spot, notes);
  const records = cleanDeribit(listed, listed.findEach(PRICES), spot, notes);
  const isWhole = (row: number): boolean => {
    const cells = pasted.grid[row];
    // A total may sum the strikes too. A stock called Total is in every row.
    const isSum = cells.some((cell, column) => labelOf(cell).word === "total" && cell !== pasted.first(column));
    return ((!isSum || cells.some(typeOfWord)) && strikes.some((at) => isData(cells[at]))) || cells.some(parseSymbol);
  };
  const asides = (kept: Records): Aside[] => findAsides(kept, isWhole);
  return [new InputTable(records, { ...SCHEMA, asides }, reading), sections];
}

/** Excel turns "90%" into 0.9, so volatilities at strikes around 1 are by moneyness. */
function areShares(strikes: readonly unknown[], spot: number): boolean {
  const sample = sampleOf(strikes);
  const [least, most] = [sample[0], sample[sample.length - 1]];
  return least >= 0.1 && least <= 1 && most >= 1 && most <= 3 && spot > 10;
}

interface RowTypes {
  readonly column?: number;
  /** Whether anything in the table tells calls from puts. */
  readonly isTold: boolean;
  /** Undefined if the row is no option, as a future among an exchange's options is not. */
  at(row: number, hasStrike: boolean, isVol: boolean): OptionType | undefined;
}

/** For a table with one quote in each row. */
function typeReader(
  records: Records,
  symbols: readonly Symbols[],
  side: Side,
  sections: Sections,
  rows: readonly number[],
): RowTypes {
  const types = findTypes(records, symbols);
  const column =
    types?.column ??
    records
      .findAll(TYPE)
      .find((each) => records.values(each).some((cell) => !isUnfilled(cell) && !/option/i.test(String(cell))));
  const hasPuts = types !== undefined && rows.some((row) => types.at(row) === "put");
  const isTold = types !== undefined || side.type !== undefined || rows.some((row) => sections.at(row).type);
  const at = (row: number, hasStrike: boolean, isVol: boolean): OptionType | undefined => {
    const type = types?.at(row);
    if (type) return type === "forward" ? undefined : type;
    const cell = column === undefined ? null : records.grid[row][column];
    if (!hasStrike || NOT_AN_OPTION.test(String(cell).trim())) return undefined;
    const headed = sections.at(row).type ?? side.type;
    // A call and a put have the same volatility.
    if (isUnfilled(cell) && (headed || !hasPuts || isVol)) return headed ?? "call";
    throw refusal(records.item(row, column as number, "Type").field, "call or put", cell);
  };
  return { column: types?.column, isTold, at };
}

/**
 * The refusal is returned if the table has no strikes, or nothing quoted at them, since it may then be a grid.
 * `origin` is the grid that the table was made of.
 */
export function readQuoteList(
  pasted: Records,
  spot: number,
  reading: Reading,
  given: () => number | undefined = () => undefined,
  origin?: CleanGrid,
): QuoteTable | InvalidInput {
  const notes = new Set(origin && [origin.note]);
  const [records, sections] = chainOf(pasted, spot, reading, notes);
  if (origin) records.rowName = (row) => `quotes row ${origin.places[row].join(", column ")}`;
  const numberOf = (row: number): number => origin?.places[row][0] ?? row + 1;
  const allSymbols = findSymbols(records);
  const symbols = allSymbols.at(0);
  const strikes = findStrikes(records);
  const named =
    symbols && records.values(symbols.column).map(strikes ? () => undefined : (cell) => parseSymbol(cell)?.strike);
  if (!strikes && !named?.some(Boolean)) {
    const [delta] = records.findEach("delta");
    return delta === undefined
      ? records.lacking("Strike", SCHEMA.expected)
      : records.unusable(delta, "but no Strike; give that in money or over the spot");
  }
  const sides = findSides(records, spot, allSymbols, strikes?.column);
  if (sides.length === 0) return records.lacking("Price, Bid and Ask, or Vol", SCHEMA.expected);

  const strikeColumn = strikes?.column ?? (symbols as Symbols).column;
  const rows = records.rows([strikeColumn, ...sides.flatMap(({ columns }) => Object.values(columns))]);
  if (rows.length === 0) throw new InvalidInput("quotes has a header but no rows.");
  checkLimit("quotes", rows.length * sides.length, "quotes", LIMITS.quotes);
  const underlyings = findUnderlyings(records, allSymbols, spot);
  checkOneUnderlying(records, underlyings, rows, "fit one at a time");
  checkOneCurrency(records, [strikeColumn]);
  checkSpot(records, rows, spot, notes);

  const types = sides.length === 1 ? typeReader(records, allSymbols, sides[0], sections, rows) : undefined;
  checkPlain(records, rows);
  const repeats = (column?: number): boolean => {
    const keyOf = (row: number): string =>
      [strikeColumn, types?.column, column].map((each) => records.grid[row][each ?? -1]).join("|");
    return 4 * new Set(rows.map(keyOf)).size <= 3 * rows.length;
  };
  const expiryAt = findExpiries({ records, rows, symbols, sections, repeats, given, notes });
  const values = readValues({ records, rows, spot, strikeHeader: records.labels[strikeColumn], notes }, sides);
  const isStale = values.isClosed && sides.length === 1 ? staleness(records, rows) : () => false;

  const headed = strikes?.form ?? "money";
  const form: StrikeForm =
    headed === "money" && values.inVolatility && areShares(records.values(strikeColumn), spot) ? "share" : headed;
  const unit = areThousandths(named ?? [], spot) ? 1000 : 1;
  const isZero = (cell: unknown): boolean => form !== "log" && (cell === null || Number(cell) === 0);
  const strikeAt = records.reader(strikeColumn, "Strike", (cell, field) => {
    const strike = readStrikeCell(
      strikes ? cell : (parseSymbol(cell)?.strike ?? NaN) / unit || cell,
      field,
      form,
      spot,
    );
    if (typeof strike !== "number") notes.add("strikes are read as shares of the spot");
    return inMoney(strike, spot);
  });

  const [quotes, dropped]: [TableQuote[], DroppedRow[]] = [[], []];
  for (const row of rows) {
    const drop = (cause: string, contract = {}): number => dropped.push({ row: numberOf(row), cause, ...contract });
    const cell = records.grid[row][strikeColumn];
    if (cell !== null && typeof cell !== "object" && isGap(cell)) {
      drop("no strike");
      continue;
    }
    const hasStrike = !types?.isTold || (strikes ? !isZero(cell) : symbols?.at(row) !== undefined);
    const own = types?.at(row, hasStrike, values.inVolatility);
    if (types && !own) {
      drop("not an option");
      continue;
    }
    const [strike, expiry] = [strikeAt(row), expiryAt(row)];
    if (expiry === undefined) drop("no expiry", { type: own, strike });
    else if (isStale(row)) drop("last traded on an earlier day", { type: own, strike, expiry });
    else {
      sides.forEach((side, index) => {
        const type = own ?? (side.type as OptionType);
        const value = values.readers[index](row, type);
        if (typeof value === "string") drop(value, { type, strike, expiry });
        else quotes.push({ row: numberOf(row), type, strike, expiry, ...value });
      });
    }
  }
  if (types && types.column === undefined && !sides[0].type) checkTypes(quotes);
  const american = isAmerican(records);
  // Note is that of CGMY.READ.QUOTES, whose result may come back.
  for (const column of [...underlyings.map((each) => each.column), ...records.findEach("note")]) records.use(column);
  records.finish(rows);
  // A grid's two remarks are one row of CGMY.READ.QUOTES.
  const isInPoints = origin && notes.delete(IN_POINTS);
  const remarks = [...notes].map((note) => (isInPoints && note === origin.note ? `${note} in points` : note));
  return { quotes, dropped, notes: remarks, american, passedOver: records.passedOver, unused: () => records.unused() };
}
