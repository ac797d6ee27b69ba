import assert from "node:assert/strict";
import { flatRates } from "../../src/engine/market/curve";
import { cgmy } from "../../src/engine/model/model";
import { scaleProcess } from "../../src/engine/model/process";
import { atTheMoneyVolatility, scaleForVolatility } from "../../src/engine/pricing/european/at-the-money";
import { blackScholesPrice } from "../support/black-scholes";
import { assertAllClose, assertClose } from "../support/reference";
import { call, column } from "./harness";

// A year of this market: the zero rate is 4%, the borrow cost 1% and the variance 0.5·0.2² + 0.5·0.4².
const RATE = "6M:4% 1Y:4% 2Y:5%";
const DIVIDEND = "1%; cash 0.5:2 1.5:30";
const GAUSSIAN = [
  ["Until", "C", "G", "M", "Y", "sigma"],
  [0.5, 0, 5, 5, 0.5, 0.2],
  [1, 0, 5, 5, 0.5, 0.4],
];
const JUMPS = [
  ["Until", "C", "G", "M", "Y", "sigma"],
  [0.5, 1, 5, 10, 0.5, 0],
  [1, 20, 8, 12, -1.5, 0.1],
];
// Rates accrue 4% to the first year's end, and 3% more in the next half.
const ESCROW = 30 * Math.exp(-0.03 + 0.005);
const FORWARD = 100 * Math.exp(0.03) - 2 * Math.exp(0.015);
const black = (type: string, forward: number, strike: number, vol: number) =>
  blackScholesPrice({ type, spot: forward, strike, expiry: 1, rate: 0.04, dividend: 0.04 }, vol);

describe("European options on curves, cash dividends and pieces", () => {
  const strikes = [40, 80, 100, 130];

  for (const [method, tolerance] of [
    ["COS", 1e-8],
    ["fast", 1e-6],
    ["FPDE", 1e-5],
  ] as const) {
    it(`are Black's on the stock less the dividends to come, by ${method}`, async () => {
      for (const type of ["call", "put"]) {
        const [prices] = await call(
          "CGMY.EUROPEAN.PRICE",
          type,
          100,
          [[20, ...strikes]],
          1,
          RATE,
          DIVIDEND,
          GAUSSIAN,
          `method=${method}`,
        );
        const sure = type === "call" ? Math.exp(-0.04) * (FORWARD - 20) : 0;
        const expected = strikes.map((strike) => black(type, FORWARD - ESCROW, strike - ESCROW, Math.sqrt(0.1)));
        assertAllClose(prices, [sure, ...expected], 100 * tolerance);
      }
    });
  }

  it("have the volatility that gives the price on the market's forward, and none below the dividends", async () => {
    const [prices] = await call(
      "CGMY.EUROPEAN.PRICE",
      "put",
      100,
      [strikes],
      1,
      RATE,
      DIVIDEND,
      JUMPS,
      "tolerance=1e-12",
    );
    const [[below, ...vols]] = await call("CGMY.EUROPEAN.VOL", 100, [[20, ...strikes]], 1, RATE, DIVIDEND, JUMPS);
    assert.equal(below, 0);
    assertAllClose(
      vols.map((vol, index) => black("put", FORWARD, strikes[index], vol)),
      prices,
      1e-8,
    );
  });

  it("have a density that lies above the dividends to come, with the forward as its mean", async () => {
    const table = await call("CGMY.DENSITY", 100, 1, RATE, DIVIDEND, JUMPS);
    const [spots, cumulative] = [column(table, "Spot"), column(table, "Cumulative")];
    assert.ok(spots[0] > ESCROW);
    const mean = spots
      .slice(1)
      .reduce((sum, spot, row) => sum + ((spot + spots[row]) / 2) * (cumulative[row + 1] - cumulative[row]), 0);
    assertClose(mean, FORWARD, 0.05);
  });

  it("give Kou's published price at Y = −1", async () => {
    // "A jump-diffusion model for option pricing" (2002): λ = 1, p = 0.4, η1 = 10, η2 = 5, σ = 0.16.
    const model = "Cdown=3; Cup=4; G=5; M=10; Y=-1; sigma=0.16";
    assertClose(await call("CGMY.EUROPEAN.PRICE", "call", 100, 98, 0.5, 0.05, 0, model), 9.14732, 5e-6);
  });

  it("can be scaled to any at-the-money volatility", () => {
    const dividends = { yield: flatRates(0), cash: [{ time: 1.5, amount: 10 }] };
    const process = { models: [cgmy(1, 3.5, 9, 0), cgmy(0.02, 0.01, 60, 1.3, 0.1)], breaks: [0.5] };
    const market = { spot: 100, rate: flatRates(0.04), dividends, process };
    for (const [time, vol] of [
      [1 / 365, 0.05],
      [1 / 365, 2],
      [1, 0.002],
      [1, 0.25],
      [10, 1.5],
    ]) {
      const scaled = scaleProcess(process, scaleForVolatility(market, time, vol));
      assertClose(atTheMoneyVolatility({ ...market, process: scaled }, time), vol, 1e-9 * vol);
    }
    const gaussian = {
      ...market,
      dividends: { ...dividends, cash: [] },
      process: { models: [cgmy(0, 5, 5, 1, 0.2)], breaks: [] },
    };
    assertClose(scaleForVolatility(gaussian, 2, 0.3), 2.25, 1e-9);
  });
});
