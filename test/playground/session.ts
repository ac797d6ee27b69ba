import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import type { FUniver } from "@univerjs/presets";
import type { Browser, Page } from "playwright-core";
import { buildPlayground, BUILT_PLAYGROUND } from "../../src/playground/build";
import { servePlayground, type Playground } from "../../src/playground/server";
import type { CellValue, Workbook } from "../../src/workbook/workbook";
import { launchBrowser, openPage, type WatchedPage } from "../support/browser";
import { eventually } from "../support/eventually";

declare global {
  const playground: { workbook: Workbook; univer: FUniver };
}

/** What a trader does with the keyboard and the pane. Cells are read through the port, since the grid is a canvas. */
export class Trader {
  page!: Page;
  url!: string;

  async load() {
    await this.page.goto(this.url);
    await this.started();
  }

  async started() {
    await this.page.waitForFunction(() => "playground" in globalThis);
    await this.page.evaluate(`{
      globalThis.pastes = 0;
      const { univer } = playground;
      univer.addEvent(univer.Event.CommandExecuted, ({ id }) => void (pastes += /paste/.test(id)));
    }`);
  }

  read(sheet: string, range: string): Promise<CellValue[][]> {
    return this.page.evaluate(([sheet, range]) => playground.workbook.read(sheet, range), [sheet, range]);
  }

  async value(sheet: string, cell: string): Promise<CellValue> {
    return (await this.read(sheet, cell))[0][0];
  }

  shows(sheet: string, cell: string, expected: RegExp | number, within = 0) {
    return eventually(async () => {
      const value = await this.value(sheet, cell);
      if (expected instanceof RegExp) assert.match(String(value), expected);
      else
        assert.ok(typeof value === "number" && Math.abs(value - expected) <= within, `${cell}: ${value} ≠ ${expected}`);
    });
  }

  async select(sheet: string, cell: string) {
    await this.page.locator("#grid").getByRole("tab", { name: sheet, exact: true }).click();
    const nameBox = this.page.locator("#grid [data-u-comp=defined-name] input");
    await nameBox.fill(cell);
    await nameBox.press("Enter");
  }

  /** Empty text presses Delete. */
  async type(sheet: string, cell: string, text: string) {
    const { keyboard } = this.page;
    await this.select(sheet, cell);
    if (text === "") return keyboard.press("Delete");
    await keyboard.press(text[0]);
    await this.page.waitForFunction(() => playground.univer.getActiveWorkbook()!.isCellEditing());
    await keyboard.insertText(text.slice(1));
    await keyboard.press("Enter");
    await this.page.waitForFunction(() => !playground.univer.getActiveWorkbook()!.isCellEditing());
  }

  /** Through the clipboard, as text with tabs unless it is HTML. */
  async paste(sheet: string, cell: string, content: string | readonly (readonly unknown[])[], type = "text/plain") {
    const text = typeof content === "string" ? content : content.map((row) => row.join("\t")).join("\n");
    await this.select(sheet, cell);
    await this.page.evaluate(
      ([type, text]) => navigator.clipboard.write([new ClipboardItem({ [type]: new Blob([text], { type }) })]),
      [type, text],
    );
    const steps = () => this.page.evaluate<number>("pastes");
    const before = await steps();
    await this.page.keyboard.press("Control+v");
    await eventually(async () => assert.ok((await steps()) > before));
  }

  async clear(sheet: string, range: string) {
    await this.type(sheet, range, "");
  }

  /** A cell as it is drawn. */
  shown(sheet: string, cell: string): Promise<string> {
    return this.page.evaluate(
      ([sheet, cell]) => playground.univer.getActiveWorkbook()!.getSheetByName(sheet)!.getRange(cell).getDisplayValue(),
      [sheet, cell],
    );
  }

  /** Waits for the line under the grid, with the cell selected. */
  async explains(sheet: string, cell: string, message: RegExp) {
    await this.select(sheet, cell);
    await eventually(async () => assert.match((await this.page.locator("#message").textContent())!, message));
  }

  async build(button: string, sheet: string) {
    await this.press("Sheets", button);
    await this.pane.getByText(`Built the sheet "${sheet}".`).waitFor();
  }

  async deleteSheet(name: string) {
    await this.page.evaluate((name) => {
      const book = playground.univer.getActiveWorkbook()!;
      book.deleteSheet(book.getSheetByName(name)!);
    }, name);
  }

  get pane() {
    return this.page.locator("#pane");
  }

  async tab(name: string) {
    await this.pane.getByRole("tab", { name }).click();
  }

  async press(tab: string, button: string) {
    await this.tab(tab);
    await this.pane.getByRole("button", { name: button, exact: true }).click();
  }

  async set(label: string, text: string) {
    await this.tab("Settings");
    const field = this.pane.getByRole("textbox", { name: label, exact: true });
    await field.fill(text);
    await field.press("Enter");
  }

  /** Each chart's description, which counts the points drawn of each series. */
  charts(): Promise<string[]> {
    return this.page.locator("#charts [role=img]").evaluateAll((all) => all.map((chart) => chart.ariaLabel ?? ""));
  }

  /** Waits until the sheet holds no error and no partial result, and each series of its charts has points. */
  settled(sheet: string) {
    return eventually(async () => {
      const { unfinished, count } = await this.page.evaluate(async (sheet) => {
        const own = playground.univer.getActiveWorkbook()!.getSheetByName(sheet)!.getSheet();
        const uncalculated = own
          .getCellMatrix()
          .toNativeArray()
          .filter((cell) => cell?.f && cell.v == null);
        const cells = (await playground.workbook.read(sheet, "A1:CZ400")).flat();
        return {
          unfinished: [...uncalculated, ...cells.filter((cell) => /^#|\(running/.test(String(cell)))],
          count: own.getCustomMetadata()!.charts.length,
        };
      }, sheet);
      assert.deepEqual(unfinished, []);
      assert.equal(await this.page.locator("#charts figure[aria-busy=false]").count(), count);
      const charts = await this.charts();
      for (const chart of charts) assert.match(chart, /^[^:]+:( [^;]+, [1-9]\d* points;?)+$/);
    }, 100_000);
  }
}

/** `npm test` has just built it. A file that is run alone builds its own. */
const IS_BUILT = process.env.npm_lifecycle_event === "test";

/** Serves the playground, and opens it once: the suite's tests follow one another in one workbook. */
export function usePlayground(): Trader {
  const trader = new Trader();
  let directory: string;
  let server: Playground;
  let browser: Browser;
  let watched: WatchedPage;

  before(async () => {
    directory = IS_BUILT ? BUILT_PLAYGROUND : mkdtempSync(path.join(tmpdir(), "playground-"));
    [browser] = await Promise.all([launchBrowser(), IS_BUILT || buildPlayground(directory)]);
    server = await servePlayground({ directory, port: 0 });
    watched = await openPage(browser, {
      viewport: { width: 1500, height: 850 },
      locale: "en-US",
      permissions: ["clipboard-read", "clipboard-write"],
    });
    // The page's own policy would stop an outside request before `openPage` saw it.
    watched.page.on(
      "console",
      (line) => /Content.Security.Policy/.test(line.text()) && watched.blocked.push(line.text()),
    );
    watched.page.setDefaultTimeout(60_000);
    Object.assign(trader, { page: watched.page, url: server.url });
    await trader.load();
  });

  afterEach(() => assert.deepEqual([...watched.errors.splice(0), ...watched.blocked.splice(0)], []));

  after(async () => {
    await browser?.close();
    await server?.close();
    if (!IS_BUILT) rmSync(directory, { recursive: true });
  });
  return trader;
}
