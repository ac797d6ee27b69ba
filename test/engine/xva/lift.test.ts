import assert from "node:assert/strict";
import { flatCurve } from "../../../src/engine/market/credit";
import { flatRates } from "../../../src/engine/market/curve";
import { Random } from "../../../src/engine/numerics/random";
import { estimatedAdjustments, estimatedEepe } from "../../../src/engine/xva/sampling-error";
import { assertClose } from "../../support/reference";

const TIMES = Array.from({ length: 53 }, (_, week) => week / 26);
const TERMS = {
  counterparty: { spread: flatCurve(0.01), lgd: 0.6 },
  funding: flatCurve(0),
  rule: "period" as const,
  capital: { cost: 0.1, riskWeight: 1, cvaRiskWeight: 0.05 },
};

/** A profile in 16 batches, whose mean has a standard error of `error` on each row. */
function noisy(level: (time: number) => number, error: number, seed: number) {
  const random = new Random(seed, 0);
  const sideOf = (series) => ({ discounted: series, period: series });
  const all = Array.from({ length: 16 }, () => TIMES.map((time) => level(time) + 4 * error * random.normal()));
  const mean = TIMES.map((_, row) => all.reduce((sum, series) => sum + series[row], 0) / all.length);
  const batches = all.map((series) => ({ positive: sideOf(series), paths: 100 }));
  return { value: 0, times: TIMES, positive: sideOf(mean), pfe: [], stdError: [], batches, isMargined: true };
}

const figures = (profile) => [
  estimatedEepe(profile, flatRates(0)),
  estimatedAdjustments(profile, flatRates(0), TERMS).kva,
];
const uncorrected = (profile) => figures({ ...profile, batches: undefined });

describe("the lift that noise gives capital", () => {
  it("is taken out of a flat profile", () => {
    const exact = figures(noisy(() => 1, 0, 0));
    const profiles = Array.from({ length: 40 }, (_, seed) => noisy(() => 1, 0.04, seed));
    for (const figure of [0, 1]) {
      const bias = (of) =>
        profiles.reduce((sum, own) => sum + of(own)[figure] / exact[figure] - 1, 0) / profiles.length;
      assert.ok(bias(uncorrected) > 0.04);
      assertClose(bias(figures), 0, 0.015);
    }
  });

  it("is none where the profile has no noise, or rises through it", () => {
    for (const profile of [noisy((time) => 2 + Math.sin(9 * time), 0, 1), noisy((time) => 1 + time, 0.001, 1)]) {
      figures(profile).forEach((own, place) => assertClose(own, uncorrected(profile)[place], 1e-7));
    }
  });

  it("has no jump as a slope moves the highest row", () => {
    const eepes = Array.from(
      { length: 101 },
      (_, step) => figures(noisy((time) => 1 + (step / 500 - 0.1) * time, 0.04, 3))[0],
    );
    eepes.slice(1).forEach((eepe, step) => assertClose(eepe, eepes[step], 2 / 500));
  });
});
