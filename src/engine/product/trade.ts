import { SAME_DATE, type ForwardMarket, type Market } from "../market/market";
import { evenDates, expiryOf, type Contract } from "./option";

export interface Trade {
  readonly market: Market;
  readonly contract: Contract;
}

/** The ex-dates before expiry, and expiry. Every stand-in for an American has these dates, on which exercise comes all at once. */
export function jumpDates({ market, contract }: { market: ForwardMarket; contract: Contract }): number[] {
  const expiry = expiryOf(contract);
  const exDates = market.dividends.cash.map(({ time }) => time).filter((time) => time < expiry - SAME_DATE);
  return [...exDates.filter((time, index) => time - (exDates[index - 1] ?? 0) > SAME_DATE), expiry];
}

/**
 * The Bermudan that stands in for an American option: about `count` even dates between today, the ex-dates and
 * expiry. A call is exercised just before a drop, and a put just after it. Doubling `count` from `coarsest` halves
 * every period, so that results can be extrapolated.
 */
export function bermudanFor(contract: Contract, market: ForwardMarket, count: number, coarsest = count): Contract {
  const expiry = expiryOf(contract);
  const dates: number[] = [];
  for (const end of jumpDates({ market, contract })) {
    const start = dates.at(-1) ?? 0;
    const periods = Math.max(1, Math.round((coarsest * (end - start)) / expiry)) * (count / coarsest);
    for (const time of evenDates(end - start, periods).slice(0, -1)) dates.push(start + time);
    dates.push(end);
  }
  return { type: contract.type, strike: contract.strike, dates, cumDividend: contract.type === "call" };
}
