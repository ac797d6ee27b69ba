import type { Position } from "../../engine/product/position";
import type { Records } from "../cells/records";
import type { Today } from "../cells/time";
import { LIMITS } from "../limits";
import { checkOne, findCounterparties, findNettingSets } from "./columns/names";
import { checkOneUnderlying, findUnderlyings } from "./columns/underlying";
import { SPOT } from "./headers";
import { checkPartyTerms, type PartyTerms } from "./trades/party-terms";
import { TradeTable } from "./trades/table";

const USE_PORTFOLIO = "a book has one of them, and the CGMY.PORTFOLIO functions take several";
/** No stock's price differs by this factor between the trades of one book. */
const SPOT_RANGE = 3;

export interface Book {
  readonly positions: readonly Position[];
  /** As typed. A trade without one is numbered. */
  readonly names: readonly string[];
}

function checkOneSpot(records: Records): void {
  for (const column of records.findEach(SPOT)) {
    const spots = records.values(column).map(Number).filter(Number.isFinite);
    if (Math.max(...spots) <= SPOT_RANGE * Math.min(...spots)) continue;
    throw records.unusable(column, `whose prices belong to several underlyings; ${USE_PORTFOLIO}`);
  }
}

/** One netting set on one stock. `terms` are those of its counterparty. */
export function readPositions(value: unknown, spot: number, today: Today, terms: PartyTerms = () => null): Book {
  const table = new TradeTable(value, "trades", LIMITS.trades, today);
  const { records, rows, names } = table;
  checkOneUnderlying(records, findUnderlyings(records, table.symbols, spot), rows, USE_PORTFOLIO);
  checkOneSpot(records);
  for (const column of findCounterparties(records)) checkOne(records, column, "counterparties", USE_PORTFOLIO);
  // Either the stock's firm or a party to the trade: a book has one of each.
  for (const column of records.findEach("company companyname issuer entity"))
    checkOne(records, column, "firms", USE_PORTFOLIO);
  for (const column of [...findNettingSets(records), ...records.findEach("csa collateralised collateralized")]) {
    checkOne(records, column, "netting sets", USE_PORTFOLIO);
  }
  checkPartyTerms(table, () => terms, "the arguments and options say");
  return { positions: rows.map((row) => table.positionAt(row, spot)), names };
}
