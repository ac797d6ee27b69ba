// A table of trades, as a book, a portfolio, a ticket and CGMY.READ.TRADES all read it.
import { InvalidInput } from "../../../engine/errors";
import type { Position } from "../../../engine/product/position";
import { COUNTERPARTY, nameOf, NETTING_SET } from "../../arguments/columns/names";
import { findStrikes, inMoney, readStrikeCell, strikeFormOf, type Strike } from "../../arguments/columns/strike";
import { findSymbols, parseSymbol, type Symbols } from "../../arguments/columns/symbol";
import { UNDERLYING } from "../../arguments/columns/underlying";
import { findAsides, isSum, isUnfilled, type Aside } from "../../cells/asides";
import { isError, isVacant } from "../../cells/cells";
import { attempt } from "../../cells/field";
import type { Records } from "../../cells/records";
import { isData } from "../../cells/time";
import { checkLimit } from "../../limits";
import { readTable, synonymsOf } from "../reader";
import type { Reading } from "../reading";
import { isAbsent } from "../terms";
import { checkConditions, markedExpired } from "./conditions";
import { Dates, holdsTenor, type TradeDates } from "./dates";
import { Kinds, type Description } from "./kinds";
import { isMultiplier } from "./multiplier";
import { KINDS, PRODUCTS, type ProductName, type Terms } from "./products";
import { findQuantity, needsQuantity, Quantities } from "./quantity";
import { TRADES, type Trades } from "./schema";
import { an, TermCells, type TypedTerms } from "./terms";
import { meaningsOf } from "./words";

export interface TradeTerms extends TradeDates {
  readonly product: ProductName;
  readonly terms: TypedTerms;
  /** Shares, or money for cash; negative for a short. */
  readonly quantity: number;
  readonly breakTime?: number;
}

function namesProduct(cell: unknown): boolean {
  return meaningsOf(cell, () => true)?.some((meaning) => (KINDS as readonly string[]).includes(meaning)) ?? false;
}

/** Excel turns 70% into 0.7, which as money is no level that anyone sets on a stock so much dearer. */
function mayBeShare(level: number, spot: number): boolean {
  return level >= 0.4 && level <= 2 && spot > 25 * level;
}

/** Totals and footnotes give no contract. A last row that only sums the quantities is a total, whatever it is called. */
function asidesOf(pasted: Records): Aside[] {
  const terms = pasted.findEach(`${synonymsOf(TRADES, "Strike")} ${synonymsOf(TRADES, "Expiry")}`);
  const isWhole = (row: number): boolean => {
    const cells = pasted.grid[row];
    return (terms.some((column) => isData(cells[column])) && cells.some(namesProduct)) || cells.some(parseSymbol);
  };
  const asides = findAsides(pasted, isWhole);
  const quantity = findQuantity(pasted);
  const last = pasted
    .rows([quantity])
    .filter((row) => !asides.some((aside) => aside.row === row))
    .pop();
  if (quantity === undefined || last === undefined || isWhole(last) || pasted.grid[last].some(namesProduct))
    return asides;
  return isSum(pasted, last, quantity) ? [...asides, { row: last, kind: "total" }] : asides;
}

/** Whoever reads it takes `termsAt` or `positionAt` for every row, and then calls `finish`. */
export class TradeTable {
  readonly table: Trades;
  readonly rows: readonly number[];
  /** The rows that `expired=drop` left out. */
  readonly expired: readonly number[];
  /** As typed. A trade without one is numbered. */
  readonly names: readonly string[];
  readonly symbols: readonly Symbols[];
  readonly strikes: ReturnType<typeof findStrikes>;
  readonly quantities: Quantities;
  readonly cells: TermCells;
  private readonly kinds: Kinds;
  private readonly dates: Dates;
  private readonly described = new Map<number, readonly [ProductName, Description]>();
  private readonly expiries = new Map<number, number>();
  private readonly initialLevels: readonly number[];
  private readonly otherStrikes: readonly number[];

