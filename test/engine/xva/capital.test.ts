import assert from "node:assert/strict";
import { capitalProfile, effectiveEpe as epeOf } from "../../../src/engine/xva/capital";
import { assertAllClose, assertClose } from "../../support/reference";

const effectiveEpe = (times: number[], discounted: number[], period?: number[]) =>
  epeOf({ times, discounts: times.map(() => 1), positive: { discounted, period } });

describe("effective EPE", () => {
  it("matches the Open Source Risk Engine's example", () => {
    const ee = [78232.95, 252150.0, 341173.1, 353095.19];
    assertClose(effectiveEpe([0, 90 / 366, 182 / 366, 276 / 366], ee), 316204.25, 0.005);
  });

  it("averages the running maximum, over one year at most", () => {
    assertClose(effectiveEpe([0, 0.25, 0.5], [10, 4, 0]), 10, 1e-14);
    assertClose(effectiveEpe([0, 0.5, 1, 2], [1, 4, 2, 100]), 4, 1e-14);
    assertClose(effectiveEpe([0.75, 1.5, 3], [4, 8, 100]), 5, 1e-14);
  });

  it("follows the sawtooth, where the values just before exercise are known", () => {
    // Up from 0 to 8 and down to 2; then up to 14, passing 8 halfway.
    assertClose(effectiveEpe([0, 0.5, 1], [0, 2, 0], [0, 8, 14]), (4 + (8 + 11) / 2) / 2, 1e-14);
  });
});

describe("capital", () => {
  it("follows EAD and effective maturity from each date onward", () => {
    const [ee, discounts] = [
      [10, 20, 8, 0],
      [1, 0.9, 0.8, 0.7],
    ];
    const discounted = ee.map((amount, row) => amount * discounts[row]);
    const exposure = { times: [0, 1, 2, 3], discounts, positive: { discounted } };
    const figures = capitalProfile(exposure, { riskWeight: 0.5, cvaRiskWeight: 0.04 });
    // Today: effective EPE 20, and maturity 1 + 8·0.8 / (20·0.9).
    const ccr = [1.12, 1.12, 0.448, 0];
    const cva = [0.026 * 20 * (1 + 6.4 / 18), 0.026 * 20, 0.026 * 8, 0];
    assertAllClose(figures.ead, [28, 28, 11.2, 0], 1e-13);
    assertAllClose(figures.ccr, ccr, 1e-14);
    assertAllClose(figures.cva, cva, 1e-14);
    assertAllClose(
      figures.discounted,
      discounts.map((discount, row) => discount * (ccr[row] + cva[row])),
      1e-14,
    );
  });

  it("caps maturity by the remaining life, and shows the capital just before the end", () => {
    const exposure = {
      times: [0, 1, 3],
      discounts: [1, 1, 1],
      positive: { discounted: [1, 1, 0], period: [1, 1, 99] },
    };
    const { times, ead, cva } = capitalProfile(exposure, { riskWeight: 1, cvaRiskWeight: 0.05 });
    assertClose(cva[0], 0.65 * 0.05 * 3, 1e-14);
    assertAllClose(times.slice(-2), [3 - 1e-6, 3], 1e-15);
    assertAllClose(ead.slice(-2), [1.4 * 99, 0], 1e-12);
    assert.ok(exposure.times.every((time) => times.includes(time)));
  });

  it("does not cap maturity at five years", () => {
    const times = Array.from({ length: 21 }, (_, year) => year);
    const ones = times.map(() => 1);
    const exposure = { times, discounts: ones, positive: { discounted: ones } };
    assertClose(capitalProfile(exposure, { riskWeight: 1, cvaRiskWeight: 0.05 }).cva[0], 0.65 * 0.05 * 20, 1e-14);
  });
});
