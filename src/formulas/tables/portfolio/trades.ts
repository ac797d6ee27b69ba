// Trades, each with its place among the underlyings and the netting sets.
import { InvalidInput } from "../../../engine/errors";
import type { PortfolioTrade } from "../../../engine/product/portfolio";
import { findCounterparties, findNettingSets, keyOf, nameOf } from "../../arguments/columns/names";
import { findUnderlyings } from "../../arguments/columns/underlying";
import { isSameCurrency } from "../../cells/currency";
import { shown } from "../../cells/field";
import { Agreed, checkNoExchangeRates, currencyReader, type Statement } from "../agreed";
import { findSetColumns } from "../trades/netting";
import { checkPartyTerms, termsOfParty } from "../trades/party-terms";
import type { TradeTable } from "../trades/table";
import type { NettingSets } from "./counterparties";
import type { Stocks } from "./underlyings";

/** A trade that may be dealt with anyone has no counterparty. */
export type NewTrade = Omit<PortfolioTrade, "counterparty"> & { readonly counterparty: number | undefined };

/** Cash needs an underlying only for its currency, so it may name none. */
function underlyingReader(trades: TradeTable, stocks: Stocks): (row: number, stated: readonly Statement[]) => number {
  const { table } = trades;
  const { directory, currencies } = stocks;
  const source = findUnderlyings(table, trades.symbols, undefined, (name) => directory.find(name) !== undefined).at(0);
  if (source) table.use(source.column);
  const known = new Map<unknown, number>();
  return (row, stated) => {
    const cell = source && table.grid[row][source.column];
    if (known.has(cell)) return known.get(cell) as number;
    if (source) table.item(row, source.column, "Underlying");
    if (nameOf(cell) === undefined && trades.isMoney(row)) {
      const foreign = currencies.groups.findIndex(
        (code) => code && stated.some(({ value }) => isSameCurrency(code, value)),
      );
      const place = foreign >= 0 ? foreign : currencies.groups.indexOf("");
      if (place >= 0 || directory.names.length === 1) return Math.max(place, 0);
    }
    if (!source && directory.names.length > 1)
      throw table.lacking("Underlying", "one where there are several underlyings");
    const place =
      (source?.isExact ? undefined : directory.find(nameOf(cell))) ??
      directory.require(source?.at(row), () => `${table.rowName(row)}: Underlying`);
    if (nameOf(cell) !== undefined) known.set(cell, place);
    return place;
  };
}

/** The place of each row's netting set; undefined if the table names none. */
function setReader({ table }: TradeTable, { directory, names }: NettingSets): ((row: number) => number) | undefined {
  const isSame = (one?: string, other?: string): boolean => !!one && !!other && keyOf(one) === keyOf(other);
  const isListed = (cell: unknown): boolean =>
    directory.find(nameOf(cell)) !== undefined ||
    names.some(({ party, set }) => [party, set].some((each) => isSame(each, nameOf(cell))));
  const columns = [findCounterparties(table), findNettingSets(table)].map(
    (found) => found.find((column) => isListed(table.first(column))) ?? found.at(0),
  );
  const [partyColumn, setColumn] = columns;
  if (partyColumn === undefined && setColumn === undefined) return undefined;
  // Each row of counterparties is one netting set, so the sets serve as names if they are listed there.
  const isBySet =
    setColumn !== undefined && table.values(setColumn).every((cell) => directory.find(nameOf(cell)) !== undefined);

  const placeOf = (row: number): number => {
    const [party, set] = columns.map((column) =>
      column === undefined ? undefined : nameOf(table.item(row, column, "").cell),
    );
    const own = [...names.keys()].filter((place) => isSame(names[place].party, party));
    const named = (party === undefined ? [...names.keys()] : own).filter((place) => isSame(names[place].set, set));
    if (named.length === 1) return named[0];
    const where = (title: string) => () => `${table.rowName(row)}: ${title}`;
    if (named.length > 1) throw new InvalidInput(`${where("NettingSet")()} ${shown(set)} needs its Counterparty.`);
    if (set !== undefined && own.some((place) => names[place].set !== undefined) && !isBySet) {
      const listed = own.map((place) => names[place].set).join(", ");
      throw table.refusal(row, setColumn as number, `the netting sets of ${party} in counterparties are ${listed}`);
    }
    const isSet = partyColumn === undefined || (isBySet && set !== undefined);
    return directory.require(isSet ? set : party, where("Counterparty"));
  };
  const known = new Map<string, number>();
  return (row) => {
    const key = `${table.grid[row][partyColumn ?? -1]}\t${table.grid[row][setColumn ?? -1]}`;
    if (!known.has(key)) known.set(key, placeOf(row));
    return known.get(key) as number;
  };
}

/** `isOpen` lets new trades name no counterparty at all. What the rows state is added to `agreed`. */
export function placeTrades(
  trades: TradeTable,
  stocks: Stocks,
  sets: NettingSets,
  agreed: Agreed,
  isOpen: boolean,
): NewTrade[] {
  const { table, rows } = trades;
  const { counterparties } = sets;
  if (rows.length === 0) return [];
  const [underlyingAt, setAt] = [underlyingReader(trades, stocks), setReader(trades, sets)];
  if (!setAt && !isOpen && counterparties.length > 1)
    throw table.lacking("Counterparty", "one where there are several counterparties");
  const counterpartyAt = setAt ?? (() => (isOpen ? undefined : 0));
  if (stocks.currencies.groups.every((code) => code === "")) checkNoExchangeRates(table);
  const currencyAt = currencyReader(table, trades.amountColumns);
  // A column that placed the trades may spell one netting set in several ways.
  for (const row of rows) counterpartyAt(row);
  const setColumns = findSetColumns(trades).filter(
    (column) => !table.isUsed(column) || findNettingSets(table).includes(column),
  );

  const placed = rows.map((row, index) => {
    const stated = currencyAt(row);
    const [underlying, counterparty] = [underlyingAt(row, stated), counterpartyAt(row)];
    const { name, spot } = stocks.underlyings[underlying];
    agreed.currency(stocks.currencies.groups[underlying], stated);
    const open =
      setColumns.length === 0 ? [] : counterparty === undefined ? counterparties : [counterparties[counterparty]];
    for (const set of open) agreed.netting(set.name, table, row, setColumns);
    const size = stocks.multipliers[underlying];
    if (size !== 1 && !trades.quantities.hasMultiplier && !trades.isMoney(row)) {
      throw new InvalidInput(
        `${table.rowName(row)}: Quantity may count shares or contracts, since underlyings gives ${name} a multiplier ` +
          `of ${size}. Give ${table.name} a Multiplier column, or head its quantities Shares.`,
      );
    }
    return { name: trades.names[index], position: trades.positionAt(row, spot), underlying, counterparty };
  });
  const termsAt = (row: number): ReturnType<typeof termsOfParty> => {
    const place = counterpartyAt(row);
    return place === undefined ? { lgd: null, spread: null } : termsOfParty(counterparties[place]);
  };
  checkPartyTerms(trades, termsAt, "its row of counterparties says");
  trades.finish();
  return placed;
}
