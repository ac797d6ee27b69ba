// What was understood of a table, in columns that can be passed on in its place.
import { gapIn } from "../../engine/calibration/quotes/screening";
import { matrix } from "../argument";
import { SPOT } from "../arguments/common";
import { OPTIONS } from "../arguments/option-arguments";
import { readQuoteTable, type QuoteTable } from "../arguments/quotes";
import { cleanTrades, FURTHER_COLUMNS, type CleanTrades } from "../tables/trades/clean";
import { define, type Definition } from "../define";
import type { Cell, Table } from "../formula";
import { tableOf } from "../result";

type Row = Readonly<Record<string, Cell | undefined>>;

/** The rows in the order of the range, and then a row for each remark on the whole table. */
function tabulate(
  headers: readonly string[],
  rows: readonly (Row & { row: number })[],
  notes: readonly string[],
  unused: readonly string[],
): Table {
  const remarks = [
    ...notes.map((note) => note[0].toUpperCase() + note.slice(1)),
    ...(unused.length > 0 ? [`Columns not used: ${unused.join(", ")}`] : []),
  ];
  const lines: Row[] = [...[...rows].sort((a, b) => a.row - b.row), ...remarks.map((Note) => ({ Note }))];
  return [[...headers], ...lines.map((line) => headers.map((header) => line[header] ?? ""))];
}

function droppedRow({ row, cause }: { row: number; cause: string }): { row: number; Note: string } {
  return { row, Note: `Row ${row} dropped: ${cause}` };
}

const TRADE_HEADERS = [
  "Name",
  "Type",
  "Strike",
  "Expiry",
  "Exercises",
  "Quantity",
  "Underlying",
  "Counterparty",
  "Note",
];

const trades = define({
  name: "CGMY.READ.TRADES",
  description:
    "A table of trades as it was understood: quantities in shares with their signs, the rows dropped and the columns not used.",
  keywords: "check import paste broker export clean positions",
  arguments: {
    table: matrix(
      "trades",
      "Any table that a book or a portfolio takes, such as a broker's export.",
      (cell, call): CleanTrades => cleanTrades(cell, call.options.reading),
    ),
    options: OPTIONS,
  },
  result: tableOf(
    TRADE_HEADERS,
    "Further terms, such as Barrier, follow where a trade has them. It can itself be passed as trades.",
  ),
  pace: "quick",
  example:
    '=CGMY.READ.TRADES({"Action","Call or Put","Strike","Expiry","Exercises","Qty","Multiplier","Desk";"SELL_TO_OPEN","P",95,"6M","monthly",2,100,"A"})',
  body({ table: { trades, dropped, notes, unused } }) {
    const further = FURTHER_COLUMNS.filter((header) => trades.some((trade) => trade[header] !== undefined));
    return tabulate([...TRADE_HEADERS, ...further], [...trades, ...dropped.map(droppedRow)], notes, unused);
  },
});

const QUOTE_HEADERS = ["Type", "Strike", "Expiry", "Price", "Bid", "Ask", "Vol", "Note"];

function quoteRows({ quotes, dropped, passedOver }: QuoteTable): (Row & { row: number })[] {
  const kept = quotes.map((quote) => {
    const { row, type, strike, expiry } = quote;
    const cause = gapIn({ ...quote, id: row });
    if (cause !== null) return droppedRow({ row, cause });
    const value =
      "bid" in quote
        ? { Bid: quote.bid, Ask: quote.ask }
        : "vol" in quote
          ? { Vol: quote.vol }
          : { Price: quote.price };
    return { row, Type: type, Strike: strike, Expiry: expiry, ...value };
  });
  return [...kept, ...[...dropped, ...passedOver].map(droppedRow)];
}

const quotes = define({
  name: "CGMY.READ.QUOTES",
  description:
    "A table of quotes as it was understood: a row for each option with its expiry in years, the rows dropped and the columns not used.",
  keywords: "check import paste chain vendor export clean implied volatility",
  arguments: {
    table: matrix(
      "quotes",
      "Any table that CGMY.CALIBRATE takes, such as a vendor's chain or a grid of volatilities.",
      (cell, call) => readQuoteTable(cell, call.read(SPOT), call.options.reading, () => call.options.get("expiry")),
    ),
    spot: SPOT,
    options: OPTIONS,
  },
  result: tableOf(QUOTE_HEADERS, "It can itself be passed as quotes."),
  pace: "quick",
  example:
    '=CGMY.READ.QUOTES({"Bid","Ask","Strike","Bid","Ask","OI";6.1,6.3,95,0.9,1,120;2.6,2.8,100,"--",2.5,80}, 100, "expiry=30D")',
  body({ table }) {
    const rows = quoteRows(table);
    // The style must not be lost on the way to a fit.
    if (!table.american) return tabulate(QUOTE_HEADERS, rows, table.notes, table.unused());
    const styled = rows.map((row) => (row.Type ? { ...row, Type: `American ${row.Type}` } : row));
    return tabulate(QUOTE_HEADERS, styled, table.notes, table.unused());
  },
});

export const READ_FUNCTIONS: readonly Definition[] = [trades, quotes];
