import assert from "node:assert/strict";
import { Unavailable } from "../../../src/engine/errors";
import { putOf } from "../../../src/engine/pricing/legs";
import { cgmy } from "../../../src/engine/model/model";
import { kernelStatus, withKernels } from "../../../src/engine/numerics/kernels";
import { COS } from "../../../src/engine/pricing/cos";
import { FAST } from "../../../src/engine/pricing/fast";
import { FPDE } from "../../../src/engine/pricing/fpde";
import type { ExpectedExposure, Pricer } from "../../../src/engine/pricing/pricer";
import type { Put } from "../../../src/engine/pricing/put";
import { valueAt } from "../../../src/engine/pricing/surface";
import { curvedTrade, evenDates, type Trade } from "../../../src/engine/released/trade";
import { fittedModels } from "../../support/random-trades";
import { assertAllClose, assertClose, examples, hard, tradeOf } from "../../support/reference";

const accuracy = { tolerance: 1e-6 };
const FUND = cgmy(1, 3.5, 9, 0);
const base: Trade = {
  type: "put",
  spot: 100,
  strike: 100,
  dates: evenDates(1, 12),
  rate: 0.04,
  dividend: 0.02,
  model: FUND,
};
const legsOf = (changes: Partial<Trade>) => putOf(curvedTrade({ ...base, ...changes }));

const expectedOf = (pricer: Pricer, put: Put, tolerance: number) =>
  pricer.exposure(put, { times: [0, ...put.dates], levels: [], periodLevels: [], alive: false }, { tolerance });
/** On even dates, CVA and FVA are nearly multiples of this. */
const summedEE = ({ discountedEE }: ExpectedExposure) => discountedEE.reduce((sum, amount) => sum + amount);
const assertShare = (actual: number, expected: number, share: number, what?: string) =>
  assertClose(actual, expected, share * Math.abs(expected), what);

describe("the fast method", () => {
  it("holds the reference cases", () => {
    for (const known of [...examples, ...hard]) {
      const { name, strike, rate } = known;
      const put = putOf(curvedTrade(tradeOf(known)));
      assertClose(strike * FAST.price(put, accuracy), known.price, 1e-6 * strike, name);
      if (!known.boundary) continue;
      const times = [0, ...put.dates];
      const exposure = FAST.exposure(put, { times, levels: [0.975], periodLevels: [], alive: true }, accuracy);
      assertShare(strike * summedEE(exposure), summedEE(known as ExpectedExposure), 1e-3, name);
      assertAllClose(exposure.alive!, known.alive!, 1e-3, name);
      const pfe = exposure.pfe[0].map((amount, row) => strike * amount * Math.exp(rate * times[row]));
      assertAllClose(pfe, known.pfe975!, 1e-3 * strike, name);
    }
  });

  for (const { name, model } of fittedModels) {
    it(`agrees with COS on weekly dates: ${name}`, () => {
      const put = legsOf({ dates: evenDates(0.5, 26), model });
      const [fast, cos] = [expectedOf(FAST, put, 1e-6), expectedOf(COS, put, 1e-7)];
      assertClose(fast.price, cos.price, 1e-6);
      assertShare(summedEE(fast), summedEE(cos), 1e-3);
    });
  }

  it("is right to a share of itself far out of the money", () => {
    // Black's formula with 15% over a quarter, no interest and a spot of 100.
    for (const [type, strike, price] of [
      ["put", 70, 1.208261e-6],
      ["call", 155, 3.873554e-9],
    ] as const) {
      const put = legsOf({
        type,
        strike,
        dates: evenDates(0.25, 3),
        rate: 0,
        dividend: 0,
        model: cgmy(0, 5, 5, 0.5, 0.15),
      });
      assertShare(strike * summedEE(expectedOf(FAST, put, 1e-6)), 3 * price, 1e-3, type);
    }
    const bermudan = legsOf({ strike: 62, dates: evenDates(0.25, 3), model: fittedModels[4].model });
    const expected = summedEE(expectedOf(COS, bermudan, 1e-10));
    assert.ok(expected < 2e-5);
    assertShare(summedEE(expectedOf(FAST, bermudan, 1e-6)), expected, 1e-3);
  });

  it("gives the same with the kernels' fallbacks", () => {
    const put = legsOf({ type: "call", dividend: 0.06 });
    const fallback = withKernels("fallback", () => expectedOf(FAST, put, 1e-6));
    assertAllClose(expectedOf(FAST, put, 1e-6).discountedEE, fallback.discountedEE, 1e-11);
  });

  it("refuses a tolerance under its rounding, and gives its memory back", () => {
    const put = legsOf({ dates: [0.5, 1], model: cgmy(0.2, 5, 10, 1.2) });
    const refused = () => assert.throws(() => FAST.price(put, { tolerance: 1e-18 }), Unavailable);
    refused();
    const before = kernelStatus().bytesTaken;
    refused();
    assert.equal(kernelStatus().bytesTaken, before);
  });

  it("tabulates uneven rows compactly at a portfolio's tolerance, within its band", () => {
    const put = legsOf({ dates: evenDates(1, 4), model: fittedModels[1].model });
    const times = [0, 0.011, 0.1, 0.25, 0.497, 0.5, 0.75, 0.9, 1];
    const [fast, cos] = [
      FAST.surface(put, times, { tolerance: 1e-4 }, 0.2),
      COS.surface(put, times, { tolerance: 1e-7 }, 0.2),
    ];
    fast.slices.forEach(({ exercise, continuation }, row) => {
      const expected = cos.slices[row];
      assert.ok(continuation.values.length <= 1024);
      assertClose(exercise?.high ?? 9, expected.exercise?.high ?? 9, 1e-3, `row ${row}`);
      for (const x of [-3, -0.2, 0, 0.2])
        assertClose(valueAt(continuation, x), valueAt(expected.continuation, x), 1e-4, `row ${row}`);
    });
  });
});

