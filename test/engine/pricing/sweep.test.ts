import assert from "node:assert/strict";
import { flatRates } from "../../../src/engine/market/curve";
import { putOf } from "../../../src/engine/pricing/legs";
import { cgmy } from "../../../src/engine/model/model";
import { PUT_PRICERS } from "../../../src/engine/pricing/valuation";
import type { Trade } from "../../../src/engine/product/trade";
import { curvedTrade, evenDates, type Trade as FlatTrade } from "../../../src/engine/released/trade";
import { describeTrade, randomTrade } from "../../support/random-trades";
import { assertClose } from "../../support/reference";
import { compareMethods } from "../../support/sweep";

const ALL_BUT_GREEKS = ["price", "summary", "profile", "boundary", "surface"];

function assertAgreement(trade: Trade, jobs = ALL_BUT_GREEKS): void {
  const { gaps, refusals } = compareMethods(trade, jobs);
  assert.deepEqual(refusals, [], describeTrade(trade));
  for (const [method, each] of Object.entries(gaps)) {
    assert.ok(Object.keys(each).length >= jobs.length);
    for (const [quantity, gap] of Object.entries(each)) {
      assert.ok(gap <= 1, `${method} ${quantity} differs by ${gap} times what is allowed on ${describeTrade(trade)}`);
    }
  }
}

const base: FlatTrade = {
  type: "put",
  spot: 95,
  strike: 100,
  dates: evenDates(2, 4),
  rate: 0.04,
  dividend: 0.03,
  model: cgmy(0.02, 8, 12, 1.3),
};
const flat = (changes: Partial<FlatTrade>) => curvedTrade({ ...base, ...changes });

/** Dividends of 6 every half year for five years, which are worth more than a strike of 45 until the third date. */
function richDividends(changes: Partial<FlatTrade>, borrow: number): Trade {
  const { market, contract } = flat({ strike: 45, ...changes });
  const cash = Array.from({ length: 10 }, (_, index) => ({ time: 0.3 + index / 2, amount: 6 }));
  return { market: { ...market, dividends: { yield: flatRates(borrow), cash } }, contract };
}

const CORNERS: Record<string, Trade> = {
  "a put with G near 0": flat({ model: cgmy(0.02, 1e-6, 7.5, 1.3) }),
  "a call with G near 0": flat({ type: "call", model: cgmy(0.02, 1e-6, 7.5, 1.3) }),
  "a call with M near 1": flat({ type: "call", model: cgmy(0.02, 6, 1.001, 1.3) }),
  "upward jumps only": flat({ model: { Cdown: 0, Cup: 0.2, G: 5, M: 6, Y: 1.1, sigma: 0 } }),
  "a put with two boundaries": flat({ rate: -0.01, dividend: -0.04, spot: 60 }),
  "a call with two boundaries": flat({ type: "call", rate: -0.04, dividend: -0.01, spot: 130 }),
  "a boundary where interest and dividends balance": flat({ rate: 0.01, dividend: 0.05, spot: 20 }),
  "a date tomorrow before monthly ones": flat({ spot: 88, dates: [1 / 365, ...evenDates(0.25, 3)] }),
  "jumps of one typical size beside a diffusion": flat({ model: cgmy(2729, 12.68, 54.12, -17.3, 0.12) }),
  "a put whose strike is under the dividends to come": richDividends({ model: cgmy(0.2, 3, 5, 1.3) }, 0),
  "a call whose strike is under the dividends to come": richDividends({ type: "call" }, 0),
  "such a call that is exercised only where the stock is low": richDividends({ type: "call", strike: 20 }, -0.25),
  "a call that is sure to end in the money": richDividends({ type: "call", strike: 10, rate: 0.1 }, -0.2),
  "a put that is sure to be worthless": richDividends({ strike: 10 }, 0),
};

describe("the FPDE and the fast method against COS", () => {
  it("on seeded random trades with few dates and smooth steps, which are quick", () => {
    const quick = ({ market, contract }: Trade) =>
      contract.dates.length <= 8 && market.process.models.every(({ Y, sigma }) => Y > 0.8 || sigma > 0);
    const trades = Array.from({ length: 40 }, (_, index) => randomTrade(2, index)).filter(quick);
    assert.ok(trades.length >= 8);
    for (const trade of trades) assertAgreement(trade);
  });

  it("on a small price that coarse series put below zero", () => {
    const model = cgmy(0.005403868627019108, 1e-6, 29.943733772369818, 0.9391160612634849);
    const market = { spot: 98.99618845610587, rate: 0, dividend: 0.07337116108974442, model };
    const put = putOf(flat({ type: "call", dates: evenDates(0.2611155287775948, 27), ...market }));
    const [cos, fpde, fast] = Object.values(PUT_PRICERS).map((pricer) => pricer.price(put, { tolerance: 1e-6 }));
    assert.ok(fpde > 2e-4);
    for (const price of [cos, fast]) assertClose(price, fpde, 2e-6);
  });

  it("on a quantile at the foot of a spike", () => {
    const model = { Cdown: 0.913858637, Cup: 9.932626704, G: 53.08967622, M: 6.033062214, Y: 0.222155149, sigma: 0 };
    const market = { spot: 98.20929468, rate: 0.065023851, dividend: -0.009545673, model };
    assertAgreement(flat({ dates: evenDates(0.038291399, 4), ...market }), ["profile"]);
  });

  it("on paths that drift far above the boundary and jump back under it", () => {
    const model = { Cdown: 0.0325, Cup: 0, G: 0.27, M: 5, Y: 0.12, sigma: 0 };
    assertAgreement(flat({ spot: 99.85, rate: 0.06, dividend: 0.012, dates: evenDates(0.25, 8), model }), ["summary"]);
  });

  it("on the Greeks of a call on cash dividends", () =>
    assertAgreement(richDividends({ type: "call", strike: 90 }, 0.01), ["Greeks"]));

  for (const [name, trade] of Object.entries(CORNERS)) it(`on ${name}`, () => assertAgreement(trade));
});
