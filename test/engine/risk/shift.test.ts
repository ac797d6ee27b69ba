import assert from "node:assert/strict";
import { flatCurve, survival } from "../../../src/engine/market/credit";
import { quotedCredit } from "../../../src/engine/market/credit-quotes";
import { flatRates } from "../../../src/engine/market/curve";
import { flatYield } from "../../../src/engine/market/market";
import { cgmy } from "../../../src/engine/model/model";
import { constantProcess } from "../../../src/engine/model/process";
import type { Portfolio } from "../../../src/engine/product/portfolio";
import { shiftPortfolio } from "../../../src/engine/risk/shift-desk";
import { assertClose } from "../../support/reference";

const [EARLY, LATE, PLAIN] = [cgmy(1, 5, 10, 0.5), cgmy(2, 5, 10, 0.5), cgmy(0, 5, 5, 1, 0.2)];
const WEIGHTS = { riskWeight: 1, cvaRiskWeight: 0.05 };
const cds = (spreads: number[], rate = 0.03, today = 46_000) => {
  const pillars = spreads.map((spread, at) => ({ time: 1 + 2 * at, spread, label: `${1 + 2 * at}Y` }));
  return quotedCredit({ kind: "par", pillars, rate: flatRates(rate), today }, 0.6, "CDS");
};
const PORTFOLIO: Portfolio = {
  rate: flatRates(0.03),
  underlyings: [
    {
      name: "A",
      index: false,
      spot: 100,
      dividends: { yield: flatRates(0), cash: [0.25, 0.75].map((time) => ({ time, amount: 1 })) },
      process: { models: [EARLY, LATE], breaks: [0.375] },
      currency: { code: "USD", fx: 1 },
    },
    {
      name: "B",
      index: false,
      spot: 50,
      dividends: flatYield(0.01),
      process: constantProcess(PLAIN),
      currency: { code: "EUR", fx: 1.25 },
    },
  ],
  counterparties: [
    {
      name: "X",
      credit: { spread: flatCurve(0.01), lgd: 0.6 },
      limit: { times: [0.25, 2], amounts: [9, 5] },
      ...WEIGHTS,
    },
    { name: "Y / one", party: "Y", credit: cds([0.01, 0.02]), ...WEIGHTS },
  ],
  trades: [0.25, 1].map((expiry) => ({
    name: `${expiry}`,
    position: { type: "put", strike: 100, dates: [expiry], quantity: 1 },
    underlying: 0,
    counterparty: 0,
  })),
  correlation: [
    [1, 0.5],
    [0.5, 1],
  ],
};

describe("a shift of a portfolio", () => {
  it("leaves alone all that it does not move", () => {
    const kinds = ["time", "spot", "fx", "rate", "vol", "correlation", "spread"] as const;
    const nothing = kinds.map((kind) => ({ kind, size: 0 }));
    assert.equal(shiftPortfolio(PORTFOLIO, nothing), PORTFOLIO);
    const shifted = shiftPortfolio(PORTFOLIO, [{ kind: "vol", name: "B", size: 0.05 }]);
    assertClose(shifted.underlyings[1].process.models[0].sigma, 0.25, 1e-10);
    assert.equal(shifted.underlyings[0], PORTFOLIO.underlyings[0]);
    for (const key of ["rate", "counterparties", "trades", "correlation"]) assert.equal(shifted[key], PORTFOLIO[key]);
  });

  it("moves a CDS quote, and strips the quotes again on a new curve or date", () => {
    const creditAfter = (...shifts) => shiftPortfolio(PORTFOLIO, shifts).counterparties[1].credit;
    assert.deepEqual(creditAfter({ kind: "spread", name: "Y", pillar: 1, size: 0.02 }), cds([0.01, 0.04]));
    assert.deepEqual(creditAfter({ kind: "rate", size: 0.03 }), cds([0.01, 0.02], 0.06));
    assert.deepEqual(creditAfter({ kind: "time", size: 10 / 365 }), cds([0.01, 0.02], 0.03, 46_010));
    assert.ok(survival(creditAfter({ kind: "spread", size: 0.01 }), [1])[0] < survival(cds([0.01, 0.02]), [1])[0]);
  });

  it("moves one currency's curve alone, and never the price of reporting money", () => {
    const ratesAfter = (name?: string) => {
      const { rate, underlyings } = shiftPortfolio(PORTFOLIO, [{ kind: "rate", name, size: 0.03 }]);
      return underlyings.map(({ currency }) => (currency.rate ?? rate).rates[0]);
    };
    assert.deepEqual([undefined, "USD", "EUR"].map(ratesAfter), [
      [0.06, 0.06],
      [0.06, 0.03],
      [0.03, 0.06],
    ]);
    const { underlyings } = shiftPortfolio(PORTFOLIO, [{ kind: "fx", size: -0.2, type: "relative" }]);
    assert.deepEqual(
      underlyings.map(({ currency }) => currency.fx),
      [1, 1],
    );
  });

  it("brings all that is dated nearer as time passes, and drops what has passed", () => {
    const { trades, underlyings, counterparties } = shiftPortfolio(PORTFOLIO, [{ kind: "time", size: 0.5 }]);
    assert.deepEqual(
      trades.map(({ name, position }) => [name, position.dates]),
      [["1", [0.5]]],
    );
    assert.deepEqual(underlyings[0].dividends.cash, [{ time: 0.25, amount: 1 }]);
    assert.deepEqual([underlyings[0].spot, underlyings[0].process], [100, constantProcess(LATE)]);
    assert.deepEqual(counterparties[0].limit, { times: [1.5], amounts: [5] });
  });
});
