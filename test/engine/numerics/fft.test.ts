import assert from "node:assert/strict";
import { complexFft, nextFftSize, realFft } from "../../../src/engine/numerics/fft";
import { useKernels, withWorkspace } from "../../../src/engine/numerics/kernels";
import { assertAllClose } from "../../support/reference";

const SIZES = [8, 12, 16, 20, 24, 32, 40, 48, 64, 80, 96, 128, 160, 192, 256, 384, 512, 640, 1024];
const noise = (length, seed) => Float64Array.from({ length }, (_, j) => Math.sin(j * j + seed));
const zeros = (...lengths) => lengths.map((length) => new Float64Array(length));
const over = (values, size) => values.map((value) => value / size);

function definingSum(re, im, bins) {
  const [outRe, outIm] = zeros(bins, bins);
  for (let k = 0; k < bins; k++) {
    for (let j = 0; j < re.length; j++) {
      const angle = (-2 * Math.PI * ((j * k) % re.length)) / re.length;
      outRe[k] += re[j] * Math.cos(angle) - im[j] * Math.sin(angle);
      outIm[k] += re[j] * Math.sin(angle) + im[j] * Math.cos(angle);
    }
  }
  return [outRe, outIm];
}

for (const kind of ["simd", "fallback"] as const) {
  describe(`the transforms, by ${kind}`, () => {
    before(() => useKernels(kind));
    after(() => useKernels("simd"));

    it("equal the defining sum on real signals, and invert it", () => {
      for (const size of SIZES) {
        const signal = noise(size, 1);
        const [re, im, back] = zeros(size / 2 + 1, size / 2 + 1, size);
        const expected = definingSum(signal, back, size / 2 + 1);
        realFft(size).forward(signal, re, im);
        assertAllClose(re, expected[0], 1e-12);
        assertAllClose(im, expected[1], 1e-12);
        im[0] = im[size / 2] = NaN;
        realFft(size).inverse(re, im, back);
        assertAllClose(over(back, size), noise(size, 1), 1e-14);
        assert.deepEqual(signal, noise(size, 1));
      }
    });

    it("equal the defining sum on complex signals, and invert it", () => {
      for (const size of SIZES) {
        const [re, im] = [noise(size, 1), noise(size, 2)];
        const expected = definingSum(re, im, size);
        complexFft(size).forward(re, im);
        assertAllClose(re, expected[0], 1e-12);
        assertAllClose(im, expected[1], 1e-12);
        complexFft(size).inverse(re, im);
        assertAllClose(over(re, size), noise(size, 1), 1e-14);
        assertAllClose(over(im, size), noise(size, 2), 1e-14);
      }
    });

    it("convolve, and correlate under the conjugate", () => {
      for (const size of SIZES) {
        const [signal, weights] = [noise(size, 1), noise(size, 2)];
        const [re, im] = zeros(size / 2 + 1, size / 2 + 1);
        realFft(size).forward(weights, re, im);
        for (const sign of [-1, 1]) {
          const expected = signal.map((_, j) =>
            weights.reduce((sum, w, i) => sum + w * signal[(j + sign * i + size) % size], 0),
          );
          withWorkspace((space) => {
            const field = space.copy(signal);
            realFft(size).convolve(field, space.copy(re), space.copy(im), field, sign > 0);
            assertAllClose(over(field, size), expected, 1e-12);
          });
        }
      }
    });

    it("find one wave in a signal too long for a kept plan", () => {
      const [size, bin] = [5 * 2 ** 16, 54321];
      withWorkspace((space) => {
        const signal = space.floats(size).map((_, j) => Math.sin((2 * Math.PI * ((j * bin) % size)) / size));
        const [re, im] = [space.floats(size / 2 + 1), space.floats(size / 2 + 1)];
        realFft(size, kind === "simd" ? space : undefined).forward(signal, re, im);
        im[bin] += size / 2;
        assert.ok(re.every((value, k) => Math.hypot(value, im[k]) < 1e-15 * size));
      });
    });
  });
}

describe("the transforms' sizes", () => {
  it("are 1, 3 or 5 times a power of two", () => {
    assert.deepEqual(
      [0, 8, 9, 13, 17, 21, 25, 1025, 1281, 1537].map(nextFftSize),
      [8, 8, 12, 16, 20, 24, 32, 1280, 1536, 2048],
    );
    for (const size of [4, 10, 28, 16.5, NaN, Infinity])
      assert.throws(() => realFft(size), new RegExp(`size ${size} `));
  });

  it("must fit the arrays", () => {
    const [signal, re, im] = zeros(16, 9, 8);
    assert.throws(() => realFft(16).forward(signal, re, im), /needs 9 values, not 8/);
    assert.throws(() => complexFft(16).forward(signal, re), /needs 16 values, not 9/);
  });
});
