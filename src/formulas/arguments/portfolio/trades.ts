// Trades, each with its place among the underlyings and the counterparties.
import { InvalidInput } from "../../../engine/errors";
import type { Portfolio, PortfolioTrade } from "../../../engine/product/portfolio";
import type { Today } from "../../cells/time";
import { LIMITS } from "../../limits";
import { checkOne, findCounterparties, findNettingSets, nameOf } from "../columns/names";
import { findUnderlyings } from "../columns/underlying";
import { checkPartyTerms, termsOfParty, type PartyTerms } from "../trades/party-terms";
import { TradeTable } from "../trades/table";
import { Directory } from "./register";

export type Parties = Pick<Portfolio, "underlyings" | "counterparties">;

/** A trade that may be dealt with anyone has no counterparty. */
export type NewTrade = Omit<PortfolioTrade, "counterparty"> & { readonly counterparty: number | undefined };

function underlyingReader({ records, symbols }: TradeTable, stocks: Directory): (row: number) => number {
  const [source] = findUnderlyings(records, symbols, undefined, (name) => stocks.find(name) !== undefined);
  if (!source) {
    if (stocks.names.length === 1) return () => 0;
    throw records.lacking("Underlying", "one where there are several underlyings");
  }
  const { column, isExact, at } = source;
  records.use(column);
  const known = new Map<unknown, number>();
  return (row) => {
    const cell = records.grid[row][column];
    const place =
      known.get(cell) ??
      (isExact ? undefined : stocks.find(nameOf(cell))) ??
      stocks.require(at(row), () => `${records.rowName(row)}: Underlying`);
    known.set(cell, place);
    return place;
  };
}

/** Each row of the counterparties is one netting set, so a column of netting sets serves if they are listed there. */
function partyColumn({ records, rows }: TradeTable, parties: Directory): number | undefined {
  const isListed = (column: number): boolean => parties.find(nameOf(records.first(column))) !== undefined;
  const [party, set] = [findCounterparties(records), findNettingSets(records)].map(
    (columns) => columns.find(isListed) ?? columns.at(0),
  );
  if (party === undefined || set === undefined) return party ?? set;
  if (records.values(set).every((cell) => parties.find(nameOf(cell)) !== undefined)) return set;
  const sets = new Map<number | undefined, Set<unknown>>();
  for (const row of rows) {
    const place = parties.find(nameOf(records.grid[row][party]));
    sets.set(place, (sets.get(place) ?? new Set()).add(records.grid[row][set]));
  }
  sets.delete(undefined);
  for (const [place, cells] of sets) {
    const advice = `give each of those of ${parties.names[place as number]} its own row of counterparties`;
    checkOne(records, set, "netting sets", advice, [...cells]);
  }
  return party;
}

/** `isOpen` lets new trades name no counterparty at all. Those already held may be none, as before a first deal. */
export function readPlacedTrades(
  value: unknown,
  name: string,
  parties: Parties,
  today: Today,
  isOpen: boolean,
): NewTrade[] {
  const table = new TradeTable(value, name, LIMITS.portfolioTrades, today, !isOpen);
  if (table.rows.length === 0) return [];
  const { records } = table;
  const directory = Directory.of("counterparties", parties.counterparties);
  const underlyingAt = underlyingReader(table, Directory.of("underlyings", parties.underlyings));
  const column = partyColumn(table, directory);
  if (column === undefined && !isOpen && directory.names.length > 1) {
    throw new InvalidInput(
      `${name} has no Counterparty column; it must have one where there are several counterparties.`,
    );
  }
  const counterpartyAt =
    column === undefined
      ? () => (isOpen ? undefined : 0)
      : records.reader(column, "Counterparty", (cell, field) => directory.require(nameOf(cell), () => field.name));
  const termsAt = (row: number): PartyTerms => {
    const place = counterpartyAt(row);
    return place === undefined ? () => null : termsOfParty(parties.counterparties[place]);
  };
  checkPartyTerms(table, termsAt, "its row of counterparties says");
  return table.rows.map((row, index) => {
    const [underlying, counterparty] = [underlyingAt(row), counterpartyAt(row)];
    const position = table.positionAt(row, parties.underlyings[underlying].spot);
    return { name: table.names[index], position, underlying, counterparty };
  });
}
