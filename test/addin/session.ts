import assert from "node:assert/strict";
import type { Browser, Page } from "playwright-core";
import { createCall } from "../../src/jobs/node";
import { type AddIn, type BeforeLoad, BUILT_SITE, openAddIn, until } from "../support/add-in";
import { launchBrowser, serveFolder, type Site } from "../support/browser";

export const call = createCall({ workers: 0 });
export const put = (strike = 50) => ["put", 40, strike, 1, 12, 0.05, 0, [[1, 25, 26, 1.5]]];
/** Options for a run that no test waits out. */
export const ENDLESS = "method=MC-COS; paths=100000000";

/** Counts the replies that the page's workers have given, and those that they owe. */
const WORKER_SPY = `{
  window.workers = { replies: 0, started: 0, owing: new Set() };
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      workers.started++;
      this.addEventListener("message", () => { workers.replies++; workers.owing.delete(this); });
    }
    postMessage(message) {
      if (message.kind === "work") workers.owing.add(this);
      super.postMessage(message);
    }
    terminate() {
      workers.owing.delete(this);
      super.terminate();
    }
  };
}`;

export const workerCount = (page: Page, what: "replies" | "started" | "owing.size") =>
  page.evaluate<number>(`workers.${what}`);

export async function assertWorkersGoIdle({ page }: AddIn): Promise<void> {
  await until(async () => (await workerCount(page, "owing.size")) === 0);
  const replies = await workerCount(page, "replies");
  await page.waitForTimeout(300);
  assert.equal(await workerCount(page, "owing.size"), 0);
  // A worker that was still loading may yet say that it is ready.
  assert.ok((await workerCount(page, "replies")) <= replies + 1);
}

/** Gives a suite its browser. After each test the page must have thrown nothing and called on no outside host. */
export function useAddIn(): (beforeLoad?: BeforeLoad, sets?: Record<string, string>) => Promise<AddIn> {
  let browser: Browser;
  let site: Site;
  const opened: AddIn[] = [];
  before(async function () {
    this.timeout(300_000);
    [browser, site] = await Promise.all([launchBrowser(), serveFolder(BUILT_SITE)]);
  });
  after(() => Promise.all([browser?.close(), site?.close()]));
  afterEach(async () => {
    for (const { errors, blocked, close } of opened.splice(0)) {
      await close();
      assert.deepEqual({ errors, blocked }, { errors: [], blocked: [] });
    }
  });
  return async (beforeLoad, sets) => {
    const addIn = await openAddIn(
      browser,
      site,
      (page, host) => Promise.all([page.addInitScript(WORKER_SPY), beforeLoad?.(page, host)]),
      sets,
    );
    opened.push(addIn);
    return addIn;
  };
}

/** Opens the pane, and stores the settings that it proposes. */
export async function storeSettings({ showPane, page, host }: AddIn): Promise<void> {
  await showPane();
  await page.getByRole("button", { name: "Store these settings" }).click();
  await until(() => host.workbook.names.size >= 5);
}

/** The cell of a setting's value, in the table that the pane has made. */
export async function settingCell(
  { host }: AddIn,
  key: "spread" | "lgd" | "method" | "paths",
): Promise<[string, string]> {
  await until(() => host.workbook.names.size >= 5);
  return ["XVA Settings", { spread: "B5", lgd: "B6", method: "B8", paths: "B9" }[key]];
}

/** Node and the browser may differ in the last digits of exp and log. */
export function assertSameCells(actual: unknown, expected: unknown, label = ""): void {
  const [seen, wanted] = [actual, expected].map((value) => [value].flat(2));
  assert.equal(seen.length, wanted.length, `${label} ${JSON.stringify(actual)}`);
  wanted.forEach((cell, index) => {
    const close =
      typeof cell === "number" &&
      typeof seen[index] === "number" &&
      Math.abs(seen[index] - cell) <= 1e-7 * (1 + Math.abs(cell));
    if (!close)
      assert.deepEqual(seen[index], cell, `${label} cell ${index}: ${JSON.stringify(seen[index])}, not ${cell}`);
  });
}
