import { optionPrice } from "../../engine/pricing/option/price";
import { Unavailable } from "../../engine/errors";
import type { Market } from "../../engine/market/market";
import type { Pricing } from "../../engine/pricing/pricer";
import { formOf } from "../../engine/product/products";
import type { Instrument } from "../../engine/product/position";
import { split, type TaskList } from "../task";

/** Each instrument with the place of its market. */
export interface PriceList extends Pricing {
  readonly markets: readonly Market[];
  readonly instruments: readonly (readonly [Instrument, number])[];
}

const PRICES_A_PART = 4;

function priceOf(instrument: Instrument, market: Market, pricing: Pricing): number {
  const form = formOf(instrument, market);
  if ("option" in form) return optionPrice({ market, contract: form.option }, pricing);
  if ("claim" in form) throw new Unavailable(`A ${instrument.type} cannot be priced.`);
  const { cash, shares } = form.linear.valueAt(0, 0);
  return cash + shares;
}

/** Today's price of each, in order. A partial result is the start of the list. */
export const priceListTask = split<PriceList, number[], number[]>("priceList", {
  parts: ({ instruments }) => Math.max(1, Math.ceil(instruments.length / PRICES_A_PART)),
  prepare: (input) => (part) =>
    input.instruments
      .slice(part * PRICES_A_PART, (part + 1) * PRICES_A_PART)
      .map(([instrument, market]) => priceOf(instrument, input.markets[market], input)),
  merge(total, next) {
    total.push(...next);
    return total;
  },
  finish: (_, total) => [...total],
});

export const SACCR_TASKS: TaskList = [priceListTask];
