import assert from "node:assert/strict";
import { Random } from "../../../src/engine/numerics/random";
import { TABLE_LENGTH } from "../../../src/engine/simulation/draw-table";
import { addDrawnSteps } from "../../../src/engine/simulation/draws.kernel";
import { assertMean } from "../simulation/sample";

const draws = (count, draw) => Float64Array.from({ length: count }, draw);

function words(seed, stream, count) {
  const out = new Int32Array(count);
  new Random(seed, stream).fill(out, count);
  return out;
}

describe("random streams", () => {
  it("repeat for the same seed and number, and for no other", () => {
    assert.deepEqual(words(7, 3, 100), words(7, 3, 100));
    const names = [0, 1, 2, -1, 2 ** 32, 2 ** 32 + 1, 2 ** 52].flatMap((seed) => [-1, 0, 1, 2].map((n) => [seed, n]));
    assert.equal(new Set(names.map(([seed, stream]) => words(seed, stream, 2).join())).size, names.length);
  });

  it("start uniform and uncorrelated, across neighbouring seeds and numbers", () => {
    for (const first of [(n) => new Random(n, 0).uniform(), (n) => new Random(1, n).uniform()]) {
      const u = draws(20001, (_, n) => first(n) - 0.5);
      assertMean(u, 0, "mean");
      assertMean(
        u.map((x) => x * x),
        1 / 12,
        "variance",
      );
      assertMean(
        u.subarray(1).map((x, n) => x * u[n]),
        0,
        "neighbours",
      );
    }
  });

  it("give normal and gamma variables their moments", () => {
    const random = new Random(1, 0);
    const normal = draws(1e5, () => random.normal());
    [0, 1, 0, 3].forEach((moment, k) =>
      assertMean(
        normal.map((x) => x ** (k + 1)),
        moment,
        `normal ${k + 1}`,
      ),
    );
    for (const shape of [0.01, 0.5, 1, 2.5, 400]) {
      const gamma = draws(1e5, () => random.gamma(shape));
      assertMean(gamma, shape, `gamma ${shape}`);
      assertMean(
        gamma.map((x) => Math.exp(-x / shape)),
        (1 + 1 / shape) ** -shape,
        `Laplace transform ${shape}`,
      );
    }
  });

  it("are the ones that the vector kernel draws from, four abreast", () => {
    const states = Int32Array.from({ length: 16 }, (_, word) => new Random(5, 2, word % 4).state[word >> 2]);
    // With 1 in the upper side's cells and 0 in the lower's, a draw tells its word's sign.
    const table = Float32Array.from(
      { length: TABLE_LENGTH },
      (_, entry) => +(entry % 2 === 0 && 2 * entry < TABLE_LENGTH),
    );
    const x = new Float32Array(1024);
    addDrawnSteps(states, table, 1, x, 0, 1024, 1);
    for (let lane = 0; lane < 4; lane++) {
      const own = new Int32Array(256);
      new Random(5, 2, lane).fill(own, 256);
      own.forEach((word, turn) => assert.equal(x[4 * turn + lane], +(word >= 0)));
    }
  });
});
