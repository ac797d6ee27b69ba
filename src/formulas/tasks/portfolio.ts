import type { Market } from "../../engine/market/market";
import { instrumentPrice } from "../../engine/pricing/instrument";
import type { Pricing } from "../../engine/pricing/pricer";
import type { Instrument } from "../../engine/product/position";
import { explain } from "../../engine/risk/explain";
import { runScenarios } from "../../engine/risk/scenarios";
import { plain, staged, type TaskList } from "../task";

type Priced = { readonly instrument: Instrument; readonly market: Market; readonly pricing: Pricing };

export const instrumentPriceTask = plain("instrumentPrice", ({ instrument, market, pricing }: Priced) => instrumentPrice(instrument, market, pricing));
export const scenariosTask = staged("scenarios", runScenarios);
export const explainTask = staged("explain", explain);

export const PORTFOLIO_TASKS: TaskList = [instrumentPriceTask, scenariosTask, explainTask];
