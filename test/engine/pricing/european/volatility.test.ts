import assert from "node:assert/strict";
import fc from "fast-check";
import { Unavailable } from "../../../../src/engine/errors";
import { cgmy } from "../../../../src/engine/model/model";
import { blackLogit, deviationOfPrice, impliedDeviation } from "../../../../src/engine/pricing/european/black-scholes";
import { modelVolatilities } from "../../../../src/engine/released/european";
import extremes from "../../../fixtures/european-puts.json";
import { blackScholesPrice, flatRange } from "../../../support/black-scholes";
import { logUniform } from "../../../support/legal-models";
import { assertAllClose, assertClose } from "../../../support/reference";

const market = { spot: 100, rate: 0.03, dividend: 0.01 };
const call = { type: "call", spot: 100, strike: 100, expiry: 0.1, rate: 0.1, dividend: 0 } as const;

describe("Black-Scholes", () => {
  it("gives Fang and Oosterlee's price, and its volatility back", () => {
    assertClose(blackScholesPrice(call, 0.25), 3.659968453, 1e-9);
    assertClose(deviationOfPrice(flatRange(call), 3.659968453) ?? NaN, 0.25 * Math.sqrt(0.1), 1e-10);
  });

  it("has no volatility for a price outside the no-arbitrage range", () => {
    for (const price of [-1, 0, 0.99, 100, 101, NaN]) assert.equal(deviationOfPrice(flatRange(call), price), null);
  });

  it("inverts at any moneyness and deviation", () => {
    fc.assert(
      fc.property(fc.oneof(fc.constant(0), logUniform(1e-8, 100)), logUniform(1e-5, 200), (moneyness, deviation) => {
        assertClose(impliedDeviation(moneyness, blackLogit(moneyness, deviation).logit), deviation, 1e-9 * deviation);
      }),
      { seed: 4, numRuns: 3000 },
    );
  });
});

describe("the model's implied volatility", () => {
  it("is sigma without jumps, even where the price underflows or cannot be told from its bound", () => {
    const strikes = [1e-3, 20, 90, 100, 101, 500, 1e6];
    for (const sigma of [0.01, 0.2, 3]) {
      for (const expiry of [1 / 8760, 1 / 365, 1, 100]) {
        const vols = modelVolatilities({ ...market, model: cgmy(0, 5, 5, 0.5, sigma) }, expiry, strikes);
        assertAllClose(vols, Array(strikes.length).fill(sigma), 1e-9 * sigma, `sigma ${sigma}, expiry ${expiry}`);
      }
    }
  });

  it("reprices the extreme cases, small prices to their own size", () => {
    for (const { name, model, expiry, strikes, puts } of extremes) {
      modelVolatilities({ ...market, model }, expiry, strikes).forEach((vol, index) => {
        const price = blackScholesPrice({ ...market, type: "put", strike: strikes[index], expiry }, vol);
        assertClose(price, puts[index], 1e-9 * puts[index] + 1e-18, `${name}, strike ${strikes[index]}`);
      });
    }
  });

  it("is symmetric about the forward, deep into the wings, when M = G + 1", () => {
    const smileAt = (side: number) =>
      modelVolatilities(
        { spot: 1, rate: 0, dividend: 0, model: cgmy(1, 25, 26, 1.5) },
        1 / 365,
        [0.01, 0.3, 2, 10, 40].map((distance) => Math.exp(side * distance)),
      );
    const puts = smileAt(-1);
    smileAt(1).forEach((vol, index) => assertClose(vol, puts[index], 1e-10 * vol));
  });

  it("is zero past a bounded support, and refused where rounding would decide it", () => {
    const downOnly = (Y: number) => ({ ...market, model: { ...cgmy(0.1, 5, 5, Y), Cup: 0 } });
    assert.deepEqual(modelVolatilities(downOnly(0.5), 0.1, [150]), [0]);
    assert.throws(
      () => modelVolatilities(downOnly(1), 0.1, [100, 200]),
      (error) => error instanceof Unavailable && error.message.includes("strike 200"),
    );
  });
});
