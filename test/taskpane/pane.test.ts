import assert from "node:assert/strict";
import { CATALOG } from "../../src/formulas";
import { createCall } from "../../src/jobs/node";
import type { SettingKey } from "../../src/workbook/settings-table";
import { eventually } from "../support/eventually";
import { assertClose, examples } from "../support/reference";
import { paneOpener, type PanePage } from "./open-pane";

const call = createCall({ workers: 0 });
const reference = (name: string) => examples.find((each) => each.name === name)!;

function stored(pane: PanePage, key: SettingKey, value: string | number) {
  return eventually(async () => assert.equal((await pane.setting(key)).value, value));
}

function shown(pane: PanePage, name: string, text: string) {
  return eventually(async () => assert.equal(await pane.field(name).inputValue(), text));
}

describe("the task pane", () => {
  const open = paneOpener();

  describe("Settings", () => {
    it("stores what it proposes with the first edit, and each sound edit in the field's unit", async () => {
      const pane = await open();
      await shown(pane, "Credit spread", "100");
      await shown(pane, "Funding spread", "50");
      await shown(pane, "Loss given default", "60");
      assert.equal(await pane.page.evaluate(() => rig.cells.sheets.size), 1);

      await pane.field("Credit spread").fill("250");
      await stored(pane, "method", "fast");
      await stored(pane, "marginPeriod", "10 business days");
      await pane.field("Loss given default").fill("45");
      await pane.field("Funding spread").fill("0.75 %");
      await pane.page.getByRole("combobox", { name: "Method" }).selectOption("MC-FF");
      await pane.sees(/reproduce the paper/);
      await stored(pane, "spread", "250bp");
      await stored(pane, "lgd", "45%");
      await stored(pane, "fundingSpread", "0.75 %");
      await stored(pane, "method", "MC-FF");
    });

    it("says what is wrong as it is typed, as text, and stores none of it", async () => {
      const pane = await open();
      const faults = { "Credit spread": "<b>x</b>", "Funding spread": "", "Loss given default": "160", Paths: "1.5" };
      for (const [name, text] of Object.entries(faults)) {
        await pane.field(name).fill(text);
        assert.equal(await pane.field(name).getAttribute("aria-invalid"), "true", name);
      }
      await pane.sees("<b>x</b>");
      await pane.field("Seed").fill("7");
      await stored(pane, "seed", 7);
      for (const [key, value] of [
        ["spread", "100bp"],
        ["fundingSpread", "50bp"],
        ["lgd", "60%"],
        ["paths", 10000],
      ] as const) {
        await stored(pane, key, value);
      }
    });

    it("edits a curve, and names the pillar at which one falls too fast", async () => {
      const pane = await open();
      await pane.page.getByRole("switch", { name: "Credit spread as a curve" }).click();
      await pane.field("Credit spread, spread 3").fill("10");
      await pane.sees(/5Y pillar/);
      await pane.field("Credit spread, spread 3").fill("140");
      await pane.press("Credit spread, remove pillar 2");
      await stored(pane, "spread", "1Y:100bp 5Y:140bp");
      await pane.press("Add a pillar");
      await pane.field("Credit spread, tenor 3").fill("10Y");
      await pane.sees("Pillar 3 needs a tenor and a spread.");
    });

    it("shows edits made in the sheet, even over its own and inside a fold", async () => {
      const pane = await open();
      await pane.field("Credit spread").fill("120");
      await stored(pane, "spread", "120bp");
      await pane.typeInSheet("spread", 0.0175);
      await shown(pane, "Credit spread", "175");
      await pane.typeInSheet("fundingSpread", "6M:20bp 2Y:0.4%");
      await shown(pane, "Funding spread, tenor 1", "6M");
      await shown(pane, "Funding spread, spread 2", "40");
      await pane.typeInSheet("threshold", "lots");
      await pane.press(/Collateral.*needs attention/);
      await pane.field("Threshold").fill("");
      await stored(pane, "threshold", "");
      await pane.typeInSheet("valuationDate", 44757);
      await pane.press(/Dates and numerics/);
      await shown(pane, "Valuation date", "2022-07-15");
    });

    it("keeps an LGD and its recovery in step, even with a recovery that is typed in the sheet", async () => {
      const pane = await open();
      await pane.field("Recovery").fill("25");
      await stored(pane, "lgd", "75%");
      await shown(pane, "Loss given default", "75");
      await pane.page.evaluate(() => rig.workbook.writeSettings({ recovery: 0.3 }));
      await pane.page
        .getByRole("alert")
        .getByText(/recovery/)
        .waitFor();
      await pane.typeInSheet("lgd", "");
      await shown(pane, "Loss given default", "70");
      await pane.field("Loss given default").fill("55");
      await stored(pane, "recovery", "");
      await shown(pane, "Recovery", "45");
    });

    it("stores a desk's conventions, and warns of an own spread until it has an own LGD", async () => {
      const pane = await open();
      await pane.press(/^Collateral$/);
      await pane.field("Threshold").fill("250000");
      await pane.field("Our threshold").fill("never");
      await pane.field("Independent amount").fill("1000000");
      await pane.page.getByRole("combobox", { name: "Payments in that period" }).selectOption("paid");
      await pane.press(/^Our own credit/);
      await pane.page.getByRole("combobox", { name: "First to default" }).selectOption("yes");
      await pane.field("Own spread").fill("80");
      const warning = pane.page.getByText(/Our own spread needs our own loss given default/);
      await warning.waitFor();
      await pane.field("Own recovery").fill("40");
      await warning.waitFor({ state: "detached" });
      const expected = { postThreshold: "never", independentAmount: 1e6, marginFlows: "paid", firstToDefault: "yes" };
      for (const [key, value] of Object.entries(expected)) await stored(pane, key as SettingKey, value);
      await pane.press(/Dates and numerics/);
      await pane.press("Set to today");
      await eventually(async () =>
        assert.match(String((await pane.setting("valuationDate")).value), /^2\d{3}-\d\d-\d\d$/),
      );
    });

    it("reports a write that is refused, and restores a deleted settings sheet", async () => {
      const pane = await open();
      await pane.field("Seed").fill("3");
      await stored(pane, "seed", 3);
      await pane.page.evaluate(() => (rig.cells.refusal = "The sheet is protected."));
      await pane.field("Paths").fill("500");
      await pane.sees("Not stored. The sheet is protected.");
      await pane.page.evaluate(() => (rig.cells.refusal = undefined));
      await pane.field("Paths").press("Enter");
      await stored(pane, "paths", 500);
      await pane.page.evaluate(() => rig.cells.deleteSheet("XVA Settings"));
      await pane.press("Restore the settings");
      await shown(pane, "Seed", "3");
    });
  });

  describe("Trade", () => {
    it("previews the reference figures, and follows the form and the settings", async () => {
      const pane = await open();
      await pane.tab("Trade");
      assert.equal(await pane.figure("Value"), reference("example 1 put").price.toFixed(4));
      await pane.page.getByRole("img", { name: "EE and PFE against time" }).locator("canvas").waitFor();
      await pane.field("Strike").fill("40");
      assert.equal(await pane.figure("CVA"), reference("example 2 put").cva.toFixed(4));
      await pane.page.evaluate(() => rig.workbook.writeSettings({ spread: 0 }));
      await eventually(async () => assert.equal(await pane.figure("XVA"), reference("example 2 put").fva.toFixed(4)));
      await pane.field("Y").fill("2");
      await pane.sees(/below 2/);
      assert.equal(await pane.page.getByRole("region", { name: "Preview" }).count(), 0);
    });

    it("previews an index in size, on curves, cash dividends and pieces, as the formula prices it", async () => {
      const pane = await open();
      await pane.tab("Trade");
      const [rate, dividend] = ["3M:4.1% 1Y:3.9%", "cash 0.25:20 0.75:20"];
      const fields = {
        Spot: "5,850",
        Strike: "5800",
        Quantity: "25000",
        "Exercise dates": "4",
        Rate: rate,
        Dividend: dividend,
      };
      for (const [name, text] of Object.entries(fields)) await pane.field(name).fill(text);
      await pane.page.getByRole("switch", { name: "Model in pieces" }).click();
      const pieces = (await pane.field("Pieces").inputValue()).replace("C=1", "C=0.1");
      await pane.field("Pieces").fill(pieces);
      const price = await call("CGMY.BERMUDAN.PRICE", "put", 5850, 5800, 1, 4, rate, dividend, pieces);
      const value = await pane.figure("Value");
      assert.match(value, /^\d\d,\d{3},\d{3}$/);
      assertClose(Number(value.replaceAll(",", "")), 25000 * Number(price), 25000 * 5800 * 1e-6, "Value");
      await pane.field("Dividend").fill("cash 0.25:6000");
      await pane.sees(/dividend.*(stock|spot)/i);
      await pane.field("Dividend").fill("0");
      await pane.field("Exercise dates").fill("american");
      await pane.page.getByRole("region", { name: "Preview" }).waitFor();
    });

    it("inserts at the selection, and asks first when a cell is in the way", async () => {
      const pane = await open(() => rig.cells.type("Sheet1", "B3", "mine"));
      const cell = (address: string) => pane.page.evaluate((at) => rig.cells.value("Sheet1", at), address);
      await pane.tab("Trade");
      await pane.field("Rate").fill("2,5");
      await pane.figure("Value");
      await pane.press("Insert at the selection");
      await pane.sees(/what is in B3/);
      await pane.page.keyboard.press("Escape");
      assert.equal(await cell("B3"), "mine");
      await pane.press("Insert at the selection");
      await pane.press(/^Replace$/);
      await pane.sees(/Inserted/);
      assert.deepEqual([await cell("B3"), await cell("B13")], [40, "2.5%"]);
    });

    it("lists every function, finds one by its help, and inserts its example", async () => {
      const pane = await open();
      const listed = pane.page.getByRole("button", { name: /^(CGMY|XVA)\./ });
      await pane.tab("Trade");
      assert.equal(await listed.count(), CATALOG.length);
      await pane.page.getByRole("searchbox").fill("implied");
      for (const name of ["CGMY.EUROPEAN.VOL", "CGMY.CALIBRATE"])
        await listed.getByText(name, { exact: true }).waitFor();
      await pane.page.getByRole("searchbox").fill("Variance GAMMA");
      await listed.getByText("CGMY.MODEL.VG").click();
      assert.ok((await listed.count()) < 3);
      await pane.press("Insert the example");
      await pane.sees("Inserted.");
      assert.deepEqual(await pane.page.evaluate(() => rig.cells.sheet("Sheet1").entries.get("A1")), {
        formula: CATALOG.find(({ name }) => name === "CGMY.MODEL.VG")!.example,
      });
    });
  });

  it("builds each sheet from the Sheets tab, the what-if on the Trade tab's trade", async () => {
    const pane = await open();
    await pane.tab("Trade");
    await pane.field("Spot").fill("42");
    await pane.tab("Sheets");
    await pane.page.getByRole("combobox", { name: "Ladder over" }).selectOption("Y");
    for (const name of ["What-if", "Paper", "Market", "Portfolio", "Calibration", "Book"]) {
      await pane.press(`Build the ${name.toLowerCase()} sheet`);
      await pane.sees(`Built the sheet "${name}".`);
    }
    assert.deepEqual(await pane.page.evaluate(() => ["B6", "B38"].map((at) => rig.cells.value("What-if", at))), [
      42,
      "Y",
    ]);
    await pane.press("Chart this");
    await pane.page
      .getByRole("alert")
      .getByText(/Select a cell/)
      .waitFor();
  });

  it("shows a run's progress, cancels and reruns it, and repairs formulas", async () => {
    const pane = await open();
    const states = () => pane.page.evaluate(() => rig.runtime.runs().map(({ state }) => state));
    await pane.tab("Runs");
    await pane.page.evaluate(() => {
      rig.cells.broken = [{ sheet: "Sheet1", row: 0, column: 0, formula: "=XVA.CVA(B1#)", value: "#NAME?" }];
      const args = ["put", 40, 50, 1, 12, 0.05, 0, [[1, 25, 26, 1.5]], "method=MC-COS; paths=100000000"];
      rig.runtime.start("CGMY.BERMUDAN.EE", args, () => {});
    });
    await eventually(async () =>
      assert.ok(Number(await pane.page.getByRole("progressbar").getAttribute("aria-valuenow")) > 0),
    );
    await pane.press(/^Cancel/);
    assert.deepEqual(await states(), ["cancelled"]);
    await pane.press(/^Rerun CGMY/);
    assert.deepEqual(await states(), ["running"]);
    await pane.page.evaluate(() => {
      rig.runtime.start("CGMY.BERMUDAN.PFE", rig.runtime.runs()[0].args, () => {});
      rig.cells.recalculate = async () => void (document.title = "recalculated");
    });
    await pane.sees("2 running");
    await pane.press("Stop all");
    await pane.sees("2 cancelled");
    await pane.press("Rerun all");
    await pane.sees("2 running");
    assert.equal(await pane.page.title(), "recalculated");
    await pane.press("Stop all");
    await pane.press("Repair");
    await pane.sees("Entered 1 formula again.");
  });

  it("brings a button's answer into sight", async () => {
    const pane = await open();
    await pane.tab("Sheets");
    await pane.press("Chart this");
    await eventually(async () => {
      const { y, height } = (await pane.page.getByRole("alert").boundingBox())!;
      assert.ok(y + height <= 700.5, `${y + height}`);
    });
  });

  it("is worked by keyboard alone", async () => {
    const pane = await open();
    const { keyboard } = pane.page;
    await pane.field("Seed").waitFor();
    for (let stop = 0; stop < 5; stop++) await keyboard.press("Tab");
    await keyboard.type("80");
    await keyboard.press("Enter");
    await stored(pane, "spread", "80bp");
    for (const key of [...Array(4).fill("Shift+Tab"), "ArrowRight", "ArrowRight", "Tab", "Tab", "Enter"]) {
      await keyboard.press(key);
    }
    await pane.sees('Built the sheet "What-if".');
  });

  it("never scrolls sideways at 320 px, with every fold open and long text in its messages", async () => {
    const pane = await open();
    const panel = pane.page.getByRole("tabpanel");
    const long = "x".repeat(200);
    await pane.page.getByRole("switch", { name: "Funding spread as a curve" }).click();
    await pane.field("Loss given default").fill(long);
    await pane.page.evaluate((text) => rig.runtime.start("CGMY.BERMUDAN.XVA.GREEKS", [text], () => {}), long);
    for (const tab of ["Settings", "Trade", "Sheets", "Runs", "Test"]) {
      await pane.tab(tab);
      await panel
        .locator("[aria-expanded=false]")
        .evaluateAll((folds) => folds.forEach((fold) => (fold as HTMLElement).click()));
      if (tab === "Trade") await pane.figure("Value");
      const overflow = await panel.evaluate((element) =>
        [element, document.documentElement].map((each) => each.scrollWidth - each.clientWidth),
      );
      assert.deepEqual(overflow, [0, 0], tab);
    }
  });

  it("follows Office's theme, and the browser's where there is no Office", async () => {
    const pane = await open();
    const has = (background: string) =>
      eventually(async () => {
        const provider = pane.page.locator("#pane > div");
        assert.equal(await provider.evaluate((element) => getComputedStyle(element).backgroundColor), background);
      });
    const setOfficeTheme = (bodyBackgroundColor: string) =>
      pane.page.evaluate(
        (officeTheme) => {
          Object.assign(window, { Office: { context: { officeTheme } } });
          window.dispatchEvent(new Event("focus"));
        },
        { bodyBackgroundColor },
      );
    const [light, dark] = ["rgb(255, 255, 255)", "rgb(41, 41, 41)"];

    await has(light);
    await pane.page.emulateMedia({ colorScheme: "dark" });
    await has(dark);
    await setOfficeTheme("#E6E6E6");
    await has(light);
    await pane.page.emulateMedia({ colorScheme: "light" });
    await setOfficeTheme("#262626");
    await has(dark);
  });
});
