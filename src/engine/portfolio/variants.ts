// A portfolio and its what-ifs, laid out so that they draw the same random numbers and share all the work that they can.
import { escrowToday, type Market } from "../market/market";
import { marketOf } from "../product/portfolio";
import { textOf } from "./keys";
import { noteStocks, placesOf, SetLayout, type Holdings, type SimulationRequest, type StockLives } from "./layout";
import type { SetTerms, Stock } from "./simulation";

export interface VariantRequest {
  readonly portfolio: Holdings;
  /** Their sets are matched with the portfolio's by name. */
  readonly variants: readonly Holdings[];
  readonly simulation: SimulationRequest;
  /**
   * For slight shifts of the market. They keep the portfolio's rows and have no PFE. One that revalues any trade takes
   * its prices from the tables, and is to be compared only with a shift of the same trades.
   */
  readonly isSmall?: boolean;
}

export interface VariantSet {
  readonly set: SetTerms;
  /** The place of the set that it varies; −1 if the portfolio has none of its name. */
  readonly base: number;
  /** Whether it holds that set's trades, so that only its market or its terms differ. */
  readonly hasSameTrades: boolean;
}

export interface VariantLayout {
  readonly bases: readonly SetTerms[];
  readonly variants: readonly (readonly VariantSet[])[];
}

/** A table serves a spot this near its own, in ln X, as it is. */
const NEAR_SPOT = 0.02;

/** For a market that differs from `base` only in its spot: how far that moves ln X. */
function spotShift(market: Market, base: Market | undefined): number | undefined {
  if (!base || market.spot === base.spot) return undefined;
  const isSame = (["rate", "dividends", "process"] as const).every(
    (part) => textOf(market[part]) === textOf(base[part]),
  );
  return isSame ? Math.abs(Math.log((market.spot - escrowToday(base)) / (base.spot - escrowToday(base)))) : undefined;
}

/** Makes the stocks whose spots alone are shifted share tables, wide enough for the farthest shift. */
function sharingTables({ portfolio, variants }: VariantRequest): (stock: Stock, name: string) => Stock {
  const markets = new Map(portfolio.underlyings.map((own) => [own.name, marketOf(own, portfolio.rate)]));
  const farthest = new Map<string, number>();
  for (const { underlyings, rate } of variants) {
    for (const own of underlyings) {
      const shift = spotShift(marketOf(own, rate), markets.get(own.name)) ?? 0;
      if (shift > NEAR_SPOT) farthest.set(own.name, Math.max(farthest.get(own.name) ?? 0, shift));
    }
  }
  return (stock, name) => {
    const tabulated = markets.get(name);
    const shift = spotShift(stock.market, tabulated);
    if (shift === undefined) return stock;
    return { ...stock, tabulated, band: stock.band + (shift > NEAR_SPOT ? (farthest.get(name) as number) : 0) };
  };
}

export function layOutVariants(request: VariantRequest): VariantLayout {
  const { portfolio, variants, simulation, isSmall } = request;
  const all = [portfolio, ...variants];
  const nameOf = ({ counterparties }: Holdings, party: number): string => counterparties[party].name ?? "";
  const own = placesOf(portfolio);
  const places = all.map((each) => (isSmall || each === portfolio ? own : placesOf(each)));

  // A stock's paths depend on which others its set holds, so every set of a name draws for all that any of them holds.
  const lives = new Map<string, StockLives>();
  (isSmall ? [portfolio] : all).forEach((each, index) =>
    places[index].forEach((trades, party) => {
      lives.set(nameOf(each, party), noteStocks(each, party, trades, lives.get(nameOf(each, party)) ?? new Map()));
    }),
  );
  const livesOf = (each: Holdings, party: number): StockLives => lives.get(nameOf(each, party)) as StockLives;

  const layout = new SetLayout(portfolio, simulation);
  const bases = own.map((trades, party) => layout.set(party, trades, livesOf(portfolio, party)));
  const basePlaces = new Map(bases.map((_, party) => [nameOf(portfolio, party), party]));
  const adjust = sharingTables(request);
  return {
    bases,
    variants: variants.map((variant, index) => {
      const varied = new SetLayout(variant, simulation, adjust);
      return places[index + 1].map((trades, party): VariantSet => {
        const base = basePlaces.get(nameOf(variant, party)) ?? -1;
        const set = varied.set(party, trades, livesOf(variant, party), isSmall ? bases[base] : undefined, portfolio);
        const others = bases[base]?.trades ?? [];
        const isSame = ({ position }: SetTerms["trades"][number], trade: number): boolean =>
          textOf(position) === textOf(others[trade].position);
        return { set, base, hasSameTrades: others.length === set.trades.length && set.trades.every(isSame) };
      });
    }),
  };
}
