import fc from "fast-check";
import assert from "node:assert/strict";
import { carriedProfile } from "../../src/engine/released/options";
import { profileTimes } from "../../src/engine/pricing/profile";
import { modelLaw } from "../../src/engine/model/law";
import { cgmy } from "../../src/engine/model/model";
import { americanPrice } from "../../src/engine/released/options";
import { DEFAULT_TOLERANCE, EE_SCALE } from "../../src/engine/pricing/pricer";
import { PRICERS } from "../../src/engine/released/pricers";
import { evenDates } from "../../src/engine/released/trade";
import { adjustments } from "../../src/engine/xva/adjustments";
import { flatCurve } from "../../src/engine/market/credit";
import { logUniform, uniform } from "../support/legal-models";
import { assertClose } from "../support/reference";

const STRIKE = 100;

const model = fc
  .record({ vol: uniform(0.15, 0.6), G: logUniform(2, 40), M: logUniform(3, 40), Y: uniform(0.6, 1.9) })
  .map(({ vol, G, M, Y }) => cgmy(vol ** 2 / modelLaw(cgmy(1, G, M, Y)).cumulant(2), G, M, Y));

const trades = fc
  .record({
    type: fc.constantFrom("call" as const, "put" as const),
    spot: uniform(70, 140),
    rate: uniform(-0.01, 0.08),
    dividend: uniform(-0.01, 0.06),
    expiry: uniform(0.5, 3),
    count: fc.integer({ min: 2, max: 8 }),
    model,
  })
  .map((trade) => ({ ...trade, strike: STRIKE, dates: evenDates(trade.expiry, trade.count) }));

for (const pricer of ["COS", "FPDE"] as const) {
  describe(`Identities by ${pricer}`, () => {
    const accuracy = { tolerance: DEFAULT_TOLERANCE[pricer] };
    const allowed = accuracy.tolerance * STRIKE;
    const price = (trade) => PRICERS[pricer].price(trade, accuracy);
    const profile = (trade) =>
      carriedProfile({ trade, times: profileTimes(trade.dates, 12), levels: [], pricer, accuracy });
    const holds = (title, numRuns, check) =>
      it(title, () => fc.assert(fc.property(trades, check), { seed: 20, numRuns }));

    holds("put-call parity", 30, ({ expiry, ...trade }) => {
      const [call, put] = ["call", "put"].map((type) => price({ ...trade, type, dates: [expiry] }));
      const forward = trade.spot * Math.exp(-trade.dividend * expiry) - STRIKE * Math.exp(-trade.rate * expiry);
      assertClose(call - put, forward, 2 * allowed);
    });

    holds("European ≤ Bermudan ≤ American", 6, (trade) => {
      const [european, bermudan] = [price({ ...trade, dates: [trade.expiry] }), price(trade)];
      const american = americanPrice(trade, pricer, accuracy);
      assert.ok(european <= bermudan + 2 * allowed, `${european} > ${bermudan}`);
      assert.ok(bermudan <= american + allowed + 1e-5 * STRIKE, `${bermudan} > ${american}`);
    });

    holds("a call with no dividend keeps its discounted EE at its European price", 15, (drawn) => {
      const trade = { ...drawn, type: "call", dividend: 0, rate: Math.abs(drawn.rate) };
      const european = PRICERS.COS.price({ ...trade, dates: [trade.expiry] }, { tolerance: 1e-11 });
      const { discounted } = profile(trade).positive;
      for (const value of discounted.slice(0, -1)) assertClose(value, european, EE_SCALE[pricer] * allowed);
      assert.equal(discounted.at(-1), 0);
    });

    holds("a European's CVA is −LGD × price × PD(0, T)", 15, (drawn) => {
      const trade = { ...drawn, dates: [drawn.expiry] };
      const terms = {
        counterparty: { spread: flatCurve(0.02), lgd: 0.6 },
        funding: flatCurve(0),
        rule: "period",
      } as const;
      const charge = adjustments(profile(trade) as any, terms).cva;
      assertClose(charge, -0.6 * price(trade) * (1 - Math.exp((-0.02 * trade.expiry) / 0.6)), allowed);
    });
  });
}
