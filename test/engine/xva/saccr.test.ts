import assert from "node:assert/strict";
import { flatRates } from "../../../src/engine/market/curve";
import { flatYield } from "../../../src/engine/market/market";
import type { MarginAgreement } from "../../../src/engine/product/margin";
import {
  reducedCvaCapital,
  standaloneCvaCapital,
  standardisedCapital,
  type EquityTrade,
} from "../../../src/engine/xva/capital/saccr";
import { assertClose } from "../../support/reference";

const stock = { spot: 100, rate: flatRates(0.04), dividends: flatYield(0.01), index: false };
const index = { spot: 5000, rate: flatRates(0.04), dividends: flatYield(0.02), index: true };

const TRADES: EquityTrade[] = [
  { entity: stock, position: { type: "call", strike: 110, dates: [1, 2], quantity: 1000 } },
  { entity: stock, position: { type: "put", strike: 90, dates: [0.25], quantity: -500 } },
  { entity: index, position: { type: "put", strike: 4800, dates: [0.01], quantity: 30 } },
  { entity: index, position: { type: "forward", strike: 5100, dates: [0.5], quantity: -10 } },
];
/** Worked apart from this code, with Python's erfc. */
const ADD_ON = { unmargined: 25757.13831648345, margined: 8583.651194783484 };

const DAILY: MarginAgreement = {
  threshold: 0,
  postThreshold: 0,
  minimumTransfer: 0,
  independentAmount: 0,
  marginPeriod: 10 / 252,
  flows: "settled",
};

function capital(value: number, margin?: Partial<MarginAgreement>, trades = TRADES) {
  return standardisedCapital({
    trades,
    value,
    margin: margin && { ...DAILY, ...margin },
    riskWeight: 0.5,
    cvaRiskWeight: 0.03,
  });
}

const multiplier = (net: number, addOn: number) => 0.05 + 0.95 * Math.exp(net / (1.9 * addOn));

describe("SA-CCR", () => {
  it("adds the add-on to what is owed to us, and shrinks it by what we owe", () => {
    const owed = capital(20_000);
    assertClose(owed.ead, 1.4 * (20_000 + ADD_ON.unmargined), 1e-8);
    assertClose(owed.ccr, 0.04 * owed.ead, 1e-9);
    assertClose(capital(-20_000).ead, 1.4 * multiplier(-20_000, ADD_ON.unmargined) * ADD_ON.unmargined, 1e-8);
  });

  it("counts under margin what may go uncalled, less the independent amount", () => {
    assertClose(capital(20_000, {}).ead, 1.4 * ADD_ON.margined, 1e-8);
    const { replacementCost, ead } = capital(1000, { threshold: 5000, minimumTransfer: 500, independentAmount: 2000 });
    assert.equal(replacementCost, 3500);
    assertClose(ead, 1.4 * (3500 + multiplier(-1000, ADD_ON.margined) * ADD_ON.margined), 1e-8);
  });

  it("caps a margined EAD by the unmargined one, and is unmargined where only we post", () => {
    assert.deepEqual(capital(20_000, { threshold: 1e6 }), capital(20_000));
    assertClose(capital(-20_000, { threshold: null }).ead, 1.4 * ADD_ON.unmargined, 1e-8);
  });

  it("nets a synthetic forward to nothing, and gives an empty set no exposure", () => {
    const leg = (type: "call" | "put" | "forward", quantity: number) => ({
      entity: stock,
      position: { type, strike: 95, dates: [3], quantity },
    });
    assertClose(capital(0, undefined, [leg("call", 1), leg("put", -1), leg("forward", -1)]).addOn, 0, 1e-13);
    assert.deepEqual(capital(0, { threshold: 10, independentAmount: 5 }, []), {
      replacementCost: 0,
      addOn: 0,
      multiplier: 0.05,
      ead: 0,
      ccr: 0,
      cva: 0,
    });
  });
});

describe("the reduced BA-CVA", () => {
  it("gives the Open Source Risk Engine's figure for one counterparty", () => {
    assertClose(reducedCvaCapital([standaloneCvaCapital(1_690_482.55, 10.907723, 0.05)]), 329_943.97, 0.02);
  });

  it("weights lives by notional, from a year up", () => {
    const [short, long] = [capital(0), capital(0, undefined, TRADES.slice(0, 2))];
    assertClose(short.cva, standaloneCvaCapital(short.ead, 1, 0.03), 1e-9);
    assertClose(long.cva, standaloneCvaCapital(long.ead, (2 * 2 + 0.25) / 3, 0.03), 1e-9);
  });

  it("diversifies across counterparties", () => {
    assertClose(reducedCvaCapital([3, 4]), Math.sqrt(3.5 ** 2 + 0.75 * 25), 1e-14);
  });
});
