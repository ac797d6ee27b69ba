// A program on the typed exports that the second release added. It must compile and give the same figures for good.
import type * as Package from "cgmy-xva";
import type { Boundary, Call, CallOptions, CurvedMarket, CurvedTrade, Dividends, Pricing, Process } from "cgmy-xva";
import type { ProfileRequest, RateCurve, Result, RiskyValue } from "cgmy-xva";

/** Figures by name, each with the error that it may have. */
export type Figures = Record<string, { values: readonly number[]; within: number }>;

export function priceHere(engine: typeof Package, ...args: unknown[]): Promise<Result> {
  const options: CallOptions = { workers: 0, cache: false };
  const call: Call = engine.createCall(options);
  return call("CGMY.BERMUDAN.PRICE", ...args);
}

export function program(engine: typeof Package): Figures {
  const figures: Figures = {};
  const record = (name: string, within: number, ...values: (number | readonly number[])[]): void => {
    figures[name] = { values: values.flat(), within };
  };
  const rate: RateCurve = { times: [0.25, 1, 2], rates: [0.042, 0.039, 0.037] };
  const dividends: Dividends = { yield: engine.flatRates(0.004), cash: [{ time: 0.3, amount: 1.1 }] };
  const process: Process = { models: [engine.cgmy(0.3, 5, 20, 1.1), engine.cgmy(0.2, 3, 12, 1.2)], breaks: [0.5] };
  const market: CurvedMarket = { spot: 100, rate, dividends, process };
  const flat: CurvedMarket = {
    spot: 100,
    rate: engine.flatRates(0.04),
    dividends: engine.flatYield(0.01),
    process: engine.constantProcess(process.models[0]),
  };
  record("forwards", 1e-11, engine.forwardPrice(market, 1.5), engine.forwardPrice(flat, 1.5));

  const trade: CurvedTrade = { market, contract: { type: "put", strike: 95, dates: engine.evenDates(1, 4) } };
  const pricing: Pricing = { pricer: "COS", accuracy: { tolerance: 1e-8 } };
  const fast: Pricing = { pricer: "fast", accuracy: { tolerance: 1e-6 } };
  record("price", 2e-6, engine.optionPrice(trade, pricing));
  record("fast price", 2e-4, engine.optionPrice(trade, fast));
  const american: CurvedTrade = { market: flat, contract: { type: "put", strike: 95, dates: [0.5], american: true } };
  record("American", 2e-3, engine.optionPrice(american, fast));

  const { times: dates, near, far }: Boundary = engine.exerciseBoundary(trade, pricing);
  record("boundary", 5e-3, dates, ...[near, far].map((edges) => edges.map((edge) => edge ?? -1)));
  const { Delta, Gamma, Theta, Rho, Vega } = engine.optionGreeks({ trade, ...pricing, vega: true });
  record("Greeks", 2e-4, [Delta, 100 * Gamma, Theta, Rho, Vega].map(Math.asinh));

  const times = engine.optionRows(trade, 6);
  const request: ProfileRequest = { trade, times, levels: [0.9], periodLevels: [0.975], alive: true, ...pricing };
  const profile = engine.optionProfile(request);
  record("profile", 2e-4, profile.times, profile.positive.discounted, profile.positive.period, profile.alive!);
  record("PFE", 2e-3, profile.pfe[0], profile.periodPfe![0]);

  const counterparty = { spread: engine.flatCurve(0.015), lgd: 0.6 };
  const funding = engine.flatCurve(0.005);
  const exposure = { ...profile, discounts: engine.discountFactors(rate, profile.times) };
  const { cva, fva } = engine.adjustments(exposure, { counterparty, funding, rule: "period" });
  record("adjustments", 1e-5, cva, fva);
  const risky: RiskyValue = engine.riskyValue({ trade, spreads: [counterparty.spread, funding], ...pricing });
  record("risky value", 2e-5, Object.values(risky));
  return figures;
}
