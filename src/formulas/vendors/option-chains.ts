// What OptionMetrics, Deribit and Yahoo write in their own way, turned into what any other chain has.
import { dateOf } from "../../engine/market/calendar";
import { findSymbols, parseSymbol } from "../arguments/columns/symbol";
import { sampleOf } from "../arguments/columns/volatility";
import { attempt } from "../cells/field";
import { NOT_NEGATIVE, readNumber } from "../cells/number";
import { Records } from "../cells/records";

/** The same table with each number in these columns converted. Other cells stay, for their reader to judge. */
function converted(records: Records, columns: readonly number[], convert: (number: number) => number): Records {
  const { name, grid, header, isTransposed } = records;
  const known = new Map(
    columns.map((column) => {
      const field = { name, column: records.values(column) };
      const numberOf = (cell: unknown): number | undefined =>
        attempt(() => convert(readNumber(cell, field, NOT_NEGATIVE)));
      return [column, new Map(field.column.map((cell) => [cell, numberOf(cell)]))];
    }),
  );
  const rows = grid.map((cells, row) =>
    row > header ? cells.map((cell, column) => known.get(column)?.get(cell) ?? cell) : cells,
  );
  return new Records(name, rows, header, isTransposed);
}

export function areThousandths(strikes: readonly unknown[], spot: number): boolean {
  const sample = sampleOf(strikes);
  return sample[sample.length >> 1] > 300 * spot && sample[sample.length >> 1] < 3000 * spot;
}

/**
 * OptionMetrics' strikes are in thousandths. Before 2010 its symbols and roots are the exchanges' codes, several to a
 * stock, so only its ticker or its secid names the underlying.
 */
export function cleanOptionMetrics(
  pasted: Records,
  strike: number | undefined,
  spot: number,
  notes: Set<string>,
): Records {
  const has = (headers: string): boolean => pasted.findEach(headers).length > 0;
  const isOwn = has("cpflag") && has("exdate secid optionid");
  const isCode = (column: number): boolean =>
    isOwn && (has("ticker secid") || /\.[A-Z]{2}$/.test(`${pasted.first(column)}`));
  const codes = pasted.findEach("symbol").filter((column) => isCode(column) && !parseSymbol(pasted.first(column)));
  const records = pasted.withoutColumns([
    ...codes,
    ...pasted.findEach("root").filter((at) => codes.length > 0 || isCode(at)),
  ]);
  if (strike === undefined || !areThousandths(records.values(strike), spot)) return records;
  if (!isOwn && !has("strikeprice") && findSymbols(records).length === 0) return records;
  notes.add("strikes are read as thousandths");
  return converted(records, [strike], (number) => number / 1000);
}

/** Deribit prices in coins, and calls each expiry's future an underlying. `prices` are the columns of any price. */
export function cleanDeribit(pasted: Records, prices: readonly number[], spot: number, notes: Set<string>): Records {
  const isInverse = pasted.labels.some((_, column) => parseSymbol(pasted.first(column))?.isInverse);
  const isOwn = isInverse || pasted.findEach("instrumentname underlyingindex").length === 2;
  const futures = pasted.findEach(
    `underlyingindex ${pasted.findEach("indexprice").length > 0 ? "underlyingprice" : ""}`,
  );
  const records = pasted.withoutColumns(isOwn ? futures : []);
  const inCoins = prices.filter(
    (column) =>
      (isInverse || /^(btc|eth)$/.test(records.labels[column].unit ?? "")) &&
      sampleOf(records.sample(column)).every((price) => price < spot / 100),
  );
  if (inCoins.length === 0) return records;
  notes.add("prices are in coins, so they are multiplied by the spot");
  return converted(records, inCoins, (number) => number * spot);
}

/** Interactive Brokers and OptionMetrics write these where they have no figure. */
export const NO_FIGURE = /^\s*-(1|99\.99)(\.?0*)\s*$/;

/** Yahoo's search for a volatility halves its way down to 0.00001 when there is no price to match. */
export function isPlaceholder(vol: unknown): boolean {
  if (typeof vol !== "number" || !(vol > 0)) return false;
  const power = 2 ** Math.round(Math.log2(vol));
  return (
    vol < 0.02 || Math.abs(vol - power - 1e-5 * (1 - power)) < 1e-7 || (power < 0.1 && Math.abs(vol - power) < 1e-4)
  );
}

/** A date without a vendor's remark, as in "2025-03-21 (w)", or from Unix time in seconds or a fraction of one. */
export function plainDate(cell: unknown): unknown {
  const unix = /^\s*(1\d{9})(\d{3}){0,3}(\.\d+)?\s*$/.exec(String(cell));
  if (unix) return Math.floor(Number(unix[1]) / 86_400) + dateOf(1970, 1, 1);
  return typeof cell === "string" ? cell.replace(/(?<=\d) ?\([^()]{0,20}\)\s*$/, "") : cell;
}
