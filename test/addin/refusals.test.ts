// What Excel is known or reported to refuse.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { type AddIn, BUILT_SITE, readBuilt, until } from "../support/add-in";
import { eventually } from "../support/eventually";
import { CANCELABLE, RICH_DATA } from "../support/excel-host";
import { assertSameCells, call, put, useAddIn } from "./session";

const buildWhatIf = ({ page }: AddIn) =>
  page.evaluate("new Promise((completed) => Office.actions._association.mappings.BUILDWHATIF({ completed }))");
const rich = (cell: unknown) => ({ value: JSON.stringify(cell) });
const error = (basicValue: string) => ({ type: "Error", basicValue });

describe("the script that Excel waits for", () => {
  const open = useAddIn();

  it("is under 450 kB, and holds neither the engine nor the functions' help", () => {
    const scripts = [...readBuilt("taskpane.html").matchAll(/<script[^>]* src="(?!https:)([^"?]+)/g)];
    const page = scripts.map(([, file]) => readBuilt(file)).join("");
    assert.ok(page.length > 0 && Buffer.byteLength(page) < 450_000, `${page.length} bytes`);
    const others = readdirSync(BUILT_SITE)
      .filter((file) => file.endsWith(".js"))
      .map(readBuilt)
      .join("");
    // The start of the kernels' binary, and a help text.
    for (const mark of ["AGFzbQ", "The strike price, above 0."])
      assert.deepEqual([page.includes(mark), others.includes(mark)], [false, true], mark);
  });

  it("says so while the formulas' code cannot load, and tries again for the next formula", async () => {
    const FORMULAS = /\/formulas\.\w+\.js/;
    const { page, enter } = await open((page) => page.route(FORMULAS, (route) => route.fulfill({ status: 404 })));
    const { code, message } = await enter("CGMY.BERMUDAN.PRICE", ...put()).settled();
    assert.deepEqual([code, /did not load/.test(message)], ["#N/A", true]);
    await page.unroute(FORMULAS);
    assertSameCells(
      await enter("CGMY.BERMUDAN.PRICE", ...put()).settled(),
      await call("CGMY.BERMUDAN.PRICE", ...put()),
    );
  });
});

describe("the built add-in, where Excel refuses things", () => {
  const open = useAddIn();

  it("asks for no undo group, and says which styling was refused on a sheet that is otherwise whole", async () => {
    const addIn = await open(undefined, { ExcelApi: "1.20" });
    const { page, host } = addIn;
    // Our pinned office.js is older than the option, so the page itself fails a batch that asks for it.
    await page.evaluate(`{
      const run = Excel.run;
      Excel.run = (options, batch) => (options.mergeUndoGroup ? Promise.reject(new Error("internal")) : run(options, batch));
    }`);
    await buildWhatIf(addIn);
    assert.equal(await page.locator("#notice").getAttribute("hidden"), "");
    host.refused = /^(Rule|Bold)$/;
    await buildWhatIf(addIn);
    assert.match((await page.locator("#notice").textContent())!, /figures are whole.*Excel refused .* on "What-if 2"/);
    const [sound, plain] = ["What-if", "What-if 2"].map((name) => host.workbook.sheet(name));
    assert.ok(sound.charts.length > 0);
    assert.deepEqual([plain.cells.size, plain.charts.length], [sound.cells.size, sound.charts.length]);
  });

  it("settles a call with a busy argument, and returns only errors that a function may", async () => {
    const { host } = await open();
    const priceAt = (spot: string) => {
      const args = put()
        .with(1, rich(error(spot)) as never)
        .with(4, [[12]]);
      const invocation = host.invoke("CGMY_BERMUDAN_PRICE", args, CANCELABLE | RICH_DATA);
      return until(() => host.results(invocation)[0]);
    };
    assert.deepEqual(
      await Promise.all(["#BUSY!", "#NAME?", "#REF!"].map(priceAt)),
      ["is still being calculated", "holds #NAME?", "holds #REF!"].map((what) => ({
        ok: false,
        value: `An argument ${what}.`,
        errorCode: 1,
      })),
    );
  });

  it("leaves an error inside a table to the reader, which names its row or has no use for it", async () => {
    const { host } = await open();
    const read = (strike: unknown, note: unknown) => {
      const rows = [
        ["Type", "Strike", "Expiry", "Exercises", "Quantity", "Notes"],
        ["put", strike, 1, 4, 10, note],
      ];
      const cells = rows.map((row) => row.map((cell) => (typeof cell === "object" ? rich(cell) : cell)));
      const invocation = host.invoke("CGMY_READ_TRADES", [cells, null], RICH_DATA);
      return until(() => host.results(invocation)[0]);
    };
    const [harmless, harmful] = await Promise.all([read(95, error("#N/A")), read(error("#REF!"), "fine")]);
    assert.deepEqual((harmless.value as unknown[][])[1].slice(1, 3), ["put", 95]);
    assert.match(String(harmful.value), /row 2.*Strike.*#REF!/);
  });

  it("warns on the web of a table that is nearly too large", async () => {
    const addIn = await open();
    const { page } = addIn;
    await addIn.showPane();
    const trades = [["Type", "Strike", "Expiry", "Exercises", "Quantity"], ...Array(1700).fill(Array(5).fill(""))];
    const enter = () => addIn.enter("CGMY.BOOK.XVA", trades, 40, 0, 0, "sigma=20%").settled();
    const warning = page.getByText(/Sheet1!B4 reads 8,5\d\d cells.*desktop Excel or the command/);
    await enter();
    await page.getByRole("tab", { name: "Runs" }).click();
    await page.getByText("CGMY.BOOK.XVA").waitFor();
    assert.equal(await warning.count(), 0);
    await page.evaluate('Office.context.diagnostics.platform = "OfficeOnline"');
    await enter();
    await eventually(async () => assert.equal(await warning.count(), 1));
  });
});