  constructor(value: unknown, name: string, limit: number, reading: Reading, mayBeEmpty = false) {
    const table = (this.table = readTable(value, name, { ...TRADES, asides: asidesOf }, reading));
    this.symbols = findSymbols(table);
    const symbols = this.symbols.at(0);
    const hasTerms = parseSymbol(symbols && table.values(symbols.column).find(parseSymbol))?.strike !== undefined;
    this.kinds = new Kinds(table, this.symbols);
    this.strikes = findStrikes(table);
    this.dates = new Dates(table, symbols, hasTerms);
    this.cells = new TermCells(table, this.dates.today);
    this.initialLevels = table.filled("InitialLevel");
    this.otherStrikes = table.filled("Strike").filter((column) => column !== this.strikes?.column);
    const quantity = needsQuantity(table);

    const names = table.at("Name") ?? (this.strikes ? undefined : symbols?.column);
    const labels = names ?? symbols?.column;
    if (labels !== undefined) table.nameOf = (row) => nameOf(table.grid[row][labels]);
    const telling = [this.kinds.column, this.strikes?.column, this.dates.expiryColumn, table.all("Exercises").at(0)];
    const pasted = table.rows([...telling, quantity, names]);
    checkLimit(name, pasted.length, "trades", limit);
    const isMarked = markedExpired(table);
    const hasEnded = (row: number): boolean => isMarked(row) || this.dates.hasEnded(row, this.cells.item(row, "Break"));
    const expired = new Set(reading.dropsExpired ? pasted.filter(hasEnded) : []);
    this.expired = [...expired];
    this.rows = pasted.filter((row) => !expired.has(row));
    for (const row of expired) table.drop(row, "it has expired");
    if (this.rows.length === 0 && !mayBeEmpty)
      throw new InvalidInput(`${name} has a header but no rows${expired.size > 0 ? " that have not expired" : ""}.`);
    if (names !== undefined) table.use(names, true);
    this.names = pasted.flatMap((row, index) => {
      const cell = names === undefined ? null : table.grid[row][names];
      return expired.has(row) ? [] : isVacant(cell) || typeof cell === "object" ? `Trade ${index + 1}` : String(cell);
    });

    // A column of errors must not pass for an empty one.
    const vital = [
      table.all("Side"),
      table.where((column) => isMultiplier(table.labels[column])),
      table.findAll(COUNTERPARTY),
      table.findAll(NETTING_SET),
      table.findAll(UNDERLYING),
    ];
    for (const column of vital.flat()) if (table.values(column).some(isError)) table.use(column);
    for (const row of this.rows) {
      const description = this.kinds.at(row);
      this.described.set(row, [this.cells.productAt(row, description), description]);
    }
    const shareRows = this.rows.filter((row) => !this.isMoney(row));
    if (!this.strikes && !hasTerms && shareRows.length > 0) table.needs("Strike");
    this.quantities = new Quantities(table, quantity, this.kinds.columns, this.rows, shareRows);
  }

  /** The columns of sums of money, whose headers and cells may state a currency. */
  get amountColumns(): number[] {
    const terms = (["Barrier", "Rebate", "Payout"] as const).map((term) => this.cells.columnOf(term));
    return [this.strikes?.column, this.quantities.column, ...terms].filter((column) => column !== undefined);
  }

  productAt(row: number): ProductName {
    return (this.described.get(row) as readonly [ProductName, Description])[0];
  }

  isMoney(row: number): boolean {
    return PRODUCTS[this.productAt(row)].isMoney ?? false;
  }

  /** `spot` is that of the row's underlying, if it is known. */
  termsAt(row: number, spot?: number): TradeTerms {
    const { table, cells, quantities } = this;
    const [product, description] = this.described.get(row) as readonly [ProductName, Description];
    const { isOption = false, isMoney = false } = PRODUCTS[product];
    const strike = this.strikeAt(row, product, spot);
    const dates = this.dates.at(row, an(product), isOption);
    const terms = cells.at(row, product, description, dates, spot);
    terms.Strike = strike;
    const breakTime = cells.breakAt(row, dates);
    this.checkStyle(row, description, dates);
    this.checkRelative(row, terms, dates, spot);
    const quantity = quantities.at(row, isMoney);
    // Brokers count listed options in contracts, and most do not say that one is on 100 shares.
    if (!this.strikes && !isMoney && !quantities.hasMultiplier && !this.symbols[0].at(row)?.isInverse) {
      throw new InvalidInput(
        `${table.name} takes each type, strike and expiry from a symbol, but has no Multiplier column; ` +
          "add one with the shares in a contract, such as 100.",
      );
    }
    if (spot !== undefined || typeof strike !== "object")
      quantities.checkNotional(row, quantity, inMoney(strike ?? 1, spot ?? NaN), isMoney ? 1 : spot);
    this.expiries.set(row, dates.schedule.dates[dates.schedule.dates.length - 1]);
    const { schedule, expiry, exercises } = dates;
    return { product, terms, quantity, breakTime, schedule, expiry, exercises };
  }

