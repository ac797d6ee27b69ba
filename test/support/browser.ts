import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { findBrowser } from "./browser-finder";

export const ROOT = path.resolve(__dirname, "../..");
const OFFICE_CDN = "https://appsforoffice.microsoft.com/lib/1/hosted/";
const OFFICE_PACKAGE = path.join(ROOT, "node_modules/@microsoft/office-js/dist");
const OPEN_TO_ALL = { "Access-Control-Allow-Origin": "*" };
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
};

/** A headless browser that can resolve no name but loopback. The caller closes it. */
export async function launchBrowser(): Promise<Browser> {
  return chromium.launch({
    executablePath: await findBrowser(),
    args: [
      "--disable-gpu",
      "--disable-quic",
      // No page uses WebGL, and emulating a graphics card costs seconds at each load.
      "--disable-software-rasterizer",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
    ],
  });
}

export interface Site {
  /** With no trailing slash. */
  readonly url: string;
  close(): Promise<void>;
}

/** Serves a folder on a free loopback port. Unless it is `holding`, it need not be closed for the process to end. */
export async function serveFolder(folder: string, holding = true): Promise<Site> {
  const server = createServer((request, response) => {
    const file = path.join(folder, new URL(request.url ?? "/", "http://127.0.0.1").pathname);
    const type = TYPES[path.extname(file)] ?? "application/octet-stream";
    readFile(file).then(
      (body) => response.writeHead(200, { ...OPEN_TO_ALL, "Content-Type": type }).end(body),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  if (!holding) server.unref().on("connection", (socket) => socket.unref());
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}

export interface WatchedPage {
  readonly page: Page;
  /** Addresses outside loopback that the page asked for in vain. */
  readonly blocked: string[];
  /** Uncaught exceptions. */
  readonly errors: string[];
}

let officePackage: Promise<Site> | undefined;

/** A blank page in its own context. Microsoft's CDN is answered from the npm package, and no other outside address is. */
export async function openPage(browser: Browser, options: BrowserContextOptions = {}): Promise<WatchedPage> {
  const context = await browser.newContext(options);
  const blocked: string[] = [];
  const errors: string[] = [];
  await context.route(
    (url) => !["127.0.0.1", "localhost"].includes(url.hostname),
    async (route) => {
      const url = route.request().url().split("?")[0];
      if (url.startsWith(OFFICE_CDN)) {
        // By redirect, since sending its megabyte through the debugging pipe takes longer than the add-in's whole load.
        const { url: local } = await (officePackage ??= serveFolder(OFFICE_PACKAGE, false));
        return route.fulfill({
          status: 307,
          headers: { ...OPEN_TO_ALL, Location: `${local}/${url.slice(OFFICE_CDN.length)}` },
        });
      }
      blocked.push(url);
      return route.abort();
    },
  );
  // tsx wraps named functions in this helper, and `page.evaluate` carries the wrapping into the page.
  await context.addInitScript("globalThis.__name = (target) => target");
  const page = await context.newPage();
  page.on("pageerror", (error) => errors.push(error.message));
  return { page, blocked, errors };
}
