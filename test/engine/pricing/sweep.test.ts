import assert from "node:assert/strict";
import { cgmy } from "../../../src/engine/model/model";
import { PRICERS } from "../../../src/engine/released/pricers";
import { evenDates, type Trade } from "../../../src/engine/released/trade";
import { assertClose } from "../../support/reference";
import { ALLOWED, compareMethods, describeTrade, randomTrade } from "../../support/sweep";

function assertAgreement(trade: Trade): void {
  const { gaps, refusals } = compareMethods(trade);
  assert.deepEqual(
    Object.keys(gaps).sort(),
    Object.keys(ALLOWED).sort(),
    `${refusals} refused ${describeTrade(trade)}`,
  );
  for (const [quantity, gap] of Object.entries(gaps)) {
    assert.ok(gap <= 1, `${quantity} differs by ${gap} times what is allowed on ${describeTrade(trade)}`);
  }
}

const base: Trade = {
  type: "put",
  spot: 95,
  strike: 100,
  dates: evenDates(2, 4),
  rate: 0.04,
  dividend: 0.03,
  model: cgmy(0.02, 8, 12, 1.3),
};

const CORNERS: Record<string, Partial<Trade>> = {
  "a put with G near 0": { model: cgmy(0.02, 1e-6, 7.5, 1.3) },
  "a call with G near 0": { type: "call", model: cgmy(0.02, 1e-6, 7.5, 1.3) },
  "a call with M near 1": { type: "call", model: cgmy(0.02, 6, 1.001, 1.3) },
  "upward jumps only": { model: { Cdown: 0, Cup: 0.2, G: 5, M: 6, Y: 1.1, sigma: 0 } },
  "a put with two boundaries": { rate: -0.01, dividend: -0.04, spot: 60 },
  "a call with two boundaries": { type: "call", rate: -0.04, dividend: -0.01, spot: 130 },
  "a boundary where interest and dividends balance": { rate: 0.01, dividend: 0.05, spot: 20 },
};

describe("COS against FPDE", () => {
  it("on seeded random trades with few dates, which are quick", () => {
    const trades = Array.from({ length: 40 }, (_, index) => randomTrade(2, index));
    trades.filter(({ dates }) => dates.length <= 12).forEach(assertAgreement);
  });

  it("on a small price that coarse series put below zero", () => {
    const trade = randomTrade(11, 1371);
    const expected = PRICERS.FPDE.price(trade, { tolerance: 1e-6 });
    assert.ok(expected > 0.02);
    assertClose(PRICERS.COS.price(trade, { tolerance: 1e-6 }), expected, 2e-6 * trade.strike);
  });

  it("on a quantile at the foot of a spike", () => assertAgreement(randomTrade(11, 951)));

  for (const [name, changes] of Object.entries(CORNERS))
    it(`on ${name}`, () => assertAgreement({ ...base, ...changes }));
});
