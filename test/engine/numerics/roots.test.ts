import assert from "node:assert/strict";
import { findRoot, leastValue, newtonRoot } from "../../../src/engine/numerics/roots";
import { assertClose } from "../../support/reference";

describe("roots", () => {
  it("finds smooth roots and jumps", () => {
    assertClose(
      findRoot((x) => Math.exp(x) - 2, -30, 30, 1e-14),
      Math.LN2,
      1e-14,
    );
    assertClose(
      findRoot((x) => Math.sign(x - 0.3), 1, 0, 1e-12),
      0.3,
      1e-12,
    );
  });

  it("refuses a bracket without a sign change, or with NaN", () => {
    assert.throws(() => findRoot((x) => x * x + 1, -1, 1, 1e-9), /No sign change/);
    assert.throws(() => findRoot(Math.log, -1, 2, 1e-9), /No sign change/);
  });

  it("keeps Newton's method from diverging", () => {
    const arctangent = (x) => ({ value: Math.atan(x - 1), slope: 1 / (1 + (x - 1) ** 2) });
    assertClose(newtonRoot(arctangent, -50, 50, 40, 1e-12), 1, 1e-12);
    assertClose(newtonRoot(arctangent, 2, 50, 40, 1e-12), 2, 1e-11);
  });

  it("finds the bottom of a dip, at an end too", () => {
    assertClose(
      leastValue((x) => x + 4 / x, 0.01, 100, 40),
      4,
      1e-10,
    );
    assertClose(
      leastValue((x) => -x, 0, 1, 40),
      -1,
      1e-7,
    );
  });
});
