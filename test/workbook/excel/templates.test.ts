import assert from "node:assert/strict";
import { CATALOG } from "../../../src/functions/catalog";
import { cellAddress, parseRange } from "../../../src/workbook/address";
import type { Layout } from "../../../src/workbook/layout";
import {
  buildBook,
  buildCalibration,
  buildPaper,
  buildWhatIf,
  buildWhatIfOnFit,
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
  const ranges = (sheet: Sheet) => sheet.charts.map(({ series }) => series.map(({ name, x, y }) => [name, x, y]));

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
      charts.map(({ series }) => series.map(({ name, x, y }) => [name, here(x), here(y)])),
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
  })) {
    it(`${name} leaves each entry, formula and series where its layout says`, async () => {
      const { sheet, layout } = await built((workbook) => build(workbook));
      assertHolds(sheet, layout);
    });
  }

  it("charts the what-if's EE from under the formula that spills it", async () => {
    const { sheet } = await built(buildWhatIf);
    const [address, { formula }] = [...sheet.cells].find(([, cell]) => cell.formula?.startsWith("=CGMY.BERMUDAN.EE("))!;
    assert.equal(formula, "=CGMY.BERMUDAN.EE($B$5,$B$6,$B$7,$B$8,$B$9,$B$10,$B$11,$A$13:$B$17,XVA_Settings)");
    const [first, last] = [2, 2002].map((down) => parseRange(address).row + down);
    assert.deepEqual(ranges(sheet)[0][0], ["EE", `'What-if'!A${first}:A${last}`, `'What-if'!B${first}:B${last}`]);
  });

  it("links the ladders' axis titles to the cell that chooses the input", async () => {
    const { sheet } = await built(buildWhatIf);
    assert.equal(sheet.value("B24"), "Strike");
    assert.deepEqual(
      sheet.charts.map(({ properties }) => properties["Axes.CategoryAxis.Title.Formula"]),
      [undefined, "='What-if'!$B$24", "='What-if'!$B$24"],
    );
  });

  it("charts a thousand paths within the limit of 5 MB on an answer", async () => {
    const row = (first: string | number, rest: string | number) => [first, ...Array(1000).fill(rest)];
    const sheet = excel.host.workbook.active;
    sheet.calculated("A1", "=CGMY.PATHS(A1)", [row("Time", "Path"), row(0, 40), row(1, 41)]);
    await built(chartSelection);
    assert.deepEqual(ranges(sheet)[0].at(-1), ["Path", "'Sheet1'!A2:A2004", "'Sheet1'!U2:U2004"]);
  });

  it("inserts a trade at the selection", async () => {
    excel.host.workbook.activeCell = "C4";
    const { sheet, layout } = await built((workbook) => insertTrade(workbook, EXAMPLE_INPUTS, 51, assert.fail));
    assert.equal(sheet.value("C4"), "Trade");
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
    assert.deepEqual(ranges(sheet), [[["PFE 97.5%", "'Sheet1'!B3:B7", "'Sheet1'!C3:C7"]]]);
  });
});
