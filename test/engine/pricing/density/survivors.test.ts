import assert from "node:assert/strict";
import { boundedExposure, densitySeries } from "../../../../src/engine/pricing/density/series";
import { trackSurvivors, type Density } from "../../../../src/engine/pricing/density/survivors";
import { putOf } from "../../../../src/engine/pricing/legs";
import { cgmy } from "../../../../src/engine/model/model";
import { DEFAULT_TOLERANCE, PFE_SCALE, type ExposureRequest } from "../../../../src/engine/pricing/pricer";
import { PUT_PRICERS } from "../../../../src/engine/pricing/valuation";
import { curvedTrade, type Trade } from "../../../../src/engine/released/trade";
import { assertAllClose, assertClose } from "../../../support/reference";

const trade: Trade = {
  type: "put",
  spot: 100,
  strike: 100,
  dates: [1, 2],
  rate: 0,
  dividend: 0,
  model: cgmy(0, 5, 5, 0.5, 0.3),
};
const put = putOf(curvedTrade(trade));

/** X is even on [0, 2] at any time. It logs each call. */
function evenDensity(calls: string[]): Density {
  const above = (x: number, measure: number) => 1 - (Math.exp(x) / 2) ** (measure + 1);
  return {
    advance: (time) => calls.push(`advance ${time}`),
    above,
    quantile: (mass) => (calls.push("quantile"), Math.log(2 * (1 - mass))),
    remove: () => calls.push("remove"),
  };
}

describe("the density engine", () => {
  const region = { low: Math.log(0.2), high: Math.log(0.6) };

  it("finds quantiles on either side of a region with two edges, and in it before exercise", () => {
    const request = { times: [0, 1, 2], levels: [0.95, 0.8, 0.1], periodLevels: [0.8], alive: true };
    const survivors = trackSurvivors(put, request, [region], evenDensity([]));
    const holding = () => (x: number) => 0.5 - Math.exp(x) / 4;
    const { discountedEE, alive, pfe, periodPfe } = boundedExposure(
      put,
      densitySeries(put, request, 0.3, survivors, holding),
    );
    // A fifth of the paths are paid 0.6 on average. The quantiles lie at X = 0.1, 0.8 and nowhere, and at 0.4 before.
    assertAllClose(discountedEE, [0.3, 0.18, 0], 1e-15);
    assertAllClose(alive!, [1, 0.8, 0], 1e-15);
    assertAllClose(
      pfe.map((series) => series[1]),
      [0.475, 0.3, 0],
      1e-15,
    );
    assertClose(periodPfe[0][1], 0.6, 1e-15);
  });

  it("neither stops nor reads where nothing is asked for", () => {
    const calls: string[] = [];
    const request: ExposureRequest = { times: [0, 0.5, 1, 1.5, 2], levels: [], periodLevels: [], alive: false };
    const survivors = trackSurvivors(put, request, [region], evenDensity(calls));
    const exposure = boundedExposure(
      put,
      densitySeries(put, request, 0.3, survivors, () => assert.fail("a value was read")),
    );
    assert.deepEqual(calls, ["advance 1", "remove"]);
    assert.equal(exposure.alive, undefined);
  });

  for (const [name, pricer] of Object.entries(PUT_PRICERS)) {
    it(`gives the payoff's lognormal quantile just before expiry, by ${name}`, () => {
      const normalQuantile = 1.959963984540054;
      const tolerance = DEFAULT_TOLERANCE[name];
      for (const [type, side] of [
        ["put", -1],
        ["call", 1],
      ] as const) {
        const european = putOf(curvedTrade({ ...trade, type, dates: [1] }));
        const request = { times: [0, 1], levels: [0.975], periodLevels: [0.975, 0.025], alive: false };
        const { pfe, periodPfe } = pricer.exposure(european, request, { tolerance });
        const payoff = side * Math.expm1(side * 0.3 * normalQuantile - 0.045);
        assertAllClose([pfe[0][1], periodPfe[0][1], periodPfe[1][1]], [0, payoff, 0], PFE_SCALE[name] * tolerance);
      }
    });
  }
});
