import { putOf } from "../../../../src/engine/pricing/legs";
import { FAST } from "../../../../src/engine/pricing/fast";
import { FPDE } from "../../../../src/engine/pricing/fpde";
import { marketCases } from "../../../support/market-cases";
import { assertAllClose, assertClose } from "../../../support/reference";

const METHODS = [
  { method: "FPDE", pricer: FPDE, tolerance: 1e-5, ee: 5e-5, pfe: 5e-4 },
  { method: "fast", pricer: FAST, tolerance: 1e-6, ee: 1e-4, pfe: 1e-3 },
];

for (const { method, pricer, tolerance, ee, pfe } of METHODS) {
  describe(`${method} on curves, cash dividends and pieces`, () => {
    for (const { name, trade, strike, price, discountedEE, pfe975, discount } of marketCases) {
      it(`gives the price and profile of ${name}`, () => {
        const put = putOf(trade);
        const times = [0, ...put.dates];
        const exposure = pricer.exposure(
          put,
          { times, levels: [0.975], periodLevels: [], alive: false },
          { tolerance },
        );
        const prices = [
          pricer.price(put, { tolerance }),
          exposure.price,
          pricer.surface(put, times, { tolerance }).price,
        ];
        for (const computed of prices) assertClose(computed, price / strike, tolerance);
        assertAllClose(
          exposure.discountedEE.map((amount) => strike * amount),
          discountedEE,
          ee * strike,
          "EE",
        );
        assertAllClose(
          exposure.pfe[0].map((amount, row) => (strike * amount) / discount[row]),
          pfe975,
          pfe * strike,
          "PFE",
        );
      });
    }
  });
}
