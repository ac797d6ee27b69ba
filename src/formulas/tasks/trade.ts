import { exerciseBoundary } from "../../engine/pricing/option/boundary";
import { optionPrice } from "../../engine/pricing/option/price";
import { optionProfile } from "../../engine/pricing/option/profile";
import type { Market } from "../../engine/market/market";
import type { Pricing } from "../../engine/pricing/pricer";
import type { Trade } from "../../engine/product/trade";
import type { Shift } from "../../engine/risk/factor";
import { optionGreeks, stencilsOf, type RiskRequest } from "../../engine/risk/greeks";
import { shiftMarket } from "../../engine/risk/shift-market";
import { riskyValue } from "../../engine/xva/risky";
import { plain, type TaskList } from "../task";

type Priced = Pricing & { readonly trade: Trade };
type Shifted = { readonly market: Market; readonly shifts: readonly Shift[] };

export const priceTask = plain("price", (input: Priced) => optionPrice(input.trade, input));
export const boundaryTask = plain("boundary", (input: Priced) => exerciseBoundary(input.trade, input));
export const optionProfileTask = plain("optionProfile", optionProfile);
export const priceGreeksTask = plain("priceGreeks", optionGreeks);
export const exposureStencilsTask = plain("exposureStencils", (request: RiskRequest) => stencilsOf(request, true));
export const riskyValueTask = plain("riskyValue", riskyValue);
export const shiftMarketTask = plain("shiftMarket", ({ market, shifts }: Shifted) => shiftMarket(market, shifts));

export const TRADE_TASKS: TaskList = [
  priceTask,
  boundaryTask,
  optionProfileTask,
  priceGreeksTask,
  exposureStencilsTask,
  riskyValueTask,
  shiftMarketTask,
];
