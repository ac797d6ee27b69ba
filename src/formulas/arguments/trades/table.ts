// A table of trades, as a book, a portfolio and CGMY.READ.TRADES all read it.
import { InvalidInput } from "../../../engine/errors";
import type { Position } from "../../../engine/product/position";
import { findAsides, isSum, isUnfilled, type Aside } from "../../cells/asides";
import { isVacant } from "../../cells/cells";
import { refusal } from "../../cells/field";
import type { Records } from "../../cells/records";
import { readRecords } from "../../cells/table";
import { isData, type Today } from "../../cells/time";
import { checkLimit } from "../../limits";
import { checkOneCurrency, nameOf } from "../columns/names";
import { findStrikes, inMoney, readStrikeCell, RELATIVE_STRIKE, type Strike } from "../columns/strike";
import { findSymbols, parseSymbol, type Symbols } from "../columns/symbol";
import { findTypes, typeOfWord, type InstrumentType, type TypeColumn } from "../columns/type";
import { EXPIRY, STRIKE, SYMBOL, TYPE } from "../headers";
import { findQuantity, NOTIONAL, notionalCheck, QUANTITY, readQuantities, type Quantities } from "./quantity";
import { EXERCISES, scheduleReader, type TradeDates } from "./schedules";
import { checkNoGroups, checkPlainTrades, startCheck } from "./terms";

const NAME = "name tradename trade tradeid id deal dealid label description ref reference";
const KINDS = [TYPE, `${STRIKE} ${RELATIVE_STRIKE}`, EXPIRY, EXERCISES, QUANTITY, `${SYMBOL} description`];
const EXPECTED = "headers Type, Strike, Expiry, Exercises, Quantity, [Name]";

export interface TradeTerms extends TradeDates {
  readonly type: InstrumentType;
  readonly strike: Strike;
  /** Shares, negative for a short. */
  readonly quantity: number;
}

/** Whether a row gives a contract, or most of one. */
function hasContract(records: Records): (row: number) => boolean {
  const terms = records.findEach(`${STRIKE} ${RELATIVE_STRIKE} ${EXPIRY}`);
  return (row) => {
    const cells = records.grid[row];
    return (cells.some(typeOfWord) && terms.some((column) => isData(cells[column]))) || cells.some(parseSymbol);
  };
}

/** A last row that only sums the quantities is a total, whatever it is called. */
function asidesOf(pasted: Records): Aside[] {
  const isWhole = hasContract(pasted);
  const asides = findAsides(pasted, isWhole);
  const quantity = findQuantity(pasted);
  const last = pasted
    .rows([quantity])
    .filter((row) => !asides.some((aside) => aside.row === row))
    .pop();
  if (quantity === undefined || last === undefined || isWhole(last) || pasted.grid[last].some(typeOfWord))
    return asides;
  return isSum(pasted, last, quantity) ? [...asides, { row: last, kind: "total" }] : asides;
}

export class TradeTable {
  readonly records: Records;
  readonly rows: readonly number[];
  /** As typed. A trade without one is numbered. */
  readonly names: readonly string[];
  /** The rows that were passed over. */
  readonly asides: readonly Aside[];
  readonly symbols: readonly Symbols[];
  private readonly types: TypeColumn;
  private readonly strikes: ReturnType<typeof findStrikes>;
  private readonly quantities: Quantities;
  private readonly datesAt: ReturnType<typeof scheduleReader>;
  private readonly checkNotional: ReturnType<typeof notionalCheck>;
  private readonly checkStart: ReturnType<typeof startCheck>;

