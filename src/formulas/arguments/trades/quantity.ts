// The signed number of shares that a trade is on.
import { InvalidInput } from "../../../engine/errors";
import { isUnfilled } from "../../cells/asides";
import { attempt, refusal, shown } from "../../cells/field";
import { parseFigure } from "../../cells/figure";
import { amountRule, readNumber } from "../../cells/number";
import type { Records } from "../../cells/records";
import { isData } from "../../cells/time";
import { CONTRACTS, findMultiplier, SHARES } from "./multiplier";
import { findSides } from "./side";

export const QUANTITY =
  "quantity qty position units contracts netquantity netqty netposition signedquantity filledquantity filledqty " +
  `numberofoptions noofoptions ${SHARES} size amount ${CONTRACTS} pos`;
export const NOTIONAL = /\b(notionals?|nominal|face (value|amount)|principal amount)\b/;

const AMOUNT = amountRule({ allowed: "a number other than 0, negative for a short", accepts: (value) => value !== 0 });

function isNear(a: number, b: number, share: number): boolean {
  return Math.abs(Math.abs(a) - Math.abs(b)) <= share * Math.abs(b);
}

/** Position may say long or short, while another column has the numbers. */
export function findQuantity(records: Records): number | undefined {
  const columns = records.findEach(QUANTITY);
  const column = columns.find((each) => records.values(each).some(isData)) ?? columns[0];
  return column === undefined ? undefined : records.find(records.labels[column].word);
}

export interface Quantities {
  /** Whether the table says how many shares a unit of its quantity is. */
  readonly hasMultiplier: boolean;
  at(row: number): number;
}

export function readQuantities(records: Records, column: number, rows: readonly number[]): Quantities {
  const isMoney = (cell: unknown): boolean => typeof cell === "string" && (parseFigure(cell)?.isMoney ?? false);
  if (isMoney(`1 ${records.labels[column].unit ?? ""}`) || records.sample(column).some(isMoney)) {
    throw records.unusable(column, "which is in money; give the number of shares or contracts under Quantity");
  }
  const count = records.reader(column, "Quantity", (cell, field) => readNumber(cell, field, AMOUNT));
  const isSigned = rows.some((row) => (attempt(() => count(row)) ?? 0) < 0);
  const sides = findSides(records, column, isSigned);
  const multiplier = findMultiplier(records, column, rows);
  const signed = (row: number): number => {
    const [quantity, side] = [count(row), sides?.at(row)];
    if (side === "sell") return -Math.abs(quantity);
    if (!sides || (side === "buy") === quantity > 0) return quantity;
    const { cell, field } = side ? records.item(row, column, "Quantity") : records.item(row, sides.column, "Side");
    throw refusal(field, side ? "positive in a trade marked as bought" : "buy or sell", cell);
  };
  return {
    hasMultiplier: multiplier !== undefined || records.findEach(SHARES).includes(column),
    at: (row) => signed(row) * (multiplier?.(row) ?? 1),
  };
}

/**
 * A notional is harmless where it restates the trade's size: in shares, at the strike, or near today's spot.
 * Otherwise the quantity is not what it seems.
 */
export function notionalCheck(records: Records): (row: number, shares: number, strike?: number, spot?: number) => void {
  const columns = records.where(
    (column) => NOTIONAL.test(records.phrases[column]) && records.values(column).some(isData),
  );
  const readers = columns.map((column) =>
    records.reader(column, records.heading(column), (cell, field) =>
      isUnfilled(cell) ? undefined : readNumber(cell, field, AMOUNT),
    ),
  );
  return (row, shares, strike, spot) =>
    readers.forEach((read, index) => {
      const notional = read(row);
      if (notional === undefined || strike === undefined || isNear(notional, shares, 1e-9)) return;
      if (
        isNear(notional, shares * strike, spot === undefined ? 0.5 : 0.01) ||
        isNear(notional, shares * (spot ?? NaN), 0.1)
      )
        return;
      throw new InvalidInput(
        `${records.rowName(row)}: ${records.heading(columns[index])} ${shown(notional)} is not the worth of ` +
          `${Math.abs(shares)} shares. Give the size as Quantity and Multiplier, and leave the notional out.`,
      );
    });
}
