// The made-up portfolio on which the portfolio sheet starts.
import type { Entry } from "../layout";
import { COUNT, PERCENT, PRICE } from "../number-formats";
import { MADE_UP_RATES, MADE_UP_SPOT, tenor } from "./market-data";
import { MADE_UP, markedMadeUp, type PastedTable } from "./pasted-tables";

/** The first underlying and the rate, which are links where there is a market sheet. */
export interface PortfolioMarket extends Readonly<Record<"spot" | "rate" | "dividend" | "model", Entry>> {
  /** The spot when the sheet is built, by which the made-up strikes are set. */
  readonly level: number;
  readonly valuationDate?: Entry;
  /** The market sheet, and its cells that are linked to. */
  readonly source?: { readonly sheet: string; readonly results: readonly string[] };
}

export const MADE_UP_RATE = MADE_UP_RATES.map(([months, rate]) => `${tenor(months)}:${(100 * rate).toFixed(1)}%`).join(
  " ",
);

export const MADE_UP_MARKET: PortfolioMarket = {
  spot: MADE_UP_SPOT,
  level: MADE_UP_SPOT,
  rate: MADE_UP_RATE,
  dividend: "1.3%",
  model: "C=0.04; G=2; M=20; Y=1.3",
};

const NAMES = ["Index", "Acme", "Zenith"];
const PARTIES = ["Alder Bank", "Birch Fund", "Cedar Pension", "Elm Insurance"];

/** A round strike at that share of the spot. */
export function strikeAt(level: number, share: number): number {
  return Number((level * share).toPrecision(3));
}

export function madeUpTrades({ level }: PortfolioMarket): PastedTable {
  const [index, acme, zenith] = NAMES;
  const [alder, birch, cedar, elm] = PARTIES;
  const trades = [
    [alder, index, "put", strikeAt(level, 0.95), "2Y", "quarterly", 25_000],
    [alder, index, "call", strikeAt(level, 1.1), "1Y", "european", -10_000],
    [alder, acme, "call", 190, "18M", "quarterly", 150_000],
    [birch, index, "put", strikeAt(level, 0.9), "1Y", "monthly", -25_000],
    [birch, zenith, "call", 60, "2Y", "european", 400_000],
    [birch, acme, "forward", 185, "1Y", "european", 100_000],
    [cedar, index, "call", strikeAt(level, 1), "3Y", "european", 25_000],
    [cedar, zenith, "put", 55, "18M", "quarterly", -300_000],
    [elm, acme, "put", 170, "2Y", "6M", 200_000],
    [elm, index, "forward", strikeAt(level, 1.03), "1Y", "european", -5000],
  ];
  return markedMadeUp({
    columns: [
      { header: "Name", width: 8, isText: true },
      { header: "Counterparty", width: 15, isText: true },
      { header: "Underlying", width: 12, isText: true },
      { header: "Type", width: 8, isText: true },
      { header: "Strike", numberFormat: PRICE },
      { header: "Expiry" },
      { header: "Exercises" },
      { header: "Quantity", numberFormat: COUNT },
    ],
    rows: trades.map((trade, row) => [`T${row + 1}`, ...trade]),
  });
}

export const COUNTERPARTIES: PastedTable = markedMadeUp({
  columns: [
    { header: "Counterparty", width: 15, isText: true },
    { header: "Spread", width: 20 },
    { header: "LGD", width: 7, numberFormat: "0%" },
    { header: "Threshold", width: 12, numberFormat: COUNT },
    { header: "RiskWeight", width: 12, numberFormat: "0%" },
    { header: "CvaRiskWeight", width: 15, numberFormat: "0%" },
    { header: "Limit", width: 13, numberFormat: COUNT },
  ],
  rows: [
    [PARTIES[0], "1Y:60bp 5Y:95bp", 0.6, "none", 0.5, 0.05, 40_000_000],
    [PARTIES[1], "250bp", 0.7, 1_000_000, 1, 0.12, 10_000_000],
    [PARTIES[2], "1Y:45bp 5Y:70bp", 0.6, "none", 1, 0.05, 100_000_000],
    [PARTIES[3], "120bp", 0.6, "none", 1, 0.05, 25_000_000],
  ],
});

export function madeUpUnderlyings({ spot, dividend, model }: PortfolioMarket): PastedTable {
  return markedMadeUp({
    columns: [
      { header: "Underlying", width: 12, isText: true },
      { header: "Spot", width: 10, numberFormat: PRICE },
      { header: "Index", width: 7 },
      { header: "Vol", width: 9, numberFormat: PERCENT },
      { header: "Dividend", width: 28, isText: true },
      { header: "Model", width: 30, isText: true },
    ],
    rows: [
      [NAMES[0], spot, "yes", null, dividend, model],
      [NAMES[1], 182.5, "no", null, "cash 4M:1.1 10M:1.1 16M:1.2", "C=0.12; G=5; M=12; Y=1.2"],
      [NAMES[2], 58.2, "no", 0.32, "2%", null],
    ],
  });
}

export const CORRELATION: PastedTable = {
  columns: [{ header: MADE_UP, width: 12, isText: true }, ...NAMES.map((header) => ({ header, numberFormat: "0.00" }))],
  rows: [
    [NAMES[0], 1, 0.65, 0.55],
    [NAMES[1], 0.65, 1, 0.4],
    [NAMES[2], 0.55, 0.4, 1],
  ],
};