  positionAt(row: number, spot: number): Position {
    const { product, terms, schedule, quantity, breakTime } = this.termsAt(row, spot);
    const refuse = (term: Parameters<Trades["all"]>[0], advice: string): never => {
      throw this.table.refusal(row, this.table.all(term)[0], advice);
    };
    for (const term of ["Strike", "Barrier"] as const) {
      const level = terms[term];
      if (typeof level === "object") terms[term] = inMoney(level, spot);
      else if (level && level !== 1 && mayBeShare(level, spot) && this.table.all(term).length > 0)
        refuse(
          term,
          `beside a spot of ${spot} it may be a cell formatted as per cent. Head it ${term} (%), or give it in money`,
        );
    }
    const instrument = PRODUCTS[product].make(terms as Partial<Terms>, { schedule, spot, refuse });
    return Object.assign(instrument, breakTime ? { quantity, breakTime } : { quantity });
  }

  /** Refuses or reports whatever has not been read. */
  finish(): void {
    const { table, rows } = this;
    const rowsOf = (isWanted: (product: string) => boolean): number[] =>
      rows.filter((row) => isWanted(this.productAt(row)));
    this.dates.finish();
    const pasted = [...rows, ...this.expired].sort((a, b) => a - b);
    checkConditions(table, rows, pasted, this.dates, (row) => this.expiries.get(row) as number);
    for (const [name, { marks }] of Object.entries(PRODUCTS))
      if (marks)
        table.refuseTerms(
          marks,
          rowsOf((product) => product === name),
          `${an(name)} has no such term`,
        );
    this.kinds.checkFreeText(rowsOf((product) => ["call", "put", "forward"].includes(product)));
    table.finish(rows);
  }

  /** "American put" under Type must be what Exercises says. */
  private checkStyle(row: number, { said }: Description, { schedule }: TradeDates): void {
    const isAmerican = schedule.american ?? false;
    const wrong = isAmerican ? (said.get("european") ?? said.get("bermudan")) : said.get("american");
    const column = wrong ?? (schedule.dates.length > 1 ? said.get("european") : undefined);
    if (column !== undefined && PRODUCTS[this.productAt(row)].isOption)
      throw this.table.refusal(row, column, "it contradicts Exercises");
  }

  /** A level in per cent is of today's spot, and a tenor counts from today. The row must not say otherwise. */
  private checkRelative(row: number, terms: TypedTerms, dates: TradeDates, spot?: number): void {
    const { table, cells } = this;
    if (!this.dates.hasOthers && this.initialLevels.length === 0) return;
    const levels = [
      ...(typeof terms.Strike === "object" ? [this.strikes?.column as number] : []),
      ...(typeof terms.Barrier === "object" ? [cells.columnOf("Barrier") as number] : []),
    ];
    const tenors = (["Break", "Observed", "Resets"] as const)
      .filter((term) => holdsTenor(cells.item(row, term)?.cell, term !== "Break"))
      .map((term) => cells.columnOf(term) as number);
    const { american, dates: exercises } = dates.schedule;
    const mayWait = levels.length === 0 && !american && !PRODUCTS[this.productAt(row)].runsFromStart;
    const firstDate = mayWait ? Math.min(exercises[0], terms.Observed?.[0] ?? Infinity) : 0;
    this.dates.check(row, dates, [...levels, ...tenors], firstDate);
    for (const column of levels.length > 0 ? this.initialLevels : []) {
      const { cell, field } = table.item(row, column, table.heading(column));
      if (!isUnfilled(cell) && readStrikeCell(cell, field, "money") !== spot)
        throw table.refusal(row, column, `${table.heading(levels[0])} is a share of today's spot; give it in money`);
    }
  }

  private strikeAt(row: number, product: ProductName, spot?: number): Strike | undefined {
    const { table, strikes } = this;
    const cell = strikes ? table.grid[row][strikes.column] : null;
    if (strikes) table.use(strikes.column);
    if (!PRODUCTS[product].needs.includes("Strike")) {
      if (strikes && !isAbsent(cell)) throw table.refusal(row, strikes.column, `${an(product)} has no Strike`);
      return undefined;
    }
    const named = isUnfilled(cell) ? this.symbols.at(0)?.at(row)?.strike : undefined;
    if (named) table.use(this.symbols[0].column);
    const isPlain = strikes?.form === "money" && typeof cell === "number" && cell > 1e-6 && cell < 1e12;
    const item = named || isPlain ? undefined : table.item(row, strikes?.column ?? this.symbols[0].column, "Strike");
    const strike = item
      ? readStrikeCell(item.cell, item.field, strikes?.form ?? "money", spot)
      : (named ?? (cell as number));
    // Another column may restate the strike, in money or as a share of some spot.
    for (const column of this.otherStrikes) {
      const other = table.item(row, column, table.heading(column));
      if (isUnfilled(other.cell) || strikeFormOf(table.heading(column)) !== "money") continue;
      const restated = attempt(() => readStrikeCell(other.cell, other.field, "money", spot));
      if (typeof restated === "number" && restated !== strike)
        throw table.refusal(row, column, "a trade has one Strike");
    }
    return strike;
  }
}
