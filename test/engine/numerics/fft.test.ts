import assert from "node:assert/strict";
import { realFft } from "../../../src/engine/numerics/fft";
import { assertAllClose } from "../../support/reference";

describe("realFft", () => {
  for (const size of [8, 16, 32, 64, 512, 1024]) {
    it(`equals the defining sum at size ${size}, and inverts it`, () => {
      const signal = Float64Array.from({ length: size }, (_, j) => Math.sin(j * j + 1));
      const sum = (wave) =>
        Array.from({ length: size / 2 + 1 }, (_, k) =>
          signal.reduce((total, value, j) => total + value * wave((-2 * Math.PI * ((j * k) % size)) / size), 0),
        );
      const [re, im, back] = [size / 2 + 1, size / 2 + 1, size].map((length) => new Float64Array(length));
      realFft(size).forward(signal, re, im);
      realFft(size).inverse(re, im, back);
      assertAllClose(re, sum(Math.cos), 1e-12);
      assertAllClose(im, sum(Math.sin), 1e-12);
      assertAllClose(
        back.map((value) => value / size),
        signal,
        1e-14,
      );
    });
  }

  it("refuses a size that is not a power of two", () => assert.throws(() => realFft(24), /24/));
});
