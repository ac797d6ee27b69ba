import {
  binsFor,
  binsPerWindow,
  countInto,
  pilotPaths,
  quantilesFrom,
} from "../../../src/engine/exposure/paths/quantile-bins";
import { Random } from "../../../src/engine/numerics/random";
import { BLOCK } from "../../../src/engine/simulation/sampling";
import { assertClose } from "../../support/reference";

/** Quantile functions with the features of exposures. */
const SHAPES = {
  "a smooth law": (p) => Math.log(p / (1 - p)) + 30,
  "a tail with no mean": (p) => (1 - p) ** -2,
  "a narrow law far from zero": (p) => 1e6 + 1e-3 * p,
  "a mass at zero": (p) => Math.max(0, p - 0.3) ** 2,
  "a mass at the threshold": (p) => Math.min(p / 0.97, 1),
  "a spike": (p) => 1 + (2 * p - 1) ** 9,
};
const LEVEL_SETS = [
  [0.975, 0.025, 0.5, 0.51],
  [0.9999, 0.0001, 0.999],
];

function binsOf(quantile, levels, paths) {
  const random = new Random(1, 0);
  const pilot = Float64Array.from({ length: pilotPaths(paths, levels) }, () => quantile(random.uniform())).sort();
  return binsFor(pilot, { levels, paths, notional: 1, most: binsPerWindow(100) });
}

function assertResolved(found, quantile, levels, paths) {
  levels.forEach((level, index) => {
    const reach = Math.sqrt((level * (1 - level)) / paths) / 3;
    const [low, high] = [quantile(level - reach), quantile(level + reach)];
    assertClose(found[index], (low + high) / 2, (high - low) / 2 + 1e-12 * high, `level ${level}`);
  });
}

describe("PFE bins", () => {
  const cases = Object.entries(SHAPES).flatMap((shape) => LEVEL_SETS.map((levels) => [...shape, levels]));
  for (const [name, quantile, levels] of cases) {
    it(`count 100,000 even values to a third of the sampling error: ${name}, at ${levels}`, () => {
      const paths = 100 * BLOCK;
      const bins = binsOf(quantile, levels, paths);
      const counts = new Float64Array(bins.edges.length + 1);
      const ones = new Float64Array(BLOCK).fill(1);
      for (let first = 0; first < paths; first += BLOCK) {
        const values = ones.map((_, path) => quantile((first + path + 0.5) / paths));
        countInto(counts, bins, values, ones, BLOCK);
      }
      assertResolved(quantilesFrom(bins, counts, paths, levels), quantile, levels, paths);
    });

    it(`resolve a third of the sampling error of 1e8 paths: ${name}, at ${levels}`, () => {
      const bins = binsOf(quantile, levels, 1e8);
      const upTo = Array.from(bins.edges, (edge) => {
        let p = 0;
        for (let step = 0.5; step > 1e-15; step /= 2) if (quantile(p + step) <= edge) p += step;
        return p;
      });
      const counts = Float64Array.from([...upTo, 1], (p, bin) => (bin === bins.fullest ? 0 : p - (upTo[bin - 1] ?? 0)));
      assertResolved(quantilesFrom(bins, counts, 1, levels), quantile, levels, 1e8);
    });
  }
});
