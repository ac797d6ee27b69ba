import assert from "node:assert/strict";
import { CATALOG } from "../../src/formulas";
import { searchFunctions } from "../../src/taskpane/trade/search";
import { call, refusal } from "../formulas/harness";

const found = (query: string) => searchFunctions(query).map(({ name }) => name);

describe("help in finding and using a function", () => {
  it("finds one by any form of a word, and by its subject", () => {
    for (const [query, name, other] of [
      ["calibration", "CGMY.CALIBRATE", "XVA.CVA"],
      ["calibrating", "CGMY.CALIBRATE.SURFACE", "XVA.CVA"],
      ["Monte-Carlo", "CGMY.PATHS", "CGMY.BERMUDAN.PRICE"],
      ["monte carlo", "CGMY.PORTFOLIO.XVA", "CGMY.PORTFOLIO.SACCR"],
      ["early exercise", "CGMY.BERMUDAN.BOUNDARY", "XVA.PD"],
      ["sensitivities", "CGMY.BERMUDAN.GREEKS", "CGMY.MODEL"],
      ["wrong-way risk", "CGMY.BOOK.XVA", "CGMY.MODEL"],
      ["allocation", "CGMY.BOOK.ALLOCATE", "CGMY.MODEL"],
    ])
      assert.deepEqual([found(query).includes(name), found(query).includes(other)], [true, false], query);
    assert.deepEqual([found("calibration")[0], found("xva.cva")[0]], ["CGMY.CALIBRATE", "XVA.CVA"]);
    assert.deepEqual([found(" ").length, found("zebra").length], [CATALOG.length, 0]);
  });

  it("names the missing # where only a result's first cell is passed", async () => {
    await assert.rejects(call("XVA.CVA", [["Time"]], 0.01, 0.6), refusal(/^profile is the one cell "Time".*A1#/));
    await assert.rejects(call("CGMY.DENSITY", 40, 1, 0, 0, [["Until"]]), refusal(/^model .*A1#/));
    await assert.rejects(call("XVA.PD", 1, "Time", 0.6), refusal(/^spread .*A1#/));
    await assert.rejects(call("XVA.CVA", [["Tim"]], 0.01, 0.6), refusal(/^[^#]*$/));
  });
});
