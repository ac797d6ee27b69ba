import assert from "node:assert/strict";
import { carriedProfile, priceGreeks } from "../../../src/engine/released/options";
import { PRICERS } from "../../../src/engine/released/pricers";
import { profileTimes } from "../../../src/engine/pricing/profile";
import { cgmy } from "../../../src/engine/model/model";
import { blackScholesPrice } from "../../support/black-scholes";
import { DEFAULT_TOLERANCE } from "../../../src/engine/pricing/pricer";
import { adjustmentGreeks, GREEK_NAMES, stencilsOf } from "../../../src/engine/risk/greeks";
import { curvedTrade, type Trade } from "../../../src/engine/released/trade";
import { assertClose, examples, hard, tradeOf } from "../../support/reference";

const fine = { tolerance: 1e-11 };
const request = (trade, pricer = "COS" as "COS" | "FPDE") => ({
  trade,
  pricer,
  accuracy: { tolerance: DEFAULT_TOLERANCE[pricer] },
});

/** Central differences of separately planned valuations, with the steps' own error extrapolated away. */
function differences(trade: Trade, value: (trade: Trade) => number) {
  const { model } = trade;
  const extrapolated = (rule, step) => (4 * rule(step / 2) - rule(step)) / 3;
  const slope = (bump, step) => extrapolated((h) => (value(bump(h)) - value(bump(-h))) / (2 * h), step);
  const atSpot = (h) => ({ ...trade, spot: trade.spot + h });
  const withModel = (change) => ({ ...trade, model: { ...model, ...change } });
  return {
    Delta: slope(atSpot, trade.spot / 500),
    Gamma: extrapolated((h) => (value(atSpot(h)) + value(atSpot(-h)) - 2 * value(trade)) / h ** 2, trade.spot / 200),
    Theta: slope((h) => ({ ...trade, dates: trade.dates.map((date) => date - h) }), trade.dates[0] / 50),
    Rho: slope((h) => ({ ...trade, rate: trade.rate + h }), 2e-4),
    dC: slope((h) => withModel({ Cdown: model.Cdown + h, Cup: model.Cup + h }), model.Cup / 100),
    dG: slope((h) => withModel({ G: model.G + h }), model.G / 100),
    dM: slope((h) => withModel({ M: model.M + h }), model.M / 100),
    dY: slope((h) => withModel({ Y: model.Y + h }), 0.002),
  };
}

function assertRelative(actual, expected, within = 1e-4) {
  for (const name of GREEK_NAMES.filter((name) => name in expected)) {
    assertClose(actual[name], expected[name], within * Math.abs(expected[name]), name);
  }
}

describe("Greeks", () => {
  const cases = [...examples.slice(0, 3), hard[1], hard[3], hard[6]];
  const meanExposure = ({ times, positive }) =>
    times.reduce((sum, time, row) => sum + positive.period[row] * (time - (times[row - 1] ?? 0)), 0);

  for (const reference of cases) {
    const trade = tradeOf(reference);
    it(`of ${reference.name} equal central differences`, () => {
      assertRelative(
        priceGreeks(request(trade)),
        differences(trade, (bumped) => PRICERS.COS.price(bumped, fine)),
      );
      const exposureOf = (bumped) =>
        meanExposure(
          carriedProfile({
            ...request(bumped),
            accuracy: { tolerance: 1e-10 },
            times: profileTimes(bumped.dates, 24),
            levels: [],
          }),
        );
      assertRelative(
        adjustmentGreeks(stencilsOf(request(curvedTrade(trade)), true), 24, meanExposure),
        differences(trade, exposureOf),
      );
    });
  }

  for (const pricer of ["COS", "FPDE"] as const) {
    it(`are Black-Scholes without jumps, by ${pricer}`, () => {
      const [spot, strike, rate, dividend, sigma, expiry] = [100, 105, 0.04, 0.01, 0.25, 0.75];
      const deviation = sigma * Math.sqrt(expiry);
      const d1 = (Math.log(spot / strike) + (rate - dividend) * expiry) / deviation + deviation / 2;
      const Gamma = Math.exp(-dividend * expiry - (d1 * d1) / 2) / (Math.sqrt(2 * Math.PI) * spot * deviation);
      for (const type of ["call", "put"] as const) {
        const price = (at) => blackScholesPrice({ type, spot: at, strike, expiry, rate, dividend }, sigma);
        const Delta = (price(spot + 1e-3) - price(spot - 1e-3)) / 2e-3;
        const Theta = rate * price(spot) - (rate - dividend) * spot * Delta - ((sigma * spot) ** 2 * Gamma) / 2;
        const Rho = expiry * (spot * Delta - price(spot));
        const trade = { type, spot, strike, rate, dividend, dates: [expiry], model: cgmy(0, 5, 5, 0.5, sigma) };
        assertRelative(priceGreeks(request(trade, pricer)), { Delta, Gamma, Theta, Rho, dG: 0, dM: 0, dY: 0 });
      }
    });
  }

  it("take dC at C = 0 and dY at Y = 0 from above", () => {
    const trade = tradeOf(hard[2]);
    const forward = (at, step) => {
      const price = (shift) => PRICERS.COS.price({ ...trade, model: at(shift) }, fine);
      return (4 * price(step) - price(2 * step) - 3 * price(0)) / (2 * step);
    };
    const [byC, byY] = [(C) => cgmy(C, 2, 3, 0.5, 0.1), (Y) => ({ ...trade.model, Y })];
    assertRelative(priceGreeks(request({ ...trade, model: byC(0) })), { dC: forward(byC, 1e-6) });
    assertRelative(priceGreeks(request(trade)), { dY: forward(byY, 1e-3) });
  });

  it("are free of ripples where short steps leave a spike", () => {
    const trade: Trade = {
      type: "put",
      spot: 95.5,
      strike: 100,
      rate: 0.098,
      dividend: 0,
      dates: [0.0125, 0.025],
      model: cgmy(1.65, 5.5, 10.5, 0.24),
    };
    assertRelative(priceGreeks(request(trade)), priceGreeks(request(trade, "FPDE")), 2e-4);
  });

  it("take Rho from the side without early exercise at a rate of 0", () => {
    const trade = { ...tradeOf(hard[1]), rate: 0, dividend: 0 };
    const european = priceGreeks(request({ ...trade, dates: [1] }));
    assertRelative(adjustmentGreeks(stencilsOf(request(curvedTrade(trade)), true), 12, meanExposure), {
      Rho: european.Rho,
    });
  });

  it("are smooth along a ladder of spots", () => {
    const gammas = Array.from(
      { length: 9 },
      (_, i) => priceGreeks(request({ ...tradeOf(examples[1]), spot: 39.6 + i / 10 })).Gamma,
    );
    for (let i = 3; i < gammas.length; i++) {
      const third = gammas[i] - 3 * gammas[i - 1] + 3 * gammas[i - 2] - gammas[i - 3];
      assert.ok(Math.abs(third) < 1e-6 * gammas[i], `third difference ${third}`);
    }
  });
});
