import assert from "node:assert/strict";
import { FITS } from "../../../bench/desk.mjs";
import { InvalidInput } from "../../../src/engine/errors";
import { Distribution } from "../../../src/engine/model/distribution";
import { forwardPrice } from "../../../src/engine/market/market";
import { lawOver, modelLaw } from "../../../src/engine/model/law";
import { cgmy, kobol } from "../../../src/engine/model/model";
import { constantProcess } from "../../../src/engine/model/process";
import { evenDates } from "../../../src/engine/product/option";
import { curvedMarket } from "../../../src/engine/released/trade";
import { drawTable, TABLE_LENGTH } from "../../../src/engine/simulation/draw-table";
import { pathsCost, simulatedPaths } from "../../../src/engine/simulation/paths";
import { logOddsOf, quantiles } from "../../../src/engine/simulation/quantiles";
import { BLOCK } from "../../../src/engine/simulation/sampling";
import { runSplit } from "../../../src/engine/work";
import { assertClose, hard, tradeOf } from "../../support/reference";
import { assertMean, logReturns, SIGMAS } from "./sample";

const EXAMPLE = cgmy(1, 25, 26, 1.5);
const marketOf = (model) => curvedMarket({ spot: 40, rate: 0.05, dividend: 0.02, model });

function terminal(model, time, steps, sampler, blocks, mixed = false) {
  const drivers = [{ process: constantProcess(model), loadings: [], stream: 0 }];
  const sampling = { paths: blocks * BLOCK, seed: 1, sampler };
  const walk = { sampling, drivers, steps: [0, ...evenDates(time, steps)], tilted: mixed ? [0] : [] };
  const { x, weights } = logReturns(walk, time);
  return { x: x[0], weights };
}

