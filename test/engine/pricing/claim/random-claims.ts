import { flatYield, type Market } from "../../../../src/engine/market/market";
import { cgmy } from "../../../../src/engine/model/model";
import { constantProcess } from "../../../../src/engine/model/process";
import { barrierOption } from "../../../../src/engine/product/barrier";
import { evenDates } from "../../../../src/engine/product/option";
import { fittedModels } from "../../../support/random-trades";
import type { Exotic } from "./lattice";

const MODELS = [...fittedModels.map(({ model }) => model), cgmy(0, 5, 5, 0.5, 0.3), cgmy(3, 8, 12, -1, 0.1)];

/** The same for each index: any product, on curves, cash dividends and models in pieces. `counts` are even. */
export function randomClaim(index: number, counts = [2, 4, 6]): { trade: Exotic; market: Market } {
  let state = 1 + (((index + 1) * 48_271_123) % 2147483646);
  const next = (low = 0, high = 1) => low + ((high - low) * (state = (state * 16807) % 2147483647)) / 2147483647;
  const pick = <Item>(...items: Item[]) => items[Math.floor(next(0, items.length))];
  const [life, count, strike, model] = [
    pick(0.1, 0.5, 1, 3),
    pick(...counts),
    next(80, 120),
    MODELS[index % MODELS.length],
  ];
  const cash = [0.3, 0.5, 1.2].map((share) => ({ time: share * life, amount: next(0.5, 3) }));
  const market = {
    spot: 100,
    rate: { times: [0.25, 2], rates: [next(-0.01, 0.07), next(0, 0.05)] },
    dividends: { ...flatYield(next(0, 0.04)), cash: pick([], cash) },
    process: next() < 0.7 ? constantProcess(model) : { models: [model, pick(...MODELS)], breaks: [next(0, life)] },
  };
  const [dates, direction, gap] = [evenDates(life, count), pick<"up" | "down">("up", "down"), next(0.02, 0.4)];
  const barrier = 100 * Math.exp(direction === "up" ? gap : -gap);
  const kind = next();
  if (kind < 0.1)
    return { market, trade: { type: pick("digital call", "digital put"), strike, dates: [life], payout: 100 } };
  if (kind < 0.35) {
    const [type, level] = direction === "up" ? (["accumulator", 92] as const) : (["decumulator", 108] as const);
    return {
      market,
      trade: { type, strike: level, dates, barrier: pick(barrier, barrier, undefined), leverage: pick(1, 2) },
    };
  }
  const option = { type: pick<"call" | "put">("call", "put"), strike, dates: pick([life], dates, evenDates(life, 3)) };
  const terms = { barrier, direction, knock: pick<"in" | "out">("in", "out"), rebate: pick(0, 3), observations: dates };
  return { market, trade: barrierOption(option, terms) };
}
