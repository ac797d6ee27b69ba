import type { Market } from "../market/market";
import { lawOver } from "../model/law";
import { deviationOfPrice } from "../pricing/european/black-scholes";
import { blackLegsAt, legsAt, rangeOf } from "../pricing/european/range";
import { smile } from "../pricing/european/volatility";
import type { Stepped } from "../work";
import { earlyExercise, NO_EARLY_EXERCISE } from "./american/early-exercise";
import type { Chain, Quote } from "./fit";
import type { Pausing } from "./search/least-squares";
import { screenQuotes } from "./quotes/screening";
import { reporting, stage, type Watcher } from "./search/watcher";
import { byContract, groupsOf } from "./quotes/target";

/** A quote beside the model. The volatilities are Black's, and null where there is none. */
export interface ComparedQuote {
  readonly quote: Quote;
  /** Of the price less the model's premium for early exercise. */
  readonly marketVol: number | null;
  readonly modelVol: number | null;
  /** Why a fit drops it, or null. */
  readonly cause: string | null;
  /** How much its volatility counts in an error of the whole smile. The weights add up to 1. */
  readonly weight: number;
}

/** The d1 of a delta of 90%. Deeper in the money an option is nearly a forward, whose price says little of volatility. */
const DEEP = 1.2816;

/** Strikes priced between two pauses. */
const BATCH = 250;

/** Every quote, in order of expiry and strike. */
export function compareQuotes({ market, chain }: { market: Market; chain: Chain }): Stepped<ComparedQuote[]> {
  return reporting((watcher) => compare(market, chain, watcher), []);
}

function* compare(market: Market, chain: Chain, watcher: Watcher): Pausing<ComparedQuote[]> {
  const { targets, causes } = screenQuotes({ market, chain });
  const { premiums, atPayoff } = chain.american
    ? yield* earlyExercise(market, targets, stage(watcher, 0, 0.5))
    : NO_EARLY_EXERCISE;
  const marketVols = new Map<Quote, number | null>();
  for (const target of targets) {
    const premium = premiums.get(target);
    const deviation = premium && !atPayoff.has(target) ? deviationOfPrice(target.black, target.price - premium) : null;
    marketVols.set(target.quote, premium ? deviation && deviation / Math.sqrt(target.quote.expiry) : target.vol);
  }

  const compared: ComparedQuote[] = [];
  for (const groups of groupsOf(chain.quotes.map((quote) => ({ quote, price: 0 })).sort(byContract))) {
    const { expiry } = groups[0][0].quote;
    for (let start = 0; start < groups.length; start += BATCH) {
      const batch = groups.slice(start, start + BATCH);
      const ranges = (legsOf: ReturnType<typeof legsAt>): ReturnType<typeof rangeOf>[] =>
        batch.map(([{ quote }]) => rangeOf(legsOf("put", quote.strike)));
      const black = ranges(blackLegsAt(market, expiry));
      const vols = expiry > 0 ? smile(lawOver(market.process, 0, expiry), ranges(legsAt(market, expiry)), black) : [];
      batch.forEach((group, index) => {
        const modelVol = Number.isFinite(vols[index]) ? vols[index] : null;
        for (const { quote } of group) {
          const marketVol = marketVols.get(quote) ?? null;
          const weight = marketVol && modelVol ? smileWeight(quote, black[index].moneyness, modelVol) : 0;
          compared.push({ quote, marketVol, modelVol, cause: causes.get(quote) ?? null, weight });
        }
      });
      watcher(compared.length / (chain.quotes.length + 1));
      yield;
    }
  }
  const total = compared.reduce((sum, { weight }) => sum + weight, 0) || 1;
  return compared.map((each) => ({ ...each, weight: each.weight / total }));
}

/** Black's vega, but for a constant; 0 for a price that is deep in the money. `moneyness` is ln(strike / forward). */
function smileWeight(quote: Quote, moneyness: number, vol: number): number {
  const deviation = vol * Math.sqrt(quote.expiry);
  const d1 = deviation / 2 - moneyness / deviation;
  const isDeep = !("vol" in quote) && (quote.type === "call" ? d1 : -d1) > DEEP;
  return isDeep ? 0 : Math.sqrt(quote.expiry) * Math.exp((-d1 * d1) / 2);
}
