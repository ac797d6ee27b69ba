import assert from "node:assert/strict";
import { atTheMoneyVol, processAtVol } from "../../../src/engine/model/clock";
import { cgmy } from "../../../src/engine/model/model";
import { constantProcess } from "../../../src/engine/model/process";
import { Random } from "../../../src/engine/numerics/random";
import { driversOf } from "../../../src/engine/simulation/dependence";
import { streamOf } from "../../../src/engine/simulation/streams";
import { assertClose } from "../../support/reference";
import { assertMean, logReturns } from "./sample";

const process = constantProcess(cgmy(1, 5, 10, 0.5));
const stocksOf = (names) => [...names].map((name) => ({ name, process }));
const matrixOf = (size, entry) =>
  Array.from({ length: size }, (_, row) =>
    Array.from({ length: size }, (_, column) =>
      row === column ? 1 : entry(Math.min(row, column), Math.max(row, column)),
    ),
  );
const loadingsOf = (matrix) =>
  driversOf(stocksOf("ABCDEFGHIJ".slice(0, matrix.length)), matrix, [...matrix.keys()]).map((own) => own.loadings);
const dot = (a, b) => a.reduce((sum, own, index) => sum + own * (b[index] ?? 0), 0);

function randomMatrix(size, seed) {
  const random = new Random(seed, 0);
  const vectors = Array.from({ length: size }, () =>
    Array.from({ length: 12 }, () => (seed % 3) / 2 + random.normal()),
  );
  return matrixOf(size, (a, b) => dot(vectors[a], vectors[b]) / Math.hypot(...vectors[a]) / Math.hypot(...vectors[b]));
}

describe("a netting set's drivers", () => {
  it("depend on no other stock, nor on any order", () => {
    const whole = randomMatrix(8, 2);
    const drivers = driversOf(stocksOf("HCXAQBZK"), whole, [1, 3, 5]);
    const own = matrixOf(3, (a, b) => whole[[5, 3, 1][a]][[5, 3, 1][b]]);
    assert.deepEqual(driversOf(stocksOf("BAC"), own, [2, 1, 0]), drivers);
  });

  it("have no loading for a lone stock, and the root of a correlation that all its pairs share", () => {
    const sectors = matrixOf(20, (a, b) => (a % 2 === b % 2 ? 0.7 : 0.3));
    const of = (held) => driversOf(stocksOf("ABCDEFGHIJKLMNOPQRST"), sectors, held).map(({ loadings }) => loadings);
    assert.deepEqual(of([3]), [[]]);
    assert.deepEqual(of([0, 2, 4, 6, 8, 10, 12, 14]), new Array(8).fill([Math.sqrt(0.7)]));
    assert.deepEqual(of([0, 1]), new Array(2).fill([Math.sqrt(0.3)]));
  });

  it("give a few stocks their matrix, by loadings that a small shift moves little", () => {
    const special = [
      matrixOf(4, () => 0.5),
      matrixOf(3, () => 0),
      matrixOf(2, () => -0.4),
      matrixOf(5, (a, b) => ((a + b) % 2 ? 0.3 : 0.7)),
    ];
    for (const matrix of [...special, ...Array.from({ length: 16 }, (_, seed) => randomMatrix(3 + (seed % 4), seed))]) {
      const loadings = loadingsOf(matrix);
      matrix.forEach((entries, a) =>
        entries.slice(0, a).forEach((rho, b) => assertClose(dot(loadings[a], loadings[b]), rho, 2e-3)),
      );
      const shifted = loadingsOf(matrixOf(matrix.length, (a, b) => matrix[a][b] - (a === 0 ? 1e-4 : 0)));
      loadings.forEach((own, stock) => {
        const squares = dot(own, own) - 2 * dot(own, shifted[stock]) + dot(shifted[stock], shifted[stock]);
        assert.ok(squares < 0.03 ** 2, `${JSON.stringify(own)} became ${JSON.stringify(shifted[stock])}`);
      });
    }
  });

  it("give many stocks loadings that a small shift moves little, where sectors are alike too", () => {
    for (const matrix of [
      matrixOf(9, (a, b) => (a % 3 === b % 3 ? 0.7 : 0.3)),
      matrixOf(8, () => 0.5),
      randomMatrix(8, 2),
    ]) {
      const loadings = loadingsOf(matrix);
      for (const stock of [0, 1]) {
        const shifted = loadingsOf(
          matrixOf(matrix.length, (a, b) => matrix[a][b] - (a === stock || b === stock ? 1e-3 : 0)),
        );
        loadings.forEach((own, place) => assertClose(dot(own, shifted[place]), dot(own, own), 0.01));
      }
    }
  });

  it("take one factor where one is enough", () => {
    const betas = [0.8, 0.6, -0.5, 0.7, 0.75];
    loadingsOf(matrixOf(5, (a, b) => betas[a] * betas[b])).forEach((own, stock) => {
      assert.equal(own.length, 1);
      assertClose(own[0], betas[stock], 1e-5);
    });
  });

  it("draw names that differ by a letter independently", () => {
    const names = Array.from({ length: 20000 }, (_, place) => `Stock ${place}`);
    assert.equal(new Set(names.map(streamOf)).size, names.length);
    const stocks = names.slice(0, 3).map((name) => ({ name, process: constantProcess(cgmy(0, 5, 5, 1, 1)) }));
    const drivers = driversOf(
      stocks,
      matrixOf(3, () => 0),
      [0, 1, 2],
    );
    const { x } = logReturns(
      { sampling: { paths: 20480, seed: 1, sampler: "inversion" }, drivers, steps: [0, 1], tilted: [] },
      1,
    );
    for (const other of [1, 2])
      assertMean(
        x[0].map((own, path) => (own + 0.5) * (x[other][path] + 0.5)),
        0,
        "covariance",
      );
  });
});

