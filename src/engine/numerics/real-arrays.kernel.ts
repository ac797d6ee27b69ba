// Elementary functions of whole arrays, to about one unit in the last place. An output may be one of the inputs.
import { kernel } from "./kernels";

export const expEach = kernel({
  name: "expEach",
  fallback(x: Float64Array, out: Float64Array, count: number): void {
    for (let k = 0; k < count; k++) out[k] = Math.exp(x[k]);
  },
  example: (size, draw) => [draw(size, -5, 5), draw(size), size],
});

export const expm1Each = kernel({
  name: "expm1Each",
  fallback(x: Float64Array, out: Float64Array, count: number): void {
    for (let k = 0; k < count; k++) out[k] = Math.expm1(x[k]);
  },
  example: (size, draw) => [draw(size, -2, 2), draw(size), size],
});

export const logEach = kernel({
  name: "logEach",
  fallback(x: Float64Array, out: Float64Array, count: number): void {
    for (let k = 0; k < count; k++) out[k] = Math.log(x[k]);
  },
  example: (size, draw) => [draw(size, 0, 10), draw(size), size],
});

export const log1pEach = kernel({
  name: "log1pEach",
  fallback(x: Float64Array, out: Float64Array, count: number): void {
    for (let k = 0; k < count; k++) out[k] = Math.log1p(x[k]);
  },
  example: (size, draw) => [draw(size, -1, 3), draw(size), size],
});

export const sinCosEach = kernel({
  name: "sinCosEach",
  fallback(x: Float64Array, outSin: Float64Array, outCos: Float64Array, count: number): void {
    for (let k = 0; k < count; k++) {
      const angle = x[k];
      outSin[k] = Math.sin(angle);
      outCos[k] = Math.cos(angle);
    }
  },
  example: (size, draw) => [draw(size, -100, 100), draw(size), draw(size), size],
});

export const atan2Each = kernel({
  name: "atan2Each",
  fallback(y: Float64Array, x: Float64Array, out: Float64Array, count: number): void {
    for (let k = 0; k < count; k++) out[k] = Math.atan2(y[k], x[k]);
  },
  example: (size, draw) => [draw(size), draw(size), draw(size), size],
});

/** out_k = scale·e^(start + k·step). Each term is found afresh, so no error builds up. */
export const geometricSequence = kernel({
  name: "geometricSequence",
  fallback(out: Float64Array, count: number, scale: number, start: number, step: number): void {
    for (let k = 0; k < count; k++) out[k] = scale * Math.exp(start + k * step);
  },
  example: (size, draw) => [draw(size), size, 3, -1, 2 / size],
});

/** out_k = a_k·b_k·scale. */
export const realProduct = kernel({
  name: "realProduct",
  fallback(a: Float64Array, b: Float64Array, out: Float64Array, count: number, scale: number): void {
    for (let k = 0; k < count; k++) out[k] = a[k] * b[k] * scale;
  },
  example: (size, draw) => [draw(size), draw(size), draw(size), size, 3],
});
