// The made-up market of an index, on which the market sheet starts.
import { flatRates } from "../../engine/market/curve";
import { forwardPrice, type ForwardMarket } from "../../engine/market/market";
import { blackPrice } from "../../engine/pricing/european/black-scholes";
import { blackLegsAt, rangeOf } from "../../engine/pricing/european/range";
import { LIMITS } from "../../formulas/limits";
import type { Entry } from "../layout";
import { PERCENT, PRICE } from "../number-formats";
import { markedMadeUp, type PastedTable, type TableKind } from "./pasted-tables";

export const MADE_UP_SPOT = 5850;

/** Months, and the zero rate. */
export const MADE_UP_RATES = [
  [3, 0.042],
  [6, 0.041],
  [12, 0.039],
  [24, 0.037],
  [60, 0.038],
] as const;
/** Months, and index points. */
const DIVIDENDS = Array.from({ length: 8 }, (_, quarter) => [2 + 3 * quarter, 19 + Math.floor(quarter / 4)] as const);
/** Months, and the volatility at the forward. */
const EXPIRIES = [
  [3, 0.155],
  [6, 0.163],
  [12, 0.172],
  [24, 0.18],
] as const;
/** How far each strike is from the spot, in logarithms over the root of time. */
const DISTANCES = [-0.24, -0.18, -0.12, -0.08, -0.04, 0, 0.04, 0.08, 0.12];
const SKEW = -0.7;
const CURVATURE = 0.9;

const MARKET: ForwardMarket = {
  spot: MADE_UP_SPOT,
  rate: { times: MADE_UP_RATES.map(([months]) => months / 12), rates: MADE_UP_RATES.map(([, rate]) => rate) },
  dividends: {
    yield: flatRates(0),
    cash: DIVIDENDS.map(([months, amount]) => ({ time: months / 12, amount })),
  },
};

export function tenor(months: number): string {
  return months % 12 === 0 ? `${months / 12}Y` : `${months}M`;
}

/** σ√T on an SSVI smile, from Gatheral and Jacquier, "Arbitrage-free SVI volatility surfaces" (2014). */
function deviation(atTheMoney: number, logMoneyness: number): number {
  const x = (CURVATURE * logMoneyness) / atTheMoney;
  return atTheMoney * Math.sqrt((1 + SKEW * x + Math.sqrt((x + SKEW) ** 2 + 1 - SKEW ** 2)) / 2);
}

function madeUpQuotes(): Entry[][] {
  const rows = EXPIRIES.flatMap(([months, vol]) => {
    const time = months / 12;
    return DISTANCES.flatMap((distance) => {
      const strike = 25 * Math.round((MADE_UP_SPOT * Math.exp(distance * Math.sqrt(time))) / 25);
      const spread = deviation(vol * Math.sqrt(time), Math.log(strike / forwardPrice(MARKET, time)));
      return (["call", "put"] as const).map((type): Entry[] => {
        const price = blackPrice(rangeOf(blackLegsAt(MARKET, time)(type, strike)), spread);
        const [bid, ask] = [-1, 1].map((side) => Math.round(10 * (price + side * (0.3 + 0.002 * price))) / 10);
        return [tenor(months), strike, type, bid, ask];
      });
    });
  });
  // Two bad quotes, to show how those are reported.
  return [...rows, ["3M", 7500, "call", 0, 0.2], ["1Y", 4000, "put", 31.5, 29.5]];
}

/** The Bank of England has 80 tenors across. */
export const RATE_CURVE: TableKind = { firstHeader: "Tenor", mostRows: 500, mostColumns: 130 };
export const CASH_DIVIDENDS: TableKind = { firstHeader: "Ex-date", mostRows: 500 };
export const QUOTES: TableKind = { firstHeader: "Expiry", mostRows: LIMITS.quotes };

export const MADE_UP_CURVE = markedMadeUp({
  columns: [{ header: "Tenor" }, { header: "Rate", numberFormat: PERCENT }],
  rows: MADE_UP_RATES.map(([months, rate]) => [tenor(months), rate]),
});

export const MADE_UP_DIVIDENDS = markedMadeUp({
  columns: [{ header: "Ex-date" }, { header: "Amount", numberFormat: PRICE }],
  rows: DIVIDENDS.map(([months, amount]) => [tenor(months), amount]),
});

export function madeUpChain(): PastedTable {
  return markedMadeUp({
    columns: [
      { header: "Expiry" },
      { header: "Strike", numberFormat: PRICE },
      { header: "Type" },
      { header: "Bid", numberFormat: PRICE },
      { header: "Ask", numberFormat: PRICE },
    ],
    rows: madeUpQuotes(),
  });
}
