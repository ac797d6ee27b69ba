// The trades of one netting set on one stock.
import type { Position } from "../../engine/product/position";
import { checkOne, findCounterparties } from "../arguments/columns/names";
import { checkOneUnderlying, findUnderlyings } from "../arguments/columns/underlying";
import { SPOT } from "../arguments/headers";
import type { Records } from "../cells/records";
import { LIMITS } from "../limits";
import { Agreed, checkNoExchangeRates, currencyReader } from "./agreed";
import type { Reading } from "./reading";
import { findSetColumns } from "./trades/netting";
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

/** `terms` are those of its counterparty. */
export function readPositions(value: unknown, spot: number, reading: Reading, terms: PartyTerms = {}): Book {
  const trades = new TradeTable(value, "trades", LIMITS.trades, reading);
  const { table, rows, names } = trades;
  const underlyings = findUnderlyings(table, trades.symbols, spot);
  checkOneUnderlying(table, underlyings, rows, USE_PORTFOLIO);
  checkOneSpot(table);
  const parties = findCounterparties(table);
  // A company is the stock's firm or a party to the trade: a book has one of each.
  for (const column of [...parties, ...table.findEach("company companyname issuer")]) {
    const cells = rows.map((row) => table.grid[row][column]);
    checkOne(table, column, parties.includes(column) ? "counterparties" : "firms", USE_PORTFOLIO, cells);
  }
  for (const column of [...underlyings.slice(0, 1).map((each) => each.column), ...parties.slice(0, 1)])
    table.use(column);
  checkNoExchangeRates(table);
  const [agreed, currencyAt, sets] = [
    new Agreed(),
    currencyReader(table, trades.amountColumns),
    findSetColumns(trades),
  ];
  const positions = rows.map((row) => {
    agreed.currency("", currencyAt(row));
    agreed.netting("", table, row, sets);
    return trades.positionAt(row, spot);
  });
  checkPartyTerms(trades, () => terms, "the arguments and options say");
  trades.finish();
  return { positions, names };
}
