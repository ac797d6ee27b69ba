import assert from "node:assert/strict";
import { build } from "esbuild";
import type { Browser, Page } from "playwright-core";
import type { SettingRows } from "../../../src/workbook/settings-table";
import type { Workbook } from "../../../src/workbook/workbook";
import { launchBrowser, openPage, ROOT, serveFolder, type Site, type WatchedPage } from "../../support/browser";
import { installExcelHost, type ExcelHost } from "../../support/excel-host";

const ENTRY = `
  import { excelWorkbook } from "./src/workbook/excel";
  Object.assign(globalThis, { excelWorkbook });
`;

declare const excelWorkbook: () => Workbook;
declare const scope: { workbook: Record<string, (...args: unknown[]) => unknown>; reports: (SettingRows | string)[] };

export interface Session {
  host: ExcelHost;
  /** The adapter in the page, called from Node. */
  workbook: Omit<Workbook, "watchSettings">;
  /** Starts a new adapter on the same workbook, as when it is opened again. */
  reopen(): Promise<void>;
  /** Starts to watch the settings, and gives a function that reads all the reports so far, an error as its message. */
  watch(): Promise<() => Promise<(SettingRows | string)[]>>;
}

function remote(page: Page): Workbook {
  const call = (method: string, args: unknown[]) =>
    page.evaluate(({ method, args }) => scope.workbook[method](...args), { method, args });
  let confirm: (range: string) => Promise<boolean>;
  const exposed = page.exposeFunction("confirmOverwrite", (range: string) => confirm(range));
  const write: Workbook["write"] = async (sheet, layout, asked) => {
    confirm = asked;
    await exposed;
    return page.evaluate(`scope.workbook.write(...${JSON.stringify([sheet, layout])}, confirmOverwrite)`);
  };
  return new Proxy({} as Workbook, {
    get: (_, method: string) => (method === "write" ? write : (...args: unknown[]) => call(method, args)),
  });
}

/** Gives each test of the suite a new adapter and an empty workbook, on one page that has loaded the real office.js. */
export function useExcel(): Session {
  const session = {} as Session;
  let browser: Browser;
  let site: Site;
  let watched: WatchedPage;

  before(async () => {
    const { outputFiles } = await build({ stdin: { contents: ENTRY, resolveDir: ROOT }, bundle: true, write: false });
    [browser, site] = await Promise.all([launchBrowser(), serveFolder(__dirname)]);
    watched = await openPage(browser);
    const { page } = watched;
    session.host = await installExcelHost(page);
    session.workbook = remote(page);
    session.reopen = () =>
      page.evaluate(() => void Object.assign(globalThis, { scope: { workbook: excelWorkbook(), reports: [] } }));
    session.watch = async () => {
      await page.evaluate(() => {
        const { workbook, reports } = scope;
        workbook.watchSettings((report: SettingRows | Error) =>
          reports.push(report instanceof Error ? report.message : report),
        );
      });
      return () => page.evaluate(() => scope.reports);
    };
    await page.goto(`${site.url}/adapter.html`);
    await page.addScriptTag({ content: outputFiles[0].text });
  });

  beforeEach(async () => {
    session.host.openEmptyWorkbook();
    await session.reopen();
  });

  afterEach(() => assert.deepEqual([...watched.errors, ...watched.blocked], []));
  after(() => Promise.all([browser.close(), site.close()]));
  return session;
}
