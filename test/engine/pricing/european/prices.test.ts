import assert from "node:assert/strict";
import fc from "fast-check";
import { InvalidInput, Unavailable } from "../../../../src/engine/errors";
import { modelLaw } from "../../../../src/engine/model/law";
import { cgmy, dualModel } from "../../../../src/engine/model/model";
import { europeanPrices } from "../../../../src/engine/released/european";
import { shareByContour, sharesBySeries } from "../../../../src/engine/pricing/european/shares";
// Spot 100, rate 3%, dividend 1%: the textbook exponent integrated along a ray in 60-digit arithmetic, with mpmath.
import extremes from "../../../fixtures/european-puts.json";
import { legalModel, logUniform, uniform } from "../../../support/legal-models";
import { assertAllClose, assertClose, examples, hard, published, tradeOf } from "../../../support/reference";

const market = { spot: 100, rate: 0.03, dividend: 0.01, model: cgmy(1, 5, 5, 0.5) };
const standard = { tolerance: 1e-8 };

describe("European prices", () => {
  it("match the published prices and the reference cases", () => {
    const cases = [
      ...published,
      ...[...hard, ...examples].map((each) => ({ ...each, within: each.checked.price })),
    ].filter((each) => each.exercises === 1 || (each.type === "call" && each.dividend === 0));
    assert.ok(cases.length >= 16);
    for (const each of cases) {
      const [price] = europeanPrices(tradeOf(each), each.type, each.expiry, [each.strike], standard);
      assertClose(price, each.price, 1e-8 * each.strike + each.within);
    }
  });

  for (const { name, model, expiry, strikes, puts } of extremes) {
    it(`meet each tolerance: ${name}`, () => {
      for (const tolerance of [1e-4, 1e-8, 1e-13]) {
        const prices = europeanPrices({ ...market, model }, "put", expiry, strikes, { tolerance });
        prices.forEach((price, index) => assertClose(price, puts[index], tolerance * strikes[index]));
      }
    });
  }

  it("are continuous as Y passes 0 and 1", () => {
    const at = (Y: number) =>
      europeanPrices({ ...market, model: cgmy(0.5, 5, 9, Y) }, "call", 0.1, [80, 100, 120], { tolerance: 1e-13 });
    assertAllClose(at(1e-14), at(0), 1e-11);
    assertAllClose(at(1 - 1e-14), at(1), 1e-11);
    assertAllClose(at(1 + 1e-14), at(1), 1e-11);
  });

  it("agree by series and by contour, within the errors that each claims", () => {
    let compared = 0;
    fc.assert(
      fc.property(
        legalModel,
        logUniform(1e-4, 100),
        uniform(-1, 1),
        logUniform(1e-3, 10),
        (model, time, side, size) => {
          const law = modelLaw(model, time);
          const series = sharesBySeries(law, Array(10).fill(side * size), 1e-15)?.[0];
          if (!series) return;
          const contour = shareByContour(law, side * size);
          assertClose(series.share, contour.share, series.error + contour.error);
          compared++;
        },
      ),
      { seed: 1, numRuns: 1000 },
    );
    assert.ok(compared > 400);
  });

  it("are free of arbitrage across strikes for any legal model", () => {
    const strikes = [1e-6, 1, 50, 90, 99, 100, 101, 110, 200, 1e4, 1e10];
    fc.assert(
      fc.property(legalModel, logUniform(1e-4, 100), uniform(-0.02, 0.2), (model, expiry, rate) => {
        const puts = europeanPrices({ ...market, rate, model }, "put", expiry, strikes, standard);
        const calls = europeanPrices({ ...market, rate, model }, "call", expiry, strikes, standard);
        const stock = 100 * Math.exp(-0.01 * expiry);
        strikes.forEach((strike, index) => {
          const slack = 1e-8 * strike;
          assert.ok(puts[index] >= 0 && calls[index] >= 0 && calls[index] <= stock * (1 + 1e-15));
          assertClose(calls[index] - puts[index], stock - strike * Math.exp(-rate * expiry), slack + 1e-13);
          if (index > 0) assert.ok(puts[index] >= puts[index - 1] - slack && calls[index] <= calls[index - 1] + slack);
        });
      }),
      { seed: 2, numRuns: 300 },
    );
  });

  it("give a call the value of the put on the dual model", () => {
    fc.assert(
      fc.property(legalModel, logUniform(1e-4, 30), logUniform(30, 300), (model, expiry, strike) => {
        fc.pre(model.G > 1e-4);
        const [call] = europeanPrices({ ...market, model }, "call", expiry, [strike], { tolerance: 1e-11 });
        const dual = { spot: strike, rate: 0.01, dividend: 0.03, model: dualModel(model) };
        assertClose(call, europeanPrices(dual, "put", expiry, [100], { tolerance: 1e-11 })[0], 4e-9);
      }),
      { seed: 3, numRuns: 300 },
    );
  });

  it("stay positive and falling in wings far below the tolerance", () => {
    const calls = europeanPrices(
      { ...market, model: cgmy(1, 25, 26, 0.5) },
      "call",
      0.1,
      [300, 400, 1e3, 1e4],
      standard,
    );
    assert.ok(calls[0] < 1e-8);
    calls.forEach((call, index) => assert.ok(call > (calls[index + 1] ?? 0)));
  });

  it("converge as the fixed number of terms grows", () => {
    const errors = [16, 32, 64, 256].map((terms) =>
      Math.abs(
        europeanPrices({ ...market, rate: 0.1, dividend: 0 }, "call", 1, [100], { ...standard, terms })[0] -
          19.812948843,
      ),
    );
    assert.ok(errors[0] > 1e-2 && errors[1] < errors[0] && errors[2] < errors[1] && errors[3] < 2e-9, `${errors}`);
  });

  it("refuse a tolerance below rounding, and a series that could not finish", () => {
    assert.throws(
      () => europeanPrices(market, "put", 1, [100], { tolerance: 1e-17 }),
      (error) => error instanceof Unavailable && /can reach about 1e-1[34]/.test(error.message),
    );
    assert.throws(
      () => europeanPrices(market, "put", 1, Array(1e4).fill(100), { ...standard, terms: 2 ** 20 }),
      InvalidInput,
    );
  });
});
