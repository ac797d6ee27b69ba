import assert from "node:assert/strict";
import type { Profile } from "../../../src/engine/exposure/profile";
import { adjustments, cva, dva, fva, kva, xvaStandardError } from "../../../src/engine/xva/adjustments";
import { accruedSpread, defaultProbabilities, flatCurve, survival } from "../../../src/engine/xva/curve";
import { discountFactors, impliedDiscounts } from "../../../src/engine/xva/exposure";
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
      const figures = (["period", "end"] as const).flatMap((rule) => [
        cva(exposure, counterparty, rule),
        fva(exposure, funding, rule),
      ]);
      assertAllClose(figures, [example.cva, example.fva, example.cvaEndRule, example.fvaEndRule], 5e-10, example.name);
    }
  });

  it("credits a liability, and uses exposure at default for CVA alone", () => {
    const exposure = { times: [2], discounts: [1], positive: level(10), negative: level(4), atDefault: level(15) };
    const lost = 0.6 * (1 - Math.exp(-0.02 / 0.6));
    assertClose(cva(exposure, counterparty, "period"), -15 * lost, 1e-14);
    assertClose(dva(exposure, counterparty, "period"), 4 * lost, 1e-14);
    assertClose(fva(exposure, funding, "period"), -6 * (1 - Math.exp(-0.01)), 1e-14);
  });

  it("charges for capital while the counterparty survives", () => {
    const expected = -0.1 * (8 * Math.exp(-0.5 / 60) * 0.5 + 5 * Math.exp(-2 / 60) * 1.5);
    assertClose(kva([0, 0.5, 2], [9, 8, 5], 0.1, counterparty), expected, 1e-14);
  });

  it("takes the standard error from the scatter of batches", () => {
    const terms = { counterparty, funding, rule: "period" as const };
    const batches = [9, 10, 11, 14].map((amount) => ({ positive: level(amount), paths: 100 }));
    const profile: Profile = { value: 0, times: [1], positive: level(11), pfe: [], stdError: [], batches };
    const perUnit = adjustments({ times: [1], discounts: [1], positive: level(1) }, terms).xva;
    assertClose(xvaStandardError(profile, [1], terms), -perUnit * Math.sqrt(14 / 3 / 4), 1e-15);
    assert.equal(xvaStandardError({ ...profile, batches: undefined }, [1], terms), 0);
  });

  it("recovers discount factors where the exposure is zero", () => {
    const times = [0, 1, 2, 3];
    const discounts = discountFactors(0.05, times);
    assertAllClose(impliedDiscounts(times, [0, 0, 7, 0], [0, 0, 7 * discounts[2], 0]), discounts, 1e-15);
  });
});
