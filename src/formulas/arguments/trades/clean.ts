// A table of trades in plain columns that read back to the same positions.
import { single } from "../../cells/cells";
import { isoDate } from "../../cells/date";
import { shifted } from "../../cells/figure";
import { readList, type Item } from "../../cells/list";
import { isData, parseTenor, readWhen, type Today } from "../../cells/time";
import type { Cell } from "../../formula";
import { LIMITS, withCommas } from "../../limits";
import { findCounterparties, findNettingSets, nameOf } from "../columns/names";
import { findUnderlyings } from "../columns/underlying";
import { TradeTable, type TradeTerms } from "./table";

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

function plainExercises({ exercises: { cell, field }, schedule }: TradeTerms): Cell {
  if (schedule.american) return "american";
  if (schedule.dates.length === 1) return "european";
  const items = readList(cell, field.name);
  if (items.length > 1) return items.map(plainTime).join("; ");
  const one = single(cell, field.name);
  if (typeof one === "string" && (!isData(one) || parseTenor(one) !== undefined)) return one.trim();
  // A lone time adds one date to the expiry, so any more come from a count.
  return schedule.dates.length > 2 ? schedule.dates.length : plainTime({ cell: one, field });
}

/** The netting sets stand for the counterparties if any of those has several. */
function partyReader({ records, rows }: TradeTable): (row: number) => string | undefined {
  const readers = [findCounterparties(records), findNettingSets(records)]
    .flatMap((columns) => columns.slice(0, 1))
    .map((column) => ({ column, at: (row: number) => nameOf(records.grid[row][column]) }));
  const count = (keyOf: (row: number) => unknown): number => new Set(rows.map(keyOf)).size;
  const pairAt = (row: number): string => readers.map(({ at }) => at(row)).join(" ");
  const isSplit = readers.length > 1 && count(pairAt) > count(readers[0].at);
  const shown = isSplit ? readers[1] : readers.at(0);
  if (isSplit && count(pairAt) > count(readers[1].at)) return pairAt;
  if (shown) records.use(shown.column);
  return (row) => shown?.at(row);
}

export function cleanTrades(value: unknown, today: Today): CleanTrades {
  const table = new TradeTable(value, "trades", LIMITS.portfolioTrades, today);
  const { records, rows, names } = table;
  const underlying = findUnderlyings(records, table.symbols).at(0);
  if (underlying) records.use(underlying.column);
  const partyAt = partyReader(table);
  const trades = rows.map((row, index) => {
    const terms = table.termsAt(row);
    const { type, strike, quantity, schedule } = terms;
    return {
      row: row + 1,
      Name: names[index],
      Type: type,
      Strike: typeof strike === "number" ? strike : `${shifted(strike.ofSpot, 2)}%`,
      Expiry: plainTime(terms.expiry),
      Exercises: plainExercises(terms),
      Quantity: quantity,
      Underlying: underlying?.at(row),
      Counterparty: partyAt(row),
      Note: schedule.dates.length > 1 ? `${withCommas(schedule.dates.length)} exercise dates` : undefined,
    };
  });
  const isListed = table.symbols.length > 0 || records.findEach("contracts lots").length > 0;
  return {
    trades,
    dropped: table.asides.flatMap(({ row, kind }) =>
      kind === "total" || kind === "footnote" ? [{ row: row + 1, cause: `a ${kind}` }] : [],
    ),
    notes: isListed && !table.hasMultiplier ? ["there is no Multiplier column, so each contract is on one share"] : [],
    unused: records.unused(),
  };
}
