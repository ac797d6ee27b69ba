import assert from "node:assert/strict";
import { Unavailable } from "../../../../src/engine/errors";
import { profileTimes } from "../../../../src/engine/pricing/profile";
import { cgmy } from "../../../../src/engine/model/model";
import { blackScholesPrice } from "../../../support/black-scholes";
import { PRICERS } from "../../../../src/engine/released/pricers";
import { valueAt } from "../../../../src/engine/pricing/surface";
import { evenDates, type Trade } from "../../../../src/engine/released/trade";
import { assertAllClose, assertClose, examples, hard, published, tradeOf } from "../../../support/reference";

const accuracy = { tolerance: 1e-5 };
const reference = { tolerance: 1e-8 };
const put: Trade = {
  type: "put",
  spot: 100,
  strike: 100,
  dates: evenDates(1, 6),
  rate: 0.05,
  dividend: 0.01,
  model: cgmy(0.2, 5, 10, 1.2),
};
const call: Trade = { ...put, type: "call", dividend: 0.08 };

describe("FPDE against the reference values", () => {
  for (const known of [...examples, ...hard]) {
    it(known.name, () => {
      const trade = tradeOf(known);
      const { strike } = trade;
      assertClose(PRICERS.FPDE.price(trade, accuracy), known.price, 1e-5 * strike, "price");
      if (!known.boundary) return;
      const { discountedEE, alive, pfe } = PRICERS.FPDE.exposure(trade, [0, ...trade.dates], [0.975, 0.025], accuracy);
      assertAllClose(discountedEE, known.discountedEE!, 5e-5 * strike, "EE");
      assertAllClose(alive, known.alive!, 1e-4, "Alive");
      assertAllClose(pfe[0], known.pfe975!, 5e-4 * strike, "PFE 97.5%");
      assertAllClose(pfe[1], known.pfe025!, 5e-4 * strike, "PFE 2.5%");
      const edges = PRICERS.FPDE.boundary(trade, accuracy).map(
        (region) => region?.[known.type === "put" ? "high" : "low"],
      );
      assertAllClose(
        edges.map((edge) => edge ?? 99),
        known.boundary.map((spot) => (spot === null ? 99 : Math.log(spot / strike))),
        2e-4,
        "boundary",
      );
    });
  }

  it("the published European and Bermudan prices", () => {
    for (const known of published.filter(({ exercises }) => exercises !== "american")) {
      const price = PRICERS.FPDE.price(tradeOf(known), accuracy);
      assertClose(price, known.price, 1e-5 * known.strike + known.within, known.source);
    }
  });
});

describe("FPDE prices", () => {
  it("are continuous through Y = 0, ½ and 1", () => {
    const price = (Y: number) => PRICERS.FPDE.price({ ...put, model: cgmy(2, 5, 10, Y) }, accuracy);
    for (const [Y, beside] of [
      [0, 1e-14],
      [0.5, 0.5 - 1e-14],
      [1, 1 - 1e-14],
      [1, 1 + 1e-14],
    ]) {
      assertClose(price(beside), price(Y), 1e-8, `Y = ${beside}`);
    }
  });

  it("are the forward's worth, or nothing, far from the strike", () => {
    assertClose(PRICERS.FPDE.price({ ...put, spot: 1e-6 }, accuracy), 100 * Math.exp(-0.05 / 6), 2e-6);
    assertClose(
      PRICERS.FPDE.price({ ...call, spot: 1e6 }, accuracy),
      1e6 * Math.exp(-0.08 / 6) - 100 * Math.exp(-0.05 / 6),
      1e-3,
    );
    assert.equal(PRICERS.FPDE.price({ ...put, spot: 1e8 }, accuracy), 0);
  });

  it("see the skew of jumps that are shorter than a coarse cell", () => {
    const trade = { ...put, spot: 120, model: { Cdown: 5e4, Cup: 0, G: 1000, M: 5, Y: 0, sigma: 0 } };
    assertClose(PRICERS.FPDE.price(trade, { tolerance: 1e-6 }), PRICERS.COS.price(trade, reference), 1e-4);
  });

  it("are refused where the tails cannot be bounded in double precision", () => {
    assert.throws(() => PRICERS.FPDE.price({ ...put, model: cgmy(1e308, 5, 10, 1.9) }, accuracy), Unavailable);
  });

  it("hold with 2,000 dates", () => {
    const trade = { ...put, dates: evenDates(1, 2000), model: cgmy(1, 25, 26, 1.5) };
    assertClose(PRICERS.FPDE.price(trade, accuracy), PRICERS.COS.price(trade, { tolerance: 1e-6 }), 1e-3);
  });
});

