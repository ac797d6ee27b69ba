import assert from "node:assert/strict";
import { readBuilt, until } from "../support/add-in";
import { CANCELABLE, RICH_DATA } from "../support/excel-host";
import { assertSameCells, assertWorkersGoIdle, call, ENDLESS, put, useAddIn, workerCount } from "./session";

describe("the built add-in on a newer Excel", () => {
  const open = useAddIn();

  it("asks for data types, addresses and enums, in the forms that older hosts ignore", () => {
    const { functions, enums, ...flags } = JSON.parse(readBuilt("functions.json"));
    // Together with allowErrorForDataTypeAny it crashes Office 2021 (OfficeDev/office-js#4385).
    assert.deepEqual(flags, { allowCustomDataForDataTypeAny: true });
    for (const { name, options = {}, parameters } of functions) {
      if (options.stream) assert.deepEqual(options, { stream: true, requiresStreamAddress: true }, name);
      for (const parameter of parameters.filter((each: any) => /^(type|vary.*)$/.test(each.name))) {
        assert.ok(enums.find(({ id }: any) => id === parameter.customEnumId).values.length > 1, name);
      }
    }
  });

  it("reads a linked data type's field, refuses a whole one by name, and passes an error on", async () => {
    const { host } = await open();
    async function priceAt(spot: object) {
      const args = put()
        .with(1, { value: JSON.stringify(spot) } as never)
        .with(4, [[12]]);
      const invocation = host.invoke("CGMY_BERMUDAN_PRICE", args, CANCELABLE | RICH_DATA);
      return until(() => host.results(invocation)[0]);
    }
    const [field, whole, failed] = await Promise.all([
      priceAt({ type: "FormattedNumber", basicValue: 40, numberFormat: "$0.00" }),
      priceAt({ type: "LinkedEntity", basicValue: "#VALUE!", text: "Contoso" }),
      priceAt({ type: "Error", basicValue: "#N/A", errorType: "NotAvailable" }),
    ]);
    assertSameCells(field.value, await call("CGMY.BERMUDAN.PRICE", ...put()));
    assert.match(String(whole.value), /spot.*Contoso/);
    assert.deepEqual(failed, { ok: false, value: "An argument holds #N/A.", errorCode: 1 });
  });

  it("starts no simulation for a tooltip", async () => {
    const { page } = await open();
    const shown = await page.evaluate(`new Promise((resolve) =>
      CustomFunctions._association.mappings.CGMY_BERMUDAN_EE(
        ...${JSON.stringify([...put(), ENDLESS])}, { isInValuePreview: true, setResult: ({ code }) => resolve(code) }))`);
    assert.equal(shown, "#N/A");
    assert.equal(await workerCount(page, "owing.size"), 0);
  });

  it("keeps a simulation that is cancelled and called again, names its cell, and keeps its estimate on Cancel", async () => {
    const addIn = await open();
    const { page } = addIn;
    // The page's clock is held between the two calls, so that no load on the machine outlasts the orphan's life.
    await page.evaluate(`{
      const [timer, now] = [setTimeout, performance.now.bind(performance)];
      window.holdTime = (held) => {
        const from = now();
        window.setTimeout = held ? (run, wait) => timer(run, wait === 2000 ? 7.2e6 : wait) : timer;
        performance.now = held ? () => from : now;
      };
      const post = Worker.prototype.postMessage;
      window.jobs = new Set();
      Worker.prototype.postMessage = function (message) {
        if (message.kind === "open" && JSON.stringify(message).includes("100000000")) jobs.add(message.job);
        post.call(this, message);
      };
    }`);
    const summary = (spread: string) => addIn.enter("CGMY.BERMUDAN.XVA", ...put(), spread, 0.6, "50bp", ENDLESS);
    const cva = (cell: ReturnType<typeof summary>) => (cell.results().at(-1)?.value as any)?.[1][1];
    const first = summary("100bp");
    await until(() => cva(first));
    await page.evaluate("holdTime(true)");
    first.cancel();
    await page.waitForTimeout(100);
    const second = summary("200bp");
    await addIn.showPane();
    await page.getByRole("tab", { name: "Runs" }).click();
    await page.getByText("200bp").waitFor();
    await page.evaluate("holdTime(false)");
    await until(() => cva(second));
    assert.equal(await page.evaluate("jobs.size"), 1);

    await page.getByText(/ left · /).waitFor();
    await page.getByRole("button", { name: "Cancel CGMY.BERMUDAN.XVA in Sheet1!B4" }).click();
    const table = await second.settled();
    assert.match(table[0][0], /\(stopped at \d+%\)$/);
    assert.ok(Math.abs(table[1][1] / cva(first) - 2) < 0.2);
    const profile = [
      ["Time (stopped at 3%)", "EE"],
      [0, 10],
      [1, 10],
    ];
    assert.match((await addIn.enter("XVA.CVA", profile, "100bp", 0.6).settled()).message, /stopped/);
    await assertWorkersGoIdle(addIn);
  });
});
