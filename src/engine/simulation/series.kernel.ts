import { kernel } from "../numerics/kernels";

/**
 * Writes Σ (aₖ·cos kθ + bₖ·sin kθ), k = 1…count, for two series, given cos θ and sin θ. `terms` holds the
 * pairs (aₖ, bₖ) of the first and then those of the second. The count is even.
 */
export const sumSeries = kernel({
  name: "sumSeries",
  fallback(out: Float64Array, terms: Float64Array, count: number, stepCos: number, stepSin: number): void {
    let [first, second, cos, sin] = [0, 0, stepCos, stepSin];
    for (let entry = 0; entry < 2 * count; entry += 2) {
      first += terms[entry] * cos + terms[entry + 1] * sin;
      second += terms[entry + 2 * count] * cos + terms[entry + 2 * count + 1] * sin;
      const next = cos * stepCos - sin * stepSin;
      sin = sin * stepCos + cos * stepSin;
      cos = next;
    }
    out[0] = first;
    out[1] = second;
  },
  example: (size, draw) => [new Float64Array(2), draw(8 * size), 2 * size, Math.cos(0.7), Math.sin(0.7)],
  tolerance: 1e-11,
});
