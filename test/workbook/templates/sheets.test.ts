import assert from "node:assert/strict";
import { buildBook, buildCalibration, buildPaper, buildWhatIfOnFit } from "../../../src/workbook/templates";
import { assertAllClose, assertClose } from "../../support/reference";
import {
  assertSkipsNoArgument,
  assertSound,
  chartsOf,
  clear,
  column,
  drawn,
  emptyWorkbook,
  example,
  paste,
  points,
  teeth,
} from "./checks";

describe("the paper sheet", () => {
  const { cells, workbook } = emptyWorkbook();
  const SHEET = "Paper";

  before(async () => {
    // None of these may reach the sheet, which is checked against the paper's own examples.
    const desk = { spread: "900bp", threshold: 1, wrongWay: -3, ownSpread: "1%", ownLgd: 0.6, costOfCapital: "10%" };
    await workbook.writeSettings({ ...desk, levels: "50%", rule: "end", firstToDefault: "yes", points: 99, paths: 7 });
    await buildPaper(workbook);
    await assertSound(cells, SHEET);
    assertSkipsNoArgument(cells);
  });

  it("has all five figures", () => {
    const figures = chartsOf(cells, SHEET).map(({ title }) => title.split(":")[0]);
    assert.deepEqual(
      [...new Set(figures)],
      [1, 2, 3, 4, 5].map((number) => `Figure ${number}`),
    );
  });

  it("gives the reference value, CVA and FVA of each example by both methods", () => {
    for (const [type, columns] of Object.entries({ call: "CD", put: "IJ" })) {
      for (const number of [1, 2, 3, 4]) {
        const { price, cva, fva, strike } = example(`example ${number} ${type}`);
        for (const column of columns) {
          const cell = (block: number) => cells.value(SHEET, `${column}${15 + 4 * block + number}`) as number;
          assertClose(cell(0), price, 1e-5 * strike, `${type} ${number}`);
          // Ten thousand paths leave up to about 2% of sampling error.
          assertClose(cell(1) / (cva / price), 1, 0.08, `CVA of ${type} ${number}`);
          assertClose(cell(2) / (fva / price), 1, 0.08, `FVA of ${type} ${number}`);
        }
      }
    }
  });

  it("shows early exercise in the put and none in the call", () => {
    const call = points(cells, SHEET, /effect of C/, "Base C, call");
    const discounted = call.y.map((ee, row) => ee * Math.exp(-0.05 * call.x[row]));
    assertAllClose(discounted.slice(0, -1), Array(24).fill(example("example 1 call").price), 1e-4);
    const { y } = points(cells, SHEET, /Figure 2.*put/, "Example 1, MC-FF");
    assert.ok(y[98] < y[0] / 2);
  });

  it("charts value against strike, less CVA and less XVA", () => {
    const { price, cva, fva } = example("example 2 put");
    const atForty = (name: string) => points(cells, SHEET, /value against/, `${name}, put`).y[4];
    assertAllClose(["Risk-free", "With CVA", "With XVA"].map(atForty), [price, price + cva, price + cva + fva], 2e-6);
  });
});

