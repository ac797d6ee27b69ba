import { carriedProfile } from "../../engine/exposure/carried";
import { americanPrice, type AmericanOption } from "../../engine/pricing/american";
import type { Pricing } from "../../engine/pricing/pricer";
import { PRICERS } from "../../engine/released/pricers";
import type { Trade } from "../../engine/released/trade";
import { exposureBumps, priceGreeks } from "../../engine/risk/greeks";
import { plain, type TaskList } from "../task";

type Priced = Pricing & { readonly trade: Trade };
type American = Pricing & { readonly option: AmericanOption };

export const priceTask = plain("price", ({ trade, pricer, accuracy }: Priced) =>
  PRICERS[pricer].price(trade, accuracy),
);
export const boundaryTask = plain("boundary", ({ trade, pricer, accuracy }: Priced) =>
  PRICERS[pricer].boundary(trade, accuracy),
);
export const americanPriceTask = plain("americanPrice", ({ option, pricer, accuracy }: American) =>
  americanPrice(option, pricer, accuracy),
);
export const carriedProfileTask = plain("carriedProfile", carriedProfile);
export const priceGreeksTask = plain("priceGreeks", priceGreeks);
export const exposureBumpsTask = plain("exposureBumps", exposureBumps);

export const TRADE_TASKS: TaskList = [
  priceTask,
  boundaryTask,
  americanPriceTask,
  carriedProfileTask,
  priceGreeksTask,
  exposureBumpsTask,
];
