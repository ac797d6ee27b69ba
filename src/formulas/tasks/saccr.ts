import type { Market } from "../../engine/market/market";
import { instrumentPrice } from "../../engine/pricing/instrument";
import type { Pricing } from "../../engine/pricing/pricer";
import type { Instrument } from "../../engine/product/position";
import { split, type TaskList } from "../task";

/** Each instrument with the place of its market. */
export interface PriceList extends Pricing {
  readonly markets: readonly Market[];
  readonly instruments: readonly (readonly [Instrument, number])[];
}

const PRICES_A_PART = 4;

/** Today's price of each, in order. A partial result is the start of the list. */
export const priceListTask = split<PriceList, number[], number[]>("priceList", {
  parts: ({ instruments }) => Math.max(1, Math.ceil(instruments.length / PRICES_A_PART)),
  prepare: (input) => (part) =>
    input.instruments
      .slice(part * PRICES_A_PART, (part + 1) * PRICES_A_PART)
      .map(([instrument, market]) => instrumentPrice(instrument, input.markets[market], input)),
  merge(total, next) {
    total.push(...next);
    return total;
  },
  finish: (_, total) => [...total],
});

export const SACCR_TASKS: TaskList = [priceListTask];
