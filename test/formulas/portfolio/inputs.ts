import { TODAY } from "../../../bench/desk.mjs";
import type { Table } from "../../../src/formulas/formula";
import { createCall } from "../../../src/jobs/node";

/** One thread, with the memory that a workbook has. */
export const call = createCall({ workers: 0 }) as (name: string, ...args: unknown[]) => Promise<any>;

export const BOOK_HEADERS = ["Type", "Strike", "Expiry", "Exercises", "Quantity"];
export const HEADERS = [...BOOK_HEADERS, "Underlying", "Counterparty"];
export const BLACK_SCHOLES = "C=0; G=5; M=5; Y=0.5; sigma=0.2";
export const JUMPS = "C=1; G=5; M=10; Y=0.5";
export const ADJUSTMENTS = ["CVA", "DVA", "FVA", "KVA"];
export const TERMS = `valuationDate=${TODAY}; ownSpread=80bp; ownLgd=0.6; costOfCapital=0.1`;
export const OPTIONS = `${TERMS}; fundingSpread=50bp`;

export const STOCKS = [
  ["Underlying", "Spot", "Dividend", "Model"],
  ["A", 100, 0.01, JUMPS],
  ["B", 50, "cash 0.3:1 0.8:1", BLACK_SCHOLES],
];
export const PARTIES = [
  ["Counterparty", "Spread", "LGD", "Threshold", "WrongWay", "WrongWayOn"],
  ["Plain", 0.01, 0.6, "none", 0, null],
  ["Margined", 0.02, 0.5, 4, 0, null],
  ["Wrong", 0.03, 0.6, "none", -2, "B"],
];
export const MIXED = [
  ["put", 105, 1, 4, 2, "A"],
  ["call", 48, 0.9, "monthly", -3, "B"],
  ["forward", 100, 0.5, 1, 1, "A"],
];

/** Too many trades and dates for a row on each. They live from two to fourteen months. */
export function crowded(count = 16) {
  return Array.from({ length: count }, (_, trade) => {
    const [stock, spot] = trade % 2 ? ["A", 100] : ["B", 50];
    const [type, quantity] = [trade % 3 ? "put" : "call", (trade % 7 < 4 ? 1 : -1) * (2 + (trade % 4))];
    return [
      type,
      spot * (0.9 + 0.015 * (trade % 16)),
      TODAY + 60 + ((trade * 83) % 367),
      ["european", "weekly", "monthly", "2W", "weekly"][trade % 5],
      quantity,
      stock,
    ];
  });
}

export function dealt(trades: unknown[][], ...names: string[]): unknown[][] {
  return names.flatMap((name) => trades.map((trade) => [...trade, name]));
}

export function portfolio(trades: unknown[][], correlation: unknown = 0.5, stocks = STOCKS, parties = PARTIES) {
  return [[HEADERS, ...trades], stocks, parties, "1M:3% 1Y:4%", correlation];
}

/** Each row as an object, by its first cell. */
export function byName(table: Table): Record<string, Record<string, number>> {
  return Object.fromEntries(
    table.slice(1).map((row) => [row[0], Object.fromEntries(row.map((cell, column) => [table[0][column], cell]))]),
  );
}

export async function xvaOf(args: unknown[], options = "paths=2000") {
  return byName(await call("CGMY.PORTFOLIO.XVA", ...args, `${OPTIONS}; ${options}`));
}

export async function bookXva(trades: unknown[][], model: unknown, options: string, dividend: unknown = 0.01) {
  const args = [[BOOK_HEADERS, ...trades], 100, 0.05, dividend, model, 0.02, 0.6, 0.005];
  return Object.fromEntries(await call("CGMY.BOOK.XVA", ...args, `${TERMS}; method=fast; ${options}`));
}
