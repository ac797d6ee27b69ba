import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import type { AddIn } from "../support/add-in";
import { assertWorkersGoIdle, storeSettings, useAddIn } from "./session";

/** Runs it from the pane, and gives the report's lines. */
async function selfTest({ page, showPane }: AddIn): Promise<string[]> {
  await showPane();
  await page.getByRole("tab", { name: "Test" }).click();
  await page.getByRole("button", { name: "Run the self-test" }).click();
  return (await page.getByRole("textbox", { name: "Report" }).inputValue({ timeout: 55_000 })).split("\n");
}

const failures = (lines: string[]) => lines.filter((line) => line.startsWith("FAIL"));
const contents = ({ host: { workbook } }: AddIn) => [
  workbook.sheets.map(({ name }) => name),
  workbook.names.size,
  workbook.active.name,
];

/** Ends the wait of a check as soon as `stuck` says that its fault has shown. */
async function hurry(page: Page, stuck: () => boolean) {
  await page.exposeFunction("isStuck", stuck);
  await page.evaluate(`{
    const now = performance.now.bind(performance);
    let skipped = 0;
    performance.now = () => now() + skipped;
    setInterval(async () => (await isStuck()) && (skipped += 16000), 250);
  }`);
}

describe("the self-test", () => {
  const open = useAddIn();

  it("passes on a sound host, says how blanks arrive, copies its report, and leaves a new workbook new", async () => {
    const addIn = await open();
    addIn.host.startCalculating(addIn.functions).blank = 0;
    const left = addIn.host.workbook.addSheet("XVA Self-test 2");
    left.enter("A1", "The add-in's self-test. This sheet is removed when it ends.");
    addIn.host.workbook.addSheet("XVA Self-test").enter("A1", "mine");
    const report = await selfTest(addIn);
    assert.deepEqual(failures(report), []);
    assert.match(
      report.join("\n"),
      /All 16 checks passed[^]*ExcelApi 1\.12[^]*arrives as 0 in a range[^]*changed and removed[^]*\d\d were built and removed/,
    );
    assert.deepEqual(contents(addIn), [["Sheet1", "XVA Self-test"], 0, "Sheet1"]);
    await addIn.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await addIn.page.getByRole("button", { name: "Copy the report" }).click();
    await addIn.page.getByText("Copied.").waitFor();
    assert.equal(await addIn.page.evaluate("navigator.clipboard.readText()"), report.join("\n"));
    await assertWorkersGoIdle(addIn);
  });

  it("fails the check of each fault and no other, and leaves a user's settings alone", async () => {
    const addIn = await open((page) => page.addInitScript("delete globalThis.WebAssembly"));
    const { host, page } = addIn;
    const calculator = Object.assign(host.startCalculating(addIn.functions), { blank: 7, skipped: 0.5 });
    calculator.faults.add("error").add("stream").add("cells");
    await storeSettings(addIn);
    host.refused = /^LineStyle$/;
    await hurry(page, () => {
      const sheet = host.workbook.findSheet("XVA Self-test");
      if (!sheet) return false;
      // Excel's guess at a series stays in the chart.
      sheet.charts.push = (chart) => Array.prototype.push.call(sheet.charts, { ...chart, series: stubborn() });
      const [errors, blanks, stream] = [
        sheet.value("D5") === 0,
        sheet.value("D6") === "#VALUE!",
        sheet.cells.has("M3"),
      ];
      return (
        (errors && !sheet.cells.has("D6")) ||
        (blanks && !sheet.cells.has("D10")) ||
        (stream && !sheet.cells.has("U3")) ||
        sheet.value("D9") === "#CALC!"
      );
    });
    const stubborn = () => Object.assign([{ name: "Series1", properties: {} }], { splice: () => [] });
    const before = JSON.stringify([...host.workbook.sheet("XVA Settings").cells]);
    const failed = failures(await selfTest(addIn)).map((line) => /^FAIL +([^:]+)/.exec(line)![1]);
    assert.deepEqual(failed, [
      "Errors",
      "Blank cells",
      "Skipped arguments",
      "Charts",
      "Chart legends",
      "Streams",
      "Vector kernels",
      "Styles",
      "Large tables",
    ]);
    assert.deepEqual(contents(addIn), [["Sheet1", "XVA Settings"], 5, "Sheet1"]);
    assert.equal(JSON.stringify([...host.workbook.sheet("XVA Settings").cells]), before);
    await assertWorkersGoIdle(addIn);
  });

  it("fails all that needs a formula where Excel does not know our names, and still removes its sheets", async () => {
    const addIn = await open();
    addIn.host.startCalculating(addIn.functions).faults.add("prefix");
    await hurry(addIn.page, () => addIn.host.workbook.findSheet("XVA Self-test")?.value("D3") === "#NAME?");
    const report = await selfTest(addIn);
    for (const title of ["CGMY functions", "XVA functions", "Spills", "Settings"]) {
      assert.ok(
        failures(report).some((line) => line.includes(`${title}: `)),
        title,
      );
    }
    assert.match(failures(report)[0], /D3 shows "#NAME\?" where 18.70939042 belongs/);
    assert.deepEqual(contents(addIn), [["Sheet1"], 0, "Sheet1"]);
  });

  it("says so when it can neither fill its sheet nor remove it, and does not begin in manual mode", async () => {
    const addIn = await open();
    const { workbook } = addIn.host;
    const addSheet = workbook.addSheet.bind(workbook);
    workbook.addSheet = (name) => Object.assign(addSheet(name), { protected: true });
    assert.match(failures(await selfTest(addIn)).join("\n"), /^FAIL +Adding a sheet: .*protected[^\n]*$/);
    assert.equal(workbook.sheets.length, 1);
    workbook.deleteSheet = () => {};
    await addIn.page.getByRole("button", { name: "Run the self-test" }).click();
    await addIn.page
      .getByText(/is still there. Delete it by hand/)
      .first()
      .waitFor();
    workbook.manual = true;
    await addIn.page.getByRole("button", { name: "Run the self-test" }).click();
    await addIn.page.getByText(/Set Calculation Options to Automatic/).waitFor();
    assert.equal(workbook.sheets.length, 2);
  });
});
