import assert from "node:assert/strict";
import { type AddIn, until } from "../support/add-in";
import { eventually } from "../support/eventually";
import type { ExcelHost } from "../support/excel-host";
import { assertClose } from "../support/reference";
import { assertSameCells, call, put, useAddIn } from "./session";

const SETTINGS = "XVA Settings";
const CVA = '=XVA.CVA({"Time","EE";0,10;1,10})';
const cvaAt = (spread: number, lgd = 0.6) => -lgd * 10 * (1 - Math.exp(-spread / lgd));

/** A table as the first release stored it, less its unset rows. */
function addSettings(host: ExcelHost) {
  const sheet = host.workbook.addSheet(SETTINGS);
  const rows = { spread: 0.01, lgd: 0.6, fundingSpread: 0.005, method: "COS", version: 1 };
  Object.entries(rows).forEach(([key, value], row) => {
    sheet.enter(`A${row + 1}`, key);
    sheet.enter(`B${row + 1}`, value);
  });
  host.workbook.define("XVA_SettingsTable", `='${SETTINGS}'!$A$1:$B$5`);
  return sheet;
}

const shows = ({ host }: AddIn, expected: number | string) =>
  eventually(() => {
    const value = host.workbook.sheet("Sheet1").value("A1");
    if (typeof expected === "string") assert.equal(value, expected);
    else assertClose(value as number, expected, 1e-12, "CVA");
  });
const count = ({ requests }: ExcelHost, name: string) => requests.filter((each) => each.includes(name)).length;
const note = ({ workbook }: ExcelHost) => [...workbook.sheet(SETTINGS).customProperties.values()][0];

/** Waits until the page has asked nothing for longer than office.js holds a result back. It never does in a cycle. */
function comesToRest({ host, page }: AddIn) {
  return eventually(async () => {
    const before = host.requests.length;
    await page.waitForTimeout(700);
    assert.equal(host.requests.length, before);
  }, 15_000);
}

