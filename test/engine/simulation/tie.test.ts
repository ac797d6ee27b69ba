import assert from "node:assert/strict";
import { FITS } from "../../../bench/desk.mjs";
import { DAY } from "../../../src/engine/market/times";
import { Distribution } from "../../../src/engine/model/distribution";
import { lawOver } from "../../../src/engine/model/law";
import { cgmy } from "../../../src/engine/model/model";
import { constantProcess, scaleProcess } from "../../../src/engine/model/process";
import { normalScores, scoreCorrelation } from "../../../src/engine/simulation/achieved";
import { driversOf, tiltOf } from "../../../src/engine/simulation/dependence";
import { assertClose } from "../../support/reference";
import { assertMean, logReturns, logReturnsAt, meanAndDeviation } from "./sample";

const lognormal = (vol) => constantProcess(cgmy(0, 5, 5, 1, vol));
const jumps = (C, G, M, Y, sigma = 0) => constantProcess(cgmy(C, G, M, Y, sigma));
const FIT = jumps(0.23, 2.4, 14, 0.39);
const PIECES = { models: [0.5, 0.2, 0.35].map((vol) => lognormal(vol).models[0]), breaks: [10.3 * DAY, 0.9] };

function specOf(processes, correlation, paths = 20480, heavy = []) {
  const matrix = Array.isArray(correlation)
    ? correlation
    : processes.map((_, row) => processes.map((_, column) => (row === column ? 1 : correlation)));
  const stocks = processes.map((process, place) => ({ name: `S${place}`, process }));
  const set = driversOf(stocks, matrix, [...stocks.keys()]);
  return {
    sampling: { paths, seed: 7, sampler: "inversion" },
    drivers: [...set, ...heavy.map((stock) => tiltOf(set[stock], set))],
    tilted: heavy.map((_, place) => set.length + place),
  };
}

const achieved = (first, second) => scoreCorrelation(normalScores(first), normalScores(second));

/** Checks the chance of ending under each of five of the sample's own quantiles against the exact law. */
function assertLaw(sample, law, what, weights?) {
  const [exact, sorted] = [new Distribution(law), sample.slice().sort()];
  for (const level of [0.01, 0.2, 0.5, 0.8, 0.99]) {
    // A short step's spike is narrower than the tables resolve, so the limit stands just clear of it.
    const limit = (Math.floor(1e4 * sorted[Math.floor(level * sorted.length)]) + 1.5) / 1e4;
    const isBelow = sample.map((x, path) => (x < limit ? (weights?.[path] ?? 1) : 0));
    assertMean(isBelow, exact.below(limit), `${what} at ${level}`);
  }
}

