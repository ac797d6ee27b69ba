import { InvalidInput } from "../../../engine/errors";
import { findRecords, noTable, tableGrid } from "../../cells/table";
import { synonymsOf } from "../../tables/reader";
import type { Reading } from "../../tables/reading";
import { cleanQuoteGrid } from "../../vendors/quote-grid";
import { readQuoteList } from "./list";
import { SCHEMA, type QuoteTable } from "./schema";

export type { QuoteTable };

const TELLING = SCHEMA.telling.map((key) => synonymsOf(SCHEMA, key));

/** `expiry` gives the years to expiry of quotes that have none. */
export function readQuoteTable(
  value: unknown,
  spot: number,
  reading: Reading,
  expiry?: () => number | undefined,
): QuoteTable {
  const grid = tableGrid(value, "quotes");
  const records = findRecords(grid, "quotes", TELLING);
  const listed = records ? readQuoteList(records, spot, reading, expiry) : noTable(grid, "quotes", SCHEMA.expected);
  const clean = listed instanceof InvalidInput ? cleanQuoteGrid(grid, spot, reading.today) : undefined;
  const table = clean ? readQuoteList(clean.records, spot, reading, expiry, clean) : listed;
  if (table instanceof InvalidInput) throw table;
  return table;
}