describe("FPDE exposure", () => {
  it("starts at the price, and stays there for a call with no dividend", () => {
    const trade = { ...call, dividend: 0 };
    const { discountedEE, alive } = PRICERS.FPDE.exposure(trade, profileTimes(trade.dates, 12), [], accuracy);
    assert.deepEqual(discountedEE, [...Array(12).fill(PRICERS.FPDE.price(trade, accuracy)), 0]);
    assert.deepEqual(alive, [...Array(12).fill(1), 0]);
  });

  it("does not depend on how many rows there are", () => {
    const fixed = { ...accuracy, nodes: 2048 };
    const [short, long] = [12, 600].map((points) =>
      PRICERS.FPDE.exposure(put, profileTimes(put.dates, points), [0.9], fixed),
    );
    const every50th = long.pfe[0].filter((_, row) => row % 50 === 0);
    assertAllClose(every50th, short.pfe[0], 1e-3);
  });

  it("is refused where paths reach a boundary that is lost in rounding, and given where it is not", () => {
    const model = { Cdown: 0.85, Cup: 0.28, G: 0.21, M: 1.05, Y: 0, sigma: 0 };
    const trade = { ...put, dates: evenDates(3.6, 6), rate: 0, dividend: -0.03, model };
    const times = [0, ...trade.dates];
    assert.throws(() => PRICERS.FPDE.exposure(trade, times, [], accuracy), /too far from the strike/);
    assert.throws(() => PRICERS.FPDE.surface(trade, times, accuracy), /too far from the strike/);
    for (const near of [
      { ...trade, rate: 1e-4 },
      { ...trade, model: { ...model, M: 1.2 } },
    ]) {
      const [actual, expected] = [
        PRICERS.FPDE.exposure(near, times, [], accuracy),
        PRICERS.COS.exposure(near, times, [], reference),
      ];
      assertAllClose(actual.discountedEE, expected.discountedEE, 5e-3);
    }
  });

  it("gives a European's PFE as Black-Scholes at the lognormal quantile", () => {
    const normalQuantile = 3.090232306167813;
    for (const base of [put, call]) {
      const trade = { ...base, dates: [1], model: cgmy(0, 5, 5, 0.5, 0.3) };
      const { pfe } = PRICERS.FPDE.exposure(trade, [0, 0.25, 1], [0.999], accuracy);
      const move = (trade.rate - trade.dividend - 0.045) * 0.25 + (base === put ? -0.15 : 0.15) * normalQuantile;
      assertClose(pfe[0][1], blackScholesPrice({ ...trade, spot: 100 * Math.exp(move), expiry: 0.75 }, 0.3), 5e-2);
    }
  });
});

describe("the FPDE surface", () => {
  for (const trade of [put, call]) {
    it(`holds the ${trade.type}'s value at later times, for every spot within its band`, () => {
      const times = profileTimes(trade.dates, 12);
      const { price, slices } = PRICERS.FPDE.surface(trade, times, accuracy, 0.5);
      assert.equal(price, PRICERS.FPDE.price(trade, accuracy));
      for (const row of [0, 3, 10]) {
        const dates = trade.dates.filter((date) => date > times[row]).map((date) => date - times[row]);
        for (const x of [-0.5, -0.13, 0, 0.31, 0.5]) {
          const exact = PRICERS.COS.price({ ...trade, spot: 100 * Math.exp(x), dates }, reference);
          assertClose(100 * valueAt(slices[row].continuation, x), exact, 1e-3, `row ${row} at ${x}`);
        }
      }
      const side = trade.type === "put" ? "high" : "low";
      PRICERS.COS.boundary(trade, reference).forEach((region, date) => {
        assert.equal(slices[2 * date + 1].exercise, null);
        assertClose(slices[2 * date + 2].exercise![side], region![side], 2e-4);
      });
      assert.equal(slices[12].exercise![side], 0);
      assert.equal(valueAt(slices[12].continuation, -0.2), 0);
    });
  }
});

describe("the frozen FPDE", () => {
  const bumps: Record<string, (trade: Trade, by: number) => Trade> = {
    spot: (trade, by) => ({ ...trade, spot: trade.spot * (1 + by) }),
    rate: (trade, by) => ({ ...trade, rate: trade.rate + by }),
    time: (trade, by) => ({ ...trade, dates: trade.dates.map((date) => date + by) }),
    Y: (trade, by) => ({ ...trade, model: { ...trade.model, Y: trade.model.Y + by } }),
  };
  for (const trade of [put, call]) {
    it(`gives a ${trade.type}'s differences as COS does`, () => {
      const frozen = [PRICERS.FPDE.frozen(trade, accuracy, true), PRICERS.COS.frozen(trade, reference, true)];
      for (const [name, bump] of Object.entries(bumps)) {
        const [actual, expected] = frozen.map((value) => {
          const [down, middle, up] = [-1e-4, 0, 1e-4].map((by) => value(bump(trade, by)));
          const gamma = name === "spot" ? [up.price - 2 * middle.price + down.price] : [];
          return [up.price - down.price, up.discountedEE[3] - down.discountedEE[3], ...gamma];
        });
        expected.forEach((change, i) => assertClose(actual[i], change, 1e-4 * Math.abs(change), `${name} ${i}`));
      }
    });
  }
});
