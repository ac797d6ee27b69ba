import assert from "node:assert/strict";
import { settingValue, type SettingKey, type SettingRows } from "../../../src/workbook/settings-table";
import { eventually } from "../../support/eventually";
import { useExcel } from "./session";

const SHEET = "XVA Settings";

describe("settings in Excel, on the real office.js", () => {
  const excel = useExcel();
  let reports: () => Promise<(SettingRows | string)[]>;
  const latest = async () => (await reports()).at(-1)!;
  const shows = (key: SettingKey, value: unknown) =>
    eventually(async () => assert.equal(settingValue((await latest()) as SettingRows, key), value));
  const fails = (message: RegExp) => eventually(async () => assert.match(String(await latest()), message));
  const sheetNames = () => excel.host.workbook.sheets.map((sheet) => sheet.name);

  async function prefilled() {
    reports = await excel.watch();
    await excel.workbook.writeSettings({});
  }

  it("reports no rows for a workbook without a table, and writes nothing to it", async () => {
    reports = await excel.watch();
    await eventually(async () => assert.deepEqual(await reports(), [[]]));
    assert.deepEqual(sheetNames(), ["Sheet1"]);
  });

  it("keeps the format of version 1, which saved workbooks hold", async () => {
    await prefilled();
    const { workbook } = excel.host;
    assert.deepEqual(Object.fromEntries([...workbook.names.keys()].map((name) => [name, workbook.refersTo(name)])), {
      XVA_SettingsTable: "='XVA Settings'!$A$5:$B$30",
      XVA_Settings: '=IF(XVA_SettingsTable="","",XVA_SettingsTable)',
      XVA_Spread: '=VLOOKUP("spread",XVA_Settings,2,FALSE)',
      XVA_LGD: '=VLOOKUP("lgd",XVA_Settings,2,FALSE)',
      XVA_FundingSpread: '=VLOOKUP("fundingSpread",XVA_Settings,2,FALSE)',
    });
    assert.equal(
      ((await latest()) as SettingRows).map((row) => row.join("=")).join(" "),
      "spread=100bp lgd=60% fundingSpread=50bp method=fast paths=10000 seed=1 sampler= levels= points= rule= " +
        "tolerance= valuationDate= ownSpread= ownLgd= threshold= minimumTransfer= marginPeriod=10 business days wrongWay= " +
        "costOfCapital= riskWeight= cvaRiskWeight= firstToDefault= postThreshold= independentAmount= marginFlows= version=1",
    );
    assert.equal(workbook.active.name, "Sheet1");
  });

  it("defines its names where lists are separated by semicolons", async () => {
    excel.host.workbook.separator = ";";
    await prefilled();
    assert.equal(excel.host.workbook.refersTo("XVA_Settings"), '=IF(XVA_SettingsTable="","",XVA_SettingsTable)');
    assert.equal(excel.host.workbook.names.size, 5);
    assert.deepEqual(sheetNames(), ["Sheet1", SHEET]);
  });

  it("reports several changes from the pane as one, and unsets with empty text", async () => {
    await prefilled();
    const before = (await reports()).length;
    await excel.workbook.writeSettings({ spread: "1Y:80bp 5Y:140bp", threshold: 0, seed: "" });
    const [only, ...others] = (await reports()).slice(before) as SettingRows[];
    assert.deepEqual(others, []);
    const keys = ["spread", "threshold", "seed", "lgd"] as const;
    assert.deepEqual(
      keys.map((key) => settingValue(only, key)),
      ["1Y:80bp 5Y:140bp", 0, "", "60%"],
    );
  });

  it("reports what is typed in the sheet, and nothing for an edit elsewhere", async () => {
    await prefilled();
    const before = (await reports()).length;
    excel.host.type("Sheet1", "A1", 7);
    excel.host.type(SHEET, "B6", "40%");
    await shows("lgd", 0.4);
    assert.equal((await reports()).length, before + 1);
  });

  it("follows a setting that is a formula", async () => {
    await prefilled();
    const sheet = excel.host.workbook.sheet(SHEET);
    sheet.calculated("B5", "=Sheet1!A1", [[0.03]]);
    excel.host.workbook.notify("calculated", sheet);
    await shows("spread", 0.03);
    sheet.calculated("B16", "=NOW()", [[46000.5]]);
    excel.host.workbook.notify("calculated", sheet);
    await fails(/valuationDate changes with every calculation/);
  });

  it("follows a renamed sheet, sorted rows and reworded keys", async () => {
    await prefilled();
    excel.host.workbook.sheet(SHEET).name = "Bob's inputs";
    for (const [cell, entry] of Object.entries({ A5: "Loss given default: ", B5: 0.5, A6: "spread", B6: 0.01 })) {
      excel.host.type("Bob's inputs", cell, entry);
    }
    await excel.workbook.writeSettings({ lgd: 0.3 });
    assert.deepEqual(await excel.workbook.read("Bob's inputs", "B5:B6"), [[0.3], [0.01]]);
    assert.deepEqual(sheetNames(), ["Sheet1", "Bob's inputs"]);
  });

  it("reports a deleted sheet, and rebuilds it with the last values at the next write", async () => {
    await prefilled();
    await excel.workbook.writeSettings({ spread: "250bp" });
    excel.host.workbook.deleteSheet(SHEET);
    await eventually(async () => assert.deepEqual(await latest(), []));
    await excel.workbook.writeSettings({ lgd: "45%" });
    await shows("spread", "250bp");
    await shows("lgd", "45%");
    assert.equal(excel.host.workbook.refersTo("XVA_SettingsTable"), "='XVA Settings'!$A$5:$B$30");
  });

  it("never reports a table that is half built", async () => {
    await prefilled();
    excel.host.workbook.deleteSheet(SHEET);
    await excel.workbook.writeSettings({});
    for (const rows of (await reports()) as SettingRows[]) {
      if (rows.length > 0) assert.equal(settingValue(rows, "spread"), "100bp");
    }
  });

  it("prefills a new workbook, but not one whose settings were deleted before it was opened", async () => {
    assert.equal(await excel.workbook.isNew(), true);
    await excel.workbook.writeSettings({});
    assert.equal(excel.host.workbook.sheet(SHEET).value("B5"), "100bp");
    excel.host.workbook.deleteSheet(SHEET);
    await excel.reopen();
    reports = await excel.watch();
    assert.equal(await excel.workbook.isNew(), false);
    await excel.workbook.writeSettings({ lgd: "45%" });
    await shows("lgd", "45%");
    await shows("spread", "");
  });

  it("leaves alone a user's sheet of the same name, and builds one table for two writes at once", async () => {
    excel.host.workbook.addSheet("xva settings").enter("A1", "mine");
    await Promise.all([excel.workbook.writeSettings({ seed: 2 }), excel.workbook.writeSettings({ paths: 500 })]);
    assert.deepEqual(sheetNames(), ["Sheet1", "xva settings", "XVA Settings 2"]);
    assert.deepEqual(await excel.workbook.read("XVA Settings 2", "B9:B10"), [[500], [2]]);
    assert.equal(excel.host.workbook.sheets[1].cells.size, 1);
  });

  it("gives a lost key a new row, but not over a user's cells", async () => {
    await prefilled();
    excel.host.type(SHEET, "A5", "");
    excel.host.type(SHEET, "B31", "mine");
    await assert.rejects(excel.workbook.writeSettings({ spread: "75bp" }), /no row for spread. Empty B31/);
    excel.host.type(SHEET, "B31", "");
    await excel.workbook.writeSettings({ spread: "75bp" });
    assert.deepEqual(((await latest()) as SettingRows).at(-1), ["spread", "75bp"]);
  });

  it("neither reads nor writes a table of a later version", async () => {
    await prefilled();
    excel.host.type(SHEET, "B30", 2);
    await fails(/version "2"/);
    await assert.rejects(excel.workbook.writeSettings({ seed: 5 }), /Update the add-in/);
    assert.equal(excel.host.workbook.sheet(SHEET).value("B10"), 1);
  });

  it("does not take an inserted column for the values", async () => {
    await prefilled();
    excel.host.workbook.define("XVA_SettingsTable", "='XVA Settings'!$A$5:$C$30");
    excel.host.type(SHEET, "B5", "");
    await fails(/must have two columns/);
  });

  it("fails visibly while Excel does, and recovers", async () => {
    excel.host.failure = "Something went wrong.";
    reports = await excel.watch();
    await fails(/settings cannot be read. Something went wrong/);
    excel.host.failure = undefined;
    await eventually(async () => assert.deepEqual(await latest(), []));
  });

  it("says that the sheet is protected", async () => {
    await prefilled();
    excel.host.workbook.sheet(SHEET).protected = true;
    await assert.rejects(excel.workbook.writeSettings({ seed: 3 }), /"XVA Settings" is protected/);
    await excel.workbook.writeSettings({});
    await shows("seed", 1);
  });

  it("waits while a cell is being edited", async () => {
    await prefilled();
    const finishEditing = excel.host.editCell();
    const written = excel.workbook.writeSettings({ seed: 9 });
    await eventually(() => assert.ok(excel.host.delayed > 0));
    assert.equal(excel.host.workbook.sheet(SHEET).value("B10"), 1);
    finishEditing();
    await written;
    await shows("seed", 9);
  });

  it("opens the first release's table whole, keeps its values, and adds a row for a new setting", async () => {
    const stored = (
      "spread=250bp lgd=45% fundingSpread=50bp method=COS paths=20000 seed=7 sampler= levels= points= rule= " +
      "tolerance= valuationDate= ownSpread= ownLgd= threshold=0 minimumTransfer= marginPeriod= wrongWay= " +
      "costOfCapital= riskWeight= cvaRiskWeight= version=1"
    ).split(" ");
    const sheet = excel.host.workbook.addSheet(SHEET);
    stored.forEach((pair, row) =>
      pair.split("=").forEach((text, j) => sheet.enter(`${"AB"[j]}${row + 5}`, text && `'${text}`)),
    );
    excel.host.workbook.define("XVA_SettingsTable", "='XVA Settings'!$A$5:$B$26");
    const pairs = async () => ((await latest()) as SettingRows).map((row) => row.join("="));
    await prefilled();
    assert.deepEqual(await pairs(), stored);
    await excel.workbook.writeSettings({ firstToDefault: "yes", postThreshold: "" });
    assert.deepEqual(await pairs(), [...stored, "firstToDefault=yes"]);
  });
});