describe("a Black-Scholes stock beside jumps", () => {
  const SEVERAL = [
    [1, 0.7, -0.5, 0.1],
    [0.7, 1, -0.2, 0.5],
    [-0.5, -0.2, 1, 0.4],
    [0.1, 0.5, 0.4, 1],
  ];
  const TIMES = [1 / 16, 3, 10.5, 40, 128, 201, 256, 257, 365, 512, 600].map((days) => days * DAY);

  it("keeps its exact law inside a stretch and at its ends, on several factors and in pieces", () => {
    const processes = [FIT, PIECES, lognormal(0.3), jumps(1, 5, 10, 0.5)];
    const spec = specOf(processes, SEVERAL, 20003);
    assert.ok(spec.drivers[1].tie.sides.length > 1);
    const rows = logReturnsAt(spec, TIMES);
    processes.forEach((process, stock) => {
      TIMES.forEach((time, row) => {
        assertLaw(rows[row].x[stock], lawOver(process, 0, time), `stock ${stock} by ${time}`);
        if (row === 0) return;
        const moves = rows[row].x[stock].map((x, path) => x - rows[row - 1].x[stock][path]);
        assertLaw(moves, lawOver(process, TIMES[row - 1], time), `stock ${stock} in the period to ${time}`);
      });
    });
  });

  it("has independent increments, in size as in sign", () => {
    const times = [0, 50, 64, 127, 128, 129, 256, 300].map((days) => days * DAY);
    const rows = logReturnsAt(specOf([FIT, lognormal(0.3)], 1), times).map(({ x }) => x[1]);
    const moves = rows.slice(1).map((row, period) => {
      const deviation = 0.3 * Math.sqrt(times[period + 1] - times[period]);
      return row.map((x, path) => (x - rows[period][path]) / deviation + deviation / 2);
    });
    moves.forEach((later, period) => {
      for (const earlier of moves.slice(0, period)) {
        assertMean(
          later.map((z, path) => z * earlier[path]),
          0,
          "product",
        );
        assertMean(
          later.map((z, path) => z * earlier[path] ** 2),
          0,
          "skew",
        );
        assertMean(
          later.map((z, path) => (z * earlier[path]) ** 2),
          1,
          "sizes",
        );
      }
    });
  });

  it("achieves three quarters of the typed correlation over a year, of either sign", () => {
    const others = [FIT, jumps(0.335, 1.868, 500, 0.19), jumps(0.5, 12, 4, 0.5), jumps(0.23, 2.4, 14, 0.39, 0.15)];
    [...others, ...Object.values(FITS).map((fit) => jumps(...fit))].forEach((process, place) => {
      const rho = [0.6, -0.6, 0.9][place % 3];
      const { x } = logReturns(specOf([process, lognormal(0.3)], rho), 1);
      const share = achieved(x[0], x[1]) / rho;
      assert.ok(share > 0.75 && share < 1, `${JSON.stringify(process.models)} keeps ${share} of ${rho}`);
    });
  });

  it("leaves like pairs as they were", () => {
    const { x } = logReturns(specOf([FIT, FIT, lognormal(0.3), lognormal(0.2)], 0.6), 1);
    assertClose(achieved(x[2], x[3]), 0.6, 0.02);
    assert.deepEqual(x.slice(0, 2), logReturns(specOf([FIT, FIT], 0.6), 1).x);
  });

  it("is not tied where nothing jumps with it", () => {
    for (const [other, rho] of [
      [lognormal(0.2), 0.6],
      [FIT, 0],
      [jumps(0.003, 3, 10, 1.9), 0.6],
    ]) {
      assert.equal(specOf([other, lognormal(0.3)], rho).drivers[1].tie, undefined);
    }
  });

  it("keeps every law under the measures of heavy stocks, its own among them", () => {
    const processes = [jumps(0.3, 3, 2.5, 0.5), lognormal(1.2), lognormal(0.3)];
    for (const sign of [1, -1]) {
      const correlation = [
        [1, 0.8 * sign, 0.8],
        [0.8 * sign, 1, 0.8 * sign],
        [0.8, 0.8 * sign, 1],
      ];
      const times = [20 * DAY, 100 * DAY, 256 * DAY, 1, 4];
      logReturnsAt(specOf(processes, correlation, 20011, [0, 1]), times).forEach(({ x, weights }, row) => {
        assertMean(weights, 1, "weight");
        processes.forEach((process, stock) => {
          const what = `stock ${stock} by ${times[row]}`;
          const growth = x[stock].map((own, path) => weights[path] * Math.exp(own));
          assertLaw(x[stock], lawOver(process, 0, times[row]), what, weights);
          assertMean(growth, 1, what);
          assert.ok(meanAndDeviation(growth).deviation < 4, `${what} is not bounded by its weight`);
        });
      });
    }
  });

  it("refuses a measure that does not look as far ahead as it does", () => {
    assert.throws(() => logReturns({ ...specOf([FIT, lognormal(0.3)], 0.6, 8), tilted: [0] }, 1), /tiltOf/);
  });

  it("has digits that depend neither on the horizon, nor on the times read, nor on later blocks", () => {
    const spec = specOf([FIT, PIECES], 0.6, 1030);
    const [alone] = logReturnsAt(spec, [300.4 * DAY]);
    assert.deepEqual(logReturnsAt(spec, [DAY, 0.3, 256 * DAY, 300.2 * DAY, 300.4 * DAY], 5)[4].x, alone.x);
    const fewer = logReturns({ ...spec, sampling: { ...spec.sampling, paths: 1025 } }, 300.4 * DAY);
    assert.deepEqual(fewer.x[1].subarray(0, 1024), alone.x[1].subarray(0, 1024));
  });

  it("stays on the same random numbers when either clock is bumped", () => {
    const at = (first, second) =>
      logReturns(specOf([scaleProcess(FIT, first), scaleProcess(lognormal(0.3), second)], 0.6, 1024), 1).x[1];
    const base = at(1, 1);
    assert.deepEqual(at(3, 1), base);
    at(1, 1.21).forEach((x, path) => assertClose(x + 0.33 ** 2 / 2, 1.1 * (base[path] + 0.3 ** 2 / 2), 1e-4));
  });
});
