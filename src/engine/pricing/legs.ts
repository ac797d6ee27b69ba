import { dualProcess } from "../model/process";
import type { Put } from "./put";
import type { Trade } from "../product/trade";
import { stockTerms } from "../market/market";

/** An option as a pricer sees it: on each date, cash P·(K − D) against shares P·R·(S0 − D(0))·X, over the strike. */
export function putOf({ market, contract }: Trade): Put {
  const { type, strike, dates, cumDividend } = contract;
  const terms = stockTerms(market, dates, cumDividend);
  const cash = terms.map(({ discount, escrow }) => discount * (1 - escrow / strike));
  const shares = terms.map(({ discount, risky }) => (discount * risky) / strike);
  return type === "put"
    ? { dates, receive: cash, deliver: shares, process: market.process, dual: false }
    : { dates, receive: shares, deliver: cash, process: dualProcess(market.process), dual: true };
}
