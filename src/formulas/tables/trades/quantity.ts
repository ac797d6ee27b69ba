// The signed number of shares that a trade is on, or its sum of money.
import { isUnfilled } from "../../cells/asides";
import { attempt, refusal } from "../../cells/field";
import { parseFigure } from "../../cells/figure";
import { amountRule, readNumber } from "../../cells/number";
import type { Records } from "../../cells/records";
import { isData } from "../../cells/time";
import { synonymsOf } from "../reader";
import { hasWord } from "../terms";
import { findMultiplier } from "./multiplier";
import { TRADES, type Trades } from "./schema";
import { findSides, type Sides } from "./side";

const NOTIONAL = "notional nominal facevalue faceamount principalamount";
const AMOUNT = amountRule({ allowed: "a number other than 0, negative for a short", accepts: (value) => value !== 0 });

function isNear(a: number, b: number, share: number): boolean {
  return Math.abs(Math.abs(a) - Math.abs(b)) <= share * Math.abs(b);
}

/** Position may say long or short, while another column has the numbers. */
export function findQuantity(records: Records): number | undefined {
  const columns = records.findEach(synonymsOf(TRADES, "Quantity"));
  const column = columns.find((each) => records.values(each).some(isData)) ?? columns[0];
  return column === undefined ? undefined : records.find(records.labels[column].word);
}

export function needsQuantity(table: Trades): number {
  const [notional] = table.where((column) => hasWord(table.labels[column], NOTIONAL));
  const column = findQuantity(table);
  if (column !== undefined || notional === undefined) return column ?? table.needs("Quantity");
  throw table.unusable(notional, "but no Quantity; give the number of shares, or of contracts with a Multiplier");
}

export class Quantities {
  readonly sides: Sides;
  private readonly count: (row: number) => number;
  private readonly multiplier: ((row: number) => number) | undefined;
  private readonly notionals: readonly (readonly [number, (row: number) => number | undefined])[];

  /** `shareRows` are those of the `rows` whose quantity is no sum of money. */
  constructor(
    private readonly table: Trades,
    readonly column: number,
    kinds: readonly number[],
    rows: readonly number[],
    shareRows: readonly number[],
  ) {
    const isMoney = (cell: unknown): boolean => typeof cell === "string" && (parseFigure(cell)?.isMoney ?? false);
    const { currency, unit = "" } = table.labels[column];
    const isInMoney = currency !== undefined || isMoney(`1 ${unit}`);
    if (shareRows.some((row) => isInMoney || isMoney(table.grid[row][column])))
      throw table.unusable(column, "which is in money; give the number of shares or contracts under Quantity");
    this.count = table.reader(column, "Quantity", (cell, field) => readNumber(cell, field, AMOUNT));
    const isSigned = rows.some((row) => (attempt(() => this.count(row)) ?? 0) < 0);
    this.sides = findSides(table, column, kinds, isSigned);
    this.multiplier = findMultiplier(table, column, shareRows);
    this.notionals = table
      .where((each) => hasWord(table.labels[each], NOTIONAL) && table.values(each).some(isData))
      .map((each) => [
        each,
        table.reader(each, table.heading(each), (cell, field) =>
          isUnfilled(cell) ? undefined : readNumber(cell, field, AMOUNT),
        ),
      ]);
  }

  /** Whether the table says how many shares a unit of its quantity is. */
  get hasMultiplier(): boolean {
    return this.multiplier !== undefined;
  }

  at(row: number, isMoney: boolean): number {
    const size = (isMoney ? attempt(() => this.multiplier?.(row)) : this.multiplier?.(row)) ?? 1;
    if (isMoney && size !== 1) throw this.table.refusal(row, this.column, "a sum of money has no Multiplier");
    const [quantity, side] = [size * this.count(row), this.sides.at(row)];
    if (side === "sell") return -Math.abs(quantity);
    if (side ? quantity > 0 : quantity < 0 || this.sides.column === undefined) return quantity;
    const { cell, field } = this.table.item(
      row,
      side ? this.column : (this.sides.column as number),
      side ? "Quantity" : "Side",
    );
    throw refusal(field, side ? "positive in a trade marked as bought" : "buy or sell", cell);
  }

  /**
   * A notional is harmless where it restates the trade's size: as it stands, at the strike, or near today's spot.
   * Otherwise the quantity is not what it seems.
   */
  checkNotional(row: number, shares: number, strike: number, spot?: number): void {
    for (const [column, read] of this.notionals) {
      const notional = read(row) ?? shares;
      const isAtStrike = isNear(notional, shares * strike, spot === undefined ? 0.5 : 0.01);
      if (isNear(notional, shares, 1e-9) || isAtStrike || isNear(notional, shares * (spot ?? NaN), 0.1)) continue;
      const advice = "Give the size as Quantity and Multiplier, and leave the notional out";
      throw this.table.refusal(row, column, `it is not the worth of ${Math.abs(shares)} shares. ${advice}`);
    }
  }
}
