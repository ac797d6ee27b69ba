// The loops that draw paths. They work on floats, four paths at a time, so every count is a multiple of four.
import { kernel } from "../numerics/kernels";
import { TABLE_LENGTH } from "./draw-table";
import { padded } from "./sampling";

/** A stream is four sfc32 generators side by side: four each of the words a, b, c and the counter. */
export const STATE_LENGTH = 16;

const float = new Float32Array(1);
const floatBits = new Int32Array(float.buffer);

/** Adds to x, on the paths `from` to `to`, `steps` times a draw from each stream through that stream's `drawTable`. */
export const addDrawnSteps = kernel({
  name: "addDrawnSteps",
  fallback(
    states: Int32Array,
    tables: Float32Array,
    streams: number,
    x: Float32Array,
    from: number,
    to: number,
    steps: number,
  ): void {
    for (let turn = 0; turn < 4 * streams * steps; turn++) {
      const [stream, lane] = [(turn >> 2) % streams, turn & 3];
      const state = stream * STATE_LENGTH + lane;
      let a = states[state];
      let b = states[state + 4];
      let c = states[state + 8];
      let counter = states[state + 12];
      for (let path = from + lane; path < to; path += 4) {
        const word = (a + b + counter) | 0;
        counter = (counter + 1) | 0;
        a = b ^ (b >>> 9);
        b = (c + (c << 3)) | 0;
        c = (((c << 21) | (c >>> 11)) + word) | 0;
        float[0] = word | 1;
        const bits = floatBits[0];
        const entry = stream * TABLE_LENGTH + (((bits >>> 17) & 0x7fe) | ((bits >>> 20) & 0x800));
        x[path] += Math.fround(Math.fround(tables[entry + 1] * (bits & 0x3ffff)) + tables[entry]);
      }
      states[state] = a;
      states[state + 4] = b;
      states[state + 8] = c;
      states[state + 12] = counter;
    }
  },
  example: (size, draw) => [
    Int32Array.from(draw(2 * STATE_LENGTH, -2e9, 2e9)),
    Float32Array.from(draw(2 * TABLE_LENGTH)),
    2,
    Float32Array.from(draw(padded(size) + 4)),
    4,
    padded(size) + 4,
    3,
  ],
  tolerance: 0,
});

/** Each path takes its `later` value if its lot is under `share`, and else its `earlier` one. */
export const pickByLot = kernel({
  name: "pickByLot",
  fallback(
    out: Float32Array,
    earlier: Float32Array,
    later: Float32Array,
    lots: Float32Array,
    count: number,
    share: number,
  ): void {
    const limit = Math.fround(share);
    for (let path = 0; path < count; path++) out[path] = lots[path] < limit ? later[path] : earlier[path];
  },
  example: (size, draw) => [...[0, 1, 2, 3].map(() => Float32Array.from(draw(padded(size)))), padded(size), 0.3],
  tolerance: 0,
});

/** X = e^x, with x held between −80 and 40. Beyond those, a value times its path's weight has long been constant. */
export const growthOf = kernel({
  name: "growthOf",
  fallback(out: Float32Array, x: Float32Array, count: number): void {
    for (let path = 0; path < count; path++) out[path] = Math.exp(Math.min(Math.max(x[path], -80), 40));
  },
  example: (size, draw) => [new Float32Array(padded(size)), Float32Array.from(draw(padded(size), -2, 2)), padded(size)],
  tolerance: 5e-7,
});
