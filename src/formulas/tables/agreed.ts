// What the rows of several tables must agree on: a stock's currency, and who stands on each side of a netting set.
import { InvalidInput } from "../../engine/errors";
import { keyOf, nameOf } from "../arguments/columns/names";
import { isUnfilled } from "../cells/asides";
import { tidy } from "../cells/cells";
import { currencyBeside, currencyOf, isSameCurrency, wholeCurrencyOf } from "../cells/currency";
import { shown } from "../cells/field";
import type { Records } from "../cells/records";
import { isData } from "../cells/time";
import type { InputTable } from "./reader";
import { hasWord, isRemark, mentions } from "./terms";

const CURRENCY = "currency ccy cur curr crncy fx denomination devise währung wahrung";
/** Fees, premiums that are paid, and the owner's own accounts may be in any currency. */
const OTHER_MONEY = "commission comm fee tax base reporting rate premium pnl mtm";

export interface Statement {
  readonly value: string;
  /** As a message names its cell. */
  where(): string;
}

/** "Euro" may be a style or a region, but a code or a word such as pence can only be a currency. */
function isCode(cell: unknown): boolean {
  const code = currencyOf(cell);
  return code !== undefined && (code === String(cell).trim() || wholeCurrencyOf(code)[0] !== code);
}

/** The columns that name the currency of their rows. */
function currencyColumns(table: InputTable<string>): number[] {
  return table.where((column) => {
    const header = table.labels[column];
    const holdsCodes = !table.isUsed(column) && isCode(table.first(column)) && table.values(column).every(isCode);
    const isUnit = hasWord(header, "unit quoted") && table.values(column).some(currencyOf);
    if (isRemark(header) || !(mentions(header, CURRENCY) || holdsCodes || isUnit)) return false;
    if (!hasWord(header, OTHER_MONEY)) return table.values(column).some(codeIn);
    if (mentions(header, "currency ccy")) table.pass(column);
    return false;
  });
}

/** Under Currency any word is one, but a number is a rate. */
function codeIn(cell: unknown): string | undefined {
  return isUnfilled(cell) || isData(cell) ? undefined : (currencyOf(cell) ?? tidy(String(cell)).toUpperCase());
}

/** For a table that has no exchange rates. Each column is checked alone, as prices in coins have two currencies. */
export function checkOneCurrency(table: InputTable<string>, amounts: readonly number[] = []): void {
  checkNoExchangeRates(table);
  for (const column of [...currencyColumns(table), ...amounts]) {
    const [first, ...rest] = table
      .values(column)
      .flatMap((cell) => (amounts.includes(column) ? currencyBeside : codeIn)(cell) ?? []);
    const other = rest.find((code) => !isSameCurrency(code, first));
    if (other)
      throw table.unusable(
        column,
        `which holds several currencies (${first} and ${other}); all amounts must be in one`,
      );
  }
}

/** The currencies that a row is said to be in: by columns of their own, and in the headers and cells of `amounts`. */
export function currencyReader(records: InputTable<string>, amounts: readonly number[]): (row: number) => Statement[] {
  const named = currencyColumns(records).map(
    (column) => [column, records.reader(column, records.heading(column), codeIn)] as const,
  );
  const stated = amounts.flatMap((column) => [
    [
      column,
      () => records.labels[column].currency ?? (records.labels[column].unit === "p" ? "GBp" : undefined),
    ] as const,
    [column, (row: number) => currencyBeside(records.grid[row][column])] as const,
  ]);
  return (row) =>
    [...named, ...stated].flatMap(([column, at]) => {
      const value = at(row);
      return value === undefined ? [] : { value, where: () => `${records.rowName(row)}: ${records.heading(column)}` };
    });
}

export class Agreed {
  private readonly first: Map<string, Statement>;

  /** A ticket must agree with the portfolio, and leaves it as it was. */
  constructor(earlier?: Agreed) {
    this.first = new Map(earlier?.first);
  }

  /** The currency of a group of rows, as far as it has been stated. */
  currency(group: string, statements: readonly Statement[] = []): string | undefined {
    const key = `currency\t${group}`;
    for (const said of statements) {
      const first = this.first.get(key);
      if (first && !isSameCurrency(first.value, said.value)) {
        throw new InvalidInput(
          `${said.where()} says ${said.value}, but ${first.where()} says ${first.value}. A trade must be in its ` +
            "underlying's currency, and several currencies need Currency and FX in underlyings.",
        );
      }
      // A code says more than a sign.
      if (!first || first.value.length < said.value.length) this.first.set(key, said);
    }
    return this.first.get(key)?.value;
  }

  /** Refuses a trade that differs, in one of `columns`, from an earlier one of its netting set. */
  netting(set: string, records: Records, row: number, columns: readonly number[]): void {
    for (const column of columns) {
      const value = nameOf(records.item(row, column, records.heading(column)).cell);
      const key = `${records.labels[column].word}\t${set}`;
      const first = this.first.get(key);
      if (value === undefined) continue;
      if (!first) this.first.set(key, { value, where: () => records.rowName(row) });
      else if (keyOf(first.value) !== keyOf(value)) {
        throw records.unusable(
          column,
          `which holds several netting sets or entities${set && ` for ${set}`}: ${shown(first.value)} in ` +
            `${first.where()}, and ${shown(value)} in ${records.rowName(row)}. These do not net, so give each its own ` +
            "row of counterparties, in a CGMY.PORTFOLIO function",
        );
      }
    }
  }
}

/** Exchange rates on the trades show several currencies, though no column names them. */
export function checkNoExchangeRates(records: Records): void {
  for (const column of records.where((each) => /^(fx|exchangerate|fx(rate|to).*)$/.test(records.labels[each].word))) {
    const rates = records.values(column).map(Number);
    if (rates.includes(1) && rates.some((rate) => rate > 0 && rate !== 1))
      throw records.unusable(column, "which shows several currencies; give Currency and FX in underlyings");
  }
}