describe("the samplers", () => {
  const models = {
    "example 1": EXAMPLE,
    "skewed, finite variation": cgmy(2, 5, 12, 0.5),
    "Y = 1 with a diffusion": cgmy(0.2, 5, 10, 1, 0.1),
    "variance gamma": cgmy(5, 18, 37, 0),
    "Y next to 0": cgmy(5, 18, 37, 1e-9),
    "few jumps": cgmy(40, 6, 9, -1.5, 0.1),
    "Black-Scholes": cgmy(0, 5, 5, 1, 0.3),
  };
  const runs = [
    { sampler: "inversion", steps: 1, blocks: 100 },
    { sampler: "inversion", steps: 7, blocks: 100 },
    { sampler: "inversion", steps: 250, blocks: 20 },
    { sampler: "time-change", steps: 1, blocks: 12 },
    { sampler: "time-change", steps: 12, blocks: 6 },
  ];
  for (const [name, model] of Object.entries(models)) {
    for (const { sampler, steps, blocks } of runs) {
      it(`${sampler} in ${steps} steps gives four cumulants and the forward: ${name}`, () => {
        const { x } = terminal(model, 0.25, steps, sampler, blocks);
        const [k1, k2, k3, k4] = [1, 2, 3, 4].map((n) => 0.25 * modelLaw(model).cumulant(n));
        const centred = x.map((value) => value - k1);
        assertMean(centred, 0, "mean");
        assertMean(
          centred.map((y) => y * y),
          k2,
          "variance",
        );
        assertMean(
          centred.map((y) => y * y * y - 3 * k2 * y),
          k3,
          "third cumulant",
        );
        assertMean(
          centred.map((y) => y * y * (y * y - 6 * k2) + 3 * k2 * k2),
          k4,
          "fourth cumulant",
        );
        assertMean(x.map(Math.exp), 1, "forward");
      });
    }
  }

  it("time-change has example 1's variance to about 1%, where small jumps carry most of it", () => {
    const { x } = terminal(EXAMPLE, 0.02, 1, "time-change", 300);
    const mean = 0.02 * modelLaw(EXAMPLE).cumulant(1);
    assertMean(
      x.map((value) => (value - mean) ** 2),
      0.02 * modelLaw(EXAMPLE).cumulant(2),
      "variance",
    );
  });

  it("time-change has the forward over a long step of finite variation, where the cut-off is high", () => {
    assertMean(terminal(cgmy(2, 5, 12, 0.5), 0.25, 1, "time-change", 60).x.map(Math.exp), 1, "forward");
  });

  const steps = [
    ...hard.map(tradeOf).map(({ model, dates }) => [model, dates[0] / Math.ceil(12 / dates.length)]),
    [cgmy(5, 18, 37, 0), 1e-3],
    [cgmy(0.0244, 1e-6, 7.5, 1.3), 1 / 252],
    [cgmy(0.5, 1e-6, 7.5, 0), 1 / 12],
    [cgmy(0.1, 4, 1.001, 0.9), 0.25],
    [kobol(1, 0, 5, 1), 0.01],
    [kobol(1, 1, 5, 0.5), 0.1],
    [cgmy(0, 5, 5, 1, 1e-4), 1],
  ];
  const label = (model, time) => `${Object.values(model).join(", ")} over ${time.toPrecision(2)}`;

  it("inversion's quantiles agree with the contour integral on every hard step, far into both tails", () => {
    const tails = [1e-8, 1e-6, 1e-4, 1e-3, 0.01, 0.1, 0.3];
    const levels = [...tails, 0.5, ...tails.map((p) => 1 - p).reverse()];
    for (const [model, time] of steps) {
      const exact = new Distribution(modelLaw(model, time));
      quantiles(modelLaw(model, time), Float64Array.from(levels, logOddsOf)).forEach((x, index) => {
        const level = levels[index];
        const allowed = 1e-4 * Math.min(level, 1 - level) + 1e-11;
        // Inside a spike a quantile is right if it is within the blur of the true one.
        const within = exact.below(x - 1e-6) <= level + allowed && exact.below(x + 1e-6) >= level - allowed;
        assert.ok(within, `${label(model, time)}: ${level} is at ${x}, where the truth is ${exact.below(x)}`);
      });
    }
  });

  it("inversion's tables have the forward and the volatility of a day's step, which a year adds up", () => {
    const fits = Object.values(FITS).map((fit) => cgmy(...fit));
    for (const model of [...Object.values(models), ...fits]) {
      const [law, table] = [
        modelLaw(model, 1 / 365),
        drawTable({ step: [{ model, length: 1 / 365 }], reversed: false }),
      ];
      const moment = { 0.5: 0, 1: 0 };
      for (let entry = 0; entry < TABLE_LENGTH; entry += 2) {
        const octave = ((entry >> 6) + 1) % 32;
        const [chance, rise] = [octave === 31 ? 0 : 2 ** (octave - 37), table[entry + 1] * 2 ** 18];
        const middle = table[entry] + rise / 2;
        for (const power of [0.5, 1]) {
          moment[power] +=
            chance * (Math.expm1(power * middle) + (Math.exp(power * middle) * (power * rise) ** 2) / 24);
        }
      }
      assertClose(365 * moment[1], 0, 5e-5, "forward");
      // For a diffusion this is −σ²t/8.
      assertClose((moment[0.5] - moment[1] / 2) / Math.expm1(law.logMoment(0.5)), 1, 3e-4, "volatility");
    }
  });

  for (const [sampler, blocks] of [
    ["inversion", 200],
    ["time-change", 10],
  ]) {
    it(`${sampler} draws each hard step's shape`, () => {
      const levels = [1e-4, 1e-3, 0.004, 0.02, 0.2, 0.5, 0.8, 0.98, 0.996, 0.999, 0.9999];
      for (const [model, time] of steps.filter(([{ Cup, Cdown }]) => sampler === "inversion" || Cup === Cdown)) {
        const exact = new Distribution(modelLaw(model, time));
        const { x } = terminal(model, time, 1, sampler, blocks);
        for (const quantile of quantiles(modelLaw(model, time), Float64Array.from(levels, logOddsOf))) {
          const edge = quantile + 1e-5;
          const p = exact.below(edge);
          let below = 0;
          for (let path = 0; path < x.length; path++) below += Number(x[path] <= edge);
          // A small count is skewed, which moves its far quantile by SIGMAS²/6.
          assertClose(
            below,
            p * x.length,
            SIGMAS * Math.sqrt(x.length * p * (1 - p)) + SIGMAS ** 2 / 6,
            label(model, time),
          );
        }
      }
    });

    it(`${sampler}, mixed with the share measure, shows a forward that no plain sample could`, () => {
      for (const model of [cgmy(1, 5, 5, 1.98), cgmy(0.1, 4, 1.001, 0.5)]) {
        const { x, weights } = terminal(model, 1, 2, sampler, 8, true);
        assertMean(weights, 1, "weight");
        assertMean(
          x.map((value, path) => weights[path] * Math.exp(Math.min(value, 80))),
          1,
          "forward",
        );
      }
    });
  }

  it("time-change refuses unequal sides by name, before any work", () => {
    const sampling = { paths: 20, seed: 1, sampler: "time-change" };
    const input = { market: marketOf(kobol(1, 0.25, 5, 0.5)), times: [0, 1], sampling };
    const named = (error) => error instanceof InvalidInput && /^sampler: .*Cdown = 0.75.*inversion/.test(error.message);
    assert.throws(() => pathsCost(input), named);
    assert.throws(() => runSplit(simulatedPaths, input), named);
  });
});

