import assert from "node:assert/strict";
import fc from "fast-check";
import { evenDates } from "../../../src/engine/product/option";
import { readSchedule } from "../../../src/formulas/arguments/schedule";
import { isoDate, readDate } from "../../../src/formulas/cells/date";
import { assertAllClose } from "../../support/reference";
import { refusal } from "../harness";

const serial = (date: string) => readDate(date, { name: "date" });

function schedule(expiry: unknown, exercises: unknown, today?: number) {
  return readSchedule(
    { cell: expiry, field: { name: "expiry" } },
    { cell: exercises, field: { name: "exercises" } },
    () => today,
  );
}

function calendar(today: string, expiry: string, exercises: string) {
  return schedule(expiry, exercises, serial(today))
    .dates.map((time) => isoDate(serial(today) + Math.round(365 * time)))
    .join(" ");
}

describe("a frequency with a date for expiry", () => {
  it("rolls back on the calendar, and keeps tomorrow but not today", () => {
    assert.equal(calendar("2026-12-20", "2027-03-21", "monthly"), "2026-12-21 2027-01-21 2027-02-21 2027-03-21");
    assert.equal(calendar("2026-12-21", "2027-03-21", "1M"), "2027-01-21 2027-02-21 2027-03-21");
    assert.equal(calendar("2026-12-20", "2028-01-29", "annual"), "2027-01-29 2028-01-29");
    assert.equal(calendar("2026-12-20", "2027-06-22", "0.25Y"), "2026-12-22 2027-03-22 2027-06-22");
    assert.equal(calendar("2026-12-17", "2027-01-08", "weekly"), "2026-12-18 2026-12-25 2027-01-01 2027-01-08");
    assert.equal(calendar("2026-12-17", "2026-12-22", "1BD"), "2026-12-18 2026-12-21 2026-12-22");
    assert.equal(calendar("2026-12-17", "2026-12-22", "999999Y"), "2026-12-22");
  });

  it("keeps a month's end one, and a 30th after February", () => {
    assert.equal(
      calendar("2027-12-01", "2028-04-30", "monthly"),
      "2027-12-31 2028-01-31 2028-02-29 2028-03-31 2028-04-30",
    );
    assert.equal(calendar("2026-12-31", "2027-03-30", "monthly"), "2027-01-30 2027-02-28 2027-03-30");
    assert.equal(calendar("2027-01-01", "2029-02-28", "annual"), "2027-02-28 2028-02-29 2029-02-28");
  });

  it("loses only the dates that have passed as the days go by", () => {
    const frequency = fc.constantFrom("weekly", "monthly", "quarterly", "semi-annual", "annual", "10D", "3BD");
    const property = fc.property(
      fc.integer({ min: 46_400, max: 47_500 }),
      frequency,
      fc.nat(1000),
      (expiry, step, passed) => {
        const dates = (today: number) =>
          schedule(expiry, step, today).dates.map((time) => today + Math.round(365 * time));
        assert.deepEqual(
          dates(45_390 + passed),
          dates(45_000).filter((date) => date > 45_390 + passed),
        );
      },
    );
    fc.assert(property, { seed: 9, numRuns: 100 });
  });
});

describe("a frequency with years for expiry", () => {
  it("keeps a first date however near", () => {
    assertAllClose(schedule(0.6, "3M").dates, [0.1, 0.35, 0.6], 1e-15);
    assertAllClose(schedule(1.001, "semiannual").dates, [0.001, 0.501, 1.001], 1e-15);
    assertAllClose(schedule(2.1, "annual").dates, [0.1, 1.1, 2.1], 1e-15);
    assertAllClose(schedule(0.25, "daily").dates.slice(0, 2), [0.25 / 365, 1.25 / 365], 1e-15);
    assertAllClose(schedule("366D", "annual").dates, [1 / 365, 366 / 365], 1e-15);
  });

  it("spaces whole periods evenly, where the expiry is typed to a few digits too", () => {
    assert.deepEqual(schedule(1, "weekly").dates, evenDates(1, 52));
    assert.deepEqual(schedule("91D", "weekly").dates, evenDates(91 / 365, 13));
    assert.deepEqual(schedule(0.6667, "monthly").dates, evenDates(0.6667, 8));
    assert.deepEqual(schedule(0.001, "monthly").dates, [0.001]);
  });
});

describe("american exercise", () => {
  it("has expiry as its only date", () => {
    for (const word of ["american", " American ", "AMERICAN style", [["American"], [null]]]) {
      assert.deepEqual(schedule(2, word), { dates: [2], american: true });
    }
  });

  it("is not guessed from a letter, nor dropped from a list", () => {
    assert.throws(() => schedule(2, "A"), refusal(/^exercises must be .* or american/));
    assert.throws(() => schedule(2, [[0.5], ["american"]]), refusal(/^exercises row 2/));
  });
});
