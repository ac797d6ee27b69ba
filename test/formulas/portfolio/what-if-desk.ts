// A small desk with every product, margin term and kind of quote, as records that a test can edit.
import assert from "node:assert/strict";
import { TODAY } from "../../../bench/desk.mjs";
import { byName, call, JUMPS } from "./inputs";

export { TODAY };
export const FIGURES = ["Value", "CVA", "DVA", "FVA", "KVA", "XVA"];

const dealtWith = (Counterparty: string, trades: object[]) => trades.map((trade) => ({ ...trade, Counterparty }));
const PLAIN = [
  { Type: "put", Strike: 105, Expiry: TODAY + 200, Exercises: "monthly", Quantity: 200, Underlying: "A" },
  { Type: "call", Strike: 48, Expiry: TODAY + 150, Exercises: 1, Quantity: -100, Underlying: "B" },
];
const STRUCTURED = [
  {
    Type: "swap",
    Strike: 50,
    Expiry: TODAY + 183,
    Resets: "quarterly",
    Financing: 0.005,
    Quantity: 300,
    Underlying: "B",
  },
  { Type: "digital put", Strike: 95, Expiry: TODAY + 90, Payout: 10, Quantity: 50, Underlying: "A" },
  { Type: "cash", Expiry: TODAY + 120, Quantity: 400, Underlying: "A" },
];
const BARRIERS = [
  {
    Type: "put",
    Strike: 100,
    Expiry: TODAY + 120,
    Exercises: 1,
    Barrier: 70,
    BarrierType: "down-and-in",
    Observed: "monthly",
    Quantity: 150,
    Underlying: "A",
  },
  {
    Type: "accumulator",
    Strike: 46,
    Expiry: TODAY + 120,
    Barrier: 62,
    Observed: "monthly",
    Leverage: 2,
    Quantity: 40,
    Underlying: "B",
  },
];

export const DESK = {
  date: TODAY,
  trades: [
    ...dealtWith("Plain", [...PLAIN, ...STRUCTURED]),
    ...dealtWith("Margined", [PLAIN[0], STRUCTURED[0], ...BARRIERS]),
    ...dealtWith("Wrong", [PLAIN[0], BARRIERS[1]]),
  ] as any[],
  underlyings: [
    { Underlying: "A", Spot: 100, Dividend: 0.01, Model: JUMPS, Vol: 0.3, Currency: "USD", FX: 1 },
    {
      Underlying: "B",
      Spot: 50,
      Dividend: `cash ${TODAY + 40}:1 ${TODAY + 130}:1`,
      Vol: 0.2,
      Currency: "EUR",
      FX: 1.2,
      Rate: 0.02,
    },
  ] as any[],
  counterparties: [
    { Counterparty: "Plain", CDS: "6M:100bp 1Y:130bp", LGD: 0.6 },
    { Counterparty: "Margined", Spread: "3M:200bp 1Y:240bp", LGD: 0.5, Threshold: 500 },
    { Counterparty: "Wrong", Spread: 0.03, LGD: 0.6, WrongWay: -2, WrongWayOn: "A" },
  ] as any[],
  rate: "1M:3% 1Y:4%" as unknown,
  correlation: 0.5 as unknown,
  options: "fundingSpread=50bp; paths=1000",
};
export type Desk = typeof DESK;

export function tableOf(records: object[]): unknown[][] {
  const headers = [...new Set(records.flatMap(Object.keys))];
  return [headers, ...records.map((record) => headers.map((header) => record[header] ?? null))];
}

export function tablesOf({ trades, underlyings, counterparties, rate, correlation }: Desk): unknown[] {
  return [tableOf(trades), tableOf(underlyings), tableOf(counterparties), rate, correlation];
}

/** The desk with some fields of the underlyings and counterparties that `changes` names. */
export function edited(desk: Desk, changes: Record<string, object>): Desk {
  const edit = (records: any[]) =>
    records.map((record) => ({ ...record, ...changes[record.Underlying ?? record.Counterparty] }));
  return { ...desk, underlyings: edit(desk.underlyings), counterparties: edit(desk.counterparties) };
}

/** CGMY.PORTFOLIO.`name`, whose first arguments are `first`. */
export function run(name: string, desk: Desk, first: unknown[] = [], more = "") {
  const options = `valuationDate=${desk.date}; ownSpread=80bp; ownLgd=0.6; costOfCapital=0.1; ${desk.options}; ${more}`;
  return call(`CGMY.PORTFOLIO.${name}`, ...first, ...tablesOf(desk), options);
}

export async function xvaOf(desk: Desk, more = "") {
  return byName(await run("XVA", desk, [], more));
}

/** To `share` of `scale`'s Value, or of its XVA for an adjustment. */
export function assertFigures(actual: object, expected: object, scale: object, share: number, what: string) {
  for (const key of FIGURES) {
    const allowed = share * Math.abs(scale[key === "Value" ? key : "XVA"]) + 1e-9;
    assert.ok(Math.abs(actual[key] - expected[key]) <= allowed, `${what} ${key}: ${actual[key]} for ${expected[key]}`);
  }
}

export function difference(after: object, before: object, keys = FIGURES): Record<string, number> {
  return Object.fromEntries(keys.map((key) => [key, after[key] - before[key]]));
}
