import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { FAMILIES } from "../../src/formulas";
import { cellAddress } from "../../src/workbook/address";
import { eventually } from "../support/eventually";
import { examples } from "../support/reference";
import { usePlayground } from "./session";

const PUT = examples.find(({ name }) => name === "example 1 put")!;
const TRADE = '"put", 40, 50, 1, 50, 5%, 0, {1,25,26,1.5}';
const ENDLESS = `=CGMY.BERMUDAN.EE(${TRADE}, "method=MC-COS; paths=100000000")`;
const SETTINGS = "XVA Settings";
const STORED = "cgmy-xva.workbook";

/** A flat exposure of 100 for a year, whose CVA is known in closed form. */
const FLAT = "{0,100;1,100}";
const flatCva = (spread: number, lgd = 0.6) => -100 * lgd * (1 - Math.exp(-spread / lgd));

describe("a trader in the playground", function () {
  this.timeout(180_000);
  const trader = usePlayground();
  const runs = (button: string) => trader.pane.getByRole("button", { name: new RegExp(`^${button} CGMY`) });
  const message = (text: RegExp) => trader.page.locator("#message").filter({ hasText: text }).waitFor();
  const notice = (text: RegExp) => trader.page.locator(".notice").filter({ hasText: text });

  it("finds a live, charted what-if sheet", async () => {
    await trader.settled("What-if");
    await trader.shows("What-if", "E5", PUT.price, 1e-6);
    await trader.shows("What-if", "E6", PUT.cva, 1e-6);
    assert.match((await trader.charts())[0], /^Exposure against Time \(years\): Discounted EE, 101 points/);
  });

  it("sees the charts name the PFE levels and the varied input, as they change", async () => {
    const named = (text: RegExp) => eventually(async () => assert.match(String(await trader.charts()), text));
    await named(/PFE 97.5%, 101 points; PFE 2.5%.*Adjustment against Strike/);
    await trader.type("What-if", "B38", "Spot");
    await trader.set("PFE levels", "99% 1%");
    await named(/PFE 99%, 101 points; PFE 1%.*Adjustment against Spot/);
    await trader.set("PFE levels", "");
  });

  it("sees real sizes in whole money, and no chart go blank on the way", async () => {
    const shown = (cell: string) =>
      trader.page.evaluate(
        (cell) => playground.univer.getActiveWorkbook()!.getActiveSheet().getRange(cell).getDisplayValue(),
        cell,
      );
    await trader.settled("What-if");
    await eventually(async () => assert.equal(await shown("E6"), "-0.1138"));
    await trader.page.evaluate(`{
      globalThis.labels = [];
      const watching = { subtree: true, attributeFilter: ["aria-label"] };
      new MutationObserver((changes) => labels.push(...changes.map(({ target }) => target.ariaLabel)))
        .observe(document.querySelector("#charts"), watching);
    }`);
    await trader.type("What-if", "B10", "1000000");
    await trader.shows("What-if", "E6", 1e6 * PUT.cva, 1);
    await trader.settled("What-if");
    assert.match(await shown("E6"), /^-113,81\d$/);
    assert.equal(await shown("E7"), "0");
    const labels = await trader.page.evaluate<string[]>("labels");
    assert.ok(labels.length > 0);
    assert.doesNotMatch(String(labels), / 0 points/);
    await trader.type("What-if", "B10", "1");
  });

  it("types the README's formulas and sees them spill", async () => {
    await trader.type("Sheet1", "A1", `=CGMY.BERMUDAN.EE(${TRADE})`);
    await trader.type("Sheet1", "G1", '=XVA.CVA(A1#, "100bp", 60%)');
    await trader.type("Sheet1", "G2", "=XVA.CVA(A1#)");
    await trader.shows("Sheet1", "G1", PUT.cva, 1e-6);
    await trader.shows("Sheet1", "G2", PUT.cva, 1e-6);
    assert.deepEqual(await trader.read("Sheet1", "A1:E1"), [["Time", "EE", "DiscountedEE", "PeriodEE", ""]]);
    await trader.shows("Sheet1", "C27", PUT.discountedEE[25], 5e-5);
  });

  it("charts a spill, and both the chart and A1# follow it as it changes size", async () => {
    await trader.type("Sheet1", "G3", "=ROWS(Sheet1!$A$1#)");
    await trader.shows("Sheet1", "G3", 52);
    await trader.type("Sheet1", "G7", "=-2*SUM(INDEX(A1#,0,1))");
    await trader.shows("Sheet1", "G7", -51, 1e-12);
    const copies = [["=A1#", "=2*A1#", "=0*A1#+5"].flatMap((formula) => [{ formula }, null, null, null])];
    const enter = (rows: any) =>
      trader.page.evaluate(
        (rows) => playground.workbook.write("Sheet1", { blocks: [{ at: "AA1", rows }] }, async () => true),
        rows,
      );
    await enter(copies);
    for (const [cell, value] of Object.entries({ AA52: 1, AE52: 2, AI52: 5 }))
      await trader.shows("Sheet1", cell, value, 1e-12);
    await enter([copies[0].map((entry) => entry && "")]);
    await trader.select("Sheet1", "B7");
    await trader.press("Sheets", "Chart this");
    await eventually(async () => assert.match(String(await trader.charts()), /: Discounted EE, 101 points/));
    await trader.type("Sheet1", "A1", `=CGMY.BERMUDAN.EE(${TRADE.replace("1, 50,", "1, 12,")})`);
    await trader.shows("Sheet1", "G3", 14);
    await eventually(async () => assert.match(String(await trader.charts()), /: Discounted EE, 25 points/));
    assert.equal(await trader.value("Sheet1", "A15"), "");
  });

  it("changes the spread in the pane or the sheet, and sees the CVA move", async () => {
    await trader.type("Sheet1", "G1", `=XVA.CVA(${FLAT})`);
    await trader.type("Sheet1", "G2", `=XVA.CVA(${FLAT},,,XVA_Settings)`);
    await trader.set("Credit spread", "250");
    for (const cell of ["G1", "G2"]) await trader.shows("Sheet1", cell, flatCva(0.025), 1e-12);
    await trader.shows("What-if", "E6", 2.5 * PUT.cva, 0.005);

    await trader.type(SETTINGS, "B5", "1%");
    for (const cell of ["G1", "G2"]) await trader.shows("Sheet1", cell, flatCva(0.01), 1e-12);
    await trader.shows("What-if", "E6", PUT.cva, 1e-6);
    assert.equal(await trader.pane.getByRole("textbox", { name: "Credit spread", exact: true }).inputValue(), "100");
  });

  it("undoes a change from the pane, and a new sheet, in one step each and without leaving the sheet", async () => {
    const sheets = () => trader.page.evaluate(() => playground.workbook.sheetNames());
    const before = await sheets();
    await trader.select("Sheet1", "A1");
    await trader.set("Credit spread", "300");
    await trader.shows("Sheet1", "G1", flatCva(0.03), 1e-12);
    await trader.select("Sheet1", "E1");
    await trader.page.keyboard.press("Control+z");
    await trader.shows("Sheet1", "G1", flatCva(0.01), 1e-12);
    assert.deepEqual(await trader.page.evaluate(() => playground.workbook.selection()), {
      sheet: "Sheet1",
      row: 0,
      column: 4,
    });

    const layout = { blocks: [{ at: "A1", rows: [[1]] }], names: { Input: "A1" }, required: ["A1"] };
    await trader.page.evaluate((layout) => playground.workbook.addSheet("Made", layout), layout);
    await trader.select("Made", "B2");
    await trader.page.keyboard.press("Control+z");
    await eventually(async () => assert.deepEqual(await sheets(), before));
  });

  it("keeps a function's help after a comma and a space, and is told of a surplus argument", async () => {
    const { keyboard } = trader.page;
    await trader.select("Sheet1", "I1");
    await keyboard.press("=");
    await trader.page.waitForFunction(() => playground.univer.getActiveWorkbook()!.isCellEditing());
    await keyboard.insertText("XVA.PD(1, 0.01, ");
    await trader.page
      .locator("span", { hasText: /^\[lgd\]$/ })
      .and(trader.page.locator("[class*=primary]"))
      .waitFor();
    await keyboard.insertText('0.6, "", 7)');
    await keyboard.press("Enter");
    await trader.shows("Sheet1", "I1", /^#VALUE!$/);
    await trader.select("Sheet1", "I1");
    await message(/XVA.PD was given 5 arguments, and takes 4/);
  });

  it("sees an unformatted CVA as a decimal, with its value whole", async () => {
    const shown = () =>
      trader.page.evaluate(() =>
        playground.univer.getActiveWorkbook()!.getActiveSheet().getRange("I1").getDisplayValue(),
      );
    await trader.type("Sheet1", "I1", `=XVA.CVA(${FLAT})`);
    await trader.shows("Sheet1", "I1", flatCva(0.01), 1e-12);
    assert.match(await shown(), /^-0\.9917\d{3,5}$/);
  });

  it("leaves the grid by F6, resizes and folds the charts by keyboard, and comes back", async () => {
    const { page } = trader;
    const width = async () => (await page.locator("#chart-column").boundingBox())!.width;
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await trader.select("Sheet1", "I1");
    const before = await width();
    await press("F6", "Tab", "ArrowLeft");
    assert.equal(await width(), before + 40);
    await press("ArrowRight", "Shift+Tab", "Enter");
    assert.ok((await width()) < 30);
    await press("Enter", "F6");
    await trader.pane.locator("[role=tab]:focus").waitFor();
    assert.equal(await width(), before);
    await press("Shift+F6", "Shift+F6", "ArrowDown");
    assert.deepEqual(await page.evaluate(() => playground.workbook.selection()), {
      sheet: "Sheet1",
      row: 1,
      column: 8,
    });
  });

  it("gets no stale number from garbled settings, and is told the cause", async () => {
    await trader.type(SETTINGS, "B5", "lots");
    for (const cell of ["G1", "G2"]) await trader.shows("Sheet1", cell, /^#VALUE!$/);
    await trader.select("What-if", "D5");
    await message(/spread.*"lots"/);
    await trader.type(SETTINGS, "B5", "100bp");
    await trader.shows("Sheet1", "G1", flatCva(0.01), 1e-12);
  });

  it("gets a repeated call from a range of single values, and an input's error from its dependents", async () => {
    await trader.type("Sheet1", "I1", `=XVA.CVA(${FLAT}, "100bp", {0.4;0.8})`);
    await trader.shows("Sheet1", "I2", flatCva(0.01, 0.8), 1e-12);
    await trader.type("Sheet1", "I1", `=XVA.CVA(${FLAT}, 1/0)`);
    await trader.shows("Sheet1", "I1", /^#DIV\/0!$/);
  });

  it("watches a long run refine, cancels it, reruns it, and stops it by deleting it", async () => {
    await trader.type("Sheet1", "K1", ENDLESS);
    await trader.type("Sheet1", "I1", "=XVA.CVA(K1#)");
    await trader.shows("Sheet1", "K1", /^Time \(running \d+%\)$/);
    await trader.shows("Sheet1", "M27", PUT.discountedEE[25], 0.5);
    const early = await trader.value("Sheet1", "M27");
    await eventually(async () => assert.notEqual(await trader.value("Sheet1", "M27"), early));
    await trader.shows("Sheet1", "I1", /^#N\/A$/);

    await trader.tab("Runs");
    await runs("Cancel")
      .and(trader.pane.getByLabel(/in Sheet1!K1$/))
      .click();
    await trader.shows("Sheet1", "K1", /^Time \(stopped at \d+%\)$/);
    await trader.shows("Sheet1", "M27", PUT.discountedEE[25], 0.5);
    await trader.select("Sheet1", "I1");
    await message(/stopped/);
    await trader.type("Sheet1", "K1", ENDLESS);
    await trader.shows("Sheet1", "K1", /running/);
    await runs("Cancel").waitFor();
    await trader.type("Sheet1", "K1", "");
    await runs("Cancel").waitFor({ state: "detached" });
    await eventually(async () => assert.deepEqual((await trader.read("Sheet1", "K1:L2")).flat(), ["", "", "", ""]));
  });

  it("keeps formulas and charts on their cells when rows are inserted", async () => {
    await trader.select("Sheet1", "A1");
    await trader.page.evaluate(
      () => void playground.univer.getActiveWorkbook()!.getActiveSheet().insertRowsBefore(0, 3),
    );
    await trader.shows("Sheet1", "G6", 14);
    await trader.set("Credit spread", "50");
    await trader.shows("Sheet1", "G4", flatCva(0.005), 1e-12);
    assert.match(String(await trader.charts()), /: Discounted EE, 25 points/);
  });

  it("renames the settings sheet, deletes it, and gets it back from the pane", async () => {
    await trader.set("Paths", "2000");
    await trader.shows(SETTINGS, "B9", 2000);
    await trader.page.evaluate(
      (name) => void playground.univer.getActiveWorkbook()!.getSheetByName(name)!.setName("Bob's"),
      SETTINGS,
    );
    await trader.set("Credit spread", "70");
    await trader.shows("Bob's", "B5", /^70 ?bp$/);
    await trader.shows("Sheet1", "G5", flatCva(0.007), 1e-12);

    await trader.deleteSheet("Bob's");
    for (const cell of ["G4", "G5"]) await trader.shows("Sheet1", cell, /^#/);
    await trader.press("Settings", "Restore the settings");
    await trader.shows("Sheet1", "G5", flatCva(0.007), 1e-12);
    await trader.set("Credit spread", "100");
    for (const cell of ["G4", "G5"]) await trader.shows("Sheet1", cell, flatCva(0.01), 1e-12);
    await trader.shows(SETTINGS, "B9", 2000);
  });

  it("reloads and finds the work, still live", async () => {
    await trader.type("What-if", "B7", "55");
    await trader.shows("What-if", "B7", 55);
    await trader.load();
    await trader.shows("What-if", "B7", 55);
    await trader.page.getByRole("tab", { name: "What-if", exact: true, selected: true }).waitFor();
    await trader.shows("Sheet1", "G6", 14);
    await trader.type("What-if", "B7", "50");
    await trader.shows("What-if", "E6", PUT.cva, 1e-6);
    await trader.settled("What-if");
  });

  for (const [button, sheet] of [
    ["Build the calibration sheet", "Calibration"],
    ["Build a what-if on its fit", "What-if on fit"],
    ["Build the book sheet", "Book"],
    ["Build the paper sheet", "Paper"],
  ]) {
    it(`builds the sheet "${sheet}" with no error cell`, async () => {
      await trader.press("Sheets", button);
      await trader.pane.getByText(`Built the sheet "${sheet}".`).waitFor();
      await trader.settled(sheet);
      // Every later edit would calculate it again.
      if (/^(What-if|Paper)/.test(sheet)) await trader.deleteSheet(sheet);
    });
  }

  it("gets an answer from an example of each family of functions", async () => {
    const blocks = FAMILIES.map(({ functions: [{ example }] }, index) => ({
      at: cellAddress({ row: 1500 * Math.floor(index / 4), column: 60 * (index % 4) }),
      rows: [[{ formula: example }]],
    }));
    await trader.page.evaluate((blocks) => playground.workbook.addSheet("Examples", { blocks }), blocks);
    for (const { at } of blocks) await trader.shows("Examples", at, /^[^#(]+$/);
    await trader.deleteSheet("Examples");
  });

  it("keeps trade names as text", async () => {
    const names = ["=1+1", "<b>x</b>", "007"];
    await trader.type("Book trades", "A2", `'${names[0]}`);
    await trader.type("Book trades", "A3", names[1]);
    await trader.page.evaluate(
      (name) => playground.workbook.write("Book trades", { blocks: [{ at: "A4", rows: [[name]] }] }, async () => true),
      names[2],
    );
    await eventually(async () => assert.deepEqual((await trader.read("Book", "A21:A23")).flat(), names));
    await trader.select("Book", "A21");
    await trader.press("Sheets", "Chart this");
    await eventually(async () => assert.match(String(await trader.charts()), /CVA against Name/));
    await trader.tab("Runs");
    assert.equal(await trader.page.locator("main b").count(), 0);
  });

  it("opens a workbook saved in version 1, and keeps the one that it replaces", async () => {
    const reloaded = trader.page.waitForEvent("load");
    await trader.page.locator("#file").setInputFiles(`${__dirname}/../fixtures/playground-v1.json`);
    await reloaded;
    await trader.started();
    await trader.shows("Kept", "F1", flatCva(0.02), 1e-12);
    await eventually(async () => assert.match(String(await trader.charts()), /Survival, 2 points/));
    const { workbook: saved } = JSON.parse(readFileSync(`${__dirname}/../fixtures/playground-v1.json`, "utf8"));
    const opened = await trader.page.evaluate(() => playground.univer.getActiveWorkbook()!.save());
    const entries = ({ sheetOrder, sheets }: any) =>
      sheetOrder.map((id: string) => [
        sheets[id].name,
        sheets[id].custom,
        Object.values(sheets[id].cellData).map((row: any) => Object.values(row).map((cell: any) => cell.f ?? cell.v)),
      ]);
    assert.deepEqual(entries(opened), entries(saved));
    await notice(/set aside/)
      .getByRole("button", { name: "Delete it" })
      .click();
  });

  it("is told that a protected sheet was not changed", async () => {
    await trader.page.evaluate(async (name) => {
      const permission = playground.univer.getActiveWorkbook()!.getSheetByName(name)!.getWorksheetPermission();
      await permission.protect();
      await permission.setReadOnly();
    }, SETTINGS);
    await trader.set("Credit spread", "90");
    await trader.pane.getByText(`Not stored. The sheet "${SETTINGS}" is protected.`).waitFor();
    await trader.shows("Kept", "F1", flatCva(0.02), 1e-12);
    await trader.page.evaluate(
      (name) => playground.univer.getActiveWorkbook()!.getSheetByName(name)!.getWorksheetPermission().unprotect(),
      SETTINGS,
    );
    await trader.set("Credit spread", "80");
    await trader.shows("Kept", "F1", flatCva(0.008), 1e-12);
  });

  it("gets no made-up spread after a reload with the settings deleted", async () => {
    await trader.deleteSheet(SETTINGS);
    await trader.load();
    await trader.press("Settings", "Restore the settings");
    await trader.pane.getByText("Enter a value: this has no default.").nth(2).waitFor();
    await trader.shows("Kept", "F1", /^#VALUE!$/);
    await trader.set("Credit spread", "30");
    await trader.set("Loss given default", "60");
    await trader.shows("Kept", "F1", flatCva(0.003), 1e-12);
  });

  it("keeps a saved workbook that cannot be read, and starts afresh beside it", async () => {
    const damaged = '{"format":"cgmy-xva-playground","version":1,"workbook":{"shee';
    await trader.page.goto(`${trader.url}icon.png`);
    await trader.page.evaluate(([key, text]) => localStorage.setItem(key, text), [STORED, damaged]);
    await trader.load();
    await notice(/could not be opened. It is damaged/).waitFor();
    await trader.shows("What-if", "E6", PUT.cva, 1e-6);
    const downloaded = trader.page.waitForEvent("download");
    await notice(/set aside/)
      .getByRole("button", { name: "Download it" })
      .click();
    assert.equal(readFileSync(await (await downloaded).path(), "utf8"), damaged);
  });
});
