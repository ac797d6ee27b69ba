import { InvalidInput } from "../../../engine/errors";
import { findRecords, noTable, tableGrid } from "../../cells/table";
import { RELATIVE_STRIKE } from "../columns/strike";
import { EXPIRY, STRIKE, SYMBOL, TYPE } from "../headers";
import { readQuoteGrid } from "./grid";
import { TYPED_VALUES, VALUES } from "./layout";
import { readQuoteList } from "./list";
import { EXPECTED, type QuoteTable, type QuoteTerms, type TableQuote } from "./quote";

export type { QuoteTable, TableQuote };

const KINDS = [`${STRIKE} ${RELATIVE_STRIKE}`, EXPIRY, TYPE, SYMBOL, TYPED_VALUES, ...Object.values(VALUES)];

export function readQuoteTable(value: unknown, spot: number, terms: QuoteTerms): QuoteTable {
  const grid = tableGrid(value, "quotes");
  const records = findRecords(grid, "quotes", KINDS);
  const listed = records ? readQuoteList(records, spot, terms) : noTable(grid, "quotes", EXPECTED);
  const table = listed instanceof InvalidInput ? readQuoteGrid(grid, spot, terms.today) : listed;
  if (table) return table;
  throw listed;
}
