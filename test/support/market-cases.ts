import { flatRates } from "../../src/engine/market/curve";
import { evenDates } from "../../src/engine/product/option";
import type { Trade } from "../../src/engine/product/trade";
import marketJson from "../fixtures/reference/market.json";

const curveOf = (rate) =>
  Array.isArray(rate) ? { times: rate.map(([time]) => time), rates: rate.map(([, zero]) => zero) } : flatRates(rate);

function processOf(model) {
  const pieces = [model].flat();
  return {
    models: pieces.map(({ C, Cdown = C, Cup = C, G, M, Y, sigma = 0 }) => ({ Cdown, Cup, G, M, Y, sigma })),
    breaks: pieces.slice(0, -1).map(({ Until }) => Until),
  };
}

/** Bermudans on curves, cash dividends and models in pieces. Rows are today and each exercise date; PFE is undiscounted. */
export const marketCases = marketJson.map((reference) => {
  const { type, spot, strike, expiry, exercises, rate, dividend, cash, model } = reference;
  const dividends = { yield: curveOf(dividend), cash: cash.map(([time, amount]) => ({ time, amount })) };
  const market = { spot, rate: curveOf(rate), dividends, process: processOf(model) };
  return { ...reference, trade: { market, contract: { type, strike, dates: evenDates(expiry, exercises) } } as Trade };
});
