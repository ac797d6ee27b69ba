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
const PARTIES = ["Alder Bank", "Birch Fund", "Cedar Pension", "Elm Insurance", "Fir Holdings"];
const COLLARED_SHARES = 100_000;

/** A round strike at that share of the spot. */
export function strikeAt(level: number, share: number): number {
  return Number((level * share).toPrecision(3));
}

export function madeUpTrades({ level }: PortfolioMarket): PastedTable {
  const [index, acme, zenith] = NAMES;
  const [alder, birch, cedar, elm, fir] = PARTIES;
  const knockIn = [strikeAt(level, 0.7), "down-and-in", "monthly"];
  const trades = [
    [alder, index, "put", strikeAt(level, 0.95), "2Y", "quarterly", 25_000],
    [alder, index, "call", strikeAt(level, 1.1), "1Y", "european", -10_000],
    [alder, acme, "call", 190, "18M", "quarterly", 150_000],
    [birch, index, "put", strikeAt(level, 0.9), "1Y", "monthly", -25_000],
    [birch, acme, "swap", 182.5, "1Y", null, 200_000, null, null, null, "quarterly"],
    [cedar, index, "call", strikeAt(level, 1), "2Y", "european", 25_000],
    [cedar, zenith, "put", 55, "18M", "european", -300_000],
    [elm, index, "put", strikeAt(level, 1), "1Y", "european", 10_000, ...knockIn],
    [elm, zenith, "forward", 60, "1Y", "european", 200_000],
    // A funded collar: we lend the put's strike, against most of the shares.
    [fir, acme, "cash", null, "2Y", null, 160 * COLLARED_SHARES],
    [fir, acme, "put", 160, "2Y", "european", -COLLARED_SHARES],
    [fir, acme, "call", 230, "2Y", "european", COLLARED_SHARES],
  ];
  return markedMadeUp({
    columns: [
      { header: "Name", width: 6, isText: true },
      { header: "Counterparty", width: 14, isText: true },
      { header: "Underlying", isText: true },
      { header: "Type", width: 8, isText: true },
      { header: "Strike", width: 9, numberFormat: PRICE },
      { header: "Expiry", width: 10 },
      { header: "Exercises", width: 10 },
      { header: "Quantity", numberFormat: COUNT },
      { header: "Barrier", width: 9, numberFormat: PRICE },
      { header: "BarrierType", width: 12 },
      { header: "Observed", width: 10 },
      { header: "Resets", width: 10 },
    ],
    rows: trades.map((trade, row) => [`T${row + 1}`, ...trade]),
  });
}

export const COUNTERPARTIES = markedMadeUp({
  columns: [
    { header: "Counterparty", width: 14, isText: true },
    { header: "Spread", width: 17 },
    { header: "LGD", width: 6, numberFormat: "0%" },
    { header: "Limit", width: 12, numberFormat: COUNT },
    { header: "Threshold", numberFormat: COUNT },
    { header: "Dynamics", width: 10 },
    { header: "PledgedShares", width: 15, numberFormat: COUNT },
    { header: "PledgedOn" },
    { header: "RiskWeight", numberFormat: "0%" },
    { header: "CvaRiskWeight", width: 15, numberFormat: "0%" },
  ],
  rows: [
    [PARTIES[0], "1Y:60bp 5Y:95bp", 0.6, 40_000_000, "none", null, null, null, 0.5, 0.05],
    [PARTIES[1], "250bp", 0.7, 20_000_000, 1_000_000, "front", null, null, 1, 0.12],
    [PARTIES[2], "1Y:45bp 5Y:70bp", 0.6, 100_000_000, "none", null, null, null, 1, 0.05],
    [PARTIES[3], "120bp", 0.6, 80_000_000, "none", null, null, null, 1, 0.05],
    [PARTIES[4], "300bp", 0.6, 35_000_000, "none", null, 0.75 * COLLARED_SHARES, NAMES[1], 1, 0.07],
  ],
});

export function madeUpUnderlyings({ spot, dividend, model }: PortfolioMarket): PastedTable {
  const [index, acme, zenith] = NAMES;
  return markedMadeUp({
    columns: [
      { header: "Underlying", isText: true },
      { header: "Spot", width: 9, numberFormat: PRICE },
      { header: "Index", width: 6 },
      { header: "Like", width: 7 },
      { header: "Vol", width: 8, numberFormat: PERCENT },
      { header: "Currency", width: 9 },
      { header: "FX", width: 6 },
      { header: "Rate", width: 7 },
      { header: "Dividend", width: 27, isText: true },
      { header: "Model", width: 27, isText: true },
    ],
    rows: [
      [index, spot, "yes", null, null, "USD", 1, null, dividend, model],
      [acme, 182.5, "no", index, 0.28, "USD", 1, null, "cash 4M:1.1 10M:1.1 16M:1.2", null],
      [zenith, 58.2, "no", index, 0.32, "EUR", 1.08, "2.4%", "2%", null],
    ],
  });
}

/** Its corner says that it is made up. */
export const CORRELATION: PastedTable = {
  columns: [{ header: MADE_UP, width: 12, isText: true }, ...NAMES.map((header) => ({ header, numberFormat: "0.00" }))],
  rows: [
    [NAMES[0], 1, 0.65, 0.55],
    [NAMES[1], 0.65, 1, 0.4],
    [NAMES[2], 0.55, 0.4, 1],
  ],
};
