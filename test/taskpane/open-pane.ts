import assert from "node:assert/strict";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { build } from "esbuild";
import type { Browser, Page } from "playwright-core";
import { settingRow, SETTINGS_NAMES, type SettingKey } from "../../src/workbook/settings-table";
import { launchBrowser, openPage, ROOT, serveFolder, type Site, type WatchedPage } from "../support/browser";
import type { Rig } from "./page";

declare global {
  const rig: Rig;
}

const HTML = `<!doctype html><html lang="en"><meta charset="utf-8"><body style="margin:0">
<div id="pane" style="height:100vh"></div><script src="page.js"></script>`;

async function buildPage(folder: string): Promise<void> {
  const entryPoints = { page: path.join(__dirname, "page.ts"), worker: path.join(ROOT, "src/jobs/web-worker.ts") };
  await build({ entryPoints, outdir: folder, bundle: true, minify: true });
  await writeFile(path.join(folder, "index.html"), HTML);
}

/** Gives a suite one browser, and each of its tests the means to open a fresh pane, 320 px wide. */
export function paneOpener(): (before?: () => unknown) => Promise<PanePage> {
  let browser: Browser;
  let folder: string;
  let site: Site;
  let watched: WatchedPage | undefined;

  before(async () => {
    folder = await mkdtemp(path.join(tmpdir(), "cgmy-xva-pane-"));
    [browser, site] = await Promise.all([launchBrowser(), serveFolder(folder), buildPage(folder)]);
  });
  after(() => Promise.all([browser.close(), site.close(), rm(folder, { recursive: true })]));
  afterEach(async () => {
    await watched?.page.context().close();
    assert.deepEqual([watched?.errors, watched?.blocked], [[], []]);
  });

  return async (prepare) => {
    watched = await openPage(browser, { viewport: { width: 320, height: 700 }, reducedMotion: "reduce" });
    const { page } = watched;
    await page.goto(`${site.url}/index.html`);
    if (prepare) await page.evaluate(prepare);
    await page.evaluate(() => rig.mount());
    return new PanePage(page);
  };
}

export class PanePage {
  constructor(readonly page: Page) {}

  field(name: string) {
    return this.page.getByRole("textbox", { name, exact: true });
  }

  press(name: string | RegExp) {
    return this.page.getByRole("button", { name }).click();
  }

  tab(name: string) {
    return this.page.getByRole("tab", { name }).click();
  }

  sees(text: string | RegExp) {
    return this.page.getByText(text).first().waitFor();
  }

  /** What the workbook holds for a setting, and the address of its cell. */
  async setting(key: SettingKey) {
    const table = (await this.page.evaluate((name) => rig.cells.readName(name), SETTINGS_NAMES.table))!;
    const row = settingRow(table.values, key);
    return { value: table.values[row][1], address: `B${table.row + row + 1}` };
  }

  async typeInSheet(key: SettingKey, value: string | number) {
    const { address } = await this.setting(key);
    await this.page.evaluate(([cell, entry]) => rig.cells.type("XVA Settings", cell, entry), [address, value] as const);
  }

  /** A figure of the preview, once that has settled. */
  figure(label: string) {
    return this.page.locator(`[aria-busy=false] dt:text-is("${label}") + dd`).innerText();
  }
}
