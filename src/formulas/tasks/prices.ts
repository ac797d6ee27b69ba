import type { Market } from "../../engine/market/market";
import { instrumentPrice } from "../../engine/pricing/instrument";
import { DEFAULT_TOLERANCE, type Pricing } from "../../engine/pricing/pricer";
import type { Instrument } from "../../engine/product/position";
import { instrumentGreeks } from "../../engine/risk/instrument-greeks";
import { plain, split, type Task, type TaskList } from "../task";

/** Each instrument with the place of its market. */
export interface PriceList extends Pricing {
  readonly markets: readonly Market[];
  readonly instruments: readonly (readonly [Instrument, number])[];
  readonly claimTolerance: number;
}

const PRICES_A_PART = 4;

/** A figure for each instrument, in order. A partial result is the start of the list. */
function listTask<Figure>(
  name: string,
  figureOf: (instrument: Instrument, market: Market, pricing: Pricing, claimTolerance: number) => Figure,
): Task<PriceList, Figure[]> {
  return split<PriceList, Figure[], Figure[]>(name, {
    parts: ({ instruments }) => Math.max(1, Math.ceil(instruments.length / PRICES_A_PART)),
    prepare:
      ({ instruments, markets, pricer, accuracy, claimTolerance }) =>
      (part) =>
        instruments
          .slice(part * PRICES_A_PART, (part + 1) * PRICES_A_PART)
          .map(([instrument, market]) => figureOf(instrument, markets[market], { pricer, accuracy }, claimTolerance)),
    merge(total, next) {
      total.push(...next);
      return total;
    },
    finish: (_, total) => [...total],
  });
}

export const priceListTask = listTask("priceList", instrumentPrice);
export const greeksListTask = listTask("greeksList", instrumentGreeks);

export const barrierPriceTask = plain(
  "barrierPrice",
  ({ instrument, market, tolerance }: { instrument: Instrument; market: Market; tolerance: number }) =>
    instrumentPrice(instrument, market, { pricer: "fast", accuracy: { tolerance: DEFAULT_TOLERANCE.fast } }, tolerance),
);

export const PRICE_TASKS: TaskList = [priceListTask, greeksListTask, barrierPriceTask];