describe("dynamics", () => {
  const models = [cgmy(5, 20, 30, 0.2), cgmy(1, 5, 10, 0.5), cgmy(0.335, 1.868, 500, 0.19)];
  const stock = { name: "A", process: { models, breaks: [1 / 52, 0.5] } };
  const under = (dynamics) => driversOf([stock], [[1]], [0], dynamics)[0].process;
  const vols = (own) => own.map((model) => atTheMoneyVol(constantProcess(model)));

  it("keep each piece's price at the money, with the front month's shape or a lognormal one", () => {
    assert.equal(under("fitted"), stock.process);
    for (const dynamics of ["front", "lognormal"]) {
      assert.deepEqual(under(dynamics).breaks, stock.process.breaks);
      vols(under(dynamics).models).forEach((vol, piece) => assertClose(vol, vols(models)[piece], 1e-9));
    }
    for (const { G, M, Y } of under("front").models) assert.deepEqual([G, M, Y], [5, 10, 0.5]);
    for (const { Cdown, Cup } of under("lognormal").models) assert.equal(Cdown + Cup, 0);
  });
});

describe("a clock", () => {
  it("gives the volatility asked for, which the paths' calls then show", () => {
    assertClose(atTheMoneyVol(constantProcess(cgmy(0, 5, 5, 1, 0.3))), 0.3, 1e-10);
    const pieces = { models: [cgmy(1, 3.5, 9, 0), cgmy(0.0244, 0.0765, 7.5515, 1.2945, 0.1)], breaks: [0.4] };
    for (const vol of [1e-3, 0.05, 0.3, 3]) {
      for (const own of [process, pieces]) assertClose(atTheMoneyVol(processAtVol(own, vol)), vol, 1e-8 * vol);
    }
    const drivers = [{ process: processAtVol(pieces, 0.3), loadings: [], stream: 0 }];
    const { x } = logReturns(
      { sampling: { paths: 204800, seed: 1, sampler: "inversion" }, drivers, steps: [0, 1], tilted: [] },
      1,
    );
    // Black's put at the money: 2N(0.15) − 1.
    assertMean(
      x[0].map((own) => Math.max(0, -Math.expm1(own))),
      0.119235385,
      "put",
    );
    assert.throws(() => processAtVol(process, -0.1), /must be above 0/);
  });
});
