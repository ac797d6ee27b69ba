import assert from "node:assert/strict";
import { buildWhatIf, insertFormula, insertTrade } from "../../../src/workbook/templates";
import { EXAMPLE_INPUTS } from "../../../src/workbook/templates/trade-parts";
import { LADDER_INPUTS } from "../../../src/workbook/templates/what-if";
import { assertAllClose, assertClose } from "../../support/reference";
import { assertSound, chartsOf, emptyWorkbook, example, points } from "./checks";

const SHEET = "What-if";
const put = example("example 1 put");

async function whatIf(trade = EXAMPLE_INPUTS) {
  const { cells, workbook } = emptyWorkbook();
  await buildWhatIf(workbook, trade);
  const figure = (label: string) => cells.spilled(SHEET, "F5").find(([first]) => first === label)![1] as number;
  return { cells, workbook, figure };
}

describe("the what-if sheet", () => {
  it("shows and charts the reference figures of the paper's first example", async () => {
    const { cells, figure } = await whatIf();
    await assertSound(cells, SHEET);
    assertClose(figure("Value"), put.price, 5e-7);
    assertClose(figure("CVA"), put.cva, 1e-6);
    assertClose(figure("FVA"), put.fva, 1e-6);
    const { x, y } = points(cells, SHEET, /Exposure/, "EE");
    assertAllClose(x, put.time, 1e-9);
    assertAllClose(
      y.map((ee, row) => ee * Math.exp(-put.rate * x[row])),
      put.discountedEE,
      5e-5,
    );
    assertAllClose(points(cells, SHEET, /Exposure/, "PFE, first level").y, put.pfe975, 1e-3);
    assertAllClose(points(cells, SHEET, /Exposure/, "PFE, second level").y, put.pfe025, 1e-3);
    const ladder = points(cells, SHEET, /ladder/, "CVA");
    assertAllClose(ladder.x, [35, 40, 45, 50, 55, 60, 65], 1e-12);
    assertClose(ladder.y[1], example("example 2 put").cva, 1e-6);
    assertClose(points(cells, SHEET, /ladder/, "FVA").y[3], put.fva, 1e-6);
  });

  it("ladders over each input that it offers when only the Vary cell changes", async () => {
    const { cells } = await whatIf({ ...EXAMPLE_INPUTS, exercises: 2 });
    for (const { key, label } of LADDER_INPUTS) {
      cells.type(SHEET, "B24", label);
      assert.deepEqual(await cells.calculate(), [], label);
      assert.equal(String(cells.value(SHEET, "A27")).toLowerCase(), key.toLowerCase());
      assert.equal(new Set(points(cells, SHEET, /ladder/, "XVA").y).size, 7, label);
    }
  });

  it("keeps a ladder inside the model's domain for a model at its edge", async () => {
    const { cells } = await whatIf({ ...EXAMPLE_INPUTS, exercises: 2, C: 0.01, M: 1.5, Y: 1.9 });
    for (const label of ["M", "Y"]) {
      cells.type(SHEET, "B24", label);
      assert.deepEqual(await cells.calculate(), [], label);
    }
  });

  it("stays sound as its spills grow and shrink", async () => {
    const { cells, workbook } = await whatIf({ ...EXAMPLE_INPUTS, exercises: 2 });
    await workbook.writeSettings({ levels: "99% 95% 75% 50% 5%", points: 400, spread: "1Y:80bp 5Y:140bp" });
    await assertSound(cells, SHEET);
    assert.equal(points(cells, SHEET, /Exposure/, "EE").x.length, 401);
    await workbook.writeSettings({ points: 1 });
    await assertSound(cells, SHEET);
    assert.deepEqual(points(cells, SHEET, /Exposure/, "PFE, first level").x, [0, 0.5, 1]);
  });

  it("stays sound with collateral, wrong-way risk, our own credit and capital all set", async () => {
    const { cells, workbook, figure } = await whatIf({ ...EXAMPLE_INPUTS, exercises: 4 });
    const desk = { threshold: 5, wrongWay: -1, ownSpread: "80bp", ownLgd: "60%", costOfCapital: "10%" };
    await workbook.writeSettings({ ...desk, paths: 500 });
    await assertSound(cells, SHEET);
    assert.ok(figure("KVA") < 0 && figure("StdError") > 0);
  });

  it("refers to the settings by name in every formula that prices", async () => {
    const { cells } = await whatIf();
    const priced = [...cells.sheet(SHEET).entries.values()]
      .map((entry) => JSON.stringify(entry))
      .filter((text) => text.includes("CGMY."));
    assert.equal(priced.length, 4);
    for (const formula of priced) assert.match(formula, /,XVA_Settings\)/);
  });

  it("flags each input of the trade while it is empty", async () => {
    const { cells } = await whatIf();
    const [{ required }] = cells.sheet(SHEET).layouts;
    for (const row of [5, 6, 7, 8, 9, 10, 11, 13, 14, 15, 16, 17, 24])
      assert.ok(required?.includes(`B${row}`), `B${row}`);
  });

  it("is built again beside the first, with the settings back if they were deleted", async () => {
    const { cells, workbook } = await whatIf();
    cells.type(SHEET, "B7", 55);
    cells.deleteSheet("XVA Settings");
    assert.equal(await buildWhatIf(workbook), "What-if 2");
    assert.equal(cells.value(SHEET, "B7"), 55);
    await assertSound(cells, "What-if 2");
  });
});

describe("inserting at the selection", () => {
  const never = () => assert.fail("It asked with nothing in the way.");

  it("writes a live, charted trade from the active cell on", async () => {
    const { cells, workbook } = emptyWorkbook();
    cells.active = { sheet: "Sheet1", row: 9, column: 24 };
    assert.equal(await insertTrade(workbook, EXAMPLE_INPUTS, 51, never), true);
    await assertSound(cells, "Sheet1");
    assert.equal(cells.value("Sheet1", "Y10"), "Trade");
    assertClose(cells.value("Sheet1", "AC12") as number, put.cva, 1e-6);
  });

  it("asks before it takes a cell that a profile will spill into", async () => {
    const { cells, workbook } = emptyWorkbook();
    cells.type("Sheet1", "G68", "mine");
    const asked: string[] = [];
    const answer = (replace: boolean) => async (range: string) => asked.push(range) > 0 && replace;
    assert.equal(await insertTrade(workbook, EXAMPLE_INPUTS, 51, answer(false)), false);
    assert.deepEqual([...cells.sheet("Sheet1").entries], [["G68", "mine"]]);
    assert.equal(await insertTrade(workbook, EXAMPLE_INPUTS, 51, answer(true)), true);
    assert.deepEqual(asked, ["G68", "G68"]);
    await assertSound(cells, "Sheet1");
  });

  it("does not chart the user's own cells further down", async () => {
    const { cells, workbook } = emptyWorkbook();
    cells.type("Sheet1", "B90", "mine");
    cells.type("Sheet1", "G95", 1e6);
    await insertTrade(workbook, EXAMPLE_INPUTS, 51, never);
    await assertSound(cells, "Sheet1");
    assert.equal(chartsOf(cells, "Sheet1")[0].series[0].y, "B18:B89");
  });

  it("enters one formula in the active cell", async () => {
    const { cells, workbook } = emptyWorkbook();
    cells.active = { sheet: "Sheet1", row: 1, column: 1 };
    await insertFormula(workbook, "=CGMY.MODEL(1,25,26,1.5)", never);
    await cells.calculate();
    assert.equal(cells.value("Sheet1", "C3"), 25);
  });
});
