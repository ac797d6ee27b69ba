// The loops of a tied Brownian motion. `signs` has a bit for each node and path: 32 nodes to a row of BLOCK words.
import { kernel, type Draw } from "../../numerics/kernels";
import { BLOCK, padded } from "../sampling";

const { fround } = Math;
const singles = (size: number, draw: Draw): Float32Array => Float32Array.from(draw(padded(size)));

/** Sets the node's bit where the second half rose more, adds that half to the first, and clears it. */
export const joinHalves = kernel({
  name: "joinHalves",
  fallback(first: Float32Array, second: Float32Array, signs: Int32Array, count: number, node: number): void {
    for (let path = 0; path < count; path++) {
      if (first[path] < second[path]) signs[(node >> 5) * BLOCK + path] |= 1 << (node & 31);
      first[path] += second[path];
      second[path] = 0;
    }
  },
  example: (size, draw) => [
    singles(size, draw),
    singles(size, draw),
    new Int32Array(BLOCK + padded(size)),
    padded(size),
    37,
  ],
  tolerance: 0,
});

/** middle = (left + right)/2 ± deviation·|Z|, minus where the node's bit is set. On entry `middle` holds Z − 1/2. */
export const bisectBridge = kernel({
  name: "bisectBridge",
  fallback(
    middle: Float32Array,
    left: Float32Array,
    right: Float32Array,
    signs: Int32Array,
    count: number,
    node: number,
    deviation: number,
  ): void {
    for (let path = 0; path < count; path++) {
      const size = fround(Math.abs(fround(middle[path] + 0.5)) * fround(deviation));
      const isLow = (signs[(node >> 5) * BLOCK + path] >> (node & 31)) & 1;
      middle[path] = fround(left[path] + right[path]) / 2 + (isLow ? -size : size);
    }
  },
  example: (size, draw) => [
    ...[0, 1, 2].map(() => singles(size, draw)),
    Int32Array.from(draw(BLOCK + padded(size), -2e9, 2e9)),
    padded(size),
    37,
    0.3,
  ],
  tolerance: 0,
});

/** out = x + scale·motion + shift */
export const addScaledSingles = kernel({
  name: "addScaledSingles",
  fallback(
    out: Float32Array,
    x: Float32Array,
    motion: Float32Array,
    count: number,
    scale: number,
    shift: number,
  ): void {
    const [factor, constant] = [fround(scale), fround(shift)];
    for (let path = 0; path < count; path++) out[path] = x[path] + fround(fround(motion[path] * factor) + constant);
  },
  example: (size, draw) => [...[0, 1, 2].map(() => singles(size, draw)), padded(size), 0.3, -0.1],
  tolerance: 0,
});
