import assert from "node:assert/strict";
import { flatRates } from "../../../src/engine/market/curve";
import { Options } from "../../../src/formulas/arguments/options";
import { readPortfolioTables, readNewTrades } from "../../../src/formulas/tables/portfolio";
import { grid, refusal } from "../harness";

/** One row of each table, by header. */
const ROWS = {
  trades: { Type: "put", Strike: 95, Expiry: "2028-12-15", Exercises: 1, Quantity: 100 },
  underlyings: { Underlying: "Acme", Spot: 100, Vol: 0.2 },
  counterparties: { Counterparty: "North", Spread: 0.01, LGD: 0.6 },
};
export type Row = Record<string, unknown>;
export type Changes = Partial<Record<keyof typeof ROWS | "ticket", Row | Row[] | string>> & {
  options?: string;
  correlation?: unknown;
};

/** A table whose rows are the plain one with these changes, or one that is written out. */
export function tableOf(name: keyof typeof ROWS, changes: Row | Row[] | string = {}): unknown[][] {
  if (typeof changes === "string") return grid(changes);
  const rows: Row[] = [changes].flat().map((each) => ({ ...ROWS[name], ...each }));
  const headers = [...new Set(rows.flatMap(Object.keys))].filter((key) => rows.some((row) => row[key] !== undefined));
  return [headers, ...rows.map((row) => headers.map((header) => row[header] ?? null))];
}

/** The arguments of a portfolio's formula, options included. */
export function argumentsOf(changes: Changes): unknown[] {
  const tables = (["trades", "underlyings", "counterparties"] as const).map((name) => tableOf(name, changes[name]));
  return [...tables, 0.03, changes.correlation ?? 0.5, `valuationDate=2026-12-18; ${changes.options ?? ""}`];
}

export function read(changes: Changes = {}) {
  const [trades, underlyings, counterparties, , correlation, options] = argumentsOf(changes);
  const tables = { trades, underlyings, counterparties, correlation };
  const desk = readPortfolioTables(tables, flatRates(0.03), Options.read(options, []));
  return { ...desk.portfolio, ticket: changes.ticket && readNewTrades(tableOf("trades", changes.ticket), desk) };
}

export function refuses(changes: Changes, message: RegExp | string) {
  const pattern = typeof message === "string" ? new RegExp(message.replace(/[^\w ]/g, "\\$&")) : message;
  assert.throws(() => read(changes), refusal(pattern), JSON.stringify(changes));
}

/** Pairs of header and cell from "Header=cell; Header=cell". Numbers become numbers. */
export function columns(text: string): [string, unknown][] {
  return text.split("; ").map((pair) => grid(pair.replace("=", "|"))[0] as [string, unknown]);
}

/** A header as typed, and as databases and programs spell it. */
export function spellings(header: string): string[] {
  const words = header.split(" ");
  const camel = words.map((word) => word[0].toUpperCase() + word.slice(1)).join("");
  return [header, camel, words.join("_").toUpperCase(), words.join("_").toLowerCase(), words.join("").toLowerCase()];
}
