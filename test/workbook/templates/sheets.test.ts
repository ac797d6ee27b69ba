import assert from "node:assert/strict";
import { buildBook, buildCalibration, buildPaper, buildWhatIfOnFit } from "../../../src/workbook/templates";
import { assertAllClose, assertClose } from "../../support/reference";
import { assertSound, chartsOf, drawn, emptyWorkbook, example, points } from "./checks";

describe("the paper sheet", () => {
  const { cells, workbook } = emptyWorkbook();
  const SHEET = "Paper";

  before(async () => {
    await buildPaper(workbook);
    await assertSound(cells, SHEET);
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
          const cell = (block: number) => cells.value(SHEET, `${column}${12 + 4 * block + number}`) as number;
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
    assertAllClose(discounted.slice(0, -1), Array(12).fill(example("example 1 call").price), 1e-4);
    const { y } = points(cells, SHEET, /Figure 2.*put/, "Example 1, MC-FF");
    assert.ok(y[49] < y[0] / 2);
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
    assert.match(String(cells.value(SHEET, "B17")), /^converged/i);
    for (const name of ["First", "Middle", "Last"]) {
      const [market, model] = ["market", "model"].map((side) =>
        points(cells, SHEET, /smiles/, `${name} expiry, ${side}`),
      );
      assert.equal(market.x.length, 9);
      assertAllClose(model.y, market.y, 0.005, name);
    }
  });

  it("charts a quote that is added, in order of strike, where blanks arrive as zeros", async () => {
    const { cells, workbook } = emptyWorkbook();
    cells.blank = 0;
    await buildCalibration(workbook);
    Object.entries({ A48: 1, B48: 75, C48: 0.25 }).forEach(([address, value]) => cells.type(SHEET, address, value));
    await assertSound(cells, SHEET);
    assert.deepEqual(points(cells, SHEET, /smiles/, "Last expiry, model").x.slice(0, 3), [75, 80, 85]);
  });

  it("feeds a what-if sheet, which follows a change of the market", async () => {
    const { cells, workbook } = emptyWorkbook();
    const sheet = await buildWhatIfOnFit(workbook);
    cells.type(SHEET, "B5", 101);
    await assertSound(cells, sheet);
    assert.equal(cells.value(sheet, "B6"), 101);
    assert.deepEqual(drawn(cells, sheet, "A13:B16"), drawn(cells, SHEET, "A10:B13"));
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
      await workbook.writeSettings({ paths: 500, levels });
      await buildBook(workbook);
      await assertSound(cells, SHEET);
      assert.match(String(cells.value(SHEET, "A2")), /made up/);

      const [headers, ...rows] = cells.spilled(SHEET, cells.find(SHEET, "CGMY.BOOK.EXPOSURE"));
      const charted = { EE: "EE", ENE: "ENE", "PFE, first level": `PFE ${levels.split(" ")[0]}` };
      for (const [name, header] of Object.entries(charted)) {
        const { y } = points(cells, SHEET, /Netted/, name);
        assert.deepEqual(
          y,
          rows.map((row) => row[headers.indexOf(header)]),
        );
        assert.ok(Math.max(...y) > 0, name);
      }

      const shares = drawn(cells, SHEET, "L20:L119").filter((share) => share !== "") as number[];
      const cva = cells.value(SHEET, "E6") as number;
      assertAllClose(
        shares.map((share) => share * cva),
        drawn(cells, SHEET, "K20:K119") as number[],
        1e-9,
      );
      assert.equal(shares.length, 5);
    });
  }
});
