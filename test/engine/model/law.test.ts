import gamma from "@stdlib/math-base-special-gamma";
import assert from "node:assert/strict";
import fc from "fast-check";
import { Distribution } from "../../../src/engine/model/distribution";
import { lawOver, modelLaw, type Law } from "../../../src/engine/model/law";
import { cgmy, LOWEST_Y } from "../../../src/engine/model/model";
import { pathRange } from "../../../src/engine/model/tails";
import { shareByContour, sharesBySeries } from "../../../src/engine/pricing/european/shares";
import { europeanValues } from "../../../src/engine/pricing/european/values";
import { logUniform, uniform } from "../../support/legal-models";
import { assertAllClose, assertClose } from "../../support/reference";

const at = (law: Law, re: number, im: number) => {
  const out = { re: 0, im: 0 };
  law.exponent(re, im, out);
  return [out.re, out.im];
};

/** Finitely many jumps, stated by their rate and mean sizes. */
const jumpDiffusion = fc
  .record({
    Y: fc.oneof(uniform(-3, -1e-3), uniform(LOWEST_Y, -1)),
    rate: logUniform(0.01, 200),
    down: logUniform(0.003, 1),
    up: logUniform(0.003, 0.3),
    sigma: logUniform(0.005, 1),
  })
  .map(({ Y, rate, down, up, sigma }) => {
    const [G, M] = [down, up].map((size) => Math.max(1, -Y) / size);
    const half = rate / 2 / gamma(-Y);
    return { Cdown: half / G ** Y, Cup: half / M ** Y, G, M, Y, sigma };
  });

describe("the law over a period", () => {
  const models = [cgmy(1, 5, 9, 0.5), cgmy(0.1, 3, 20, 1.5, 0.1), cgmy(40, 12, 7, -1, 0.2)];
  const process = { models, breaks: [0.5, 1] };

  it("sums the pieces in force, and takes its limits from them alone", () => {
    const parts = [0.2, 0.5, 0.7].map((length, piece) => at(modelLaw(models[piece], length), 0.3, 7));
    const whole = lawOver(process, 0.3, 1.7);
    assertAllClose(
      at(whole, 0.3, 7),
      [0, 1].map((i) => parts[0][i] + parts[1][i] + parts[2][i]),
      1e-13,
    );
    assertClose(whole.logMoment(1), 0, 1e-15);
    const limits = (law: Law) => [law.lowestMoment, law.highestMoment];
    assert.deepEqual([whole, lawOver(process, 0, 0.5), lawOver(process, 1, 9)].map(limits), [
      [-3, 7],
      [-5, 9],
      [-12, 7],
    ]);
  });

  it("gives the same exponents in a batch as one by one", () => {
    for (const law of [lawOver(process, 0.3, 1.7), modelLaw(cgmy(1, 0.01, 9, 0)), modelLaw(cgmy(1, 500, 1.01, 1))]) {
      const batch = new Float64Array(2 * 51);
      law.exponents(0.5, -3, 0.7, batch);
      assertAllClose([...batch], Array.from({ length: 51 }, (_, n) => at(law, 0.5, -3 + 0.7 * n)).flat(), 1e-12);
    }
  });

  it("is Kou's model at Y = −1", () => {
    const kou = (z: number) => 40 * (1 / (12 + z) - 1 / 12 + 1 / (7 - z) - 1 / 7) + 0.02 * z * z;
    assertClose(modelLaw(models[2]).logMoment(-4), kou(-4) + 4 * kou(1), 1e-13);
  });

  it("is continuous as Y passes 0 from below", () => {
    const [below, zero] = [-1e-14, 0].map((Y) => at(modelLaw(cgmy(2, 5, 9, Y, 0.1)), 0.5, 11));
    assertAllClose(below, zero, 1e-12);
  });

  it("has its spike where the textbook's drift puts it", () => {
    for (const Y of [-0.5, 0.5, 0.95]) {
      const drift = -gamma(-Y) * (8 ** Y - 9 ** Y + 6 ** Y - 5 ** Y);
      assertClose(modelLaw(cgmy(1, 5, 9, Y), 2).driftBetweenJumps, 2 * drift, 1e-12);
    }
  });

  it("bounds a Gaussian's path at √(2v·ln(1/p)), v being the summed variance", () => {
    const gaussian = { models: [cgmy(0, 5, 5, 0.5, 0.3), cgmy(0, 5, 5, 0.5, 0.4)], breaks: [1] };
    const { low, high } = pathRange(lawOver(gaussian, 0, 2), 1e-9);
    const reach = 0.5 * Math.sqrt(2 * Math.log(1e9));
    assertAllClose([low, high], [-reach - 0.125, reach - 0.125], 2e-3);
  });

  it("gives one price by series and by contour, and tails that add up, for any Y below 0", () => {
    let compared = 0;
    fc.assert(
      fc.property(
        jumpDiffusion,
        logUniform(1e-3, 10),
        uniform(-1, 1),
        logUniform(1e-2, 3),
        (model, time, side, size) => {
          const law = modelLaw(model, time);
          const distribution = new Distribution(law);
          assertClose(distribution.below(side * size) + distribution.above(side * size), 1, 1e-10);
          const series = sharesBySeries(law, Array(100).fill(side * size), 1e-15)?.[0];
          if (!series) return;
          const contour = shareByContour(law, side * size);
          assert.ok(contour.error < 1e-10, `${contour.error}`);
          assertClose(series.share, contour.share, series.error + contour.error);
          compared++;
        },
      ),
      { seed: 1, numRuns: 500 },
    );
    assert.ok(compared > 300);
  });

  it("values legs of any sign", () => {
    const value = (receive: number, deliver: number) =>
      europeanValues(lawOver(process, 0, 2), [{ receive, deliver }], { tolerance: 1e-12 })[0];
    assert.deepEqual(
      [value(-1, 2), value(0, 2), value(1, 0), value(1, -2), value(0, -2), value(0, 0)],
      [0, 0, 1, 3, 2, 0],
    );
    assertClose(value(-1.2, -1) - value(1.2, 1), 1 - 1.2, 2e-12);
  });
});
