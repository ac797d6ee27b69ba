import assert from "node:assert/strict";
import { flatRates } from "../../../src/engine/market/curve";
import { forwardPrice, stockTerms, type Market } from "../../../src/engine/market/market";
import { cgmy } from "../../../src/engine/model/model";
import { constantProcess } from "../../../src/engine/model/process";
import { barrierOption } from "../../../src/engine/product/barrier";
import type { LinearClaim } from "../../../src/engine/product/claim";
import type { Position } from "../../../src/engine/product/position";
import { formOf, needsOf, rolled } from "../../../src/engine/product/products";
import { assertClose } from "../../support/reference";

const P = (time: number) => Math.exp(-0.04 * time);
const CASH = [0.25, 0.5, 1.5].map((time) => ({ time, amount: 2 }));
const marketOn = (dividendYield: number): Market => ({
  spot: 100,
  rate: flatRates(0.04),
  dividends: { yield: flatRates(dividendYield), cash: CASH },
  process: constantProcess(cgmy(1, 5, 10, 0.5)),
});
const linear = (position: Position, market: Market) => (formOf(position, market) as { linear: LinearClaim }).linear;

/** Where X is now, and was at the fixing. */
function worth(claim: LinearClaim, time: number, passed: number, X = 1, fixed = 1): number {
  const { cash, shares, fixing } = claim.valueAt(time, passed);
  return cash + shares * X + (fixing?.shares ?? 0) * fixed;
}

describe("a swap", () => {
  const SWAP: Position = { type: "swap", strike: 95, dates: [0.5, 1], financing: 0.01, quantity: 1 };

  it("without resets is a forward, struck at its fixing's growth, with its dividends", () => {
    const market = marketOn(0);
    const forward = linear({ type: "forward", strike: 95 / P(1), dates: [1], quantity: 1 }, market);
    const swap = linear({ ...SWAP, dates: [1], financing: 0 }, market);
    assertClose(worth(swap, 0, 0), worth(forward, 0, 0) + 2 * P(0.25) + 2 * P(0.5), 1e-12);
    assertClose(worth(swap, 0.3, 1, 1.2), worth(forward, 0.3, 0, 1.2) + 2 * P(0.5), 1e-12);
  });

  it("falls on each date by what the term sheet pays then", () => {
    const market = marketOn(0.02);
    const claim = linear(SWAP, market);
    const spot = (time: number, X: number) =>
      stockTerms(market, [time]).map(({ risky, escrow }) => risky * X + escrow)[0];
    assert.deepEqual(claim.dates, [0.25, 0.5, 1]);
    assertClose(worth(claim, 0.25, 0, 0.9) - worth(claim, 0.25, 1, 0.9), 2 * P(0.25), 1e-12);
    const reset = 2 + spot(0.5, 1.1) - 95 / P(0.5) - 0.005 * 95;
    assertClose(worth(claim, 0.5, 1, 1.1) - worth(claim, 0.5, 2, 1.1, 1.1), P(0.5) * reset, 1e-12);
    assertClose(worth(claim, 1, 2, 0.8, 1.1), P(1) * (spot(1, 0.8) - spot(0.5, 1.1) * (1 / P(0.5) + 0.005)), 1e-12);
    assertClose(worth(claim, 0, 0), 5 - 0.005 * (95 * P(0.5) + forwardPrice(market, 0.5) * P(1)), 1e-12);
  });

  it("accrues financing as it rolls, and takes the spot as its fixing past a reset", () => {
    const strikeAfter = (years: number) => (rolled(SWAP, years, marketOn(0)) as typeof SWAP).strike;
    assertClose(strikeAfter(0.25), 95 * (1 / P(0.25) + 0.0025), 1e-12);
    assertClose(strikeAfter(0.5), 100, 1e-12);
    assertClose(strikeAfter(0.75), 100 * (1 / P(0.25) + 0.0025), 1e-12);
  });
});

describe("a barrier option", () => {
  const CALL = { type: "call", strike: 100, dates: [0.5, 1] } as const;
  const UP = { barrier: 120, direction: "up", knock: "out", rebate: 0, observations: [0.25, 0.5 + 1e-12, 1] } as const;

  it("is bounded only if the barrier is tested before every exercise", () => {
    assert.deepEqual(barrierOption(CALL, UP).dates, [0.25, 0.5, 1]);
    assert.equal(needsOf(barrierOption(CALL, UP)).growsWithSpot, false);
    assert.equal(needsOf(barrierOption(CALL, { ...UP, observations: [1] })).growsWithSpot, true);
  });

  it("is knocked in or out by rolling past an observation, and ends at its break", () => {
    const [market, high] = [marketOn(0), { ...marketOn(0), spot: 120 }];
    const held = (knock: "in" | "out") => ({ ...barrierOption(CALL, { ...UP, knock }), quantity: -3, breakTime: 0.75 });
    assert.deepEqual(rolled(held("out"), 0.25, market)?.dates, [0.25, 0.75]);
    assert.equal(rolled(held("out"), 0.125, high)?.type, "barrier");
    assert.equal(rolled(held("out"), 0.25, high), undefined);
    assert.deepEqual(rolled(held("in"), 0.25, high), { ...CALL, dates: [0.25, 0.75], quantity: -3, breakTime: 0.5 });
    assert.equal(rolled(held("in"), 0.75, market), undefined);
  });
});
