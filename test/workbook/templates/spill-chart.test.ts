import assert from "node:assert/strict";
import { CATALOG } from "../../../src/formulas";
import { labelled } from "../../../src/playground/chart-points";
import { parseRange } from "../../../src/workbook/address";
import { chartSelection } from "../../../src/workbook/templates";
import type { CalculatingSpreadsheet } from "./calculating-spreadsheet";
import { assertSound, chartsOf, column, drawn, emptyWorkbook, points, teeth } from "./checks";

const SHEET = "Sheet1";
const MODEL = '"C=1; G=25; M=26; Y=1.5"';

async function selected(formula: string) {
  const { cells, workbook } = emptyWorkbook();
  cells.type(SHEET, "C3", { formula });
  assert.deepEqual(await cells.calculate(), []);
  cells.select(SHEET, "C3");
  return { cells, workbook };
}

const shownChart = (cells: CalculatingSpreadsheet) =>
  labelled(chartsOf(cells, SHEET)[0], (cell) => [cells.value(SHEET, cell) as string]);

describe("Chart this", () => {
  for (const { name, example, charts } of CATALOG) {
    if (!charts?.length) continue;
    it(`charts the example of ${name}`, async () => {
      const { cells, workbook } = await selected(example);
      await chartSelection(workbook);
      await assertSound(cells, SHEET);
    });
  }

  it("follows a spill that grows, as far as the user's next cell", async () => {
    const { cells, workbook } = await selected('=XVA.PD({1;2;5},"100bp",0.6)');
    cells.type(SHEET, "E40", "mine");
    assert.deepEqual(await chartSelection(workbook), ["Survival", "Default in each period"]);
    assert.deepEqual(
      chartsOf(cells, SHEET)[0].series.map(({ name, x, y }) => [name, x, y]),
      [["Survival", "C4:C39", "D4:D39"]],
    );
  });

  it("draws both sides of each exercise, from a table that it puts in empty cells", async () => {
    const { cells, workbook } = await selected(`=CGMY.BERMUDAN.PFE("put",40,50,1,2,0.05,0,${MODEL},"detail=full")`);
    cells.type(SHEET, "S9", "mine");
    await chartSelection(workbook);
    await assertSound(cells, SHEET);
    const of = (header: string) => column(cells, SHEET, "CGMY.BERMUDAN.PFE", header);
    assert.deepEqual(points(cells, SHEET, /Potential/, "PFE 97.5%").y, teeth(of("PeriodPFE 97.5%"), of("PFE 97.5%")));
    assert.equal(cells.value(SHEET, "S9"), "mine");
  });

  it("does not join the troughs of a PFE that has no peaks, and says how to get those", async () => {
    const { cells, workbook } = await selected(`=CGMY.BERMUDAN.EXPOSURE("put",40,50,1,2,0.05,0,${MODEL})`);
    assert.match(String(await chartSelection(workbook)), /detail=full/);
    assert.deepEqual(
      chartsOf(cells, SHEET)[0].series.map(({ name, look }) => [name, look]),
      [
        ["Discounted EE", undefined],
        ["PFE 97.5%, after exercise", "points"],
        ["PFE 2.5%, after exercise", "points"],
      ],
    );
  });

  it("keeps its legend and axis true after an edit, in the cells that Excel can follow", async () => {
    const exposure = (levels: string) => `=CGMY.BERMUDAN.EXPOSURE("put",40,50,1,2,0.05,0,${MODEL},"levels=${levels}")`;
    const grid = (axes: string) => `=CGMY.BERMUDAN.GRID("put",40,50,1,2,0.05,0,${MODEL},${axes},"Value",0.01,0.6,0)`;
    for (const [first, edited, expected] of [
      [exposure("97.5%"), exposure("99%"), ["Time (years)", "Discounted EE", "PFE 99%, after exercise"]],
      [
        grid('"spot",{35,40},"vol",{0.6,0.8}'),
        grid('"strike",{45,50},"rate",{0.01,0.02}'),
        ["strike", "rate 0.01", "rate 0.02"],
      ],
    ] as const) {
      const { cells, workbook } = await selected(first);
      await chartSelection(workbook);
      cells.type(SHEET, "C3", { formula: edited });
      assert.deepEqual(await cells.calculate(), []);
      const { xTitle, series } = shownChart(cells);
      assert.deepEqual([xTitle, ...series.map(({ name }) => name)], expected);
      const places = series.map(({ nameCell }) => parseRange(nameCell!));
      assert.deepEqual([places[1].row, places[1].column], [places[0].row, places[0].column + 1]);
    }
  });

  it("marks the chart of a run that is unfinished or was stopped", async () => {
    const { cells, workbook } = await selected('=XVA.PD({1;2;5},"100bp",0.6)');
    await chartSelection(workbook);
    for (const mark of [" (running 5%)", " (stopped at 37%)", ""]) {
      cells.type(SHEET, "C3", `Time${mark}`);
      await cells.calculate();
      assert.equal(shownChart(cells).title, `Survival${mark}`);
    }
  });

  it("draws a two-way table as a line for each column", async () => {
    const { cells, workbook } = await selected(CATALOG.find(({ name }) => name === "CGMY.BERMUDAN.GRID")!.example);
    await chartSelection(workbook);
    await cells.calculate();
    assert.equal(chartsOf(cells, SHEET)[0].xTitle, "spot");
    assert.deepEqual(points(cells, SHEET, /Two-way/, "vol 0.8").x, [35, 40, 45]);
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
    await assert.rejects(chartSelection((await selected("=SEQUENCE(2)")).workbook), /Select a cell/);
  });
});
