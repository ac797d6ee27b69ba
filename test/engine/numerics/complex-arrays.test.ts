import { complexExp, complexProduct, phaseSequence } from "../../../src/engine/numerics/complex-arrays.kernel";
import { geometricSequence } from "../../../src/engine/numerics/real-arrays.kernel";
import { assertAllClose } from "../../support/reference";

describe("complex arrays, in place", () => {
  it("multiply, or multiply by the conjugate", () => {
    for (const [conjugate, expected] of [
      [false, [-5, 10]],
      [true, [11, 2]],
    ] as const) {
      const [re, im, byRe, byIm] = [1, 2, 3, 4].map((value) => Float64Array.of(value));
      complexProduct(re, im, byRe, byIm, re, im, 1, conjugate);
      assertAllClose([re[0], im[0]], expected, 0);
    }
  });

  it("exponentiate", () => {
    const [re, im] = [Float64Array.of(0, Math.log(4), -Infinity), Float64Array.of(2 * Math.PI, Math.PI, 1)];
    complexExp(re, im, re, im, 3, 0.5, 3);
    assertAllClose([...re, ...im], [-3, 0, 0, 0, 6, 0], 2e-15);
  });
});

describe("sequences", () => {
  it("of phases lose no digits over a long run", () => {
    const [re, im] = [new Float64Array(20_001), new Float64Array(20_001)];
    phaseSequence(re, im, re.length, 2, 0.5, 0.375);
    assertAllClose(
      re,
      re.map((_, k) => 2 * Math.cos(0.5 + 0.375 * k)),
      1e-15,
    );
    assertAllClose(
      im,
      im.map((_, k) => 2 * Math.sin(0.5 + 0.375 * k)),
      1e-15,
    );
  });

  it("of powers start at scale·e^start", () => {
    const powers = new Float64Array(3);
    geometricSequence(powers, 3, 3, -Math.LN2, Math.LN2);
    assertAllClose(powers, [1.5, 3, 6], 1e-15);
  });
});
