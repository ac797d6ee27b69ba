import assert from "node:assert/strict";
import { putOf } from "../../../../src/engine/pricing/legs";
import { lawOver } from "../../../../src/engine/model/law";
import { cgmy } from "../../../../src/engine/model/model";
import { constantProcess } from "../../../../src/engine/model/process";
import { COS } from "../../../../src/engine/pricing/cos";
import { blackPrice } from "../../../../src/engine/pricing/european/black-scholes";
import { rangeOf } from "../../../../src/engine/pricing/european/range";
import { europeanValues } from "../../../../src/engine/pricing/european/values";
import { FPDE } from "../../../../src/engine/pricing/fpde";
import type { Put } from "../../../../src/engine/pricing/put";
import { valueAt } from "../../../../src/engine/pricing/surface";
import { evenDates } from "../../../../src/engine/product/option";
import { marketCases } from "../../../support/market-cases";
import { assertAllClose, assertClose } from "../../../support/reference";

const accuracy = { tolerance: 1e-8 };
const VOL = 0.4;
const profileOf = ({ dates }: Put) => ({ times: [0, ...dates], levels: [0.9], periodLevels: [0.9], alive: true });

/** Two dates, half a year apart, under Black-Scholes: the midpoint rule over the first date's normal draw. */
function byQuadrature([early, late]: number[], [earlyShares, lateShares]: number[]) {
  const deviation = VOL * Math.sqrt(0.5);
  const step = 2e-4;
  let [price, held, alive] = [0, 0, 0];
  for (let z = step / 2 - 8; z < 8; z += step) {
    const spot = Math.exp(deviation * z - deviation ** 2 / 2);
    const weight = (step * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
    const isOpen = late > 0 && lateShares > 0;
    const holding = isOpen
      ? blackPrice(rangeOf({ receive: late, deliver: lateShares * spot }), deviation)
      : Math.max(0, late - lateShares * spot);
    const payoff = early - earlyShares * spot;
    price += weight * Math.max(payoff, holding);
    if (payoff <= holding) [held, alive] = [held + weight * holding, alive + weight];
  }
  return { price, held, alive };
}

describe("COS on legs of any sign", () => {
  const process = constantProcess(cgmy(0, 5, 5, 0, VOL));
  const twoDates = {
    "a first date that is worthless": { receive: [-0.2, 1], deliver: [1, 1] },
    "an expiry that is worthless": { receive: [1, -0.1], deliver: [1, 1] },
    "a region with two edges": { receive: [0.97, 1], deliver: [0.85, 1] },
    "a region open above": { receive: [0.2, 1], deliver: [-0.1, 0.9] },
    "a first date that always pays": { receive: [1, 0.9], deliver: [-0.1, 0.5] },
    "two dates sure to be in the money": { receive: [1, 0.8], deliver: [-0.1, -0.3] },
    "nothing to deliver on the first date": { receive: [0.15, 1], deliver: [0, 1] },
  };
  for (const [name, legs] of Object.entries(twoDates)) {
    it(`matches quadrature with ${name}`, () => {
      const put = { dates: [0.5, 1], ...legs, process, dual: false };
      const { price, held, alive } = byQuadrature(legs.receive, legs.deliver);
      const exposure = COS.exposure(put, { ...profileOf(put), levels: [], periodLevels: [] }, accuracy);
      const today = COS.surface(put, [0, 0.5, 1], accuracy).slices[0].continuation;
      assertAllClose([COS.price(put, accuracy), exposure.price], [price, price], 1e-8);
      assertClose(valueAt(today, 0), price, 1e-6, "curve");
      // The quadrature misplaces up to half a cell of paths at each edge.
      assertAllClose([exposure.discountedEE[1], exposure.alive[1]], [held, alive], 6e-5);
    });
  }

  it("gives nothing for a put that no date can pay", () => {
    const put = { dates: [0.5, 1], receive: [-0.1, 0], deliver: [1, 1], process, dual: false };
    const zeros = [0, 0, 0];
    const expected = { price: 0, discountedEE: zeros, alive: [1, 1, 0], pfe: [zeros], periodPfe: [zeros] };
    assert.deepEqual(COS.exposure(put, profileOf(put), accuracy), expected);
    assert.deepEqual(COS.boundary(put, accuracy), [null]);
    assert.equal(COS.price(put, accuracy) + COS.surface(put, [0, 0.5, 1], accuracy).price, 0);
    assert.deepEqual(COS.frozen(put, accuracy, true)(put), { price: 0, discountedEE: zeros });
  });

  const { market } = marketCases[0].trade;
  const withCash = (dividendYield: number, ...cash: number[][]) => ({
    ...market,
    dividends: {
      yield: { times: [0], rates: [dividendYield] },
      cash: cash.map(([time, amount]) => ({ time, amount })),
    },
  });
  const monthly = evenDates(1, 12);
  const trades = {
    "a call with dividends worth more than its strike": [withCash(0.01, [0.3, 25], [0.7, 20]), "call", 30, monthly],
    "a put with dividends worth more than its strike": [withCash(0, [0.3, 45], [0.7, 5]), "put", 48, monthly],
    "a put with cash dividends and a negative yield": [withCash(-0.04, [0.2, 1], [0.7, 1]), "put", 110, monthly],
    "an ex-date an hour from a date": [withCash(0, [0.5, 3]), "call", 90, [0.25, 0.5 - 1 / 8760, 0.5, 1]],
    "a date tomorrow before monthly ones": [withCash(0), "put", 118, [1 / 365, ...monthly]],
  } as const;
  for (const [name, [own, type, strike, dates]] of Object.entries(trades)) {
    it(`agrees with the FPDE on ${name}`, () => {
      const put = putOf({ market: own, contract: { type, strike, dates } });
      const [byCos, byFpde] = [
        COS.exposure(put, profileOf(put), accuracy),
        FPDE.exposure(put, profileOf(put), { tolerance: 1e-6 }),
      ];
      assert.ok(byCos.alive.at(-2) < 0.99);
      assertClose(byCos.price, byFpde.price, 1e-6);
      assertAllClose(byCos.discountedEE, byFpde.discountedEE, 6e-6, "EE");
      for (const series of ["alive", "pfe", "periodPfe"])
        assertAllClose(byCos[series].flat(), byFpde[series].flat(), 6e-5, series);
    });
  }

  it("keeps a call without dividends exactly European, on a curve too", () => {
    const put = putOf({ market: withCash(0), contract: { type: "call", strike: 95, dates: evenDates(5, 260) } });
    const legs = { receive: put.receive.at(-1), deliver: put.deliver.at(-1) };
    const [european] = europeanValues(lawOver(put.process, 0, 5), [legs], accuracy);
    const { discountedEE, alive } = COS.exposure(put, { ...profileOf(put), levels: [], periodLevels: [] }, accuracy);
    assert.equal(COS.price(put, accuracy), european);
    assert.ok(COS.boundary(put, accuracy).every((region) => region === null));
    assert.deepEqual([new Set(discountedEE), new Set(alive)], [new Set([european, 0]), new Set([1, 0])]);
  });
});