describe("the built add-in in a workbook that calculates", () => {
  const open = useAddIn();

  async function withCva(sets?: Record<string, string>) {
    const addIn = await open((_, host) => addSettings(host), sets);
    addIn.host.startCalculating(addIn.functions);
    await until(() => note(addIn.host));
    addIn.host.type("Sheet1", "A1", CVA);
    await shows(addIn, cvaAt(0.01));
    return addIn;
  }

  it("comes to rest when a setting is fed by one of its own functions, which each recalculation makes busy", async () => {
    const addIn = await withCva();
    const before = count(addIn.host, "SetDirty");
    const feed = await call("CGMY.EUROPEAN.PRICE", "put", 1, 1, 0.01, 0, 0, "C=1; G=25; M=26; Y=1.5");
    addIn.host.type(SETTINGS, "B1", '=CGMY.EUROPEAN.PRICE("put",1,1,0.01,0,0,"C=1; G=25; M=26; Y=1.5")');
    await shows(addIn, cvaAt(feed as number));
    await comesToRest(addIn);
    await shows(addIn, cvaAt(feed as number));
    // One recalculation, on two sheets.
    assert.equal(count(addIn.host, "SetDirty") - before, 2);
  });

  it("knows a busy setting in another language, and keeps a long curve beside it whole", async () => {
    const addIn = await open((_, host) => addSettings(host), { ExcelApi: "1.16" });
    const { host } = addIn;
    await until(() => note(host));
    // Our pinned office.js is older than this property.
    await addIn.page.evaluate(`{
      const handle = Excel.Range.prototype._handleResult;
      Excel.Range.prototype._handleResult = function (loaded) {
        if (loaded?.ValuesAsJson) this.valuesAsJson = loaded.ValuesAsJson;
        handle.call(this, loaded);
      };
    }`);
    host.workbook.sheet(SETTINGS).calculated("B1", "=Feed()", [["#BELEGT!"]]);
    const before = note(host);
    const curve = Array.from({ length: 40 }, (_, year) => `${year + 1}Y:${50 + year}bp`)
      .reverse()
      .join(" ");
    host.workbook.sheet(SETTINGS).enter("B3", curve);
    host.type(SETTINGS, "B2", 0.4);
    await until(() => note(host) !== before);
    const profile = [
      [0, 10],
      [1, 10],
    ];
    assertClose(await addIn.enter("XVA.CVA", profile).settled(), cvaAt(0.01, 0.4), 1e-12, "CVA");
    assertSameCells(await addIn.enter("XVA.FVA", profile).settled(), await call("XVA.FVA", profile, curve));
  });

  it("refuses a setting that reaches RAND through a link, until that is mended", async () => {
    const addIn = await withCva();
    const { host } = addIn;
    host.type("Sheet1", "C1", "=RAND()");
    host.type("Sheet1", "E1", '=CGMY.BERMUDAN.XVA("put",40,50,1,2,0,0,{1,25,26,1.5},,,,XVA_Settings)');
    host.type(SETTINGS, "B1", "=Sheet1!C1");
    await comesToRest(addIn);
    await shows(addIn, "#N/A");
    const { message } = await addIn.enter("CGMY.BERMUDAN.XVA", ...put()).settled();
    assert.match(message, /spread changes with every calculation/);
    host.type("Sheet1", "C1", 0.02);
    await shows(addIn, cvaAt(0.02));
    await until(() => host.workbook.sheet("Sheet1").value("E1") === "Value");
  });

  it("follows a live feed, which changes with no edit but not because of us", async () => {
    const addIn = await withCva();
    const sheet = addIn.host.workbook.sheet(SETTINGS);
    for (const spread of [0.011, 0.012, 0.013, 0.014]) {
      sheet.calculated("B1", undefined, [[spread]]);
      addIn.host.workbook.notify("calculated", sheet);
      await shows(addIn, cvaAt(spread));
    }
  });

  it("writes its note only for an edit made here, and only if it differs", async () => {
    const addIn = await withCva();
    const { host } = addIn;
    const writes = () => host.requests.filter((request) => /CustomProperties.* Add/.test(request)).length;
    const before = writes();
    host.type(SETTINGS, "B1", 0.02, "Remote");
    await shows(addIn, cvaAt(0.02));
    host.workbook.sheet(SETTINGS).calculated("B1", undefined, [[0.03]]);
    host.workbook.notify("calculated", host.workbook.sheet(SETTINGS));
    await shows(addIn, cvaAt(0.03));
    host.type(SETTINGS, "B1", 0.01);
    await shows(addIn, cvaAt(0.01));
    assert.equal(writes(), before);
    host.type(SETTINGS, "B1", 0.04);
    await until(() => writes() === before + 1);
  });

  it("gives a visible error when Excel does not answer, tries again, and waits out an edit", async () => {
    let deadlines = 0;
    const addIn = await open(async (page, host) => {
      addSettings(host);
      host.deaf = true;
      await page.exposeFunction("deadlinePassed", () => deadlines++);
      await page.addInitScript(`{
        const real = setTimeout;
        window.setTimeout = (run, wait, ...rest) =>
          wait >= 8000 && wait % 8000 === 0 ? real(() => (deadlinePassed(), run()), wait / 40) : real(run, wait, ...rest);
      }`);
    });
    const { host } = addIn;
    const cell = addIn.enter("CGMY.BERMUDAN.XVA", ...put());
    const { code, message } = await cell.settled();
    assert.equal(code, "#N/A");
    assert.match(message, /no answer in \d+ seconds.*keeps trying/);
    host.deaf = false;
    const expected = await call("CGMY.BERMUDAN.XVA", ...put(), 0.01, 0.6, 0.005);
    await eventually(async () => assertSameCells(await cell.settled(), expected));

    await comesToRest(addIn);
    const [seen, passed] = [cell.results().length, deadlines];
    const finishEditing = host.editCell();
    host.type(SETTINGS, "B1", 0.01);
    await until(() => deadlines >= passed + 2);
    finishEditing();
    await comesToRest(addIn);
    assert.equal(cell.results().length, seen);
  });

  it("marks only the cells that call it, and rereads the table only for its own sheet's events", async () => {
    const addIn = await open((_, host) => addSettings(host));
    const { host } = addIn;
    await until(() => note(host));
    const [ours, theirs] = [host.workbook.sheet("Sheet1"), host.workbook.addSheet("Theirs")];
    host.workbook.define("MyCva", "=LAMBDA(profile,XVA.CVA(profile))");
    host.workbook.define("Twice", "=LAMBDA(profile,2*MyCva(profile))");
    const formulas = { A1: CVA, A2: "=1+xva.total(G1#)", A3: "=SUM(A1:A2)", B1: "=Twice(G1#)", B2: '="XVA.CVA(1)"' };
    for (const [cell, formula] of Object.entries(formulas)) ours.enter(cell, formula);
    theirs.enter("A1", "=SUM(B:B)");
    await comesToRest(addIn);

    const reads = host.requests.length;
    host.type("Theirs", "B1", 5);
    host.workbook.notify("calculated", theirs);
    await comesToRest(addIn);
    assert.equal(host.requests.length, reads);

    host.type(SETTINGS, "B1", 0.02);
    await comesToRest(addIn);
    assert.deepEqual([[...ours.dirty], [...theirs.dirty]], [["A1", "A2", "B1"], []]);
    assert.deepEqual([ours.calculations, theirs.calculations], [0, 0]);

    // Where a cell cannot be marked, it must still not go stale.
    ours.protected = true;
    host.type(SETTINGS, "B1", 0.03);
    await until(() => ours.calculations === 1);
  });

  it("calculates nothing in manual mode until the user does, and then everything", async () => {
    const addIn = await withCva();
    const { host } = addIn;
    const stream = addIn.enter("CGMY.BERMUDAN.XVA", ...put());
    await stream.settled();
    const [seen, calculations] = [stream.results().length, count(host, "Calculate")];
    host.workbook.manual = true;
    host.type(SETTINGS, "B1", 0.02);
    await until(() => host.workbook.sheet("Sheet1").dirty.has("A1"));
    await comesToRest(addIn);
    await shows(addIn, cvaAt(0.01));
    assert.deepEqual([stream.results().length, count(host, "Calculate")], [seen, calculations]);
    host.calculateNow();
    await shows(addIn, cvaAt(0.02));
    assertSameCells(await stream.settled(seen), await call("CGMY.BERMUDAN.XVA", ...put(), 0.02, 0.6, 0.005));
  });

  it("recalculates on loading only if the settings were edited while it was away", async () => {
    const saved = note((await withCva()).host);
    const reopen = (spread: number) =>
      open((_, host) => {
        const sheet = addSettings(host);
        sheet.enter("B1", spread);
        sheet.customProperties.set("XVA_CalculatedWith", saved);
        host.workbook.sheet("Sheet1").calculated("A1", CVA, [[cvaAt(0.01)]]);
      });
    const [untouched, edited] = [await reopen(0.01), await reopen(0.02)];
    await until(() => edited.host.workbook.sheet("Sheet1").dirty.has("A1") && note(edited.host) !== saved);
    await until(() => count(untouched.host, "CustomProperties") > 0);
    await comesToRest(untouched);
    assert.equal(count(untouched.host, "SetDirty"), 0);
  });
});
