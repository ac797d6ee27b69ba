import { putOf } from "../../../../src/engine/pricing/legs";
import { COS } from "../../../../src/engine/pricing/cos";
import { marketCases } from "../../../support/market-cases";
import { assertAllClose, assertClose } from "../../../support/reference";

const accuracy = { tolerance: 1e-8 };

describe("COS on curves, cash dividends and pieces", () => {
  for (const { name, trade, strike, price, discountedEE, pfe975, discount } of marketCases) {
    it(`gives the price and profile of ${name}`, () => {
      const put = putOf(trade);
      const times = [0, ...put.dates];
      const exposure = COS.exposure(put, { times, levels: [0.975], periodLevels: [], alive: false }, accuracy);
      const prices = [COS.price(put, accuracy), exposure.price, COS.surface(put, times, accuracy).price];
      for (const computed of prices) assertClose(computed, price / strike, 1e-8);
      assertAllClose(
        exposure.discountedEE,
        discountedEE.map((amount) => amount / strike),
        1e-6,
        "EE",
      );
      const pfe = exposure.pfe[0].map((amount, row) => (strike * amount) / discount[row]);
      assertAllClose(pfe, pfe975, 1e-5 * strike, "PFE");
    });
  }
});
