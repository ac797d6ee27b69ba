import assert from "node:assert/strict";
import type { Layout } from "../../../src/workbook/layout";
import { useExcel } from "./session";

const PROFILE = '=CGMY.BERMUDAN.EE("put",40,50,1,2,5%,0,{1,25,26,1.5})';
const SPILLED = [
  ["Time", "EE"],
  [0, 14],
  [1, 0],
];
const LAYOUT: Layout = {
  blocks: [{ at: "B2", rows: [["Spot", null, 40], [{ formula: PROFILE }]] }],
  spills: ["B3:C9"],
  formats: [{ range: "D2", style: "input", numberFormat: "0.00" }],
};
const never = () => assert.fail("Nothing was in the way.");

describe("sheets in Excel, on the real office.js", () => {
  const excel = useExcel();
  const first = () => excel.host.workbook.sheet("Sheet1");

  it("keeps text as text", async () => {
    const texts = ["=1+1", "<b>x</b>", "-2", "+44 20", "5%", "007", "'quoted", '=HYPERLINK("x'];
    await excel.workbook.write("Sheet1", { blocks: [{ at: "A1", rows: [texts] }] }, never);
    assert.deepEqual(
      [...first().cells.values()],
      texts.map((value) => ({ value })),
    );
  });

  it("writes formats, widths, names, flags and lists", async () => {
    const extras = { widths: { B: 10 }, names: { Spot_Price: "D2" }, required: ["D2:D3"], choices: { D2: ["a", "b"] } };
    await excel.workbook.addSheet("O'Neil", { ...LAYOUT, ...extras });
    const { active } = excel.host.workbook;
    const formatsOf = (range: string) =>
      Object.assign(
        {},
        ...active.formats.filter((format) => format.range === range).map((format) => format.properties),
      );
    assert.equal(active.name, "O'Neil");
    assert.equal(active.cells.get("B3")?.formula, PROFILE);
    assert.equal(formatsOf("D2").NumberFormat, "0.00");
    assert.deepEqual(formatsOf("D2").Rule, { list: { inCellDropDown: true, source: "a,b" } });
    assert.deepEqual(formatsOf("D2:D3")["Preset.Rule"], { criterion: "Blanks" });
    assert.equal(formatsOf("B1").ColumnWidth, 57);
    assert.equal(excel.host.workbook.refersTo("Spot_Price"), "='O''Neil'!$D$2");
    const place = { sheet: "O'Neil", row: 1, column: 3, rows: 1, columns: 1 };
    assert.deepEqual(await excel.workbook.findName("Spot_Price"), place);
  });

  it("builds twice under a new name, within Excel's 31 characters", async () => {
    const long = "A name of thirty-one characters";
    assert.equal(await excel.workbook.addSheet(long, LAYOUT), long);
    assert.equal(await excel.workbook.addSheet(long, LAYOUT), "A name of thirty-one characte 2");
  });

  it("asks before it replaces a cell or blocks a spill, and changes nothing when refused", async () => {
    first().enter("C2", "left alone");
    first().enter("D2", 0);
    first().calculated("C8", '=""', [[""]]);
    const before = structuredClone(first().cells);
    const asked: string[] = [];
    const answer = (yes: boolean) => async (range: string) => asked.push(range) > 0 && yes;

    assert.equal(await excel.workbook.write("Sheet1", LAYOUT, answer(false)), false);
    assert.deepEqual([first().cells, first().formats], [before, []]);
    assert.equal(await excel.workbook.write("Sheet1", LAYOUT, answer(true)), true);
    assert.deepEqual(asked, ["C2:D8", "C2:D8"]);
    assert.deepEqual([first().value("C2"), first().value("D2"), first().cells.has("C8")], ["left alone", 40, false]);
  });

  it("says what is protected or missing, and leaves nothing half done", async () => {
    first().protected = true;
    await assert.rejects(excel.workbook.write("Sheet1", LAYOUT, never), /"Sheet1" is protected/);
    await assert.rejects(excel.workbook.write("Gone", LAYOUT, never), /"Gone" is no longer there/);
    excel.host.workbook.protected = true;
    await assert.rejects(excel.workbook.addSheet("New", LAYOUT), /workbook is protected/);
    assert.deepEqual([excel.host.workbook.sheets.length, first().cells.size], [1, 0]);
  });

  it("keeps the other formats where one is refused, and no chart that lacks its series", async () => {
    const charts = [
      { title: "EE", xTitle: "Time", yTitle: "EE", over: "F2:M18", series: [{ name: "EE", y: "D2:D3" }] },
    ];
    const formats = [{ range: "B2", align: "right" as const }, ...LAYOUT.formats!];
    excel.host.refused = /^(HorizontalAlignment|SetValues)$/;
    await excel.workbook.addSheet("New", { ...LAYOUT, formats, charts });
    const { active } = excel.host.workbook;
    assert.deepEqual([active.name, active.value("D2"), active.charts], ["New", 40, []]);
    assert.ok(active.formats.some(({ properties }) => properties.NumberFormat === "0.00"));
  });

  it("removes a sheet whose entries are refused, and gives back the names that it took", async () => {
    await excel.workbook.addSheet("Old", { ...LAYOUT, names: { Spot_Price: "D2" } });
    excel.host.refused = /^Formulas$/;
    await assert.rejects(
      excel.workbook.addSheet("New", { ...LAYOUT, names: { Spot_Price: "B2", Other: "B3" } }),
      /not permitted/,
    );
    const { workbook } = excel.host;
    assert.deepEqual(await excel.workbook.sheetNames(), ["Sheet1", "Old"]);
    assert.deepEqual(
      [...workbook.names.keys()].map((name) => workbook.refersTo(name)),
      ["='Old'!$D$2"],
    );
  });

  it("finds the spill from any of its cells", async () => {
    first().calculated("B3", PROFILE, SPILLED);
    const spill = { sheet: "Sheet1", row: 2, column: 1, rows: 3, columns: 2, formula: PROFILE, values: SPILLED };
    for (const [cell, expected] of [
      ["B3", spill],
      ["C5", spill],
      ["D5", undefined],
    ] as const) {
      excel.host.workbook.activeCell = cell;
      assert.deepEqual(await excel.workbook.selectedSpill(), expected);
    }
    assert.deepEqual(await excel.workbook.selection(), { sheet: "Sheet1", row: 4, column: 3 });
  });

  it("draws native charts with our series in place of Excel's guess", async () => {
    first().calculated("B3", PROFILE, SPILLED);
    const labels = { title: "Exposure", xTitle: "Years", yTitle: "Value", over: "F2:M18" };
    const series = [
      { name: "EE", x: "B4:B5", y: "C4:C5" },
      { name: "Quotes", y: "B5:C5", look: "points" as const },
    ];
    const charts = [
      { ...labels, series },
      { ...labels, series: [series[0]], kind: "bars" as const },
    ];
    await excel.workbook.write("Sheet1", { blocks: [], charts }, never);
    const [xy, bars] = first().charts;
    assert.deepEqual([xy.type, bars.type, xy.over], ["XYScatterLinesNoMarkers", "ColumnClustered", "F2:M18"]);
    assert.deepEqual(
      xy.series.map(({ name, x, y, properties }) => [name, x, y, properties.ChartType]),
      [
        ["EE", "'Sheet1'!B4:B5", "'Sheet1'!C4:C5", undefined],
        ["Quotes", undefined, "'Sheet1'!B5:C5", "XYScatter"],
      ],
    );
    const texts = ["Title.Text", "Axes.CategoryAxis.Title.Text", "Axes.ValueAxis.Title.Text"];
    assert.deepEqual(
      texts.map((path) => xy.properties[path]),
      ["Exposure", "Years", "Value"],
    );
  });

  it("re-enters our formulas that show #NAME?, and no others", async () => {
    const cells = {
      A1: ["=XVA.CVA(B1#)", "#NAME?"],
      A2: ['=2*_xldudf_CGMY_MODEL_VG(0.1,0.2,"_xldudf_XVA_PD(")', "#NOM?"],
      A3: ["=OTHER.XVA.CVA(1)", "#NAME?"],
      A4: ["=XVA.CVA(0)", "#VALUE!"],
      A5: ['=NOPE("XVA.CVA(")', "#NAME?"],
    };
    for (const [cell, [formula, value]] of Object.entries(cells)) first().calculated(cell, formula, [[value]]);
    assert.equal(await excel.workbook.repair(), 2);
    assert.deepEqual((await excel.workbook.read("Sheet1", "A1:A5")).flat(), [
      "#BUSY!",
      "#BUSY!",
      "#NAME?",
      "#VALUE!",
      "#NAME?",
    ]);
    assert.equal(first().cells.get("A2")?.formula, '=2*CGMY.MODEL.VG(0.1,0.2,"_xldudf_XVA_PD(")');
  });

  it("repairs within the limit of 5 MB on a request and on an answer", async () => {
    const large = excel.host.workbook.addSheet("Large");
    for (let row = 1; row <= 30_000; row++) large.enter(`A${row}`, "x".repeat(100));
    large.protected = true;
    const formula = `=XVA.CVA(B1#${"+0".repeat(2000)})`;
    for (let row = 1; row <= 1200; row++) first().calculated(`A${row}`, formula, [["#NAME?"]]);
    assert.equal(await excel.workbook.repair(), 1200);
    assert.equal(first().value("A1200"), "#BUSY!");
  });

  it("repairs the other sheets when one is protected, and says so", async () => {
    first().calculated("A1", "=XVA.CVA(B1#)", [["#NAME?"]]);
    first().protected = true;
    excel.host.workbook.addSheet("Open").calculated("C7", "=XVA.FVA(B1#)", [["#NAME?"]]);
    await assert.rejects(excel.workbook.repair(), /Re-entered 1 of 2 formulas. The sheet "Sheet1" is protected/);
    assert.equal(excel.host.workbook.sheet("Open").value("C7"), "#BUSY!");
  });
});
