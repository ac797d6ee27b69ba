import { flatRates } from "../market/curve";
import { flatYield, type Market as CurvedMarket } from "../market/market";
import type { Model } from "../model/model";
import { constantProcess } from "../model/process";
import type { OptionType } from "../product/option";
import type { Trade as CurvedTrade } from "../product/trade";

export { evenDates, expiryOf, type OptionType } from "../product/option";

/** A stock with one model. Rate and dividend yield are flat, continuously compounded, per year. */
export interface Market {
  readonly spot: number;
  readonly rate: number;
  readonly dividend: number;
  readonly model: Model;
}

/** One option on one share. */
export interface Contract {
  readonly type: OptionType;
  readonly strike: number;
  /** Exercise times in years, positive and strictly increasing. The last is the expiry. */
  readonly dates: readonly number[];
}

export interface Trade extends Market, Contract {}

export function curvedMarket({ spot, rate, dividend, model }: Market): CurvedMarket {
  return { spot, rate: flatRates(rate), dividends: flatYield(dividend), process: constantProcess(model) };
}

export function curvedTrade(trade: Trade): CurvedTrade {
  return { market: curvedMarket(trade), contract: { type: trade.type, strike: trade.strike, dates: trade.dates } };
}
