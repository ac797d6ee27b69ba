// The fixtures hold what the first release, commit 1f2df0d, gave. `within` is twice the error that it promised, or
// about five standard errors of the difference between two simulations.
import assert from "node:assert/strict";
import * as engine from "../../src";
import formulas from "../fixtures/release/formulas.json";
import recorded from "../fixtures/release/program.json";
import { assertAllClose, assertClose } from "../support/reference";
import { program } from "./program";

const call = engine.createCall({ workers: 0 });

describe("the first release's recorded values", () => {
  // `skip` names the columns that were wrong, such as a peak PFE that saw only troughs, or that are random.
  formulas.forEach(({ call: [name, ...args], within, skip = [], result }: any, index) => {
    it(`are still given by ${name}, call ${index + 1}`, async () => {
      const now: any = await call(name, ...args);
      const check = (actual: unknown, expected: unknown, what: string) => {
        if (typeof expected !== "number") return assert.equal(actual, expected, what);
        const allowed = within.relative ? within.relative * Math.abs(expected) + 1e-9 : within;
        assertClose(actual as number, expected, allowed, what);
      };
      if (!Array.isArray(result)) return check(now, result, name);
      // A profile may gain rows, and keeps those that it had.
      const isProfile = result[0][0] === "Time";
      if (!isProfile) assert.equal(now.length, result.length);
      result.forEach((row: any[], place: number) => {
        const same = isProfile && place > 0 ? now.find(([time]) => Math.abs(time - row[0]) < 1e-9) : now[place];
        assert.equal(same?.length, row.length, `row ${row[0]}`);
        row.forEach(
          (cell, at) =>
            (place > 0 && skip.includes(result[0][at])) || check(same[at], cell, `${row[0]}, ${result[0][at]}`),
        );
      });
    });
  });

  it("are still given to a program on the typed engine", () => {
    const figures = program(engine);
    assert.deepEqual(Object.keys(figures), Object.keys(recorded));
    for (const [name, { values, within }] of Object.entries(figures))
      assertAllClose(values, recorded[name], within, name);
  });
});
