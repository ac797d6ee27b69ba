import { blackPrice, deviationOfPrice } from "../../pricing/european/black-scholes";
import { blackLegsAt, legsAt, rangeOf } from "../../pricing/european/range";
import type { FitInput, Quote } from "../fit";
import { staleTargets } from "./stale";
import { byContract, type Target } from "./target";

export interface Screened {
  readonly inVolatility: boolean;
  /** In order of expiry, then of strike, whatever the order of the quotes. */
  readonly targets: readonly Target[];
  /** Those dropped because no model could give their price in this market. */
  readonly impossible: readonly Target[];
  /** Why each quote that is not a target was dropped. */
  readonly causes: ReadonlyMap<Quote, string>;
}

/** A computed price may fall this far, over the strike, below its floor. */
const ROUNDING = 1e-12;
/** Vendors write 0 or 0.00001 where they have no volatility. */
const LEAST_VOLATILITY = 1e-4;

/** Separates the quotes that no model could match, or that carry no price, from those to fit. */
export function screenQuotes({ market, chain }: FitInput): Screened {
  const legsByExpiry = new Map<number, ReturnType<typeof legsAt>[]>();
  const [targets, impossible]: Target[][] = [[], []];
  const causes = new Map<Quote, string>();
  for (const quote of chain.quotes) {
    const { type, strike, expiry } = quote;
    const gap = gapIn(quote);
    if (gap !== null) {
      causes.set(quote, gap);
      continue;
    }
    let legs = legsByExpiry.get(expiry);
    if (!legs) legsByExpiry.set(expiry, (legs = [legsAt(market, expiry), blackLegsAt(market, expiry)]));
    const [own, black] = legs.map((legsOf) => rangeOf(legsOf(type, strike)));
    const root = Math.sqrt(expiry);
    const price = "vol" in quote ? blackPrice(black, quote.vol * root) : midOf(quote);
    const deviation = "vol" in quote ? null : deviationOfPrice(black, price);
    const target = { quote, own, black, price, vol: "vol" in quote ? quote.vol : deviation && deviation / root };
    const breach = breachOf(target, market.spot, chain.american);
    (breach === null ? targets : impossible).push(target);
    if (breach !== null) causes.set(quote, breach);
  }
  targets.sort(byContract);
  // Early exercise gains a put at most the interest on the strike, and a call the dividends.
  const mostPremium = ({ quote, black }: Target): number =>
    chain.american ? Math.max(0, (quote.type === "put" ? quote.strike : market.spot) - black.floor - black.width) : 0;
  const stale = staleTargets(targets, market.spot, mostPremium);
  for (const { quote } of stale) {
    causes.set(quote, `${quote.type} out of line with the ${quote.type === "put" ? "calls" : "puts"}`);
  }
  const inVolatility = chain.quotes.every((quote) => "vol" in quote);
  return { inVolatility, targets: targets.filter((target) => !stale.has(target)), impossible, causes };
}

export function midOf(quote: { price: number } | { bid: number; ask: number }): number {
  return "price" in quote ? quote.price : (quote.bid + quote.ask) / 2;
}

/** Why a quote says nothing, in any market. */
export function gapIn(quote: Quote): string | null {
  if (!(quote.expiry > 0)) return "expired";
  if ("vol" in quote) return quote.vol > LEAST_VOLATILITY ? null : "no volatility";
  if ("bid" in quote) {
    if (!(quote.bid > 0)) return `${quote.type} with no bid`;
    if (!(quote.ask > 0)) return `${quote.type} with no ask`;
    if (quote.bid > quote.ask) return `${quote.type} bid above its ask`;
  }
  return midOf(quote) > 0 ? null : `${quote.type} with no price`;
}

function breachOf({ quote, own, price }: Target, spot: number, american: boolean): string | null {
  const { type, strike } = quote;
  if (own.width === 0) return "strike below the dividends still to come";
  if ("vol" in quote) return null;
  const [receive, deliver] = type === "put" ? [strike, spot] : [spot, strike];
  const floor = Math.max(own.floor, american ? receive - deliver : 0);
  if (price < floor - ROUNDING * strike) return `${type} below its intrinsic value`;
  if (price < Math.max(own.floor + own.width, american ? receive : 0)) return null;
  return type === "call" ? "call above the stock's value" : "put above the strike's value";
}
