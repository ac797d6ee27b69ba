import assert from "node:assert/strict";
import { CATALOG } from "../../../src/formulas";
import { absolute, cellAddress, parseRange } from "../../../src/workbook/address";
import type { Layout } from "../../../src/workbook/layout";
import {
  buildBook,
  buildCalibration,
  buildExplain,
  buildMarket,
  buildPaper,
  buildPortfolio,
  buildStress,
  buildWhatIf,
  buildWhatIfOnFit,
  buildWhatIfOnMarket,
  chartSelection,
  insertTrade,
} from "../../../src/workbook/templates";
import { EXAMPLE_INPUTS } from "../../../src/workbook/templates/trade-parts";
import type { Workbook } from "../../../src/workbook/workbook";
import type { Sheet } from "../../support/excel-host/workbook";
import { useExcel } from "./session";

const OUR_NAMES = new Set(CATALOG.map(({ name }) => name));

describe("the pane's sheets in Excel, on the real office.js", () => {
  const excel = useExcel();
  const ranges = (sheet: Sheet) =>
    sheet.charts.map(({ series }) => series.map(({ name, nameCell, x, y }) => [nameCell ?? name, x, y]));

  /** Runs a builder, and gives the sheet that Excel then holds with the last layout that was sent. */
  async function built(build: (workbook: Workbook) => Promise<unknown>) {
    let sent!: Layout;
    const workbook = new Proxy(excel.workbook as Workbook, {
      get:
        (target, method: keyof Workbook) =>
        (...args: unknown[]) => {
          if (method === "addSheet" || method === "write") sent = args[1] as Layout;
          return Reflect.apply(target[method], target, args);
        },
    });
    await build(workbook);
    return { sheet: excel.host.workbook.active, layout: sent };
  }

  function assertHolds(sheet: Sheet, { blocks, charts = [] }: Layout) {
    const expected = new Map();
    for (const { at, rows } of blocks) {
      const corner = parseRange(at);
      rows.forEach((entries, down) =>
        entries.forEach((entry, right) => {
          const cell = typeof entry === "object" ? { value: "#BUSY!", ...entry } : { value: entry };
          const address = cellAddress({ row: corner.row + down, column: corner.column + right });
          if (entry !== null && entry !== "") expected.set(address, cell);
        }),
      );
    }
    assert.deepEqual(sheet.cells, expected);

    const code = [...sheet.cells.values()].map(({ formula = "" }) => formula.replace(/"[^"]*"/g, "")).join("\n");
    for (const name of code.match(/(CGMY|XVA)\.[A-Z.]+/g)!) assert.ok(OUR_NAMES.has(name), name);
    for (const name of code.match(/XVA_\w+/g) ?? []) assert.doesNotMatch(excel.host.workbook.refersTo(name)!, /#REF/);

    const here = (range?: string) => range && `'${sheet.name}'!${range}`;
    assert.ok(charts.length > 0);
    assert.deepEqual(
      ranges(sheet),
      charts.map(({ series }) => series.map(({ name, nameCell, x, y }) => [nameCell ?? name, here(x), here(y)])),
    );
    assert.deepEqual(
      sheet.charts.map(({ over, properties }) => [
        over,
        properties["Title.Text"],
        properties["Axes.CategoryAxis.Title.Text"],
        properties["Axes.ValueAxis.Title.Text"],
      ]),
      charts.map(({ over, title, xTitle, yTitle }) => [over, title, xTitle, yTitle]),
    );
  }

  for (const [name, build] of Object.entries({
    buildWhatIf,
    buildPaper,
    buildCalibration,
    buildWhatIfOnFit,
    buildBook,
    buildMarket,
    buildWhatIfOnMarket,
    buildPortfolio,
    buildStress,
    buildExplain,
  })) {
    it(`${name} leaves each entry, formula and series where its layout says`, async () => {
      const { sheet, layout } = await built((workbook) => build(workbook));
      assertHolds(sheet, layout);
    });
  }

  it("links the legend to the cells that name the levels, or else names those of the settings", async () => {
    await excel.workbook.writeSettings({ levels: "99% 1%" });
    const [linked] = (await built(buildWhatIf)).sheet.charts;
    assert.deepEqual(
      linked.series.map(({ nameCell }) => nameCell),
      ["J39", "K39", "L39"],
    );
    assert.equal(linked.properties.ChartType, "XYScatterLinesNoMarkers");

    excel.host.workbook.readsHeaders = false;
    const [fixed] = (await built(buildWhatIf)).sheet.charts;
    assert.deepEqual(
      fixed.series.map(({ name }) => name),
      ["Discounted EE", "PFE 99%", "PFE 1%"],
    );
    assert.equal(fixed.series[1].y, "'What-if 2'!K40:K4040");
  });

  it("links titles to the cells that choose what is charted", async () => {
    const { charts } = (await built(buildWhatIf)).sheet;
    assert.deepEqual(
      charts.map(({ properties }) => properties["Axes.CategoryAxis.Title.Formula"]),
      [undefined, undefined, "='What-if'!$A$40", "='What-if'!$A$40"],
    );
    const { sheet } = await built(buildPortfolio);
    const [, cell] = String(sheet.charts[0].properties["Title.Formula"]).replaceAll("$", "").split("!");
    assert.match(sheet.cells.get(cell)!.formula!, /^="Exposure to "&/);
    assert.ok(sheet.formats.some(({ properties }) => JSON.stringify(properties.Rule)?.includes('"=$A$19:$A$518"')));
  });

  it("gives amounts the decimals that suit the size of the sheet's", async () => {
    const { sheet, layout } = await built(buildWhatIf);
    const size = absolute(layout.sizeCell!);
    const rules = sheet.formats.filter(
      ({ range, properties }) => range === "E5:E12" && "Custom.Rule.Formula" in properties,
    );
    assert.deepEqual(
      rules.map(({ properties }) => [properties["Custom.Rule.Formula"], properties["Custom.Format.NumberFormat"]]),
      [
        [`=(${size}>=1000)*(${size}<100000)`, "[>=1000000]#,##0;[<=-1000000]-#,##0;#,##0.00"],
        [`=${size}>=100000`, "#,##0"],
      ],
    );
  });

  it("charts a thousand paths within the limit of 5 MB on an answer", async () => {
    const row = (first: string | number, rest: string | number) => [first, ...Array(1000).fill(rest)];
    const sheet = excel.host.workbook.active;
    sheet.calculated("A1", "=CGMY.PATHS(A1)", [row("Time", "Path"), row(0, 40), row(1, 41)]);
    await built(chartSelection);
    const [label, ...cells] = ranges(sheet)[0].at(-1)!;
    assert.match(sheet.cells.get(label!)!.formula!, /\bU1\b/);
    assert.deepEqual(cells, ["'Sheet1'!A2:A2004", "'Sheet1'!U2:U2004"]);
  });

  it("inserts a trade at the selection, and only ever widens a column", async () => {
    await excel.workbook.write("Sheet1", { blocks: [], widths: { C: 40 } }, assert.fail);
    excel.host.workbook.activeCell = "C4";
    const { sheet, layout } = await built((workbook) => insertTrade(workbook, EXAMPLE_INPUTS, 51, assert.fail));
    assert.equal(sheet.value("C4"), "Trade");
    const widths = (cell: string) =>
      sheet.formats.flatMap(({ range, properties }) => (range === cell && properties.ColumnWidth) || []);
    assert.deepEqual([widths("C1"), widths("D1")], [[40 * 5.7], [16 * 5.7]]);
    assertHolds(sheet, layout);
  });

  it("charts the selected spill, short of the user's cells under it", async () => {
    const sheet = excel.host.workbook.active;
    sheet.calculated("B2", "=CGMY.BERMUDAN.PFE(A1)", [
      ["Time", "PFE 97.5%"],
      [0, 9],
      [1, 0],
    ]);
    sheet.enter("C8", 1);
    excel.host.workbook.activeCell = "C3";
    await built(chartSelection);
    assert.deepEqual(ranges(sheet), [[["N4", "'Sheet1'!B3:B7", "'Sheet1'!C3:C7"]]]);
    assert.match(sheet.cells.get("N4")!.formula!, /\bC2\b.*after exercise/);
  });
});
