// The signed number of shares that a trade is on.
import { InvalidInput } from "../../../engine/errors";
import { isUnfilled } from "../../cells/asides";
import { attempt, refusal, shown, type Field } from "../../cells/field";
import { labelOf } from "../../cells/labels";
import { amountRule, readNumber } from "../../cells/number";
import type { Records } from "../../cells/records";
import { isData } from "../../cells/time";
import { findSides } from "./side";

const CONTRACTS = "contracts lots numberofcontracts numcontracts noofcontracts ncontracts numberoflots nooflots";
const SHARES = "shares numberofshares noofshares";
export const QUANTITY =
  "quantity qty position units contracts netquantity netqty netposition signedquantity filledquantity filledqty " +
  `numberofoptions noofoptions ${SHARES} size amount ${CONTRACTS} pos`;
export const NOTIONAL = /\b(notionals?|nominal|face (value|amount)|principal amount)\b/;
const MULTIPLIER =
  /\b(mult|multiplier|(cont|contract|lot|unit) ?(size|unit)|(shares|units) (per )?(contract|lot|option)|point value|brd lot qty)\b/;

const AMOUNT = amountRule({ allowed: "a number other than 0, negative for a short", accepts: (value) => value !== 0 });
const SIZE = amountRule({ allowed: "the shares in one contract, above 0", accepts: (value) => value > 0 });
/** Yahoo's words for a contract's size. */
const NAMED_SIZES = new Map([
  ["regular", 100],
  ["mini", 10],
]);

function readSize(cell: unknown, field: Field): number {
  const number = typeof cell === "string" ? cell.replace(/^\s*[x×]|[x×]\s*$/i, "") : cell;
  return NAMED_SIZES.get(labelOf(cell).word) ?? readNumber(number, field, SIZE);
}

function isNear(a: number, b: number, share: number): boolean {
  return Math.abs(Math.abs(a) - Math.abs(b)) <= share * Math.abs(b);
}

function isFilled(records: Records, column: number): boolean {
  return !records.values(column).every(isUnfilled);
}

/** Position may say long or short, while another column has the numbers. */
export function findQuantity(records: Records): number | undefined {
  const columns = records.findEach(QUANTITY);
  const column = columns.find((each) => records.values(each).some(isData)) ?? columns[0];
  return column === undefined ? undefined : records.find(records.labels[column].word);
}

/** The shares in each unit of quantity; undefined if the table gives none. */
function findMultiplier(
  records: Records,
  quantity: number,
  rows: readonly number[],
): ((row: number) => number) | undefined {
  const amounts = (column: number): ((row: number) => number | undefined) =>
    records.reader(column, "Quantity", (cell, field) => attempt(() => readNumber(cell, field, AMOUNT)));
  const columns = records.where((column) => MULTIPLIER.test(records.phrases[column]) && isFilled(records, column));
  const [size, ...others] = columns.map((column) => records.reader(column, records.heading(column), readSize));
  const differing = others.findIndex((other) => rows.some((row) => other(row) !== size(row)));
  if (differing >= 0)
    throw records.unusable(columns[differing + 1], `which disagrees with ${records.heading(columns[0])}`);

  const count = amounts(quantity);
  const isProduct = (total: typeof count, part: typeof count): boolean =>
    rows.every((row) => isNear(total(row) ?? NaN, (part(row) ?? NaN) * (size?.(row) ?? 1), 1e-9));
  const besides = (synonyms: string): number[] =>
    records.findEach(synonyms).filter((column) => column !== quantity && isFilled(records, column));
  const shares = besides(SHARES).find(
    (column) => !isProduct(amounts(column), count) && !rows.every((row) => amounts(column)(row) === count(row)),
  );
  if (shares !== undefined) {
    throw records.unusable(shares, `which is not ${records.heading(quantity)} times the Multiplier; keep one of them`);
  }
  // Under a vaguer header, a steady 100 or a steady 100 times the quantity may be the contract's size.
  const isSteady = (at: typeof count): boolean =>
    rows.every((row) => at(row) === at(rows[0])) && Math.abs(at(rows[0]) ?? 0) % 50 === 0 && at(rows[0]) !== undefined;
  for (const column of columns.length > 0 ? [] : besides("size lot factor units scale scalingfactor")) {
    const other = amounts(column);
    if (rows.every((row) => other(row) === Math.abs(count(row) ?? NaN))) continue;
    if (isSteady(other) || isSteady((row) => Math.abs((other(row) ?? NaN) / (count(row) ?? NaN)))) {
      throw records.unusable(column, "which may give the size of a contract; head that Multiplier, or leave it out");
    }
  }
  if (!size || rows.every((row) => size(row) === 1)) return size;
  // Beside a count of contracts, the quantity may be in shares already.
  const isShares = records.findEach(SHARES).includes(quantity);
  if (isShares || besides(CONTRACTS).some((column) => isProduct(count, amounts(column)))) return () => 1;
  const isWholeLots = rows.every((row) => (count(row) ?? NaN) % size(row) === 0);
  if (/\blot/.test(records.phrases[columns[0]]) && isWholeLots && !records.findEach(CONTRACTS).includes(quantity)) {
    const heading = records.heading(quantity);
    throw records.unusable(columns[0], `so ${heading} may count lots or shares; head it Lots or Shares`);
  }
  return size;
}

export interface Quantities {
  /** Whether the table says how many shares a unit of its quantity is. */
  readonly hasMultiplier: boolean;
  at(row: number): number;
}

export function readQuantities(records: Records, column: number, rows: readonly number[]): Quantities {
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
