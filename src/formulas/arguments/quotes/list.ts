// Quotes with a row for each option, or for each strike of a chain.
import { InvalidInput } from "../../../engine/errors";
import type { OptionType } from "../../../engine/product/option";
import { findAsides, isGap, isUnfilled } from "../../cells/asides";
import { refusal } from "../../cells/field";
import { labelOf } from "../../cells/labels";
import type { Records } from "../../cells/records";
import { isData } from "../../cells/time";
import { checkLimit, LIMITS } from "../../limits";
import { checkOneCurrency } from "../columns/names";
import { findStrikes, RELATIVE_STRIKE } from "../columns/strike";
import { findSymbols, parseSymbol, type Symbols } from "../columns/symbol";
import { findTypes, typeOfWord } from "../columns/type";
import { checkOneUnderlying, findUnderlyings } from "../columns/underlying";
import { STRIKE, TYPE } from "../headers";
import { checkSpot, checkTypes, checkUnweighted, checkVanilla, isAmerican, staleness } from "./checks";
import { findExpiries } from "./expiries";
import { findSides, VALUES, type Side } from "./layout";
import { EXPECTED, type DroppedRow, type QuoteTable, type QuoteTerms, type TableQuote } from "./quote";
import { findSections, type Sections } from "./sections";
import { strikeReader } from "./strikes";
import { readValues } from "./values";

const NOT_AN_OPTION = /^(xx|fut\w*|forward|fwd|stock|stk|underlying|index)$/i;

/** The table less its totals, footnotes and headings. */
function bodyOf(pasted: Records): { records: Records; sections: Sections; passedOver: DroppedRow[] } {
  const terms = pasted.findEach(`${STRIKE} ${RELATIVE_STRIKE}`);
  const figures = [...terms, ...pasted.findEach(Object.values(VALUES).join(" "))];
  const isWhole = (row: number): boolean => {
    const cells = pasted.grid[row];
    // A total may sum the strikes too. A stock called Total is in every row.
    const isSum = cells.some((cell, column) => labelOf(cell).word === "total" && cell !== pasted.first(column));
    return (
      ((!isSum || cells.some(typeOfWord)) && terms.some((column) => isData(cells[column]))) || cells.some(parseSymbol)
    );
  };
  const sections = findSections(pasted, (column) => !figures.includes(column));
  const asides = findAsides(pasted, isWhole).filter(({ row }) => !sections.rows.includes(row));
  const passedOver = asides.flatMap(({ row, kind }) =>
    kind === "total" || kind === "footnote" ? [{ row: row + 1, cause: `a ${kind}` }] : [],
  );
  return { records: pasted.without([...sections.rows, ...asides.map(({ row }) => row)]), sections, passedOver };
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

/** The refusal is returned if the table has no strikes, or nothing quoted at them, since it may then be a grid. */
export function readQuoteList(pasted: Records, spot: number, terms: QuoteTerms): QuoteTable | InvalidInput {
  const { records, sections, passedOver } = bodyOf(pasted);
  const allSymbols = findSymbols(records);
  const symbols = allSymbols.at(0);
  const strikes = findStrikes(records);
  const named =
    symbols && records.values(symbols.column).map(strikes ? () => undefined : (cell) => parseSymbol(cell)?.strike);
  if (!strikes && !named?.some(Boolean)) {
    const [delta] = records.findEach("delta");
    return delta === undefined
      ? records.lacking("Strike", EXPECTED)
      : records.unusable(delta, "but no Strike; give that in money or over the spot");
  }
  const sides = findSides(records, spot, allSymbols, strikes?.column);
  if (sides.length === 0) return records.lacking("Price, Bid and Ask, or Vol", EXPECTED);

  const strikeColumn = strikes?.column ?? (symbols as Symbols).column;
  const rows = records.rows([strikeColumn, ...sides.flatMap(({ columns }) => Object.values(columns))]);
  if (rows.length === 0) throw new InvalidInput("quotes has a header but no rows.");
  checkLimit("quotes", rows.length * sides.length, "quotes", LIMITS.quotes);
  const notes = new Set<string>();
  checkOneUnderlying(records, findUnderlyings(records, allSymbols, spot), rows, "fit one at a time");
  checkOneCurrency(records, [strikeColumn]);
  checkSpot(records, rows, spot, notes);
  checkUnweighted(records);
  checkVanilla(records);

  const types = sides.length === 1 ? typeReader(records, allSymbols, sides[0], sections, rows) : undefined;
  const repeats = (column?: number): boolean => {
    const keyOf = (row: number): string =>
      [strikeColumn, types?.column, column].map((each) => records.grid[row][each ?? -1]).join("|");
    return 4 * new Set(rows.map(keyOf)).size <= 3 * rows.length;
  };
  const expiries = findExpiries({ records, rows, symbols, sections, repeats, notes }, terms);
  const isInverse = symbols?.at(rows[0])?.isInverse ?? false;
  const values = readValues(
    { records, rows, spot, isInverse, strikeUnit: records.labels[strikeColumn].unit, notes },
    sides,
  );
  const isStale = values.isClosed && sides.length === 1 ? staleness(records, rows) : () => false;

  const mayBeThousandths = symbols !== undefined || records.labels[strikeColumn].word === "strikeprice";
  const scale = { form: strikes?.form ?? "money", spot, mayBeThousandths, inVolatility: values.inVolatility };
  const readStrike = strikeReader(strikes ? records.values(strikeColumn) : (named ?? []), scale, notes);
  const isZero = (cell: unknown): boolean => scale.form !== "log" && (cell === null || Number(cell) === 0);
  const strikeAt = records.reader(strikeColumn, "Strike", (cell, field) =>
    readStrike(strikes ? cell : (parseSymbol(cell)?.strike ?? cell), field),
  );

  const [quotes, dropped]: [TableQuote[], DroppedRow[]] = [[], []];
  for (const row of rows) {
    const drop = (cause: string, contract = {}): number => dropped.push({ row: row + 1, cause, ...contract });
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
    const [strike, expiry] = [strikeAt(row), expiries.at(row)];
    if (expiry === undefined) drop("no expiry", { type: own, strike });
    else if (isStale(row)) drop("last traded on an earlier day", { type: own, strike, expiry });
    else {
      sides.forEach((side, index) => {
        const type = own ?? (side.type as OptionType);
        const value = values.readers[index](row, type);
        if (typeof value === "string") drop(value, { type, strike, expiry });
        else quotes.push({ row: row + 1, type, strike, expiry, ...value });
      });
    }
  }
  if (types && types.column === undefined && !sides[0].type) checkTypes(quotes);
  const american = isAmerican(records);
  return { quotes, dropped, notes: [...notes], american, passedOver, unused: () => records.unused() };
}
