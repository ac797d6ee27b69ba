import { InvalidInput } from "../errors";
import { flatRates } from "../market/curve";
import { flatYield } from "../market/market";
import { blackPrice, deviationOfPrice } from "../pricing/european/black-scholes";
import { legsAt, rangeOf, type PriceRange } from "../pricing/european/range";
import type { CalibrationInput, Quote } from "./fit";

/** A quote fit for use. `value` is a volatility if the set is fitted in volatility, and otherwise a price. */
export interface Target extends PriceRange {
  readonly expiry: number;
  readonly value: number;
  /** Null for a price on its floor. */
  readonly vol: number | null;
}

export interface Screened {
  readonly inVolatility: boolean;
  readonly targets: readonly Target[];
  /** Which rows were left out and why, or empty text. */
  readonly dropped: string;
}

/** One for each parameter. */
const FEWEST_POINTS = 4;
/** A computed price may fall this far, over the strike, below its floor. */
const ROUNDING = 1e-12;
/** Keeps the status well inside a cell's 32,767 characters. */
const MOST_RUNS = 300;

/** Separates the quotes that no model could match, or that carry no price, from those to fit. */
export function screenQuotes({ quotes, spot, rate, dividend }: CalibrationInput): Screened {
  const inVolatility = quotes.every((quote) => "vol" in quote);
  const targets: Target[] = [];
  const rowsByCause = new Map<string, number[]>();
  for (const quote of quotes) {
    const market = { spot, rate: flatRates(rate), dividends: flatYield(dividend) };
    const range = rangeOf(legsAt(market, quote.expiry)(quote.type, quote.strike));
    const root = Math.sqrt(quote.expiry);
    const cause = flawOf(quote, range);
    if (cause === null) {
      const value = "vol" in quote ? (inVolatility ? quote.vol : blackPrice(range, quote.vol * root)) : midOf(quote);
      const deviation = deviationOfPrice(range, value);
      const vol = "vol" in quote ? quote.vol : deviation && deviation / root;
      targets.push({ ...range, expiry: quote.expiry, value, vol });
    } else if (rowsByCause.get(cause)?.push(quote.row) === undefined) {
      rowsByCause.set(cause, [quote.row]);
    }
  }
  const count = quotes.length - targets.length;
  const causes = [...rowsByCause].map(([cause, rows]) => `${cause} (${describeRows(rows)})`).join(", ");
  const dropped = count === 0 ? "" : `dropped ${count} ${count === 1 ? "quote" : "quotes"}: ${causes}`;
  const points = new Set(targets.map(({ expiry, moneyness }) => `${expiry} ${moneyness}`)).size;
  if (points < FEWEST_POINTS) {
    throw new InvalidInput(
      `quotes: a fit needs at least ${FEWEST_POINTS} usable quotes that differ in strike or expiry, ` +
        `but found ${points}${dropped && `; ${dropped}`}.`,
    );
  }
  return { inVolatility, targets, dropped };
}

function midOf(quote: { price: number } | { bid: number; ask: number }): number {
  return "price" in quote ? quote.price : (quote.bid + quote.ask) / 2;
}

function flawOf(quote: Quote, { floor, width }: PriceRange): string | null {
  if (!(quote.expiry > 0)) return "expired";
  if ("vol" in quote) return quote.vol > 0 ? null : "no volatility";
  if ("bid" in quote) {
    if (!(quote.bid > 0)) return `${quote.type} with no bid`;
    if (!(quote.ask > 0)) return `${quote.type} with no ask`;
    if (quote.bid > quote.ask) return `${quote.type} bid above its ask`;
  }
  const price = midOf(quote);
  if (!(price > 0)) return `${quote.type} with no price`;
  if (price < floor - ROUNDING * quote.strike) return `${quote.type} below its intrinsic value`;
  if (price >= floor + width)
    return quote.type === "call" ? "call above the stock's value" : "put above the strike's value";
  return null;
}

/** "row 4", or "rows 4, 7-9". */
function describeRows(rows: readonly number[]): string {
  const sorted = [...new Set(rows)].sort((a, b) => a - b);
  const runs: [number, number][] = [];
  for (const row of sorted) {
    const last = runs.at(-1);
    if (last?.[1] === row - 1) last[1] = row;
    else runs.push([row, row]);
  }
  const listed = runs.slice(0, MOST_RUNS).map(([first, last]) => (first === last ? `${first}` : `${first}-${last}`));
  const unlisted = runs.slice(MOST_RUNS).reduce((sum, [first, last]) => sum + last - first + 1, 0);
  return `${sorted.length === 1 ? "row" : "rows"} ${listed.join(", ")}${unlisted > 0 ? ` and ${unlisted} more` : ""}`;
}
