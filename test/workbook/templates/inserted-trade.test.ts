import assert from "node:assert/strict";
import { insertFormula, insertTrade } from "../../../src/workbook/templates";
import { EXAMPLE_INPUTS } from "../../../src/workbook/templates/trade-parts";
import { assertClose } from "../../support/reference";
import { assertSkipsNoArgument, assertSound, chartsOf, emptyWorkbook, example } from "./checks";

describe("inserting at the selection", () => {
  const never = () => assert.fail("It asked with nothing in the way.");

  for (const model of [undefined, "C=1; G=25; M=26; Y=1.5"]) {
    it(`writes a live, charted trade from the active cell on, with its model as ${model ? "text" : "cells"}`, async () => {
      const { cells, workbook } = emptyWorkbook();
      cells.active = { sheet: "Sheet1", row: 9, column: 24 };
      const trade = { ...EXAMPLE_INPUTS, quantity: 100, ...(model && { model, C: 9 }) };
      assert.equal(await insertTrade(workbook, trade, 51, never), true);
      await assertSound(cells, "Sheet1");
      assertSkipsNoArgument(cells);
      assert.equal(cells.value("Sheet1", "Y10"), "Trade");
      assertClose((cells.value("Sheet1", "AC12") as number) / example("example 1 put").cva, 100, 0.1);
    });
  }

  it("asks before it takes a cell that a profile will spill into", async () => {
    const { cells, workbook } = emptyWorkbook();
    cells.type("Sheet1", "K71", "mine");
    const asked: string[] = [];
    const answer = (replace: boolean) => async (range: string) => asked.push(range) > 0 && replace;
    assert.equal(await insertTrade(workbook, EXAMPLE_INPUTS, 51, answer(false)), false);
    assert.deepEqual([...cells.sheet("Sheet1").entries], [["K71", "mine"]]);
    assert.equal(await insertTrade(workbook, EXAMPLE_INPUTS, 51, answer(true)), true);
    assert.deepEqual(asked, ["K71", "K71"]);
    await assertSound(cells, "Sheet1");
  });

  it("does not chart the user's own cells further down", async () => {
    const { cells, workbook } = emptyWorkbook();
    cells.type("Sheet1", "B190", "mine");
    cells.type("Sheet1", "D195", 1e6);
    await insertTrade(workbook, EXAMPLE_INPUTS, 51, never);
    await assertSound(cells, "Sheet1");
    assert.equal(chartsOf(cells, "Sheet1")[0].series[0].y, "B21:B189");
  });

  it("enters one formula in the active cell", async () => {
    const { cells, workbook } = emptyWorkbook();
    cells.active = { sheet: "Sheet1", row: 1, column: 1 };
    await insertFormula(workbook, "=CGMY.MODEL(1,25,26,1.5)", never);
    await cells.calculate();
    assert.equal(cells.value("Sheet1", "C3"), 25);
  });
});
