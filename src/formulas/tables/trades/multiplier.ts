// The shares in each unit of a trade's quantity.
import { isUnfilled } from "../../cells/asides";
import { attempt, type Field } from "../../cells/field";
import type { Header } from "../../cells/headings";
import { labelOf } from "../../cells/labels";
import { amountRule, ANY_NUMBER, readNumber } from "../../cells/number";
import type { Records } from "../../cells/records";
import { hasWord } from "../terms";
import type { Trades } from "./schema";

const MULTIPLIER =
  /\b(mult|(contract|price)?multiplier|multiplikator|multiplicateur|(cont|contract|lot|unit) ?(size|unit)|(shares|units) ?(per ?)?(contract|lot|option)|point ?value|brd lot qty|(market|board) ?lot|size of (a |the )?(contract|lot)|trading unit|unit of trading)\b/;
/** Under these, a usual size, a steady 100, or a steady 100 times the quantity, may be the size of a contract. */
const VAGUE =
  "size lot factor units scale scalingfactor deliverable multiple contractfactor underlyingquantity underlyingqty";
const PRICE = "price px premium mark last mid";
const WORTH = "value amount proceeds cost mtm mv total netliq";
const NO_PREMIUM = "strike exercise underlying spot notional date";
const USUAL_SIZES = [10, 20, 25, 50, 100, 250, 500, 1000];
/** An amount may be net of fees of this share. */
const FEES = 0.03;

const SIZE = amountRule({ allowed: "the shares in one contract, above 0", accepts: (value) => value > 0 });
/** Yahoo's words for a contract's size. */
const NAMED_SIZES = new Map(Object.entries({ regular: 100, mini: 10 }));

export function isMultiplier({ words }: Header): boolean {
  return MULTIPLIER.test(words.join(" "));
}

export function readSize(cell: unknown, field: Field): number {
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
  const numeric = (words: string): number[] =>
    records.where(
      (at) => at !== quantity && hasWord(records.labels[at], words) && !hasWord(records.labels[at], NO_PREMIUM),
    );
  for (const priceColumn of numeric(PRICE)) {
    const price = sizesIn(records, priceColumn);
    const priced = rows.filter((row) => price(row) > 0);
    for (const column of priced.length > 0 ? numeric(WORTH) : []) {
      const worth = sizesIn(records, column);
      const size = USUAL_SIZES.find((each) =>
        priced.every((row) => Math.abs(worth(row) / (price(row) * count(row) * each) - 1) < FEES),
      );
      if (size === undefined) continue;
      const product = `${size} times ${records.heading(priceColumn)} times ${records.heading(quantity)}`;
      throw records.unusable(column, `which is ${product}; add a Multiplier column with the shares in a contract`);
    }
  }
}

/** Undefined if the table gives no multiplier. Other columns of size must bear it out in `rows`. */
export function findMultiplier(table: Trades, quantity: number, rows: readonly number[]): ByRow | undefined {
  // What is only looked at is read from a copy, so that it does not count as used.
  const copy = table.without([]);
  const isOther = (column: number): boolean => column !== quantity && !table.values(column).every(isUnfilled);
  const agree = (one: ByRow, other: ByRow): boolean => rows.every((row) => Math.abs(one(row) / other(row) - 1) < 1e-9);
  const count = sizesIn(table, quantity);

  const columns = table.where((column) => isMultiplier(table.labels[column]) && isOther(column));
  const sizes = columns.map((column) => table.reader(column, table.heading(column), readSize));
  const size = sizes.at(0) ?? (() => 1);
  const differing = sizes.findIndex((other) => !agree(other, size));
  if (differing > 0) throw table.unusable(columns[differing], `which disagrees with ${table.heading(columns[0])}`);
  if (rows.length === 0) return sizes.at(0);

  for (const column of table.all("Shares").filter(isOther)) {
    const shares = sizesIn(table, column);
    if (agree(shares, count)) return () => 1;
    if (agree(shares, (row) => count(row) * size(row))) return size;
    throw table.unusable(column, `which is not ${table.heading(quantity)} times the Multiplier; keep one of them`);
  }
  const isInShares = table.all("Shares").includes(quantity);
  if (columns.length === 0) {
    const isSteady = (at: ByRow): boolean => at(rows[0]) % 50 === 0 && agree(at, () => at(rows[0]));
    for (const column of table.findEach(VAGUE).filter(isOther)) {
      const other = sizesIn(copy, column);
      const isUsual = rows.every((row) => USUAL_SIZES.includes(other(row)));
      if (agree(other, count) || !(isUsual || isSteady(other) || isSteady((row) => other(row) / count(row)))) continue;
      throw table.unusable(column, "which may give the size of a contract; head that Multiplier, or leave it out");
    }
    checkValues(copy, quantity, count, rows);
    return isInShares ? () => 1 : undefined;
  }

  // Beside a count of contracts, the quantity may be in shares already.
  const countsShares = (column: number): boolean => {
    const contracts = sizesIn(table, column);
    return agree(count, (row) => contracts(row) * size(row));
  };
  if (isInShares || table.all("Contracts").filter(isOther).some(countsShares)) return () => 1;
  const isWholeLots = rows.every((row) => count(row) % size(row) === 0) && !agree(size, () => 1);
  const isLotSize = table.labels[columns[0]].words.some((word) => word.startsWith("lot"));
  if (!isLotSize || !isWholeLots || table.all("Contracts").includes(quantity)) return size;
  throw table.unusable(columns[0], `so ${table.heading(quantity)} may count lots or shares; head it Lots or Shares`);
}
