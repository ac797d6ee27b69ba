import assert from "node:assert/strict";
import { CATALOG } from "../../../src/functions/catalog";
import { chartSelection } from "../../../src/workbook/templates";
import { assertSound, chartsOf, drawn, emptyWorkbook } from "./checks";

const SHEET = "Sheet1";
const MODEL = '"C=1; G=25; M=26; Y=1.5"';

async function selected(formula: string) {
  const { cells, workbook } = emptyWorkbook();
  cells.type(SHEET, "C3", { formula });
  assert.deepEqual(await cells.calculate(), []);
  cells.select(SHEET, "C3");
  return { cells, workbook };
}

describe("Chart this", () => {
  for (const { name, example, shape } of CATALOG) {
    if (shape === "scalar") continue;
    it(`charts the example of ${name}`, async () => {
      const { cells, workbook } = await selected(example);
      await chartSelection(workbook);
      await assertSound(cells, SHEET);
    });
  }

  it("follows a spill that grows, as far as the user's next cell", async () => {
    const { cells, workbook } = await selected(`=CGMY.BERMUDAN.EE("put",40,50,1,12,0.05,0,${MODEL})`);
    cells.type(SHEET, "E40", "mine");
    assert.deepEqual(await chartSelection(workbook), ["Expected exposure"]);
    assert.deepEqual(chartsOf(cells, SHEET)[0].series, [
      { name: "EE", x: "C4:C39", y: "D4:D39" },
      { name: "DiscountedEE", x: "C4:C39", y: "E4:E39" },
    ]);
  });

  it("draws a summary as bars of the adjustments alone", async () => {
    const { cells, workbook } = await selected(`=CGMY.BERMUDAN.XVA("put",40,50,1,2,0.05,0,${MODEL},0.01,0.6,0.005)`);
    await chartSelection(workbook);
    const [{ kind, series }] = chartsOf(cells, SHEET);
    assert.equal(kind, "bars");
    assert.deepEqual(drawn(cells, SHEET, series[0].x!), ["CVA", "DVA", "FVA", "KVA", "XVA"]);
  });

  it("draws a boundary only where there is one, and says so if there is none", async () => {
    const boundary = (type: string, dates: number) =>
      selected(`=CGMY.BERMUDAN.BOUNDARY("${type}",40,50,1,${dates},0.05,0,${MODEL})`);
    const { cells, workbook } = await boundary("put", 4);
    await chartSelection(workbook);
    const [{ series }] = chartsOf(cells, SHEET);
    assert.deepEqual(
      series.map(({ name }) => name),
      ["Boundary"],
    );
    await assert.rejects(chartSelection((await boundary("call", 4)).workbook), /no numbers/);
    await assert.rejects(chartSelection((await boundary("put", 1)).workbook), /no numbers/);
  });

  it("says what to select when the selection is not one of our spills", async () => {
    await assert.rejects(chartSelection(emptyWorkbook().workbook), /Select a cell/);
    await assert.rejects(chartSelection((await selected("=SORT(A1:A2)")).workbook), /Select a cell/);
  });
});