  constructor(value: unknown, name: string, limit: number, today: Today, mayBeEmpty = false) {
    const pasted = readRecords(value, name, KINDS, EXPECTED);
    this.asides = asidesOf(pasted);
    const records = (this.records = pasted.without(this.asides.map(({ row }) => row)));
    this.symbols = findSymbols(records);
    const symbols = this.symbols.at(0);
    const hasTerms = symbols && parseSymbol(records.values(symbols.column).find(parseSymbol))?.strike !== undefined;

    const typeColumn = records.findAll(TYPE).at(0);
    const types = findTypes(records, this.symbols);
    if (!types && typeColumn === undefined) throw records.lacking("Type", EXPECTED);
    this.types = types ?? { column: typeColumn as number, at: () => undefined };
    this.strikes = findStrikes(records);
    if (!this.strikes && !hasTerms) throw records.lacking("Strike", EXPECTED);
    // Beside a symbol, Time is the time of the trade.
    const expiry = records.find(hasTerms ? EXPIRY.replace(/ time$/, "") : EXPIRY);
    if (expiry === undefined && !hasTerms) throw records.lacking("Expiry", EXPECTED);
    const quantity = findQuantity(records);
    if (quantity === undefined) {
      const [notional] = records.where((column) => NOTIONAL.test(records.phrases[column]));
      if (notional === undefined) throw records.lacking("Quantity", EXPECTED);
      throw records.unusable(notional, "but no Quantity; give the number of shares, or of contracts with a Multiplier");
    }

    const names = records.find(NAME) ?? (this.strikes ? undefined : symbols?.column);
    const exercises = records.findEach(EXERCISES).at(0);
    this.rows = records.rows([this.types.column, this.strikes?.column, expiry, exercises, quantity, names]);
    if (this.rows.length === 0 && !mayBeEmpty) throw new InvalidInput(`${name} has a header but no rows.`);
    checkLimit(name, this.rows.length, "trades", limit);
    const labels = names ?? symbols?.column;
    if (labels !== undefined) records.nameOf = (row) => nameOf(records.grid[row][labels]);
    if (names !== undefined) records.use(names);
    this.names = this.rows.map((row, index) => {
      const cell = names === undefined ? null : records.grid[row][names];
      return isVacant(cell) || typeof cell === "object" ? `Trade ${index + 1}` : String(cell);
    });

    checkPlainTrades(records, this.rows, today, names);
    checkNoGroups(records, this.rows);
    checkOneCurrency(records, this.strikes ? [this.strikes.column] : []);
    this.quantities = readQuantities(records, quantity, this.rows);
    let valuationDate: number | undefined;
    this.datesAt = scheduleReader(records, expiry, symbols, () => (valuationDate ??= today()));
    this.checkNotional = notionalCheck(records);
    this.checkStart = startCheck(records, today);
  }

  get hasMultiplier(): boolean {
    return this.quantities.hasMultiplier;
  }

  /** `spot` is that of the row's underlying, if it is known. */
  termsAt(row: number, spot?: number): TradeTerms {
    const type = this.types.at(row);
    if (type === undefined) {
      const { cell, field } = this.records.item(row, this.types.column, "Type");
      throw refusal(field, "call, put or forward", cell);
    }
    const strike = this.strikeAt(row, spot);
    const dates = this.datesAt(row, type === "forward");
    this.checkStart(row, dates.schedule, typeof strike === "number");
    const quantity = this.quantities.at(row);
    // Brokers count listed options in contracts, and most do not say that one is on 100 shares.
    if (!this.strikes && !this.hasMultiplier && !this.symbols[0].at(row)?.isInverse) {
      throw new InvalidInput(
        `${this.records.name} takes each type, strike and expiry from a symbol, but has no Multiplier column; ` +
          "add one with the shares in a contract, such as 100.",
      );
    }
    const isKnown = spot !== undefined || typeof strike === "number";
    this.checkNotional(row, quantity, isKnown ? inMoney(strike, spot ?? NaN) : undefined, spot);
    return { type, strike, quantity, ...dates };
  }

  positionAt(row: number, spot: number): Position {
    const { type, strike, schedule, quantity } = this.termsAt(row, spot);
    return { type, strike: inMoney(strike, spot), ...schedule, quantity };
  }

  private strikeAt(row: number, spot?: number): Strike {
    const { records, strikes } = this;
    const cell = strikes ? records.grid[row][strikes.column] : null;
    if (strikes?.form === "money" && typeof cell === "number" && cell > 1e-6 && cell < 1e12) {
      records.use(strikes.column);
      return cell;
    }
    const named = isUnfilled(cell) ? this.symbols.at(0)?.at(row)?.strike : undefined;
    if (named) {
      records.use(this.symbols[0].column);
      return named;
    }
    const item = records.item(row, strikes?.column ?? this.symbols[0].column, "Strike");
    return readStrikeCell(item.cell, item.field, strikes?.form ?? "money", spot);
  }
}
