import assert from "node:assert/strict";
import fc from "fast-check";
import { readOption } from "../../src/formulas/arguments/option-table";
import { SPREAD_CODEC } from "../../src/taskpane/settings/spread";
import { checkTrade, STARTING_FORM } from "../../src/taskpane/trade/form";
import { cautionOf, cellOf, textOf } from "../../src/taskpane/units";
import { assertAllClose } from "../support/reference";

describe("the pane's fields", () => {
  it("read a bare number in the unit shown, and anything else as a cell would", () => {
    const cases = { "150": 0.015, " 1,5 ": 0.00015, "0.5": 0.00005, "1.5%": 0.015, "150 bps": 0.015 };
    for (const [text, spread] of Object.entries(cases)) {
      assertAllClose(readOption("fundingSpread", cellOf(text, "bp"))!.spreads, [spread], 1e-15, text);
    }
    assert.deepEqual(
      ["1e-6", "10,000", "0x10", "=1+1", ""].map((text) => cellOf(text)),
      [1e-6, "10,000", "0x10", "=1+1", ""],
    );
  });

  it("caution that a bare fraction is not read as a decimal", () => {
    assert.equal(cautionOf("0.6", "%"), "Read as 0.6%, not 60%.");
    assert.deepEqual(
      ["60", "0", "0.6%"].map((text) => cautionOf(text, "%")),
      [undefined, undefined, undefined],
    );
  });

  it("show a cell so that storing it again keeps its meaning", () => {
    for (const cell of [0.0125, "0.0125", "0,0125", "125bp", "1.25 %", "18M:1% 1Y:80bp", "0.4:90bp 3W:20bp"]) {
      const [before, after] = [cell, SPREAD_CODEC.store(SPREAD_CODEC.show(cell))].map((each) =>
        readOption("fundingSpread", each)!,
      );
      assertAllClose([...after.times, ...after.spreads], [...before.times, ...before.spreads], 1e-12, String(cell));
    }
    assert.equal(textOf(0.07, "%"), "7");
  });

  it("give a trade's clean values or a message, whatever is typed", () => {
    const typed = {
      spot: "1 250,5",
      strike: "1300",
      rate: "−0.5",
      expiry: "15-Jul-23",
      exercises: "monthly",
      sigma: "",
    };
    const { inputs } = checkTrade({ ...STARTING_FORM, ...typed }, [["valuationDate", "2022-07-15"]]);
    assert.deepEqual([inputs?.spot, inputs?.rate, inputs?.expiry, inputs?.sigma], [1250.5, -0.005, "15-Jul-23", 0]);
    assert.match(checkTrade({ ...STARTING_FORM, ...typed }, []).problems.expiry!, /valuationDate/);
    assert.match(checkTrade({ ...STARTING_FORM, C: "0" }, []).problems.C!, /sigma/);

    const keys = Object.keys(STARTING_FORM).filter((key) => key !== "type" && key !== "inPieces");
    const property = fc.property(fc.constantFrom(...keys), fc.string(), (key, text) => {
      const checked = checkTrade({ ...STARTING_FORM, [key]: text }, []);
      assert.ok(
        checked.inputs ||
          Object.values(checked.problems).some((message) => /must|ambiguous|blank|needs|limit/.test(message)),
      );
    });
    fc.assert(property, { seed: 1 });
  });
});
