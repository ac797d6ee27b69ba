import assert from "node:assert/strict";
import { cgmy } from "../../../src/engine/model/model";
import { constantProcess } from "../../../src/engine/model/process";
import { Random } from "../../../src/engine/numerics/random";
import { possibleExercise } from "../../../src/engine/pricing/exercise";
import { payoffAt, type Put } from "../../../src/engine/pricing/put";

const putWith = (receive: number[], deliver: number[]): Put => ({
  dates: receive.map((_, date) => date + 1),
  receive,
  deliver,
  process: constantProcess(cgmy(1, 5, 5, 0.5)),
  dual: false,
});

describe("where exercise can pay", () => {
  it("is where the payoff beats nothing and every later forward, whatever the legs' signs", () => {
    const random = new Random(1, 0);
    for (let trial = 0; trial < 300; trial++) {
      const legs = (least: number) => Array.from({ length: 8 }, () => least + Math.floor(6 * random.uniform()) / 4);
      const put = trial % 2 ? putWith(legs(-0.5), legs(0.25)) : putWith(legs(0.25), legs(-0.5));
      possibleExercise(put).forEach((possible, date) => {
        for (let x = -4.01; x < 4; x += 0.1) {
          const later = put.dates.slice(date + 1).map((_, offset) => payoffAt(put, date + 1 + offset, x));
          const inside = possible !== null && possible.low < x && x < possible.high;
          assert.equal(inside, payoffAt(put, date, x) > Math.max(0, ...later), `trial ${trial}, date ${date}, x ${x}`);
        }
      });
    }
  });

  it("takes legs that differ only by rounding as the same", () => {
    assert.equal(possibleExercise(putWith([1 + 4e-16, 1], [1, 0.99]))[0], null);
    assert.equal(possibleExercise(putWith([1 - 4e-16, 1], [0.99, 1]))[0]!.low, -Infinity);
  });
});
