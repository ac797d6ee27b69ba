// Times the built add-in in Chromium, on Microsoft's office.js, from the call to the result's arrival in the host.
import type { Browser, CDPSession } from "playwright-core";
import { type AddIn, BUILT_SITE, type Cell, openAddIn, until } from "../test/support/add-in";
import { launchBrowser, serveFolder } from "../test/support/browser";
import { yardstickMs } from "./yardstick.mjs";

const LOADS = 5;
/** Chromium goes on starting after it gives a blank page, and that takes as much CPU as the add-in's whole load. */
const BROWSER_START_MS = 2500;
const SHEET = 1000;
const RECALCULATIONS = 20_000;

export interface BrowserFigures {
  /** From the start of the page's load to its first XVA summary, with the pane closed: the median of five. */
  readonly firstResult: { readonly ms: number; readonly yardsticks: number };
  /** 1,000 different XVA formulas entered at once, with the pane open. */
  readonly sheetMs: number;
  /** The same formulas after a change of the workbook's spread. */
  readonly respreadMs: number;
  /** The longest that the page kept a 4 ms timer waiting during those two. */
  readonly longestBlockMs: number;
  /** The heaps of the page and its workers, after a collection, every 5,000 of 20,000 different recalculations. */
  readonly heapMB: readonly number[];
}

/** The paper's first example as a put, with a strike that no other formula has. */
function enterTrade(addIn: AddIn, serial: number, ...credit: unknown[]): Cell {
  return addIn.enter("CGMY.BERMUDAN.XVA", "put", 40, 45 + serial / 2000, 1, 50, 0.05, 0, [[1, 25, 26, 1.5]], ...credit);
}

async function allSummaries(cells: readonly Cell[], seen: readonly number[] = []): Promise<void> {
  for (const [index, cell] of cells.entries()) {
    const summary = await cell.settled(seen[index]);
    if (!(summary[1]?.[1] < 0)) throw new Error(`Formula ${index} gave no CVA: ${JSON.stringify(summary)}`);
  }
}

async function elapsedMs(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

let lastCommand = 0;

/** Sends one command to a page or a worker. */
async function command(session: CDPSession, sessionId: string, method: string): Promise<any> {
  const id = ++lastCommand;
  const reply = new Promise((resolve, reject) => {
    session.on("Target.receivedMessageFromTarget", ({ message }) => {
      const { id: answered, result, error } = JSON.parse(message);
      if (answered === id) (error ? reject : resolve)(error ?? result);
    });
  });
  await session.send("Target.sendMessageToTarget", { sessionId, message: JSON.stringify({ id, method }) });
  return reply;
}

async function heapMB(browser: Browser): Promise<number> {
  const session = await browser.newBrowserCDPSession();
  const { targetInfos } = await session.send("Target.getTargets");
  let bytes = 0;
  for (const { targetId } of targetInfos.filter(({ type }) => type === "page" || type === "worker")) {
    const { sessionId } = await session.send("Target.attachToTarget", { targetId });
    await command(session, sessionId, "HeapProfiler.collectGarbage");
    const { usedSize, backingStorageSize = 0 } = await command(session, sessionId, "Runtime.getHeapUsage");
    bytes += usedSize + backingStorageSize;
  }
  await session.detach();
  return bytes / 2 ** 20;
}

async function timeSheet(addIn: AddIn): Promise<Pick<BrowserFigures, "sheetMs" | "respreadMs" | "longestBlockMs">> {
  const { page, host } = addIn;
  await addIn.showPane();
  await page.getByRole("button", { name: "Store these settings" }).click();
  await until(() => host.workbook.findSheet("XVA Settings"));
  await page.waitForTimeout(1500);
  await page.evaluate(`{
    let last = performance.now();
    window.longestBlock = 0;
    window.heartbeat = setInterval(() => {
      longestBlock = Math.max(longestBlock, performance.now() - last);
      last = performance.now();
    }, 4);
  }`);
  let cells: Cell[] = [];
  const sheetMs = await elapsedMs(() =>
    allSummaries((cells = Array.from({ length: SHEET }, (_, n) => enterTrade(addIn, -1 - n)))),
  );
  const seen = cells.map((cell) => cell.results().length);
  host.type("XVA Settings", "B5", "200bp");
  const respreadMs = await elapsedMs(() => allSummaries(cells, seen));
  const longestBlockMs = await page.evaluate<number>("clearInterval(heartbeat), longestBlock");
  for (const cell of cells) cell.cancel();
  return { sheetMs, respreadMs, longestBlockMs };
}

async function watchHeap(browser: Browser, addIn: AddIn): Promise<number[]> {
  const heaps: number[] = [];
  for (let done = SHEET; done <= RECALCULATIONS; done += SHEET) {
    const cells = Array.from({ length: SHEET }, (_, n) => enterTrade(addIn, done - n));
    await allSummaries(cells);
    if (done % 5000 === 0) heaps.push(await heapMB(browser));
    for (const cell of cells) cell.cancel();
  }
  return heaps;
}

/** Loads the add-in in a new browser, so that nothing is cached or compiled. */
async function inFreshBrowser<T>(work: (browser: Browser, addIn: AddIn) => Promise<T>): Promise<T> {
  const [browser, site] = await Promise.all([launchBrowser(), serveFolder(BUILT_SITE)]);
  try {
    const addIn = await openAddIn(browser, site, (page) => page.waitForTimeout(BROWSER_START_MS));
    await allSummaries([enterTrade(addIn, 0, "100bp", 0.6, "50bp")]);
    return await work(browser, addIn);
  } finally {
    await Promise.all([browser.close(), site.close()]);
  }
}

/** Each load has a yardstick of its own, taken while no browser runs. */
async function timeFirstResult(): Promise<BrowserFigures["firstResult"]> {
  const loads: BrowserFigures["firstResult"][] = [];
  while (loads.length < LOADS) {
    const elapsed = async (_: Browser, { host, page }: AddIn) =>
      host.firstResultAt! - (await page.evaluate<number>("performance.timeOrigin"));
    const yardstick = yardstickMs();
    const ms = await inFreshBrowser(elapsed);
    loads.push({ ms, yardsticks: ms / yardstick });
  }
  return loads.sort((a, b) => a.yardsticks - b.yardsticks)[(LOADS - 1) / 2];
}

export async function benchmarkBrowser(): Promise<BrowserFigures> {
  const firstResult = await timeFirstResult();
  return inFreshBrowser(async (browser, addIn) => ({
    firstResult,
    ...(await timeSheet(addIn)),
    heapMB: await watchHeap(browser, addIn),
  }));
}
