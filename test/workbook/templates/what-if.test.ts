import assert from "node:assert/strict";
import { parseRange } from "../../../src/workbook/address";
import type { Entry } from "../../../src/workbook/layout";
import { createWorkbook } from "../../../src/workbook/create-workbook";
import { Fault } from "./built-ins";
import { CalculatingSpreadsheet } from "./calculating-spreadsheet";
import { buildWhatIf } from "../../../src/workbook/templates";
import { EXAMPLE_INPUTS, type TradeInputs } from "../../../src/workbook/templates/trade-parts";
import { LADDER_INPUTS } from "../../../src/workbook/templates/what-if-ladder";
import { gridOf } from "../../support/memory-spreadsheet";
import { assertAllClose, assertClose } from "../../support/reference";
import {
  assertSkipsNoArgument,
  assertSound,
  column,
  drawn,
  emptyWorkbook,
  example,
  points,
  run,
  teeth,
} from "./checks";

const SHEET = "What-if";
const PROFILE = "CGMY.BERMUDAN.EXPOSURE";
const put = example("example 1 put");
const SMALL = { ...EXAMPLE_INPUTS, exercises: 2 };

async function whatIf(trade: TradeInputs = SMALL, settings = {}) {
  const { cells, workbook } = emptyWorkbook();
  await workbook.writeSettings(settings);
  await buildWhatIf(workbook, trade);
  const figure = (label: string) => cells.spilled(SHEET, "D5").find(([first]) => first === label)![1] as number;
  const numbers = (range: string) => drawn(cells, SHEET, range) as number[];
  const type = async (address: string, entry: Entry) => {
    cells.type(SHEET, address, entry);
    assert.deepEqual(await cells.calculate(), [], `${address} ${entry}`);
  };
  return { cells, workbook, figure, numbers, type };
}

