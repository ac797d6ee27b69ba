// What else a table of quotes may say that a fit cannot ignore.
import { InvalidInput } from "../../../engine/errors";
import { attempt } from "../../cells/field";
import { headerOf } from "../../cells/headings";
import { readNumber } from "../../cells/number";
import { isAbsent, mentions } from "../../tables/terms";
import { meaningsOf, namesExotic } from "../../tables/trades/words";
import { checkOne } from "../columns/names";
import { findStyles, styleOf } from "../columns/style";
import { typeInText } from "../columns/type";
import { priceRule } from "../trade";
import { dateOfCell } from "./expiries";
import { SCHEMA, type Chain, type TableQuote } from "./schema";

/** A vendor's price of the underlying may be a future's, or of another moment. */
const FARTHEST_SPOT = 0.1;
const NOTABLE_SPOT = 0.01;

export function checkSpot(records: Chain, rows: readonly number[], spot: number, notes: Set<string>): void {
  const column = records.all("Spot").at(0);
  if (column === undefined) return;
  const { field } = records.item(rows[0], column, records.heading(column));
  const prices = records
    .values(column)
    .flatMap((cell) => attempt(() => readNumber(cell, field, priceRule(spot))) ?? []);
  if (prices.length === 0) return;
  const gap = (price: number): number => Math.abs(price / spot - 1);
  const nearest = prices.reduce((best, price) => (gap(price) < gap(best) ? price : best));
  if (gap(nearest) > FARTHEST_SPOT)
    throw records.unusable(column, `which says ${nearest}, but spot is ${spot}; make them agree`);
  if (gap(nearest) > NOTABLE_SPOT) notes.add(`spot is used, though ${records.heading(column)} says ${nearest}`);
}

/** Refuses weights, and contracts that are no plain options on the stock. */
export function checkPlain(records: Chain, rows: readonly number[]): void {
  for (const column of records.all("Weight")) {
    if (new Set(rows.map(records.reader(column, "Weight", (cell) => cell))).size > 1)
      throw records.unusable(column, "but every quote counts alike; leave out the rows that should not count");
  }
  // Two letters under Product are more likely a ticker than a knock-out.
  const isPlain = (cell: unknown): boolean =>
    String(cell).length < 3 || !(namesExotic(cell) || mentions(headerOf(cell), SCHEMA.terms));
  for (const column of records.all("Payoff")) records.accept(column, rows, isPlain, SCHEMA.advice);
  // Beside call or put, a Type may have only known words, a ticker and numbers.
  const isType = (cell: unknown): boolean =>
    isPlain(cell) &&
    meaningsOf(cell, (word) => String(cell).includes(word.toUpperCase()))?.includes("package") === false;
  for (const column of records.all("Type").filter((each) => records.isUsed(each)))
    records.accept(column, rows, (cell) => !typeInText(cell) || isType(cell), SCHEMA.advice);
  for (const column of records.all("SsFlag"))
    records.accept(column, rows, isAbsent, "leave out the options that deliver something else");
}

export function isAmerican(records: Chain): boolean {
  const column = findStyles(records);
  if (column === undefined) return false;
  records.use(column);
  const styles = records.values(column).map(styleOf);
  checkOne(records, column, "styles", "fit one at a time", styles.filter(Boolean));
  if (styles.includes("bermudan"))
    throw records.unusable(column, "but only European and American options can be fitted");
  return styles.includes("american");
}

/** Whether a row's last trade was before the day on which most were. Its price is then at another spot. */
export function staleness(records: Chain, rows: readonly number[]): (row: number) => boolean {
  const column = records.all("Traded").at(0);
  if (column === undefined) return () => false;
  const dateAt = records.reader(column, records.heading(column), dateOfCell);
  const counts = new Map<number | undefined, number>();
  for (const row of rows) counts.set(dateAt(row), (counts.get(dateAt(row)) ?? 0) + 1);
  const [[day = 0]] = [...counts].sort(([, a], [, b]) => b - a);
  return (row) => (dateAt(row) ?? day) < day;
}

/** Where no column gives the type, prices must bear out the one assumed: calls fall with the strike, and puts rise. */
export function checkTypes(quotes: readonly TableQuote[]): void {
  const priceOf = (quote: TableQuote): number => ("price" in quote ? quote.price : "bid" in quote ? quote.ask : 0);
  const sorted = quotes
    .filter((quote) => priceOf(quote) > 0)
    .sort((a, b) => a.expiry - b.expiry || a.strike - b.strike);
  for (const type of ["call", "put"] as const) {
    const steps = sorted
      .filter((quote) => quote.type === type)
      .flatMap((quote, at, all) => {
        const before = all[at - 1];
        return before?.expiry === quote.expiry && before.strike < quote.strike
          ? [priceOf(quote) - priceOf(before)]
          : [];
      });
    const against = steps.filter((step) => (type === "call" ? step > 0 : step < 0)).length;
    if (steps.length < 2 || 2 * against <= steps.length) continue;
    throw new InvalidInput(
      `quotes has no Type column, and its prices ${type === "call" ? "rise" : "fall"} with the strike, as those of ` +
        `${type}s do not; add a Type column of call or put.`,
    );
  }
}
