import assert from "node:assert/strict";
import { serialize } from "node:v8";
import { carriedProfile, cgmy, DEFAULT_TOLERANCE, runSplit, simulatedProfile } from "../../../src/engine";
import { assertClose, examples, hard, tradeOf } from "../../support/reference";
import { meanAndDeviation, SIGMAS } from "../simulation/sample";
import { assertWithinNoise, batchError, cvaOf, MARKET, position, simulate, simulation } from "./simulation-inputs";

function simulateTrade({ type, strike, dates, ...market }, options) {
  return simulate([{ type, strike, dates, quantity: 1 }], { market, ...options });
}

/** A level, and those that are SIGMAS standard errors to each side of it. */
function levelsAround(level, paths) {
  const reach = SIGMAS * Math.sqrt((level * (1 - level)) / paths);
  return [level - reach, level + reach];
}

describe("a simulated trade", () => {
  const paths = 10000;
  for (const pricer of ["COS", "FPDE"]) {
    for (const reference of examples) {
      it(`holds ${reference.name} within its standard errors, on the ${pricer} surface`, () => {
        const levels = [0.975, 0.025].flatMap((level) => levelsAround(level, paths));
        const profile = simulateTrade(tradeOf(reference), { paths, pricer, levels });
        const allowed = DEFAULT_TOLERANCE[pricer] * reference.strike;
        assertClose(profile.value, reference.price, allowed, "value");
        assert.equal(profile.times.length, reference.time.length);
        reference.discountedEE.forEach((ee, row) => {
          assertClose(profile.positive.discounted[row], ee, SIGMAS * profile.stdError[row] + allowed, `EE ${row}`);
          const alive = reference.alive[row];
          assertClose(profile.alive[row], alive, SIGMAS * Math.sqrt((alive * (1 - alive)) / paths) + 1 / paths);
          [reference.pfe975[row], reference.pfe025[row]].forEach((pfe, index) => {
            const [low, high] = [profile.pfe[2 * index][row], profile.pfe[2 * index + 1][row]];
            assertClose((low + high) / 2, pfe, (high - low) / 2 + 1e-5 * reference.strike, `PFE ${row}`);
          });
        });
        assertWithinNoise(profile, cvaOf, reference.cva, "CVA");
        assertWithinNoise(profile, (own) => cvaOf(own, "end"), reference.cvaEndRule, "CVA by the end rule");
      });
    }
  }

  for (const reference of hard) {
    it(`agrees with the carried density on the hard case "${reference.name}"`, () => {
      const trade = tradeOf(reference);
      const accuracy = { tolerance: 1e-6 };
      const profile = simulateTrade(trade, { paths: Math.round(1.2e6 / Math.max(12, trade.dates.length)), accuracy });
      const exact = carriedProfile({ trade, times: profile.times, levels: [], pricer: "COS", accuracy });
      exact.positive.discounted.forEach((ee, row) => {
        const within = SIGMAS * profile.stdError[row] + 2e-6 * trade.strike;
        assertClose(profile.positive.discounted[row], ee, within, `EE ${row}`);
      });
    });
  }

  it("holds a reference with the paper's sampler too", () => {
    const reference = hard.find(({ name }) => name === "finite variation");
    const profile = simulateTrade(tradeOf(reference), { sampler: "time-change" });
    assertWithinNoise(profile, cvaOf, reference.cva, "CVA");
  });

  it("takes each period's exposure from the row before, and ends at nothing", () => {
    const { positive, negative, alive, stdError, pfe, value } = simulate([position("put", 100, 1, 4)], {
      levels: [0.9],
    });
    assert.deepEqual(positive.period, [value, ...positive.discounted.slice(0, -1)]);
    assert.deepEqual([positive.discounted[0], pfe[0][0], alive[0], stdError[0]], [value, value, 1, 0]);
    assert.deepEqual([positive.discounted[12], pfe[0][12], alive[12], stdError[12]], [0, 0, 0, 0]);
    assert.equal(negative, undefined);
  });

  const noisy = {
    "an ordinary put": [MARKET, position("put", 100, 1, 12)],
    "a call on a stock of infinite variance": [
      { ...MARKET, dividend: 0, model: cgmy(0.1, 4, 1.2, 1.5) },
      position("call", 100, 1, 1),
    ],
  };
  for (const [name, [market, trade]] of Object.entries(noisy)) {
    it(`reports the errors that its seeds show: ${name}`, () => {
      const options = { market, paths: 1500, accuracy: { tolerance: 1e-5 } };
      const runs = Array.from({ length: 80 }, (_, seed) => simulate([trade], { ...options, seed }));
      const compare = (read, error) => {
        const seen = meanAndDeviation(runs.map((run) => read(run))).deviation;
        assertClose(meanAndDeviation(runs.map(error)).mean / seen, 1, 0.25, "reported over seen");
      };
      compare(
        (run) => run.positive.discounted[8],
        (run) => run.stdError[8],
      );
      compare(cvaOf, (run) => batchError(run, cvaOf));
    });
  }

  it("owns up to what too few paths cannot show", () => {
    for (const name of ["one day far from the money", "deep in the money"]) {
      const trade = tradeOf(hard.find((reference) => reference.name === name));
      const { times, positive, stdError } = simulateTrade(trade, { paths: 1000 });
      const exact = carriedProfile({ trade, times, levels: [], pricer: "COS", accuracy: { tolerance: 1e-8 } });
      exact.positive.discounted.forEach((ee, row) => assertClose(positive.discounted[row], ee, stdError[row] + 1e-8));
    }
  });

  it("gives the same digits however its parts are spread, and with or without PFE", () => {
    const input = simulation([position("put", 100, 1, 50)], { paths: 400001, levels: [0.975, 0.5] });
    const count = simulatedProfile.parts(input);
    assert.ok(count >= 3);
    const workers = [simulatedProfile.prepare(structuredClone(input)), simulatedProfile.prepare(input)];
    const parts = [];
    for (let part = count - 1; part >= 0; part--) parts[part] = structuredClone(workers[part % 2](part));
    const early = simulatedProfile.finish(input, parts[0]);
    const kept = structuredClone(early);
    const spread = simulatedProfile.finish(input, parts.reduce(simulatedProfile.merge));
    assert.deepEqual(spread, runSplit(simulatedProfile, input));
    assert.deepEqual(early, kept);
    assert.deepEqual({ ...spread, pfe: [] }, runSplit(simulatedProfile, { ...input, levels: [] }));
    assert.equal(
      spread.batches.reduce((sum, batch) => sum + batch.paths, 0),
      400001,
    );
  });

  it("keeps a part small at the most paths allowed", () => {
    const input = simulation([position("put", 100, 1, 12)], { paths: 1e8, levels: [0.975, 0.025] });
    assert.ok(serialize(simulatedProfile.prepare(input)(1)).byteLength < 1e5);
  });

  it("gives finite figures on a single path", () => {
    const profile = simulate([position("call", 100, 1, 12)], { paths: 1, levels: [0.975, 0.025] });
    assert.ok([...profile.pfe, profile.stdError, profile.positive.discounted].flat().every(Number.isFinite));
    assert.equal(profile.batches.length, 1);
  });
});
