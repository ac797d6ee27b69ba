import assert from "node:assert/strict";
import { bookTimes, cgmy, constantProcess, europeanPrices, flatCurve, flatRates } from "../../../src/engine";
import { NettingRun } from "../../../src/engine/exposure/paths/netting";
import { Timeline } from "../../../src/engine/exposure/paths/timeline";
import { fitHazard } from "../../../src/engine/exposure/paths/hazard-fit";
import { modelLaw } from "../../../src/engine/model/law";
import { BLOCK } from "../../../src/engine/simulation/sampling";
import { survival } from "../../../src/engine/market/credit";
import { assertAllClose, assertClose } from "../../support/reference";
import { meanAndDeviation } from "../simulation/sample";
import {
  assertWithinNoise,
  batchError,
  CREDIT,
  cvaOf,
  margin,
  MARKET,
  MIXED_BOOK,
  position,
  simulate,
} from "./simulation-inputs";

const wrongWay = (positions, b, credit = CREDIT) => ({ b, survival: survival(credit, bookTimes(positions, 12)) });

describe("wrong-way risk", () => {
  it("matches the survival curve for any b, on heavy tails and at any hazard rate", () => {
    const times = [0, 0.01, 0.5, 1, 2, 3];
    const curves = [
      survival(CREDIT, times),
      survival({ spread: flatCurve(0.9), lgd: 0.2 }, times),
      [1, 1, 0.9, 0.9, 0, 0],
    ];
    for (const model of [MARKET.model, cgmy(0.0244, 0.0765, 7.5515, 1.2945)]) {
      const drivers = [{ process: constantProcess(model), loadings: [], stream: 0 }];
      const spec = { sampling: { paths: BLOCK, seed: 1, sampler: "inversion" }, drivers, steps: times, tilted: [] };
      for (const b of [-1000, -20, -2, 1e-9, 3, 50]) {
        for (const curve of curves) {
          const hazard = fitHazard({ spec, rows: times, survival: curve, driver: 0, b, offsets: times.map(() => 0) });
          const set = { rows: times, horizon: 3, rate: flatRates(0), holdings: [], isMartingale: false, hazard };
          const means = [];
          const timeline = new Timeline(set);
          new NettingRun(spec, [{ timeline, holdings: [] }]).walk([[0, BLOCK]], (netting) => () => {
            const defaults = netting.defaultWeights(timeline);
            times.forEach((_, row) => means.push((means.at(-1) ?? 1) - meanAndDeviation(defaults.at(row)).mean));
          });
          const halfway = curve.map((own, row) => Math.sqrt(own * (curve[row + 1] ?? own)));
          assert.deepEqual(hazard.windows.slice(-4), [3, 4, 5, 6]);
          for (const end of hazard.windows) assertClose(means[end - 1], halfway[end - 1], 1e-8, `b = ${b}`);
        }
      }
    }
  });

  it("is independence at b = 0, and tends to it", () => {
    const plain = simulate(MIXED_BOOK);
    assert.deepEqual(simulate(MIXED_BOOK, { wrongWay: wrongWay(MIXED_BOOK, 0) }), plain);
    const slight = simulate(MIXED_BOOK, { wrongWay: wrongWay(MIXED_BOOK, 1e-9) });
    assertAllClose(slight.atDefault.period, plain.positive.period, 1e-6);
    assertAllClose(slight.positive.period, plain.positive.period, 0);
  });

  it("weighs the paths by S^b where default is rare, which tilts the model", () => {
    const [b, put] = [-2, [position("put", 100, 1, 1)]];
    const profile = simulate(put, { paths: 50000, wrongWay: wrongWay(put, b, { spread: flatCurve(1e-7), lgd: 1 }) });
    const law = modelLaw(MARKET.model).shifted(MARKET.rate - MARKET.dividend);
    const growth = law.logMoment(1 + b) - law.logMoment(b);
    const tilted = { ...MARKET, dividend: MARKET.rate - growth, model: cgmy(0.1, 8 + b, 12 - b, 1.4) };
    const [expected] = europeanPrices(tilted, "put", 1, [100], { tolerance: 1e-9 });
    assertWithinNoise(profile, ({ atDefault }) => atDefault.period[12], expected, "exposure at default");
    assert.ok(expected > 1.5 * profile.value);
  });

  it("raises a put's charge when default comes with a fall, under collateral too, and still gives Alive", () => {
    const put = [position("put", 100, 1, 4)];
    for (const collateral of [undefined, margin(1)]) {
      const profiles = [-3, 0, 3].map((b) => simulate(put, { collateral, wrongWay: wrongWay(put, b) }));
      const [wrong, neither, right] = profiles.map((profile) => cvaOf(profile));
      assert.ok(wrong < 1.1 * neither && right > 0.9 * neither, `${wrong}, ${neither}, ${right}`);
      assert.deepEqual(profiles[0].alive, profiles[1].alive);
    }
  });

  it("reports the error that its seeds show", () => {
    const options = { paths: 1000, wrongWay: wrongWay(MIXED_BOOK, -3) };
    const runs = Array.from({ length: 60 }, (_, seed) => simulate(MIXED_BOOK, { ...options, seed }));
    const reported = meanAndDeviation(runs.map((run) => batchError(run, cvaOf))).mean;
    assertClose(reported / meanAndDeviation(runs.map((run) => cvaOf(run))).deviation, 1, 0.3, "reported over seen");
  });
});
