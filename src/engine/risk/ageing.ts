// The first step of an explain. It ends on today's own objects wherever only time has changed them, so that the steps
// after it are exactly 0 for what did not change.
import { dequal } from "dequal";
import { restripped } from "../market/credit-quotes";
import { marketOf, type Portfolio, type PortfolioTrade } from "../product/portfolio";
import { rolled } from "../product/products";
import type { Desk } from "./desk";
import { ownCreditOn, shiftPortfolio } from "./shift-desk";

/** Equal for data that differ only by rounding, as a date does that is counted from another day. */
function fingerprint(data: unknown): string {
  return JSON.stringify(data, (_, value) => {
    if (typeof value === "number") return Number(value.toPrecision(10));
    const isRecord = typeof value === "object" && value !== null && !Array.isArray(value);
    return isRecord ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
  });
}

function unlessChanged<Part>(older: Part, unchanged: Part | undefined, now: Part): Part {
  const own = fingerprint(now);
  return own === fingerprint(older) || (unchanged !== undefined && own === fingerprint(unchanged)) ? now : older;
}

export function named<Item extends { readonly name: string }>(
  items: readonly Item[] = [],
): (item: { name: string }) => Item | undefined {
  const byName = new Map(items.map((item) => [item.name.toLowerCase(), item]));
  return ({ name }) => byName.get(name.toLowerCase());
}

function agedTrades(
  earlier: Portfolio,
  years: number,
  unchanged: Portfolio | undefined,
  now: Portfolio,
): PortfolioTrade[] {
  const keyIn = ({ underlyings, counterparties }: Portfolio, trade: PortfolioTrade): string =>
    fingerprint([
      underlyings[trade.underlying].name,
      counterparties[trade.counterparty].name,
      trade.position,
    ]).toLowerCase();
  const held = new Map(now.trades.map((trade) => [keyIn(now, trade), trade.position]));
  // Both were read from the same rows in order, but the later reading lacks those that have expired.
  let next = 0;
  return earlier.trades.flatMap((trade) => {
    const later = rolled(trade.position, years, marketOf(earlier.underlyings[trade.underlying], earlier.rate));
    const reread = unchanged?.trades[next];
    const isSameRow =
      reread?.name === trade.name && (later ? reread.position.quantity === later.quantity : dequal(reread, trade));
    if (isSameRow) next++;
    const candidates = [later, isSameRow ? reread.position : undefined];
    const kept = candidates
      .map((position) => position && held.get(keyIn(earlier, { ...trade, position })))
      .find(Boolean);
    const position = kept ?? later;
    return position ? [{ ...trade, position }] : [];
  });
}

/**
 * The earlier desk after `years`. `unchanged` is what today's portfolio would be had its tables stayed as they were: it
 * knows which times were typed as dates, and which as tenors.
 */
export function aged(earlier: Desk, years: number, unchanged: Portfolio | undefined, now: Desk): Desk {
  const market = shiftPortfolio({ ...earlier.portfolio, trades: [] }, [{ kind: "time", size: years }]);
  const rate = unlessChanged(market.rate, unchanged?.rate, now.portfolio.rate);

  const [stockNow, stockUnchanged] = [named(now.portfolio.underlyings), named(unchanged?.underlyings)];
  const underlyings = market.underlyings.map((own) => {
    const [today, same] = [stockNow(own), stockUnchanged(own)];
    if (!today) return own;
    const { dividends, process, currency } = own;
    return {
      ...own,
      dividends: unlessChanged(dividends, same?.dividends, today.dividends),
      process: unlessChanged(process, same?.process, today.process),
      currency: currency && {
        ...currency,
        rate: unlessChanged(currency.rate, same?.currency?.rate, today.currency?.rate),
      },
    };
  });

  const [partyNow, partyUnchanged] = [named(now.portfolio.counterparties), named(unchanged?.counterparties)];
  const counterparties = market.counterparties.map((own) => {
    const [today, same] = [partyNow(own), partyUnchanged(own)];
    const [credit, sameCredit, todaysCredit] = [own, same, today].map(
      (each) => each && restripped(each.credit, rate, 0, own.name),
    );
    return {
      ...own,
      credit: unlessChanged(credit, sameCredit, todaysCredit) ?? own.credit,
      limit: unlessChanged(own.limit, same?.limit, today?.limit),
    };
  });

  const trades = agedTrades(earlier.portfolio, years, unchanged, now.portfolio);
  return {
    portfolio: { ...market, rate, underlyings, counterparties, trades },
    terms: { ...now.terms, own: ownCreditOn(now.terms.own, rate, 0) },
  };
}
