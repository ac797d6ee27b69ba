import type { PriceRange } from "../../pricing/european/range";
import type { Quote } from "../fit";

/** A quote that has a price, with the European price's range in the model and in Black's. */
export interface Target {
  readonly quote: Quote;
  readonly own: PriceRange;
  readonly black: PriceRange;
  /** Quoted, the midpoint, or Black's for the quoted volatility. */
  readonly price: number;
  /** Quoted or implied; null for a price on or beyond a bound. */
  readonly vol: number | null;
}

/** By parity, a European call and put of one strike have the same. */
export function timeValue({ price, own }: Target): number {
  return price - own.floor;
}

export function spreadOf(quote: Quote): number {
  return "bid" in quote ? quote.ask - quote.bid : 0;
}

/** Orders by expiry, then strike, and leaves nothing to the order in which the quotes came. */
export function byContract(a: Pick<Target, "quote" | "price">, b: Pick<Target, "quote" | "price">): number {
  return (
    a.quote.expiry - b.quote.expiry ||
    a.quote.strike - b.quote.strike ||
    Number(a.quote.type === "put") - Number(b.quote.type === "put") ||
    a.price - b.price
  );
}

/** Ordered items by expiry, and then by strike. */
export function groupsOf<Item extends Pick<Target, "quote">>(items: readonly Item[]): Item[][][] {
  return runsOf(items, ({ quote }) => quote.expiry).map((slice) => runsOf(slice, ({ quote }) => quote.strike));
}

function runsOf<Item>(items: readonly Item[], key: (item: Item) => number): Item[][] {
  const runs: Item[][] = [];
  for (const item of items) {
    const last = runs.at(-1);
    if (last && key(last[0]) === key(item)) last.push(item);
    else runs.push([item]);
  }
  return runs;
}

/** The call and the put among the items of one strike, if there are both; of several, the middle one. */
export function pairOf<Item extends Pick<Target, "quote">>(group: readonly Item[]): [call: Item, put: Item] | null {
  const calls = group.filter(({ quote }) => quote.type === "call");
  const puts = group.filter(({ quote }) => quote.type === "put");
  return calls.length > 0 && puts.length > 0 ? [calls[calls.length >> 1], puts[puts.length >> 1]] : null;
}

export function median(values: readonly number[]): number {
  return Float64Array.from(values).sort()[values.length >> 1] ?? 0;
}