describe("the what-if sheet", () => {
  it("shows and charts the reference figures of the paper's first example", async () => {
    const { cells, figure, numbers } = await whatIf(EXAMPLE_INPUTS, { method: "COS" });
    await assertSound(cells, SHEET);
    assertSkipsNoArgument(cells);
    assert.equal(cells.value(SHEET, "A3"), "");
    assertClose(figure("Value"), put.price, 5e-7);
    assertAllClose([figure("CVA"), figure("FVA")], [put.cva, put.fva], 1e-6);
    assertAllClose(numbers("F10"), [(put.cva + put.fva) / put.price], 1e-7);

    // Without collateral, discounted EE keeps its value from one exercise up to the next.
    const { x, y } = points(cells, SHEET, /Exposure/, "Discounted EE");
    assertAllClose(x, teeth(put.time, put.time), 1e-9);
    assertAllClose(y, teeth([0, ...put.discountedEE], put.discountedEE), 5e-5);
    const high = points(cells, SHEET, /Exposure/, "PFE 97.5%").y;
    assertAllClose(high, teeth(column(cells, SHEET, PROFILE, "PeriodPFE 97.5%"), put.pfe975), 1e-3);
    assert.ok(high.at(-2)! > 5 && high.at(-1) === 0);

    const ladder = points(cells, SHEET, /Adjustments along/, "CVA");
    assertAllClose(ladder.x, [40, 45, 50, 55, 60], 1e-12);
    assertAllClose([ladder.y[0], ladder.y[2]], [example("example 2 put").cva, put.cva], 1e-6);
  });

  it("takes an index, a quantity, curves and pieces, and centres its grid on the trade", async () => {
    const model = "Until=0.5; C=0.05; G=3; M=15; Y=1.3 | C=0.04; G=2; M=12; Y=1.3";
    const market = { spot: 5850, strike: 5800, rate: "3M:4.2% 2Y:3.7%", dividend: "cash 0.3:40 0.8:40 1.3:40", model };
    const { cells, figure, numbers } = await whatIf({ ...SMALL, ...market, quantity: 25_000 });
    await assertSound(cells, SHEET);
    const trade = (spot: number) => ["put", spot, 5800, 1, 2, market.rate, market.dividend, model];
    const price = async (spot: number) => 25_000 * ((await run("CGMY.BERMUDAN.PRICE", trade(spot), [])) as number);
    assertClose(figure("Value") / (await price(5850)), 1, 1e-4);
    assertAllClose(numbers("A31:A35"), [5265, 5557.5, 5850, 6142.5, 6435], 1e-9);
    assertClose(numbers("D33")[0] / figure("XVA"), 1, 1e-4);

    const [delta, gamma] = numbers("B23:C23");
    const [down, middle, up] = [await price(5840), await price(5850), await price(5860)];
    assertAllClose([delta / ((up - down) / 20), gamma / ((58.5 * (up - 2 * middle + down)) / 100)], [1, 1], 0.01);
    // Vega is for one point, and the grid's columns are a step apart.
    const slope = (numbers("E33")[0] - numbers("C33")[0]) / (200 * numbers("D28")[0]);
    assertClose(numbers("D24")[0] / slope, 1, 0.03);
  });

  it("uses a spread that is typed over the pane's, and flags one that is empty or zero", async () => {
    const { cells, figure, type } = await whatIf();
    await type("B15", "250bp");
    const trade = ["put", 40, 50, 1, 2, 0.05, 0, [[1, 25, 26, 1.5]]];
    const direct = (await run("CGMY.BERMUDAN.XVA", [...trade, 0.025, 0.6, 0.005], [])) as number[][];
    assertClose(figure("CVA") / direct[1][1], 1, 1e-3);
    cells.blank = 0;
    for (const entry of ["", 0, "0bp", "0%"]) {
      await type("B15", entry);
      assert.match(String(cells.value(SHEET, "A3")), /spread is empty or zero/, String(entry));
    }
  });

  it("changes its figures for each shaded cell", async () => {
    const { cells, type } = await whatIf({ ...SMALL, expiry: "2027-12-18" }, { valuationDate: 46374 });
    const others: Record<string, Entry> = { B5: "call", B8: "2028-03-18", B9: 3, B11: 46400, B28: "CVA", B38: "Spot" };
    const front = () =>
      JSON.stringify(["D5:F12", "B23:G24", "A30:F35", "A40:F48"].map((range) => drawn(cells, SHEET, range)));
    const shaded = cells
      .sheet(SHEET)
      .layouts[0].formats!.filter(({ style, range }) => style === "input" && parseRange(range).row < 49)
      .flatMap(({ range }) => gridOf(parseRange(range), (address) => address).flat());
    assert.equal(shaded.length, 21);
    await cells.calculate();
    for (const address of shaded) {
      const [before, value] = [front(), cells.value(SHEET, address)];
      await type(address, others[address] ?? (typeof value === "number" ? 1.05 * value + 0.01 : 0.03));
      assert.notEqual(front(), before, address);
    }
  });

  it("ladders over each input that it offers, in the unit that it names", async () => {
    const { cells, type, numbers } = await whatIf();
    for (const { label } of LADDER_INPUTS) {
      await type("B38", label);
      assert.equal(new Set(points(cells, SHEET, /Adjustments along/, "XVA").y).size, 5, label);
    }
    await type("B38", "Spread");
    for (const end of ["250bp", 250, 0.025]) {
      await type("C62", end);
      assert.equal(cells.value(SHEET, "A40"), "Spread (bp)");
      assertAllClose(numbers("B40:F40"), [50, 100, 150, 200, 250], 1e-9);
      assertAllClose(numbers("C42"), numbers("E6"), 1e-4);
    }
    await type("B38", "Rate");
    assertAllClose(numbers("B40:F40"), [0, 1.5, 3, 4.5, 6], 1e-12);
  });

  it("keeps a ladder inside the model's domain for a model at its edge", async () => {
    const { type } = await whatIf({ ...SMALL, C: 0.01, M: 1.5, Y: 1.9 });
    for (const label of ["M", "Y"]) await type("B38", label);
  });

  it("follows its profile as the rows and the levels change", async () => {
    const { cells, workbook } = await whatIf();
    await workbook.writeSettings({ levels: "99% 95% 75% 50% 5%", points: 300, spread: "1Y:80bp 5Y:140bp" });
    await assertSound(cells, SHEET);
    assert.equal(points(cells, SHEET, /Exposure/, "PFE 95%").x.length, 601);
    await workbook.writeSettings({ points: 1, levels: 0.99 });
    assert.deepEqual(await cells.calculate(), []);
    assert.deepEqual(points(cells, SHEET, /Exposure/, "PFE 99%").x, [0, 0.5, 0.5, 1, 1]);
    assert.deepEqual(points(cells, SHEET, /Exposure/, "").y, [""]);
  });

  it("adds up its ladder with collateral, our own credit and capital set, and says what its Greeks leave out", async () => {
    const desk = { threshold: 0, ownSpread: "80bp", ownLgd: "60%", costOfCapital: "10%", paths: 200 };
    const { cells, numbers } = await whatIf(SMALL, desk);
    await assertSound(cells, SHEET);
    const [value, cva, dva, fva, kva, xva, adjusted] = numbers("D41:D47");
    assert.ok(dva > 0 && kva < 0);
    assertAllClose([cva + dva + fva + kva, value + xva], [xva, adjusted], 1e-12);
    assert.match(String(cells.value(SHEET, "A25")), /collateral.*not in these Greeks/);
  });

  it("gives the cause of a failure in its banner", async () => {
    const { cells } = await whatIf();
    cells.type(SHEET, "B52", -1);
    await cells.calculate();
    assert.match(String(cells.value(SHEET, "A3")), /^Ladder: values row 1: strike must be a positive number/);
    cells.type(SHEET, "B6", { formula: "=NA()" });
    await cells.calculate();
    assert.equal(cells.value(SHEET, "A3"), "Spot: B6 shows an error.");
  });

  for (const [code, text] of Object.entries({
    "#BUSY!": /^Calculating/,
    "#CALC!": /Excel would not calculate D5/,
    "#NAME?": /D5 holds an unknown name. Press Repair/,
    "#REF!": /D5 refers to cells or a sheet that were deleted/,
    "#SPILL!": /table at D5 has no room/,
    "#NUM!": /no result. Select D5/,
  })) {
    it(`warns of ${code} in a result`, async () => {
      const cells = new CalculatingSpreadsheet(async (name) =>
        name === "CGMY.MESSAGE" ? "" : [[new Fault(code) as never]],
      );
      await buildWhatIf(createWorkbook(cells), SMALL);
      await cells.calculate();
      assert.match(String(cells.value(SHEET, "A3")), text);
    });
  }

  it("is built again beside the first, with the settings back if they were deleted", async () => {
    const { cells, workbook } = await whatIf();
    cells.type(SHEET, "B7", 55);
    cells.deleteSheet("XVA Settings");
    assert.equal(await buildWhatIf(workbook, SMALL), "What-if 2");
    assert.equal(cells.value(SHEET, "B7"), 55);
    await assertSound(cells, "What-if 2");
  });
});
