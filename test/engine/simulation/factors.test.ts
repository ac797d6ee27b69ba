import assert from "node:assert/strict";
import { modelLaw } from "../../../src/engine/model/law";
import { cgmy } from "../../../src/engine/model/model";
import { constantProcess } from "../../../src/engine/model/process";
import { Random } from "../../../src/engine/numerics/random";
import { evenDates } from "../../../src/engine/product/option";
import { driversOf } from "../../../src/engine/simulation/dependence";
import { BLOCK } from "../../../src/engine/simulation/sampling";
import { refusal } from "../../formulas/harness";
import { assertClose } from "../../support/reference";
import { assertMean, logReturns, meanAndDeviation } from "./sample";

const dot = (a, b) => a.reduce((sum, own, index) => sum + own * (b[index] ?? 0), 0);
const matrixOf = (size, entry) =>
  Array.from({ length: size }, (_, row) =>
    Array.from({ length: size }, (_, column) => (row === column ? 1 : entry(row, column))),
  );
const process = constantProcess(cgmy(1, 5, 10, 0.5));
const stocksOf = (matrix) => matrix.map((_, place) => ({ name: String.fromCharCode(65 + place), process }));
const loadingsOf = (matrix) => driversOf(stocksOf(matrix), matrix, [...matrix.keys()]).map(({ loadings }) => loadings);

function assertReproduced(matrix, within) {
  const loadings = loadingsOf(matrix);
  matrix.forEach((entries, row) => {
    assert.ok(dot(loadings[row], loadings[row]) <= 1 + 1e-12);
    entries.slice(0, row).forEach((entry, column) => assertClose(dot(loadings[row], loadings[column]), entry, within));
  });
  return loadings;
}

describe("factor loadings", () => {
  it("take one factor for one number, none for 0, and one for each sector", () => {
    for (const [size, rho] of [
      [2, 0.8],
      [2, -0.4],
      [20, 0.5],
      [5, 1],
    ]) {
      assert.equal(
        assertReproduced(
          matrixOf(size, () => rho),
          1e-6,
        )[0].filter((loading) => loading !== 0).length,
        1,
      );
    }
    assert.deepEqual(loadingsOf(matrixOf(3, () => 0)), [[], [], []]);
    const sectors = matrixOf(12, (row, column) => (row % 3 === column % 3 ? 0.7 : 0.3));
    assert.equal(assertReproduced(sectors, 0.01)[0].length, 3);
  });

  it("give any correlation matrix to 0.01, and twins within it exactly", () => {
    const random = new Random(1, 0);
    const vectors = Array.from({ length: 12 }, () => Array.from({ length: 30 }, () => 0.5 + random.normal()));
    vectors[11] = vectors[3];
    const matrix = matrixOf(
      12,
      (a, b) => dot(vectors[a], vectors[b]) / Math.hypot(...vectors[a]) / Math.hypot(...vectors[b]),
    );
    const loadings = assertReproduced(matrix, 0.01);
    assert.deepEqual(loadings[11], loadings[3]);
    assertClose(dot(loadings[3], loadings[3]), 1, 1e-12);
    assertReproduced(
      matrixOf(5, () => -0.25),
      1e-6,
    );
  });

  it("are refused, by the worst pair, where no stocks could move so", () => {
    const matrix = [
      [1, 0.9, 0.1, 0.6],
      [0.9, 1, 0.1, -0.6],
      [0.1, 0.1, 1, 0],
      [0.6, -0.6, 0, 1],
    ];
    assert.throws(() => loadingsOf(matrix), refusal(/not a correlation matrix.*worst pair is A and B, at 0.9/));
  });
});

describe("several stocks", () => {
  function walkOf(models, rho, steps, blocks, tilted = []) {
    const loadings = loadingsOf(matrixOf(models.length, () => rho));
    const drivers = models.map((model, stream) => ({
      process: constantProcess(model),
      loadings: loadings[stream],
      stream,
    }));
    return {
      sampling: { paths: blocks * BLOCK, seed: 1, sampler: "inversion" },
      drivers,
      steps: steps && [0, ...evenDates(1, steps)],
      tilted,
    };
  }
  function correlation(a, b) {
    const [first, second] = [meanAndDeviation(a), meanAndDeviation(b)];
    return (dot(a, b) / a.length - first.mean * second.mean) / first.deviation / second.deviation;
  }
  function ranks(x) {
    const ranked = new Float64Array(x.length);
    [...x.keys()].sort((a, b) => x[a] - x[b]).forEach((path, rank) => (ranked[path] = rank));
    return ranked;
  }
  const JUMPY = [cgmy(1, 5, 10, 0.5), cgmy(0.0244, 0.0765, 7.5515, 1.2945)];

  it("keep their own laws, and a dependence that does not change with the step", () => {
    for (const steps of [1, 12, undefined]) {
      const { x } = logReturns(walkOf(JUMPY, 0.6, steps, 20), 1);
      assertClose(correlation(ranks(x[0]), ranks(x[1])), 0.555, 0.03, `${steps} steps`);
      for (const [stock, model] of JUMPY.entries()) {
        for (const power of [1, 0.5, 2]) {
          assertMean(
            x[stock].map((own) => Math.exp(power * own)),
            Math.exp(modelLaw(model).logMoment(power)),
            `E X^${power}`,
          );
        }
      }
    }
  });

  it("are jointly normal under Black-Scholes, at a negative correlation too", () => {
    const { x } = logReturns(walkOf([cgmy(0, 5, 5, 1, 0.3), cgmy(0, 5, 5, 1, 0.2)], -0.4, undefined, 20), 1);
    assertMean(
      x[0].map((own, path) => Math.exp(own + x[1][path])),
      Math.exp(-0.4 * 0.3 * 0.2),
      "E[X·Y]",
    );
    assertClose(correlation(x[0], x[1]), -0.4, 0.025);
  });

  it("follow one another's share measures, which shows means that no plain sample could", () => {
    const vols = [3, 2.5, 0.3];
    const { x, weights } = logReturns(
      walkOf(
        vols.map((vol) => cgmy(0, 5, 5, 1, vol)),
        -0.3,
        4,
        30,
        [0, 1],
      ),
      1,
    );
    assertMean(weights, 1, "weight");
    for (const stock of [0, 1]) {
      const weighted = x[stock].map((own, path) => weights[path] * Math.exp(own));
      assertMean(weighted, 1, "forward");
      assertMean(
        weighted.map((own, path) => own * x[2][path]),
        -0.045 - 0.3 * vols[stock] * 0.3,
        "the third stock's drift",
      );
    }
  });

  it("have the right variance at a time inside a daily step", () => {
    const time = 4.3 / 365;
    const { x } = logReturns(walkOf([cgmy(0, 5, 5, 1, 0.3)], 0, undefined, 200), time);
    assertMean(
      x[0].map((own) => own * own),
      0.09 * time,
      "variance",
    );
  });
});
