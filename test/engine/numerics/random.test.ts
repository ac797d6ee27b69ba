import assert from "node:assert/strict";
import { Random } from "../../../src/engine/numerics/random";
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

  it("draw from cells with the words that they would otherwise give", () => {
    const nodes = draws(1025, (_, node) => node - 512);
    const [x, missed] = [new Float64Array(1024), new Int32Array(1024)];
    const misses = new Random(5, 2).addFromCells(nodes, x, 1024, missed);
    const places = Array.from(words(5, 2, 1024), (word) => word / 2 ** 21);
    const inside = (place) => place >= -512 && place < 512;
    assert.deepEqual(
      [...x],
      places.map((place) => (inside(place) ? place : 0)),
    );
    const outside = places.flatMap((place, index) => (inside(place) ? [] : [2 * index + Number(place > 0)]));
    assert.deepEqual([...missed.subarray(0, misses)], outside);
  });
});
