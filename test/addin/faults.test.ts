import assert from "node:assert/strict";
import fc from "fast-check";
import { type AddIn, type Cell, until } from "../support/add-in";
import { eventually } from "../support/eventually";
import {
  assertSameCells,
  assertWorkersGoIdle,
  call,
  ENDLESS,
  put,
  settingCell,
  storeSettings,
  useAddIn,
  workerCount,
} from "./session";

const WORKER_SCRIPT = /\/worker\.\w+\.js/;
const CREDIT = ["100bp", 0.6, "50bp"];
const LONG = "method=MC-COS; paths=3000000";

const workBegins = ({ page }: AddIn) => until(async () => (await workerCount(page, "replies")) > 3);

describe("the built add-in under faults", () => {
  const open = useAddIn();

  for (const [how, kill] of [
    ["throw", "setTimeout(() => { throw new Error('out of memory') })"],
    ["are closed without a word", "close()"],
  ]) {
    it(`finishes a run with the same digits when its workers ${how}`, async () => {
      // The first two workers die on being given their second part, so the run cannot end before they do.
      const fault = `{ let parts = 0; addEventListener("message", (event) => {
        if (event.data.kind === "work" && ++parts > 1) { event.stopImmediatePropagation(); ${kill}; }
      }); }`;
      let served = 0;
      const addIn = await open((page) =>
        page.route(WORKER_SCRIPT, async (route) => {
          const prefix = served++ < 2 ? fault : "";
          const response = await route.fetch();
          await route.fulfill({ response, body: prefix + (await response.text()) });
        }),
      );
      const cell = addIn.enter("CGMY.BERMUDAN.EE", ...put(), LONG);
      assertSameCells(await cell.settled(), await call("CGMY.BERMUDAN.EE", ...put(), LONG));
      assert.ok((await workerCount(addIn.page, "started")) > 2);
    });
  }

  it("fails with a message while workers cannot load, and recovers on a rerun from the pane", async () => {
    const { page, enter, showPane } = await open((page) =>
      page.route(WORKER_SCRIPT, (route) => route.fulfill({ status: 404 })),
    );
    const cells = [enter("CGMY.BERMUDAN.EE", ...put()), enter("CGMY.BERMUDAN.PRICE", ...put())];
    for (const cell of cells) {
      const { code, message } = await cell.settled();
      assert.equal(code, "#N/A");
      assert.match(message, /No worker could be started/);
    }
    await showPane();
    await page.getByRole("tab", { name: "Runs" }).click();
    await page.unroute(WORKER_SCRIPT);
    await page
      .getByRole("button", { name: /^Rerun CGMY/ })
      .first()
      .click();
    const expected = await call("CGMY.BERMUDAN.EE", ...put());
    await eventually(async () => assertSameCells(await cells[0].settled(), expected));
  });

  it("serves short formulas past workers stuck in synchronous tasks, and terminates those on cancellation", async () => {
    const stall = `addEventListener("message", ({ data }) => { while (JSON.stringify(data).includes('"strike":666')); });`;
    const addIn = await open((page) =>
      page.route(WORKER_SCRIPT, async (route) =>
        route.fulfill({ contentType: "text/javascript", body: stall + (await (await route.fetch()).text()) }),
      ),
    );
    const stuck = [666, 666.5].map((strike) => addIn.enter("CGMY.BERMUDAN.PRICE", ...put(strike)));
    await until(async () => (await workerCount(addIn.page, "owing.size")) === 2);
    assertSameCells(
      await addIn.enter("CGMY.BERMUDAN.PRICE", ...put()).settled(),
      await call("CGMY.BERMUDAN.PRICE", ...put()),
    );
    for (const cell of stuck) cell.cancel();
    await assertWorkersGoIdle(addIn);
  });

  it("answers short formulas during long runs", async () => {
    const addIn = await open();
    const long = [41, 42, 43].map((strike) => addIn.enter("CGMY.BERMUDAN.EE", ...put(strike), ENDLESS));
    await workBegins(addIn);
    for (const options of [null, "method=MC-COS"]) {
      const args = [...put(), ...CREDIT, options];
      assertSameCells(
        await addIn.enter("CGMY.BERMUDAN.XVA", ...args).settled(),
        await call("CGMY.BERMUDAN.XVA", ...args),
      );
    }
    for (const cell of long) assert.match(((await until(() => cell.results().at(-1))).value as any)[0][0], /running/);
  });

  it("gives every survivor its answer when 1,000 formulas are entered and cancelled in any order", async () => {
    const addIn = await open();
    const step = fc.record({
      strike: fc.integer({ min: 30, max: 129 }),
      kind: fc.constantFrom("price", "summary", "summary", "simulated", "endless"),
      then: fc.constantFrom("keep", "cancel another", "enter again"),
      other: fc.nat(),
    });
    const live: { cell: Cell; name: string; args: unknown[] }[] = [];
    const cancel = (index: number) => live.splice(index, 1)[0].cell.cancel();
    for (const [index, { strike, kind, then, other }] of fc
      .sample(step, { seed: 1, numRuns: 1000, unbiased: true })
      .entries()) {
      const name = kind === "price" ? "CGMY.BERMUDAN.PRICE" : "CGMY.BERMUDAN.XVA";
      const options = { summary: null, simulated: "method=MC-COS; paths=1000", endless: ENDLESS };
      const args = kind === "price" ? put(strike) : [...put(strike), ...CREDIT, options[kind]];
      const enter = () => live.push({ cell: addIn.enter(name, ...args), name, args });
      enter();
      // The new call comes before the old one's cancellation.
      if (then === "enter again") cancel(enter() - 2);
      if (then === "cancel another") cancel(other % live.length);
      if (index % 25 === 0) await addIn.page.waitForTimeout(5);
    }
    for (let index = live.length - 1; index >= 0; index--) if (live[index].args.includes(ENDLESS)) cancel(index);

    assert.ok(live.length > 400);
    for (const { cell, name, args } of live)
      assertSameCells(await cell.settled(), await call(name, ...args), `${args}`);
    await assertWorkersGoIdle(addIn);
  });

  it("ends on the new settings alone when they change during a run", async () => {
    const addIn = await open();
    await storeSettings(addIn);
    const type = async (key: Parameters<typeof settingCell>[1], value: string | number) =>
      addIn.host.type(...(await settingCell(addIn, key)), value);
    await type("paths", 1e8);
    await type("method", "MC-COS");
    await addIn.page
      .getByRole("textbox", { name: "Paths" })
      .and(addIn.page.locator("[value^='100'][value$='000000']"))
      .waitFor();
    const cell = addIn.enter("CGMY.BERMUDAN.XVA", ...put());
    await until(() => cell.results().length > 0);
    await type("spread", "300bp");
    await type("paths", 2000);
    const expected = await call("CGMY.BERMUDAN.XVA", ...put(), "300bp", 0.6, "50bp", "method=MC-COS; paths=2000");
    assertSameCells(await cell.settled(), expected);
    await assertWorkersGoIdle(addIn);
  });

  it("names a setting that is garbled in the sheet, keeps no stale number, and recovers", async () => {
    const addIn = await open();
    await storeSettings(addIn);
    const [sheet, lgd] = await settingCell(addIn, "lgd");
    const cell = addIn.enter("CGMY.BERMUDAN.XVA", ...put());
    await until(async () => Array.isArray(await cell.settled()));
    const afterTyping = (value: string | number) => {
      const seen = cell.results().length;
      addIn.host.type(sheet, lgd, value);
      return cell.settled(seen);
    };
    const { code, message } = await afterTyping("sixty");
    assert.equal(code, "#VALUE!");
    assert.match(message, /lgd.*sixty/is);
    assertSameCells(
      await afterTyping(0.4),
      await call("CGMY.BERMUDAN.XVA", ...put(), "100bp", 0.4, "50bp", "method=fast"),
    );
  });

  it("fails visibly when the settings cannot be read", async () => {
    const addIn = await open();
    const cell = addIn.enter("CGMY.BERMUDAN.EE", ...put());
    await cell.settled();
    const seen = cell.results().length;
    addIn.host.failure = "The server is busy.";
    addIn.host.type("Sheet1", "A1", 1);
    assert.match((await cell.settled(seen)).message, /settings cannot be read.*busy/s);
  });

  it("keeps markup and formulas in names as text, in cells and in the pane", async () => {
    const { enter, showPane, page } = await open();
    const names = ["=1+1", "<b>x</b>"];
    const trades = [
      ["Name", "Type", "Strike", "Expiry", "Exercises", "Quantity"],
      ...names.map((name) => [name, "put", 50, 1, 4, 1]),
    ];
    const table = await enter("CGMY.BOOK.ALLOCATE", trades, 40, ...put().slice(5), "100bp", 0.6).settled();
    assert.deepEqual([table[1][0], table[2][0]], names);
    await enter("CGMY.BERMUDAN.EE", names[1], ...put().slice(1)).settled();
    await showPane();
    await page.getByRole("tab", { name: "Runs" }).click();
    await page.getByText(names[1]).first().waitFor();
    assert.equal(await page.locator("b").count(), 0);
  });
});
