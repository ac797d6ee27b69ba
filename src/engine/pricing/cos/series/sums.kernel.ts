// Sums over the terms of a Fourier series. Every count is a multiple of 4. Each e^(ikθ) is the one before, turned.
import { kernel } from "../../../numerics/kernels";

/** With f(θ) = w₀ + 2·Re Σ w_k·e^(ikθ), writes f and f′ to `out`. */
export const seriesTangent = kernel({
  name: "seriesTangent",
  fallback(re: Float64Array, im: Float64Array, count: number, angle: number, out: Float64Array): void {
    const [turnCos, turnSin] = [Math.cos(angle), Math.sin(angle)];
    let value = 0;
    let slope = 0;
    for (let k = 0, cos = 1, sin = 0; k < count; k++) {
      value += re[k] * cos - im[k] * sin;
      slope -= k * (re[k] * sin + im[k] * cos);
      const nextCos = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = nextCos;
    }
    out[0] = 2 * value - re[0];
    out[1] = 2 * slope;
  },
  example: (size, draw) => [draw(4 * size), draw(4 * size), 4 * size, 0.7, draw(2)],
  tolerance: 1e-11,
});

/**
 * Writes 2·Re Σ w_k·e^(ikθ)/(rate + ik) over k ≥ 1, which times e^(rate·θ) is a primitive; then f(θ); then the same
 * sum at θ = 0 and at π for the real parts of w alone.
 */
export const seriesPrimitive = kernel({
  name: "seriesPrimitive",
  fallback(re: Float64Array, im: Float64Array, count: number, angle: number, rate: number, out: Float64Array): void {
    const [turnCos, turnSin] = [Math.cos(angle), Math.sin(angle)];
    let [primitive, atZero, atPi] = [0, 0, 0];
    let value = 0;
    for (let k = 1, cos = turnCos, sin = turnSin; k < count; k++) {
      const real = re[k] * cos - im[k] * sin;
      value += real;
      const weight = 2 / (rate * rate + k * k);
      primitive += weight * (rate * real + k * (re[k] * sin + im[k] * cos));
      atZero += weight * re[k];
      atPi += k & 1 ? -weight * re[k] : weight * re[k];
      const nextCos = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = nextCos;
    }
    out[0] = primitive;
    out[1] = 2 * value + re[0];
    out[2] = rate * atZero;
    out[3] = rate * atPi;
  },
  example: (size, draw) => [draw(4 * size), draw(4 * size), 4 * size, 0.7, size % 2, draw(4)],
  tolerance: 1e-11,
});

/** w_k = kept·w_k + ∫ e^(−ikθ) dθ/2π from one angle to another, whose primitive is (sin kθ + i·cos kθ)/k. */
export const indicatorSeries = kernel({
  name: "indicatorSeries",
  fallback(re: Float64Array, im: Float64Array, count: number, from: number, to: number, kept: number): void {
    const scale = 1 / (2 * Math.PI);
    for (let k = 0; k < count; k++) {
      re[k] *= kept;
      im[k] *= kept;
    }
    re[0] += scale * (to - from);
    for (let end = 0; end < 2; end++) {
      const [angle, signed] = end === 0 ? [from, -scale] : [to, scale];
      const [turnCos, turnSin] = [Math.cos(angle), Math.sin(angle)];
      for (let k = 1, cos = turnCos, sin = turnSin; k < count; k++) {
        const weight = signed / k;
        re[k] += weight * sin;
        im[k] += weight * cos;
        const nextCos = cos * turnCos - sin * turnSin;
        sin = sin * turnCos + cos * turnSin;
        cos = nextCos;
      }
    }
  },
  example: (size, draw) => [draw(4 * size), draw(4 * size), 4 * size, 0.7, 2.9, size % 2],
  tolerance: 1e-13,
});

/** For k ≥ 1, adds weight·(β·cos kθ + k·sin kθ)/(β² + k²) for two rates β: the primitive of e^(βθ)·cos kθ. */
export const addExponentialEnds = kernel({
  name: "addExponentialEnds",
  fallback(
    re: Float64Array,
    count: number,
    angle: number,
    rate: number,
    weight: number,
    otherRate: number,
    otherWeight: number,
  ): void {
    const [turnCos, turnSin] = [Math.cos(angle), Math.sin(angle)];
    for (let k = 1, cos = turnCos, sin = turnSin; k < count; k++) {
      const one = weight / (rate * rate + k * k);
      const other = otherWeight / (otherRate * otherRate + k * k);
      re[k] += (one * rate + other * otherRate) * cos + (one + other) * k * sin;
      const nextCos = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = nextCos;
    }
  },
  example: (size, draw) => [draw(4 * size), 4 * size, 0.7, size % 2, 2, -1.5, 3],
  tolerance: 1e-13,
});

/** out_j += weights_j·values_(j + shift), for j from `from` up to `to`. */
export const addWeighted = kernel({
  name: "addWeighted",
  fallback(
    out: Float64Array,
    weights: Float64Array,
    values: Float64Array,
    from: number,
    to: number,
    shift: number,
  ): void {
    for (let j = from; j < to; j++) out[j] += weights[j] * values[j + shift];
  },
  example: (size, draw) => [draw(size), draw(size), draw(size), size >> 1, size, -(size >> 2)],
});
