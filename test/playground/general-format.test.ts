import assert from "node:assert/strict";
import { roundedToFit } from "../../src/playground/general-format";

describe("an unformatted number in the playground", () => {
  it("loses decimals to fit its column, and never a whole digit or all its figures", () => {
    const cases = [
      [-0.11381443218765, 12, "-0.113814432"],
      [-0.11381443218765, 40, "-0.113814432"],
      [-0.11381443218765, 6, "-0.114"],
      [42914144.7312, 12, "42914144.73"],
      [42914144.7312, 8, "42914145"],
      [42914144.7312, 7, "42914144.7312"],
      [0.00123456789, 5, "0.00123456789"],
      [1.23456789e-7, 12, "1.23456789e-7"],
    ] as const;
    for (const [value, characters, shown] of cases) assert.equal(String(roundedToFit(value, characters)), shown);
  });
});
