// A table of trades in plain columns that read back to the same positions.
import { differentNames, findCounterparties, findNettingSets, nameOf } from "../../arguments/columns/names";
import type { Strike } from "../../arguments/columns/strike";
import { findUnderlyings } from "../../arguments/columns/underlying";
import type { Schedule } from "../../arguments/schedule";
import { single } from "../../cells/cells";
import { isoDate } from "../../cells/date";
import { shifted } from "../../cells/figure";
import { readList, type Item } from "../../cells/list";
import { isData, parseTenor, readWhen } from "../../cells/time";
import type { Cell } from "../../formula";
import { LIMITS, withCommas } from "../../limits";
import { Agreed, currencyReader } from "../agreed";
import type { Reading } from "../reading";
import { findSetColumns } from "./netting";
import { findPartyTerms } from "./party-terms";
import { TradeTable, type TradeTerms } from "./table";
import { OPTIONAL_TERMS } from "./terms";

/** Each is shown only where a trade has it, so that a table of plain trades keeps its width. */
export const FURTHER_COLUMNS = [...OPTIONAL_TERMS, "Break", "Currency"] as const;

export interface CleanTrades {
  /** Cells by header. `row` counts from the top of the range. */
  readonly trades: readonly (Readonly<Record<string, Cell | undefined>> & { readonly row: number })[];
  readonly dropped: readonly { readonly row: number; readonly cause: string }[];
  readonly notes: readonly string[];
  readonly unused: readonly string[];
}

/** A date stays one, since a frequency then rolls back on the calendar. */
function plainTime({ cell, field }: Item): Cell {
  const when = readWhen(cell, field);
  return when.date === undefined ? when.years : isoDate(when.date);
}

function plainSchedule({ cell, field }: Item, { dates, american }: Schedule): Cell {
  if (american) return "american";
  if (dates.length === 1) return "european";
  const items = readList(cell, field.name);
  if (items.length > 1) return items.map(plainTime).join("; ");
  const one = single(cell, field.name);
  if (typeof one === "string" && (!isData(one) || parseTenor(one) !== undefined)) return one.trim();
  // A lone time adds one date to the expiry, so any more come from a count.
  return dates.length > 2 ? dates.length : plainTime({ cell: one, field });
}

function plainLevel(level: Strike | undefined): Cell | undefined {
  return typeof level === "object" ? `${shifted(level.ofSpot, 2)}%` : level;
}

function plainTerms({ cells }: TradeTable, row: number, trade: TradeTerms): Record<string, Cell | undefined> {
  const { Strike, Barrier, BarrierType, Observed, Resets, Financing, Leverage, ...amounts } = trade.terms;
  return {
    ...amounts,
    Strike: plainLevel(Strike),
    Barrier: plainLevel(Barrier),
    BarrierType: BarrierType && `${BarrierType.direction}-and-${BarrierType.knock}`,
    Observed: Observed && plainSchedule(cells.item(row, "Observed") as Item, { dates: Observed }),
    Resets: Resets && plainSchedule(cells.item(row, "Resets") as Item, { dates: Resets }),
    Financing: Financing === undefined ? undefined : `${shifted(Financing, 4)}bp`,
    Leverage: Leverage === 0 ? "0x" : Leverage,
    Break: trade.breakTime && plainTime(cells.item(row, "Break") as Item),
  };
}

/** The netting sets stand for the counterparties if any of those has several, with both names if need be. */
function partyReader({ table, rows }: TradeTable): (row: number) => string | undefined {
  const readers = [findCounterparties(table), findNettingSets(table)]
    .flatMap((columns) => columns.slice(0, 1))
    .map((column) => ({ column, at: (row: number) => nameOf(table.grid[row][column]) }));
  const count = (keyOf: (row: number) => unknown): number => new Set(rows.map(keyOf)).size;
  const pairAt = (row: number): string => readers.flatMap(({ at }) => at(row) ?? []).join(" / ");
  const isSplit = readers.length > 1 && count(pairAt) > count(readers[0].at);
  const isPair = isSplit && (count(pairAt) > count(readers[1].at) || rows.some((row) => !readers[1].at(row)));
  const shown = isPair ? readers : isSplit ? readers.slice(1) : readers.slice(0, 1);
  for (const { column } of shown) table.use(column);
  return isPair ? pairAt : (row) => shown.at(0)?.at(row);
}

export function cleanTrades(value: unknown, reading: Reading): CleanTrades {
  const trades = new TradeTable(value, "trades", LIMITS.portfolioTrades, reading);
  const { table, rows, names } = trades;
  const underlying = findUnderlyings(table, trades.symbols).at(0);
  if (underlying) table.use(underlying.column);
  const partyAt = partyReader(trades);
  const lines = rows.map((row, index) => {
    const trade = trades.termsAt(row);
    const { product, quantity, schedule } = trade;
    return {
      row: row + 1,
      Name: names[index],
      Type: product.replace("barrier ", ""),
      Expiry: plainTime(trade.expiry),
      Exercises: plainSchedule(trade.exercises, schedule),
      Quantity: quantity,
      Underlying: underlying?.at(row),
      Counterparty: partyAt(row),
      Note: schedule.dates.length > 1 ? `${withCommas(schedule.dates.length)} exercise dates` : undefined,
      ...plainTerms(trades, row, trade),
    };
  });
  // What is read after this is only checked, so the result names it as not used.
  const unused = table.unused();

  const agreed = new Agreed();
  const currencyAt = currencyReader(table, trades.amountColumns);
  const currencies = rows.map((row) => agreed.currency(underlying?.at(row) ?? "", currencyAt(row)));
  const sets = findSetColumns(trades);
  for (const row of rows) agreed.netting(partyAt(row) ?? "", table, row, sets);
  for (const column of findPartyTerms(table)) table.use(column);
  trades.finish();
  const hasSeveral = differentNames(currencies).length > 1;
  const isListed = trades.symbols.length > 0 || table.findEach("contracts lots").length > 0;
  return {
    trades: lines.map((line, index) => (hasSeveral ? { ...line, Currency: currencies[index] } : line)),
    dropped: [...table.passedOver, ...trades.expired.map((row) => ({ row: row + 1, cause: "expired" }))],
    notes:
      isListed && !trades.quantities.hasMultiplier
        ? ["there is no Multiplier column, so each contract is on one share"]
        : [],
    unused: hasSeveral ? unused.filter((heading) => !/^(currency|ccy)$/i.test(heading)) : unused,
  };
}
