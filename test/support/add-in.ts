import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import type { Browser, Page } from "playwright-core";
import { openPage, ROOT, type Site } from "./browser";
import { eventually } from "./eventually";
import { CANCELABLE, type ExcelHost, installExcelHost, type Result, STREAMING } from "./excel-host";

/** Where the build is. */
export const DIST = process.env.CGMY_XVA_DIST ?? path.join(ROOT, "dist");
export const BUILT_SITE = path.join(DIST, "site");

export function readBuilt(file: string): string {
  return readFileSync(path.join(BUILT_SITE, file), "utf8");
}

/** Waits until `probe` gives something truthy, and gives that. */
export function until<Value>(probe: () => Value | Promise<Value>): Promise<NonNullable<Value>> {
  return eventually(async () => (await probe()) || assert.fail(`Gave up waiting for ${probe}`));
}

export interface Cell {
  /** All that the page has sent to this cell. */
  results(): Result[];
  /** The latest result, once it is not a partial one and, if asked, is not among the first `seen`. */
  settled(seen?: number): Promise<any>;
  cancel(): void;
}

/** A stream sends an error as a value with a code and a message. Other functions' errors are given the same form. */
function shown({ ok, value, errorCode }: Result): unknown {
  return ok ? value : { code: { 1: "#N/A", 7: "#VALUE!" }[errorCode!], message: value };
}

/** The address of the runtime's page, as the built manifest gives it, moved to where the site is served. */
function pageAddress(site: Site): string {
  const manifest = readBuilt("manifest.xml");
  const [, id] = /<Runtime resid="(.+?)"/.exec(manifest)!;
  const [, address] = new RegExp(`<bt:Url id="${id}" DefaultValue="(.+?)"`).exec(manifest)!;
  return site.url + new URL(address).pathname;
}

export type BeforeLoad = (page: Page, host: ExcelHost) => unknown;

/** Loads the built add-in on Microsoft's office.js. Unless `showPane` is called it stays unseen, as for formulas alone. */
export async function openAddIn(browser: Browser, site: Site, beforeLoad?: BeforeLoad, sets?: Record<string, string>) {
  const watched = await openPage(browser, { viewport: { width: 350, height: 800 } });
  const { page } = watched;
  const host = await installExcelHost(page, sets);
  await page.addInitScript(`{
    const sheet = new CSSStyleSheet();
    sheet.replaceSync("html { display: none }");
    document.adoptedStyleSheets = [sheet];
  }`);
  await beforeLoad?.(page, host);
  await page.goto(pageAddress(site));
  await host.ready();
  const { functions } = JSON.parse(readBuilt("functions.json"));

  /** Calls a function as Excel would, going by functions.json: omitted arguments are null, and ranges are rows. */
  function enter(name: string, ...args: unknown[]): Cell {
    const { id, parameters, options } = functions.find((each: any) => each.name === name);
    const values = parameters.map(({ dimensionality }: any, index: number) => {
      const value = args[index] ?? null;
      return dimensionality === "matrix" && value !== null && !Array.isArray(value) ? [[value]] : value;
    });
    const flags = options?.stream ? STREAMING : options?.cancelable ? CANCELABLE : 0;
    const named = options?.requiresAddress ?? options?.requiresStreamAddress;
    const invocation = host.invoke(id, values, flags, named ? "Sheet1!B4" : undefined);
    const results = () => host.results(invocation);
    const isFinal = (result: Result) => !/\(running/.test((result.value as any)?.[0]?.[0]);
    return {
      results,
      settled: async (seen = 0) => shown(await until(() => results().slice(seen).slice(-1).find(isFinal))),
      cancel: () => host.cancel(invocation),
    };
  }

  async function showPane(): Promise<void> {
    await page.evaluate("document.adoptedStyleSheets = []");
    await page.getByRole("tab", { name: "Settings" }).waitFor();
  }

  return { ...watched, host, functions, enter, showPane, close: () => page.context().close() };
}

export type AddIn = Awaited<ReturnType<typeof openAddIn>>;
