import assert from "node:assert/strict";
import { flatRates } from "../../../src/engine/market/curve";
import { flatYield } from "../../../src/engine/market/market";
import { barrierOption } from "../../../src/engine/product/barrier";
import type { MarginAgreement } from "../../../src/engine/product/margin";
import type { Position } from "../../../src/engine/product/position";
import {
  pledgeOf,
  reducedCvaCapital,
  standaloneCvaCapital,
  standardisedCapital,
} from "../../../src/engine/xva/capital/saccr";
import type { EquityTrade } from "../../../src/engine/xva/capital/supervisory";
import { assertClose } from "../../support/reference";

const stock = { spot: 100, rate: flatRates(0.04), dividends: flatYield(0.01), index: false, fx: 1 };
const index = { spot: 5000, rate: flatRates(0.04), dividends: flatYield(0.02), index: true, fx: 1 };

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

describe("SA-CCR's margin and collateral", () => {
  const FORWARD: EquityTrade = { entity: stock, position: { type: "forward", strike: 90, dates: [2], quantity: 1 } };
  const addOn = (days: number) => 32 * 1.5 * Math.sqrt(days / 250);

  it("takes a margin period of at least ten days, more between calls, and twenty in a large set", () => {
    assertClose(capital(0, { marginPeriod: 2 / 252 }, [FORWARD]).addOn, addOn(10), 1e-12);
    assertClose(capital(0, { marginPeriod: 6 / 252, callFrequency: 5 }, [FORWARD]).addOn, addOn(14), 1e-12);
    assertClose(capital(0, { marginPeriod: 15 / 252 }, [FORWARD]).addOn, addOn(15), 1e-12);
    assertClose(capital(0, {}, Array(5000).fill(FORWARD)).addOn, 5000 * addOn(10), 1e-7);
    assertClose(capital(0, {}, Array(5001).fill(FORWARD)).addOn, 5001 * addOn(20), 1e-7);
  });

  it("counts the margin that is held, and an independent amount whether or not it is segregated", () => {
    assertClose(capital(15, { held: 11, independentAmount: 1, segregated: true }, [FORWARD]).replacementCost, 3, 1e-12);
    assertClose(capital(-15, { held: -17 }, [FORWARD]).replacementCost, 2, 1e-12);
  });

  it("counts pledged shares after their fall at default, less a haircut that grows with the time to close out", () => {
    const loan = (years: number, terms = {}) =>
      standardisedCapital({
        trades: [{ entity: stock, position: { type: "cash", dates: [years], quantity: 100 } }],
        value: 100,
        pledge: pledgeOf({ pledge: { underlying: 0, shares: 1 }, ...terms }, [stock]),
        riskWeight: 1,
        cvaRiskWeight: 0.05,
        ...terms,
      }).replacementCost;
    assertClose(loan(0.16), 60, 1e-12);
    assertClose(loan(0.16, { jumpAtDefault: { underlying: 0, move: -0.5 } }), 80, 1e-12);
    assertClose(loan(2), 100, 1e-12);
    assertClose(loan(2, { margin: { ...DAILY, held: 0 } }), 30, 1e-12);
  });
});

describe("SA-CCR's products", () => {
  const addOn = (...positions: Position[]) =>
    capital(
      0,
      undefined,
      positions.map((position) => ({ entity: stock, position })),
    ).addOn;
  const option = (type: "call" | "put", strike: number, quantity: number, time = 2): Position => ({
    type,
    strike,
    dates: [time],
    quantity,
  });

  it("takes a swap as a share, and cash as nothing, up to a break", () => {
    const swap: Position = { type: "swap", strike: 90, dates: [1, 2], financing: 0.01, quantity: 1 };
    assertClose(addOn(swap, { type: "cash", dates: [2], quantity: 1e6 }), 32, 1e-12);
    assertClose(addOn({ ...swap, breakTime: 0.25 }), 16, 1e-12);
    assertClose(addOn({ ...option("call", 90, 1), breakTime: 0.25 }), addOn(option("call", 90, 1)) / 2, 1e-12);
  });

  it("takes a digital as a spread, up to its payout", () => {
    const digital: Position = { type: "digital put", strike: 100, dates: [2], payout: 10, quantity: 1 };
    assertClose(addOn(digital, option("put", 105, -1), option("put", 95, 1)), 0, 1e-12);
    assertClose(addOn({ ...digital, dates: [0.001] }), 10 * Math.sqrt(10 / 250), 1e-12);
  });

  it("takes a barrier option as the plain one and a digital rebate, and an accumulator as its strip", () => {
    const terms = { barrier: 80, direction: "down", knock: "in", rebate: 3, observations: [1, 2] } as const;
    const knockIn = { ...barrierOption({ type: "put", strike: 90, dates: [2] }, terms), quantity: 1 };
    const rebate: Position = { type: "digital call", strike: 80, dates: [2], payout: 3, quantity: -1 };
    assertClose(addOn(knockIn, option("put", 90, -1), rebate), 0, 1e-12);
    const strip = [0.5, 2].flatMap((time) => [option("call", 90, -1, time), option("put", 90, 2, time)]);
    assertClose(
      addOn({ type: "accumulator", strike: 90, dates: [0.5, 2], leverage: 2, quantity: 1 }, ...strip),
      0,
      1e-12,
    );
  });

  it("converts a notional into reporting money", () => {
    const trades = TRADES.slice(0, 1).map(({ position }) => ({ position, entity: { ...stock, fx: 0.01 } }));
    assertClose(capital(0, undefined, trades).addOn, 0.01 * addOn(TRADES[0].position), 1e-10);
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
