// The fixtures hold what the second release, commit 75652c2, gave.
import assert from "node:assert/strict";
import * as engine from "../../src";
import formulas from "../fixtures/release/second-formulas.json";
import recorded from "../fixtures/release/second-program.json";
import { assertAllClose, assertClose } from "../support/reference";
import { SECOND_CALLS, type ReleasedCall } from "./second-calls";
import { priceHere, program } from "./second-program";

const call = engine.createCall({ workers: 0 });
/** Standard deviations of one run. Some 3,000 figures are compared, so a new seed passes about 19 times in 20. */
const DEVIATIONS = 5;
const FIGURE = /(\d+\.\d+)/;

/** A profile may gain rows, and keeps those that it had. Any other table keeps its rows. */
function matchingRows(now: any[][], then: any[][]): any[][] {
  if (then[0][0] !== "Time" || then[0][1] !== "EE") {
    assert.equal(now.length, then.length, "rows");
    return now;
  }
  return then.map(([time], place) => {
    const row = place === 0 ? now[0] : now.find(([other]) => Math.abs(other - time) < 1e-9);
    assert.ok(row, `the row at ${time} is gone`);
    return row;
  });
}

function assertSameText(actual: string, expected: string, what: string) {
  const rounded = (text: string) =>
    text.split(FIGURE).map((part, at) => (at % 2 ? Number(part).toPrecision(11) : part));
  assert.deepEqual(rounded(actual), rounded(expected), what);
}

function compare(now: any, { result, scatter }: any, { within, relative = 0, skip = [] }: ReleasedCall) {
  const check = (actual: any, expected: unknown, deviation: number, what: string, isError = false) => {
    if (typeof expected !== "number") return assertSameText(actual, expected as string, what);
    const allowed = within + relative * Math.abs(expected) + DEVIATIONS * deviation;
    // A standard error may shrink, though not to nothing.
    if (isError && actual > expected / 10 && actual < expected) return;
    assertClose(actual, expected, allowed, what);
  };
  if (!Array.isArray(result)) return check(now, result, 0, "the result");
  matchingRows(now, result).forEach((row, place) => {
    assert.equal(row.length, result[place].length, `the width of row ${place}`);
    row.forEach((cell, at) => {
      const labels = [result[place][0], result[0][at]];
      const isLabel = at === 0 || (place === 0 && typeof labels[1] === "string");
      if (!isLabel && labels.some((label) => skip.includes(label))) return;
      check(cell, result[place][at], scatter?.[place][at] ?? 0, labels.join(", "), labels.includes("StdError"));
    });
  });
}

describe("the second release's recorded values", () => {
  for (const [title, released] of Object.entries(SECOND_CALLS)) {
    it(`are still given for ${title}`, async () => compare(await call(...released.call), formulas[title], released));
  }

  it("are still given to a program on the typed engine", async () => {
    const figures = program(engine);
    assert.deepEqual(Object.keys(figures), Object.keys(recorded));
    for (const [name, { values, within }] of Object.entries(figures))
      assertAllClose(values, recorded[name], within, name);
    const [, ...args] = SECOND_CALLS["a price on curves"].call;
    assertClose((await priceHere(engine, ...args)) as number, formulas["a price on curves"].result, 2e-6);
  });
});
