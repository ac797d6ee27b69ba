import assert from "node:assert/strict";
import type { Profile } from "../../../src/engine/pricing/profile";
import { adjustments, kva } from "../../../src/engine/xva/adjustments";
import { estimatedAdjustments, standardError } from "../../../src/engine/xva/sampling-error";
import { accruedSpread, defaultProbabilities, flatCurve, survival } from "../../../src/engine/market/credit";
import { flatRates } from "../../../src/engine/market/curve";
import { discountFactors } from "../../../src/engine/released/adjustments";
import { impliedDiscounts } from "../../../src/engine/xva/exposure";
import { assertAllClose, assertClose, examples } from "../../support/reference";

const counterparty = { spread: flatCurve(0.01), lgd: 0.6 };
const funding = flatCurve(0.005);
const level = (amount: number) => ({ discounted: [amount], period: [amount] });

describe("spread curves", () => {
  it("is linear in s·t between pillars, and flat in s outside them", () => {
    const curve = { times: [1, 5], spreads: [0.008, 0.014] };
    const accrued = [0, 0.5, 1, 3, 5, 10].map((time) => accruedSpread(curve, time));
    assertAllClose(accrued, [0, 0.004, 0.008, 0.039, 0.07, 0.14], 1e-16);
  });

  it("gives probabilities that sum to one with survival, at hazard rates above 1 too", () => {
    const credit = { spread: flatCurve(0.9), lgd: 0.3 };
    const [first, second] = defaultProbabilities(credit, [0.5, 2]);
    assertAllClose(survival(credit, [0.5, 2]), [Math.exp(-1.5), Math.exp(-6)], 1e-15);
    assertClose(first + second, 1 - Math.exp(-6), 1e-15);
  });
});

describe("adjustments", () => {
  it("gives the reference CVA and FVA from the reference profiles, under both rules", () => {
    for (const example of examples) {
      const { time: times, discountedEE: discounted } = example;
      const positive = { discounted, period: [discounted[0], ...discounted.slice(0, -1)] };
      const exposure = { times, positive, discounts: discountFactors(example.rate, times) };
      const figures = (["period", "end"] as const).flatMap((rule) => {
        const { cva, fva } = adjustments(exposure, { counterparty, funding, rule });
        return [cva, fva];
      });
      assertAllClose(figures, [example.cva, example.fva, example.cvaEndRule, example.fvaEndRule], 5e-10, example.name);
    }
  });

  it("credits a liability, and uses exposure at default for CVA alone", () => {
    const exposure = { times: [2], discounts: [1], positive: level(10), negative: level(4), atDefault: level(15) };
    const lost = 0.6 * (1 - Math.exp(-0.02 / 0.6));
    const { cva, dva, fva } = adjustments(exposure, { counterparty, own: counterparty, funding, rule: "period" });
    assertClose(cva, -15 * lost, 1e-14);
    assertClose(dva, 4 * lost, 1e-14);
    assertClose(fva, -6 * (1 - Math.exp(-0.01)), 1e-14);
  });

  it("integrates a rising exposure to second order, and a bare column at its periods' ends", () => {
    const [times, hazard] = [Array.from({ length: 21 }, (_, row) => row / 2), 0.01 / 0.6];
    const cvaOf = (positive) =>
      adjustments({ times, discounts: times.map(() => 1), positive }, { counterparty, funding, rule: "period" }).cva;
    const exact = (-0.6 * (1 - Math.exp(-10 * hazard) * (1 + 10 * hazard))) / hazard;
    assertClose(cvaOf({ discounted: times, period: times }) / exact, 1, 1e-4);
    const sum = times.reduce((total, time) => total + time * Math.exp(-hazard * time) * Math.expm1(hazard / 2), 0);
    assertClose(cvaOf({ discounted: times }), -0.6 * sum, 1e-14);
  });

  it("stops every adjustment at the first default, wherever the pillars fall among the rows", () => {
    const own = { spread: { times: [1, 3], spreads: [0.02, 0.05] }, lgd: 0.5 };
    const exposure = { times: [4], discounts: [1], positive: level(10), negative: level(4) };
    const figures = adjustments(exposure, { counterparty, own, funding, rule: "period", firstToDefault: true });
    const quadrature = (rate: (time: number) => number, others: number) => {
      let sum = 0;
      for (let time = 5e-5; time < 4; time += 1e-4) {
        sum += 1e-4 * rate(time) * Math.exp(-accruedSpread(own.spread, time) / 0.5 - (0.01 / 0.6 + others) * time);
      }
      return sum;
    };
    assertClose(figures.cva, -10 * quadrature(() => 0.01, 0), 1e-9);
    assertClose(figures.dva, 4 * quadrature((time) => (time < 1 ? 0.02 : time < 3 ? 0.065 : 0.05), 0), 1e-9);
    assertClose(figures.fva, -6 * quadrature(() => 0.005, 0.005), 1e-9);
  });

  it("charges for capital while the counterparty survives", () => {
    const expected = -0.1 * (8 * Math.exp(-0.5 / 60) * 0.5 + 5 * Math.exp(-2 / 60) * 1.5);
    assertClose(kva([0, 0.5, 2], [9, 8, 5], 0.1, [counterparty]), expected, 1e-14);
  });

  it("takes the standard error from the scatter of batches", () => {
    const terms = { counterparty, funding, rule: "period" as const };
    const batches = [9, 10, 11, 14].map((amount) => ({ positive: level(amount), paths: 100 }));
    const profile: Profile = { value: 0, times: [1], positive: level(11), pfe: [], stdError: [], batches };
    const perUnit = adjustments({ times: [1], discounts: [1], positive: level(1) }, terms).xva;
    assertClose(
      standardError(estimatedAdjustments(profile, flatRates(0), terms).noise),
      -perUnit * Math.sqrt(14 / 3 / 4),
      1e-15,
    );
    assert.equal(standardError(estimatedAdjustments({ ...profile, batches: undefined }, flatRates(0), terms).noise), 0);
  });

  it("recovers discount factors where the exposure is zero", () => {
    const times = [0, 1, 2, 3];
    const discounts = discountFactors(0.05, times);
    assertAllClose(impliedDiscounts(times, [0, 0, 7, 0], [0, 0, 7 * discounts[2], 0]), discounts, 1e-15);
  });
});