// The expected slopes are central differences of COS, over bumps so wide that its own error does not show.
for (const [name, pricer, tolerance] of [
  ["fast", FAST, 1e-6],
  ["FPDE", FPDE, 1e-5],
] as const) {
  describe(`${name}, frozen`, () => {
    const slope = (value: (put: Put) => number, bump: (by: number) => Partial<Trade>, by: number) =>
      (value(legsOf(bump(by))) - value(legsOf(bump(-by)))) / (2 * by);

    it("gives the slopes of exposure where a period leaves the boundary's kink sharp", () => {
      const frozen = pricer.frozen(legsOf({}), { tolerance }, true);
      const bumps = {
        rate: (by: number) => ({ rate: 0.04 + by / 25 }),
        M: (by: number) => ({ model: { ...FUND, M: 9 * (1 + by) } }),
      };
      for (const [input, bump] of Object.entries(bumps)) {
        const expected = slope((put) => summedEE(expectedOf(COS, put, 1e-7)), bump, 0.01);
        assertShare(
          slope((put) => summedEE(frozen(put)), bump, 1e-4),
          expected,
          2e-3,
          input,
        );
      }
    });

    it("gives Gamma a day before an exercise date, with the boundary near", () => {
      const trade = { spot: 88, dates: [1 / 365, ...evenDates(0.5, 6)], model: fittedModels[0].model };
      const frozen = pricer.frozen(legsOf(trade), { tolerance }, false);
      const gamma = (price: (put: Put) => number, by: number) => {
        const [down, middle, up] = [-by, 0, by].map((move) => price(legsOf({ ...trade, spot: trade.spot + move })));
        return (up - 2 * middle + down) / by ** 2;
      };
      const expected = gamma((put) => COS.price(put, { tolerance: 1e-11 }), 0.02);
      assert.ok(expected > 1e-4);
      for (const by of [0.002, 0.02])
        assertShare(
          gamma((put) => frozen(put).price, by),
          expected,
          5e-3,
        );
    });
  });
}
