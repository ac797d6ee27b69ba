import assert from "node:assert/strict";
import { Unavailable } from "../../../../src/engine/errors";
import { profileTimes } from "../../../../src/engine/pricing/profile";
import { Distribution } from "../../../../src/engine/model/distribution";
import { modelLaw } from "../../../../src/engine/model/law";
import { cgmy } from "../../../../src/engine/model/model";
import { findRoot } from "../../../../src/engine/numerics/roots";
import { PRICERS } from "../../../../src/engine/released/pricers";
import { europeanPrices } from "../../../../src/engine/released/european";
import { valueAt } from "../../../../src/engine/pricing/surface";
import { evenDates, type Trade } from "../../../../src/engine/released/trade";
import { assertAllClose, assertClose, examples, hard, published, tradeOf } from "../../../support/reference";

const { COS: cosPricer, FPDE: fpdePricer } = PRICERS;
const accuracy = { tolerance: 1e-8 };
const LEVELS = [0.975, 0.025];
const named = (name: string) => tradeOf([...examples, ...hard].find((entry) => entry.name === name));

describe("COS", () => {
  for (const reference of [...examples, ...hard]) {
    const trade = tradeOf(reference);
    const within = (share: number, checked = 0) => Math.max(share * trade.strike, checked);

    it(`prices ${reference.name}, alone and beside its profile`, () => {
      const allowed = within(1e-8, reference.checked.price);
      assertClose(cosPricer.price(trade, accuracy), reference.price, allowed);
      const exposure = cosPricer.exposure(trade, profileTimes(trade.dates, 12), LEVELS, accuracy);
      assertClose(exposure.price, reference.price, allowed);
      if (!reference.time) return;
      assertAllClose(exposure.discountedEE, reference.discountedEE, within(1e-6, reference.checked.ee), "EE");
      assertAllClose(exposure.alive, reference.alive, 1e-6, "alive");
      assertAllClose(exposure.pfe[0], reference.pfe975, within(1e-5, reference.checked.pfe), "PFE 97.5%");
      assertAllClose(exposure.pfe[1], reference.pfe025, within(1e-5, reference.checked.pfe), "PFE 2.5%");
    });

    if (!reference.boundary) continue;
    it(`finds the boundary of ${reference.name}, wherever the spot is`, () => {
      const edges = cosPricer
        .boundary({ ...trade, spot: 1e4 }, accuracy)
        .map((region) => (region ? trade.strike * Math.exp(trade.type === "put" ? region.high : region.low) : 0));
      assertAllClose(edges, reference.boundary.map(Number), within(1e-6));
    });
  }

  it("gives the published prices", () => {
    for (const reference of published.filter(({ exercises }) => exercises !== "american")) {
      const allowed = 1e-8 * reference.strike + reference.within;
      assertClose(cosPricer.price(tradeOf(reference), accuracy), reference.price, allowed, reference.source);
    }
  });

  it("is continuous through Y = 0 and Y = 1", () => {
    for (const [name, shifts] of [
      ["Y exactly 1", [-1e-14, 1e-14]],
      ["variance gamma", [1e-14]],
    ] as const) {
      const trade = named(name);
      for (const shift of shifts) {
        const model = { ...trade.model, Y: trade.model.Y + shift };
        assertClose(cosPricer.price({ ...trade, model }, accuracy), cosPricer.price(trade, accuracy), 1e-9);
      }
    }
  });

  it("converges as the fixed terms grow", () => {
    const errors = [32, 64, 128, 256].map((terms) =>
      Math.abs(cosPricer.price(tradeOf(examples[1]), { ...accuracy, terms }) - examples[1].price),
    );
    assert.ok(errors[0] > 1e-4 && errors[1] < errors[0] && errors[2] < 1e-6 && errors[3] < 1e-9, String(errors));
  });

  it("says so when the tolerance is out of reach", () => {
    assert.throws(
      () => cosPricer.price(tradeOf(examples[1]), { tolerance: 1e-16 }),
      (error) => error instanceof Unavailable && /can reach about 1e-1\d/.test(error.message),
    );
  });

  it("equates payoff and continuation on both edges under negative rates", () => {
    const trade = named("negative rates, two boundaries");
    const regions = cosPricer.boundary(trade, accuracy);
    assert.ok(regions.some(Boolean));
    regions.forEach((region, date) => {
      const dates = trade.dates.slice(date + 1).map((time) => time - trade.dates[date]);
      for (const edge of region ? [region.low, region.high] : []) {
        const spot = trade.strike * Math.exp(edge);
        assertClose(cosPricer.price({ ...trade, spot, dates }, accuracy), trade.strike - spot, 2e-8 * trade.strike);
      }
    });
  });

  const models = {
    "a one-day spike": [cgmy(1, 5, 5, 0.5), 1 / 365],
    "a variance gamma spike": [cgmy(2, 8, 12, 0), 1 / 52],
    "G near 0": [cgmy(0.0244, 1e-6, 7.5, 1.3), 2],
    "M near 1 and G near 0": [cgmy(0.05, 1e-3, 1.001, 1.2), 1],
  } as const;
  for (const [name, [model, expiry]] of Object.entries(models)) {
    it(`gives a European's PFE as its price at the spot's quantile, with ${name}`, () => {
      const times = [0, expiry / 4, expiry];
      for (const type of ["put", "call"] as const) {
        const trade: Trade = { type, spot: 100, strike: 101, rate: 0.03, dividend: 0.01, model, dates: [expiry] };
        const { pfe } = cosPricer.exposure(trade, times, [0.999, 0.975, 0.3], accuracy);
        const law = new Distribution(modelLaw(model, times[1]).shifted(0.02 * times[1]));
        [0.999, 0.975, 0.3].forEach((level, index) => {
          const quantile = findRoot((y) => (type === "call" ? law.below(y) : law.above(y)) - level, -30, 30, 1e-12);
          const market = { ...trade, spot: 100 * Math.exp(quantile) };
          const [expected] = europeanPrices(market, type, expiry - times[1], [101], accuracy);
          assertClose(pfe[index][1], expected, 1e-5 * 101, `${type} at ${level}`);
        });
      }
    });
  }

  describe("at the ends of its range", () => {
    const fpde = { tolerance: 1e-5 };
    const oneSided = { Cdown: 0.282, Cup: 0, G: 1.95, M: 38, Y: 0, sigma: 0 };
    const call: Trade = {
      type: "call",
      spot: 113,
      strike: 100,
      rate: 0.069,
      dividend: 0.027,
      model: oneSided,
      dates: evenDates(0.24, 8),
    };

    it("prices a stock that cannot jump up", () => {
      assertClose(cosPricer.price(call, accuracy), fpdePricer.price(call, fpde), 1e-3);
    });

    it("finds its boundary far beyond the first guess", () => {
      const trade = {
        ...call,
        rate: 0.047,
        dividend: 0.072,
        dates: evenDates(0.1, 3),
        model: { ...oneSided, G: 0.33, Y: 0.5 },
      };
      const [byCos, byFpde] = [cosPricer.boundary(trade, accuracy), fpdePricer.boundary(trade, fpde)];
      assertAllClose(
        byCos.map(({ low }) => low),
        byFpde.map(({ low }) => low),
        3e-4,
      );
    });

    it("gives an exposure whose far edge is out of range", () => {
      const trade: Trade = {
        ...call,
        type: "put",
        rate: -0.004,
        dividend: -0.037,
        dates: evenDates(1.2, 3),
        model: cgmy(0.084, 43, 17, 1.01, 0.07),
      };
      const times = [0, ...trade.dates];
      const expected = fpdePricer.exposure(trade, times, [], fpde).discountedEE;
      assertAllClose(cosPricer.exposure(trade, times, [], accuracy).discountedEE, expected, 5e-3);
    });

    it("refuses a boundary lost in rounding, if paths reach it", () => {
      const model = { Cdown: 0.85, Cup: 0.28, G: 0.21, M: 1.05, Y: 0, sigma: 0.2 };
      const trade: Trade = {
        type: "put",
        spot: 100,
        strike: 116,
        rate: 0,
        dividend: -0.03,
        model,
        dates: evenDates(3.6, 6),
      };
      assert.throws(() => cosPricer.boundary(trade, accuracy), Unavailable);
      assert.throws(() => cosPricer.exposure(trade, [0, ...trade.dates], [], accuracy), Unavailable);
      assert.throws(() => cosPricer.surface(trade, [0, ...trade.dates], { tolerance: 1e-6 }), Unavailable);
    });
  });

  it("prices a fit with G near 0 as the limit of small G", () => {
    const at = (G) =>
      cosPricer.price({ ...named("index fit, heavy left tail"), model: cgmy(0.0244, G, 7.5, 1.3) }, accuracy);
    assertClose(at(1e-9), at(1e-12), 1e-5);
    assert.ok(at(1e-9) > at(1e-2));
  });

  it("gives a surface whose curves are prices of what remains", () => {
    for (const name of [
      "example 1 put",
      "example 1 call with dividend",
      "index fit, heavy left tail",
      "uneven dates",
    ]) {
      const trade = { ...named(name), ...(name.startsWith("example") && { dates: evenDates(1, 4) }) };
      const times = profileTimes(trade.dates, 12);
      const { slices, price } = cosPricer.surface(trade, times, accuracy);
      assertClose(price, cosPricer.price(trade, accuracy), 2e-8 * trade.strike);
      for (const { time, continuation } of [slices[0], slices[5], slices[6]]) {
        const dates = trade.dates.filter((date) => date > time).map((date) => date - time);
        for (const spot of [0.7 * trade.spot, trade.spot, 1.3 * trade.spot]) {
          const expected = cosPricer.price({ ...trade, spot, dates }, accuracy) / trade.strike;
          assertClose(valueAt(continuation, Math.log(spot / trade.strike)), expected, 1e-6, `${name} at ${time}`);
        }
      }
    }
  });
});
