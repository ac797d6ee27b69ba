// The shares in each unit of a trade's quantity.
import { isUnfilled } from "../../cells/asides";
import { attempt, type Field } from "../../cells/field";
import { labelOf } from "../../cells/labels";
import { amountRule, ANY_NUMBER, readNumber } from "../../cells/number";
import type { Records } from "../../cells/records";

export const CONTRACTS = "contracts lots numberofcontracts numcontracts noofcontracts ncontracts numberoflots nooflots";
export const SHARES = "shares numberofshares noofshares";
/** Under these, a usual size, a steady 100, or a steady 100 times the quantity, may be the size of a contract. */
const VAGUE =
  "size lot factor units scale scalingfactor deliverable multiple contractfactor underlyingquantity underlyingqty";
const MULTIPLIER =
  /\b(mult|multiplier|multiplikator|multiplicateur|(cont|contract|lot|unit) ?(size|unit)|(shares|units) (per )?(contract|lot|option)|point value|brd lot qty|(market|board) lot|size of (a |the )?(contract|lot)|trading unit|unit of trading)\b/;

const PRICE = /\b(price|px|premium|mark|last|mid)\b/;
const WORTH = /\b(value|amount|proceeds|cost|mtm|mv|total|net liq)\b/;
const NO_PREMIUM = /\b(strike|exercise|underlying|spot|notional|date)\b/;
const USUAL_SIZES = [10, 20, 25, 50, 100, 250, 500, 1000];
/** An amount may be net of fees of this share. */
const FEES = 0.03;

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

type ByRow = (row: number) => number;

/** A column's numbers without their signs; NaN where there is none. */
function sizesIn(records: Records, column: number): ByRow {
  const read = (cell: unknown, field: Field): number =>
    attempt(() => readNumber(cell, field, amountRule(ANY_NUMBER))) ?? NaN;
  return records.reader(column, records.heading(column), (cell, field) => Math.abs(read(cell, field)));
}

/** Refuses a table whose values are its prices times its quantities times the usual size of a contract. */
function checkValues(records: Records, quantity: number, count: ByRow, rows: readonly number[]): void {
  const numeric = (header: RegExp): number[] =>
    records.where(
      (column) =>
        column !== quantity && header.test(records.phrases[column]) && !NO_PREMIUM.test(records.phrases[column]),
    );
  // On a copy, so that these columns do not count as used.
  const copy = records.without([]);
  for (const priceColumn of numeric(PRICE)) {
    const price = sizesIn(copy, priceColumn);
    const priced = rows.filter((row) => price(row) > 0);
    for (const column of priced.length > 0 ? numeric(WORTH) : []) {
      const worth = sizesIn(copy, column);
      const size = USUAL_SIZES.find((each) =>
        priced.every((row) => Math.abs(worth(row) / (price(row) * count(row) * each) - 1) < FEES),
      );
      if (size === undefined) continue;
      const product = `${size} times ${records.heading(priceColumn)} times ${records.heading(quantity)}`;
      throw records.unusable(column, `which is ${product}; add a Multiplier column with the shares in a contract`);
    }
  }
}

/** Undefined if the table gives no multiplier. Other columns of size must bear it out. */
export function findMultiplier(records: Records, quantity: number, rows: readonly number[]): ByRow | undefined {
  const isOther = (column: number): boolean => column !== quantity && !records.values(column).every(isUnfilled);
  const others = (synonyms: string): number[] => records.findEach(synonyms).filter(isOther);
  const agree = (one: ByRow, other: ByRow): boolean => rows.every((row) => Math.abs(one(row) / other(row) - 1) < 1e-9);
  const count = sizesIn(records, quantity);

  const columns = records.where((column) => MULTIPLIER.test(records.phrases[column]) && isOther(column));
  const sizes = columns.map((column) => records.reader(column, records.heading(column), readSize));
  const size = sizes.at(0) ?? (() => 1);
  const differing = sizes.findIndex((other) => !agree(other, size));
  if (differing > 0) throw records.unusable(columns[differing], `which disagrees with ${records.heading(columns[0])}`);

  for (const column of others(SHARES)) {
    const shares = sizesIn(records, column);
    if (agree(shares, count)) return () => 1;
    if (agree(shares, (row) => count(row) * size(row))) return size;
    throw records.unusable(column, `which is not ${records.heading(quantity)} times the Multiplier; keep one of them`);
  }
  if (columns.length === 0) {
    const isSteady = (at: ByRow): boolean => at(rows[0]) % 50 === 0 && agree(at, () => at(rows[0]));
    for (const column of others(VAGUE)) {
      const other = sizesIn(records, column);
      const isUsual = rows.every((row) => USUAL_SIZES.includes(other(row)));
      if (agree(other, count) || !(isUsual || isSteady(other) || isSteady((row) => other(row) / count(row)))) continue;
      throw records.unusable(column, "which may give the size of a contract; head that Multiplier, or leave it out");
    }
    checkValues(records, quantity, count, rows);
    return undefined;
  }

  // Beside a count of contracts, the quantity may be in shares already.
  const isInShares = (column: number): boolean => {
    const contracts = sizesIn(records, column);
    return agree(count, (row) => contracts(row) * size(row));
  };
  if (records.findEach(SHARES).includes(quantity) || others(CONTRACTS).some(isInShares)) return () => 1;
  const isWholeLots = rows.every((row) => count(row) % size(row) === 0) && !agree(size, () => 1);
  if (/\blot/.test(records.phrases[columns[0]]) && isWholeLots && !records.findEach(CONTRACTS).includes(quantity)) {
    throw records.unusable(
      columns[0],
      `so ${records.heading(quantity)} may count lots or shares; head it Lots or Shares`,
    );
  }
  return size;
}
