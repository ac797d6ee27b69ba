import assert from "node:assert/strict";
import { CATALOG } from "../../src/formulas";
import { readBuilt, until } from "../support/add-in";
import { STREAMING } from "../support/excel-host";
import { parseFormula } from "../../src/help/formula-text";
import { assertClose } from "../support/reference";
import {
  assertSameCells,
  assertWorkersGoIdle,
  call,
  ENDLESS,
  put,
  storeSettings,
  useAddIn,
  workerCount,
} from "./session";

const FIFTY_DATES = ["put", 40, 50, 1, 50, 0.05, 0, [[1, 25, 26, 1.5]]];

describe("the built add-in on Microsoft's office.js", () => {
  const open = useAddIn();

  it("answers every function as Node does, without loading the pane", async () => {
    const scripts: string[] = [];
    const { enter } = await open(async (page) => page.on("request", (request) => scripts.push(request.url())));
    const examples = CATALOG.map(({ example }) => parseFormula(example));
    const cells = examples.map(({ name, args }) => enter(name, ...args));
    for (const [index, { name, args }] of examples.entries()) {
      const [actual, expected] = [await cells[index].settled(), await call(name, ...args)];
      assert.equal(Array.isArray(actual), Array.isArray(expected), name);
      // A fit's error is sharp, but along the valley of the best fits its parameters feel the last digit of exp.
      const sharp = (value: any) => (name === "CGMY.CALIBRATE" ? value[4] : value);
      assertSameCells(sharp(actual), sharp(expected), name);
    }
    assert.deepEqual(
      scripts.filter((url) => /\/(pane|templates)\./.test(url)),
      [],
    );
  });

  it("spills a profile and prices its CVA", async () => {
    const { enter } = await open();
    const profile = await enter("CGMY.BERMUDAN.EE", ...FIFTY_DATES).settled();
    assertClose(profile[1][1], 18.70939042035, 50e-8, "price");
    // With one date, CVA = −LGD × price × PD(0, T).
    const european = await enter("CGMY.BERMUDAN.EE", "call", 40, 50, 1, 1, ...FIFTY_DATES.slice(5)).settled();
    const cva = await enter("XVA.CVA", european, "100bp", 0.6).settled();
    assertClose(cva, -0.6 * 10.71979580755 * (1 - Math.exp(-0.01 / 0.6)), 1e-6, "CVA");
  });

  it("keeps an error's message, from every kind of function, and leaves other cells alone", async () => {
    const { enter } = await open();
    const bad = put(-5);
    const good = enter("CGMY.BERMUDAN.PRICE", ...put());
    const cells = [
      enter("CGMY.BERMUDAN.EE", ...bad),
      enter("CGMY.BERMUDAN.PRICE", ...bad),
      enter("CGMY.MODEL", 1, -5, 26, 1),
    ];
    for (const [index, cell] of cells.entries()) {
      const error = await cell.settled();
      assert.equal(error.code, "#VALUE!");
      assert.match(error.message, index < 2 ? /strike.*-5/ : /G.*-5/);
    }
    assertSameCells(await good.settled(), await call("CGMY.BERMUDAN.PRICE", ...put()));
  });

  it("streams a long run in its final shape, holds back its dependents, and stops on cancellation", async () => {
    const addIn = await open();
    const cell = addIn.enter("CGMY.BERMUDAN.EE", ...put(), ENDLESS);
    const tables = () => cell.results().map(({ value }) => value as any[][]);
    await until(() => new Set(tables().map((table) => table[6][1])).size >= 3);
    for (const table of tables()) {
      assert.match(table[0][0], /^Time \(running \d+%\)$/);
      assert.deepEqual([table.length, table[0].length], [14, 4]);
    }
    const exact = (await call("CGMY.BERMUDAN.EE", ...put())) as number[][];
    assertClose(tables().at(-1)![6][1], exact[6][1], 0.5, "EE so far");
    const { code, message } = await addIn.enter("XVA.CVA", tables().at(-1), "100bp", 0.6).settled();
    assert.equal(code, "#N/A");
    assert.match(message, /still running/);

    assert.ok((await workerCount(addIn.page, "owing.size")) > 0);
    cell.cancel();
    await assertWorkersGoIdle(addIn);
  });

  it("gives the same digits on the page's workers as on one thread", async () => {
    const { enter } = await open();
    const args = [...put(), "method=MC-COS; paths=1000000; seed=3"];
    assertSameCells(
      await enter("CGMY.BERMUDAN.EXPOSURE", ...args).settled(),
      await call("CGMY.BERMUDAN.EXPOSURE", ...args),
    );
  });

  it("finds the invocation when Excel still holds metadata with fewer parameters", async () => {
    const { host } = await open();
    const invocation = host.invoke("CGMY_BERMUDAN_PFE", put(), STREAMING);
    const { value } = await until(() => host.results(invocation).find(({ value }: any) => value[0][0] === "Time"));
    assertSameCells(value, await call("CGMY.BERMUDAN.PFE", ...put()));
  });

  it("moves a CVA when the pane's spread changes, without repricing", async () => {
    const addIn = await open();
    const { enter, page, host } = addIn;
    host.workbook.active.enter("A1", "=XVA.CVA(B1#)");
    const summary = enter("CGMY.BERMUDAN.XVA", ...put());
    assert.match((await summary.settled()).message, /spread.*pane/s);
    await storeSettings(addIn);
    const expectSummary = async (spread: string) => {
      const expected = (await call("CGMY.BERMUDAN.XVA", ...put(), spread, 0.6, "50bp", "method=fast")) as number[][];
      await until(async () => Math.abs((await summary.settled())[1]?.[1] - expected[1][1]) < 1e-9);
      return expected[1][1];
    };
    const before = await expectSummary("100bp");
    const replies = await workerCount(page, "replies");
    await until(() => host.workbook.active.dirty.delete("A1"));

    const field = page.getByRole("textbox", { name: "Credit spread", exact: true });
    await field.fill("200");
    await field.press("Enter");
    const after = await expectSummary("200bp");
    assertClose(after / before, 2, 0.05, "CVA ratio");
    assert.equal(await workerCount(page, "replies"), replies);
    // Excel is asked to call the functions that do not stream again, and they then see the new spread.
    await until(() => host.workbook.active.dirty.has("A1"));
    assertClose(
      await enter("XVA.CVA", await call("CGMY.BERMUDAN.EE", ...put(), "method=fast")).settled(),
      after,
      1e-9,
      "XVA.CVA",
    );
  });

  it("writes nothing to a workbook in which the pane is only looked at", async () => {
    const { page, host, showPane } = await open();
    await showPane();
    await page.getByText("This workbook has no settings yet").waitFor();
    await page.getByRole("tab", { name: "Trade" }).click();
    await page.locator('[aria-busy=false] dt:text-is("CVA")').waitFor();
    await page.getByText(/Goal Seek and Data Tables.*WHATIF.*GRID.*whole column/).waitFor();
    assert.deepEqual([host.workbook.sheets.length, host.workbook.names.size], [1, 0]);
    assert.deepEqual(
      host.requests.filter((request) => /\b(Add|SetDirty|Calculate)\b/.test(request)),
      [],
    );
  });

  it("asks Excel to load it with a workbook once that has settings", async () => {
    const addIn = await open();
    const { page } = addIn;
    await page.evaluate(`Object.assign(Office.addin, {
      getStartupBehavior: async () => "None",
      setStartupBehavior: async (behavior) => (window.behavior = behavior),
    })`);
    await storeSettings(addIn);
    assert.equal(await until(() => page.evaluate("window.behavior")), "Load");
  });

  it("builds the what-if sheet from the ribbon, and says so when it cannot", async () => {
    const { page, host, showPane } = await open();
    const [, command] = /<FunctionName>(\w+)</.exec(readBuilt("manifest.xml"))!;
    const click = () =>
      page.evaluate(
        `new Promise((completed) => Office.actions._association.mappings.${command.toUpperCase()}({ completed }))`,
      );
    await click();
    assert.ok(host.workbook.sheet("What-if").charts.length > 0);
    await showPane();
    host.failure = "The workbook is read-only.";
    await click();
    assert.match(await page.locator("#notice").innerText(), /not built.*read-only/s);
  });
});
