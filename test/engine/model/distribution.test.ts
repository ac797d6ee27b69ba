import assert from "node:assert/strict";
import erfcx from "@stdlib/math-base-special-erfcx";
import gamma from "@stdlib/math-base-special-gamma";
import fc from "fast-check";
import { Distribution } from "../../../src/engine/model/distribution";
import type { DensityTable } from "../../../src/engine/pricing/european/distribution-table";
import { modelLaw } from "../../../src/engine/model/law";
import { cgmy } from "../../../src/engine/model/model";
import { densityTable } from "../../../src/engine/released/european";
import { legalModel, logUniform, uniform } from "../../support/legal-models";
import { assertClose } from "../../support/reference";

const assertRelative = (actual: number, expected: number) => assertClose(actual, expected, 1e-9 * expected);
const market = { spot: 100, rate: 0.05, dividend: 0.01 };

/** The trapezoid rule's integral of weight(spot)·density over the table. */
function area({ spots, density }: DensityTable, weight: (spot: number) => number = () => 1): number {
  const height = spots.map((spot, row) => weight(spot) * density[row]);
  return spots
    .slice(1)
    .reduce((sum, spot, row) => sum + ((spot - spots[row]) * (height[row] + height[row + 1])) / 2, 0);
}

describe("the distribution of the log-return", () => {
  it("is normal without jumps, thirty deviations out", () => {
    const normal = new Distribution(modelLaw(cgmy(0, 5, 5, 0.5, 0.2), 1).shifted(0.02));
    for (const z of [0, 0.5, 3, 30]) {
      const tail = (erfcx(z / Math.SQRT2) * Math.exp((-z * z) / 2)) / 2;
      assertRelative(normal.above(0.2 * z), tail);
      assertRelative(normal.below(-0.2 * z), tail);
      assertRelative(normal.density(0.2 * z), Math.exp((-z * z) / 2) / (0.2 * Math.sqrt(2 * Math.PI)));
    }
  });

  it("is a gamma law for upward jumps at Y = 0, down to an hour's spike", () => {
    for (const time of [1 / 8760, 1 / 365, 2]) {
      const law = new Distribution(modelLaw({ ...cgmy(5, 1, 8, 0), Cdown: 0 }, time));
      const [shape, edge] = [5 * time, 5 * time * Math.log(7 / 8)];
      for (const y of [1e-5, 0.1, 1, 20]) {
        assertRelative(law.density(edge + y), (8 ** shape * y ** (shape - 1) * Math.exp(-8 * y)) / gamma(shape));
      }
      assertRelative(
        law.below(edge + 1e-5),
        (8e-5 ** shape / gamma(shape + 1)) * (1 - (8e-5 * shape) / (shape + 1) + (32e-10 * shape) / (shape + 2)),
      );
      assert.deepEqual([law.density(edge - 0.01), law.below(edge - 0.01)], [0, 0]);
    }
  });

  it("is inverse Gaussian for upward jumps at Y = 1/2", () => {
    const [C, M, time] = [1, 5, 1 / 52];
    const law = new Distribution(modelLaw({ ...cgmy(C, 1, M, 0.5), Cdown: 0 }, time));
    const scale = C * time * Math.sqrt(Math.PI);
    const edge = 2 * scale * (Math.sqrt(M - 1) - Math.sqrt(M));
    for (const y of [2e-5, 1e-3, 0.1, 10]) {
      assertRelative(law.density(edge + y), C * time * y ** -1.5 * Math.exp(-((scale - Math.sqrt(M) * y) ** 2) / y));
    }
  });

  it("answers exactly on an infinite spike", () => {
    const law = new Distribution(modelLaw(cgmy(1, 4, 5, 0), 1 / 365));
    assert.ok(law.density(0) > 1e6 && law.density(0) < Infinity);
    assert.ok(law.below(0) >= law.below(-1e-12) && law.below(0) <= law.below(1e-12));
  });

  it("has two tails that add up to one for any legal model", () => {
    fc.assert(
      fc.property(
        legalModel,
        logUniform(1e-4, 100),
        uniform(-1, 1),
        logUniform(1e-4, 100),
        (model, time, side, size) => {
          const law = new Distribution(modelLaw(model, time).shifted(0.02 * time));
          assertClose(law.below(side * size) + law.above(side * size), 1, 1e-10);
        },
      ),
      { seed: 5, numRuns: 1000 },
    );
  });
});

describe("the density table", () => {
  const cases = [
    ["the paper's first example", cgmy(1, 25, 26, 1.5), 1],
    ["a day's infinite spike", cgmy(5, 18, 37, 0), 1 / 365],
    ["a day's narrow spike", cgmy(1, 5, 5, 0.5), 1 / 365],
    ["a heavy left tail", cgmy(0.0244, 0.0765, 7.5515, 1.2945), 1],
    ["no jumps", cgmy(0, 5, 5, 0.5, 0.2), 1],
  ] as const;
  for (const [name, model, expiry] of cases) {
    it(`holds the probability and the forward: ${name}`, () => {
      const table = densityTable({ ...market, model }, expiry);
      assert.ok(table.cumulative[0] < 1e-3 && table.cumulative[200] > 0.9998);
      assertClose(area(table), table.cumulative[200] - table.cumulative[0], 2e-3);
      assertClose(
        area(table, (spot) => spot),
        100 * Math.exp(0.04 * expiry),
        0.3,
      );
    });
  }

  it("keeps the peak in view where the density is infinite at a spot of 0", () => {
    const { spots, density } = densityTable({ ...market, model: cgmy(0.021, 0.01, 12, 1.39) }, 1);
    assert.ok(Math.max(...density) < 1.1 * Math.max(...density.filter((_, row) => spots[row] > 50)));
  });

  it("is finite and ordered for any legal model", () => {
    fc.assert(
      fc.property(legalModel, logUniform(1e-4, 100), (model, expiry) => {
        const { spots, density, cumulative } = densityTable({ ...market, model }, expiry);
        assert.equal(spots.length, 201);
        assert.ok(spots.every((spot, row) => spot > (spots[row - 1] ?? 0) && spot < Infinity));
        assert.ok(density.every((value) => value >= 0 && value < Infinity));
        assert.ok(cumulative.every((value, row) => value >= (cumulative[row - 1] ?? 0) && value <= 1));
      }),
      { seed: 6, numRuns: 60 },
    );
  });
});
