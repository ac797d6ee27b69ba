// Reading a whole index chain and a desk's portfolio, which happens on the page's own thread.
import { flatRates } from "../src/engine/market/curve";
import { Options } from "../src/formulas/arguments/options";
import { readPortfolio } from "../src/formulas/tables/portfolio";
import { readQuoteTable } from "../src/formulas/arguments/quotes";
import { plainReading } from "../src/formulas/tables/reading";
import { portfolio, TODAY } from "./desk.mjs";
import { printTable, type Row } from "./report";
import { timed } from "./timing";

const STRIKES = 250;
const HEADERS = "contractSymbol strike lastPrice bid ask volume impliedVolatility inTheMoney currency expiration";

/** Made-up quotes in yfinance's layout, every cell as text. */
function chain(count: number): string[][] {
  const rows = Array.from({ length: count }, (_, index) => {
    const [strike, week] = [4600 + 10 * ((index >> 1) % STRIKES), Math.floor(index / (2 * STRIKES))];
    const date = new Date(Date.UTC(2027, 0, 8 + 7 * week)).toISOString().slice(0, 10);
    const symbol = `XYZ${date.slice(2).replace(/-/g, "")}${"CP"[index % 2]}0${strike}000`;
    const price = 1 + ((index * 7919) % 90_001) / 100;
    const prices = [price, price - 0.1, price + 0.2].map((each) => each.toFixed(2));
    return [symbol, `${strike}.0`, ...prices, `${index % 997}`, `${price / 2000}`, "False", "USD", date];
  });
  return [HEADERS.split(" "), ...rows];
}

export async function readingTables(): Promise<void> {
  const jobs: [string, () => unknown][] = [];
  for (const count of [15_000, 50_000]) {
    const text = chain(count);
    const forms = {
      cells: text.map((row) => row.map((cell) => (Number.isNaN(Number(cell)) ? cell : Number(cell)))),
      "text cells": text,
      "lines in one column": text.map((row) => [row.join(",")]),
    };
    for (const [form, value] of Object.entries(forms)) {
      jobs.push([
        `${count} quotes, as ${form}`,
        () =>
          readQuoteTable(
            value,
            5850,
            plainReading(() => TODAY),
          ),
      ]);
    }
  }
  for (const count of [1000, 10_000]) {
    const [trades, underlyings, counterparties, , correlation] = portfolio(count, 20, 20, 1);
    const tables = { trades, underlyings, counterparties, correlation };
    const options = Options.read(`valuationDate=${TODAY}`, []);
    jobs.push([`a portfolio of ${count} trades`, () => readPortfolio(tables, flatRates(0.04), options)]);
  }
  const rows: Row[] = [];
  for (const [name, job] of jobs) {
    const { ms, yardsticks } = await timed(job, true);
    rows.push([name, ms, yardsticks]);
  }
  printTable("Reading tables", ["table", "ms", "yardsticks"], rows);
}