describe("the calibration sheet", () => {
  const SHEET = "Calibration";

  it("fits its made-up smiles to within half a point of volatility", async () => {
    const { cells, workbook } = emptyWorkbook();
    await buildCalibration(workbook);
    await assertSound(cells, SHEET);
    assert.match(String(cells.value(SHEET, "A2")), /made up/);
    assert.match(String(cells.value(SHEET, "B19")), /^converged/i);
    for (const name of ["0.25y", "0.5y", "1y"]) {
      const [market, model] = ["quotes", "model"].map((side) => points(cells, SHEET, /smiles/, `${name} ${side}`));
      assert.equal(market.x.length, 9);
      assertAllClose(model.y, market.y, 0.005, name);
    }
  });

  it("charts a quote that is added, in order of strike, where blanks arrive as zeros", async () => {
    const { cells, workbook } = emptyWorkbook();
    cells.blank = 0;
    await buildCalibration(workbook);
    paste(cells, "Quotes", "A29", [[1, 75, 0.25]]);
    await assertSound(cells, SHEET);
    assert.deepEqual(points(cells, SHEET, /smiles/, "1y model").x.slice(0, 3), [75, 80, 85]);
  });

  it("charts a chain of one expiry, which has a cell of its own", async () => {
    const { cells, workbook } = emptyWorkbook();
    await buildCalibration(workbook);
    clear(cells, "Quotes", "A1:D30");
    paste(cells, "Quotes", "A1", [
      ["Strike", "Vol"],
      ...[80, 90, 100, 110, 120].map((strike) => [strike, 20 / strike]),
    ]);
    await cells.calculate();
    assert.match(String(cells.value(SHEET, "A3")), /no Expiry column.*goes in B10\.$/);
    cells.type(SHEET, "B10", "6M");
    await assertSound(cells, SHEET);
    assert.deepEqual(points(cells, SHEET, /smiles/, "0.5y quotes").x, [80, 90, 100, 110, 120]);
    assert.doesNotMatch(String(cells.value(SHEET, "A2")), /made up/);
  });

  it("gives a what-if sheet its date, and no price on an unreliable fit", async () => {
    const { cells, workbook } = emptyWorkbook();
    const sheet = await buildWhatIfOnFit(workbook);
    paste(cells, SHEET, "B5", [[1000], [0.03], [0.01], [46374]]);
    await cells.calculate();
    assert.match(String(cells.value(SHEET, "A3")), /^Do not rely on this fit. Unreliable/);
    assert.deepEqual([cells.value(sheet, "B11"), cells.value(sheet, "D5")], [46374, "#VALUE!"]);
    assert.match(String(cells.value(sheet, "A3")), /unreliable/i);
  });

  it("feeds a what-if sheet, which follows a change of the market", async () => {
    const { cells, workbook } = emptyWorkbook();
    const sheet = await buildWhatIfOnFit(workbook);
    cells.type(SHEET, "B5", 101);
    cells.type(sheet, "B9", 2);
    await assertSound(cells, sheet);
    assert.equal(cells.value(sheet, "B6"), 101);
    assert.deepEqual(drawn(cells, sheet, "B20:E20"), drawn(cells, SHEET, "B12:B15"));
    await buildWhatIfOnFit(workbook);
    assert.deepEqual(
      [...cells.sheets.keys()].filter((name) => name.startsWith(SHEET)),
      [SHEET],
    );
  });
});

describe("the book sheet", () => {
  const SHEET = "Book";

  for (const [blank, levels] of [
    [null, "97.5% 2.5%"],
    [0, "99%"],
    ["", "99% 95% 50% 5%"],
  ] as const) {
    it(`charts the right columns with levels ${levels} and blanks as ${JSON.stringify(blank)}`, async () => {
      const { cells, workbook } = emptyWorkbook();
      cells.blank = blank;
      await workbook.writeSettings({ paths: 200, levels });
      await buildBook(workbook);
      await assertSound(cells, SHEET);
      assert.match(String(cells.value(SHEET, "A2")), /made up/);

      assertSkipsNoArgument(cells);
      const of = (header: string) => column(cells, SHEET, "CGMY.BOOK.EXPOSURE", header);
      const pfe = `PFE ${levels.split(" ")[0]}`;
      for (const [name, before, after] of [
        ["Discounted EE", "PeriodEE", "DiscountedEE"],
        ["Discounted ENE", "PeriodENE", "DiscountedENE"],
        [pfe, `Period${pfe}`, pfe],
      ]) {
        const { y } = points(cells, SHEET, /Netted/, name);
        assert.deepEqual(y, teeth(of(before), of(after)));
        assert.ok(Math.max(...y) > 0, name);
      }

      const shares = drawn(cells, SHEET, "E21:E119") as number[];
      const cva = cells.value(SHEET, "E6") as number;
      assertAllClose(
        shares.map((share) => share * cva),
        drawn(cells, SHEET, "D21:D119") as number[],
        1e-6,
      );
      assert.equal(shares.length, 5);
    });
  }
});