describe("simulated paths", () => {
  const input = (paths, seed) => ({
    market: marketOf(EXAMPLE),
    times: [0, 0.01, 0.25, 1],
    sampling: { paths, seed, sampler: "inversion" },
  });

  it("start at the spot and grow at the forward over uneven steps", () => {
    const paths = runSplit(simulatedPaths, input(5000, 1));
    assert.equal(new Set(paths.map(String)).size, 5000);
    assert.ok(paths.every((spots) => spots[0] === 40 && spots.length === 4));
    [0.01, 0.25, 1].forEach((time, step) => {
      assertMean(
        paths.map((spots) => spots[step + 1]),
        40 * Math.exp(0.03 * time),
        `forward at ${time}`,
      );
    });
  });

  for (const sampler of ["inversion", "time-change"]) {
    it(`by ${sampler} have the forwards of curves and cash dividends, and the variance of a model in pieces`, () => {
      const process = {
        models: [cgmy(0, 5, 5, 1, 0.1), cgmy(30, 9, 9, -1, 0.2), cgmy(2, 8, 9, 0.3)],
        breaks: [0.2, 0.7],
      };
      const dividends = { yield: { times: [0.5, 1], rates: [0, 0.02] }, cash: [{ time: 0.5, amount: 3 }] };
      const market = { spot: 40, rate: { times: [0.25, 1], rates: [0.02, 0.06] }, dividends, process };
      const paths = runSplit(simulatedPaths, {
        market,
        times: [0, 0.4, 0.5, 1],
        sampling: { paths: 8000, seed: 1, sampler },
      });
      [0.4, 0.5, 1].forEach((time, step) =>
        assertMean(
          paths.map((spots) => spots[step + 1]),
          forwardPrice(market, time),
          `${time}`,
        ),
      );
      const law = lawOver(process, 0, 1);
      const squares = paths.map((spots) => (Math.log(spots[3] / forwardPrice(market, 1)) - law.cumulant(1)) ** 2);
      assertMean(squares, law.cumulant(2), "variance");
    });
  }

  it("follow the seed", () => {
    assert.deepEqual(runSplit(simulatedPaths, input(20, 1)), runSplit(simulatedPaths, input(20, 1)));
    assert.notDeepEqual(runSplit(simulatedPaths, input(20, 1)), runSplit(simulatedPaths, input(20, 2)));
  });
});
