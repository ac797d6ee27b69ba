import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { servePlayground } from "../../../../src/playground/server";
import { launchBrowser, openPage, ROOT } from "../../../support/browser";
import { assertClose, examples } from "../../../support/reference";

const PUT = examples[1];
/** Prices the paper's put by both methods as soon as it loads, and keeps the outcome in a global. */
const PROBE = `
  import { cgmy, evenDates, PRICERS } from "./src/engine";
  import { kernelStatus } from "./src/engine/numerics/kernels";
  const trade = { type: "put", spot: 40, strike: 50, dates: evenDates(1, 50), rate: 0.05, dividend: 0, model: cgmy(1, 25, 26, 1.5) };
  const prices = [PRICERS.COS.price(trade, { tolerance: 1e-8 }), PRICERS.FPDE.price(trade, { tolerance: 1e-6 })];
  globalThis.outcome = { ...kernelStatus(), prices };
  globalThis.postMessage?.(outcome);`;

function assertPriced({ kind, prices }, expectedKind) {
  assert.equal(kind, expectedKind);
  assertClose(prices[0], PUT.price, 1e-8 * PUT.strike, "COS");
  assertClose(prices[1], PUT.price, 1e-6 * PUT.strike, "FPDE");
}

describe("the bundled engine", () => {
  let script: string;
  before(() => {
    script = buildSync({ stdin: { contents: PROBE, resolveDir: ROOT }, bundle: true, write: false }).outputFiles[0]
      .text;
  });

  for (const [host, globals, obstacle] of [
    ["may not compile WebAssembly", {}, /disallowed/],
    ["has no WebAssembly", { WebAssembly: undefined }, /undefined/],
  ] as const) {
    it(`prices by the fallback, and says why, where the host ${host}`, () => {
      const context: any = { atob, ...globals };
      runInNewContext(script, context, { contextCodeGeneration: { wasm: false } });
      assertPriced(context.outcome, "fallback");
      assert.match(context.outcome.obstacle, obstacle);
    });
  }

  it("prices by the vector kernels in a page and in a worker, under the playground's security policy", async () => {
    const directory = mkdtempSync(path.join(tmpdir(), "cgmy-xva-"));
    writeFileSync(path.join(directory, "index.html"), '<script src="probe.js"></script>');
    writeFileSync(path.join(directory, "probe.js"), script);
    const browser = await launchBrowser();
    const server = await servePlayground({ directory, port: 0 });
    try {
      const { page } = await openPage(browser);
      await page.goto(server.url);
      assertPriced(await page.evaluate<any>("outcome"), "simd");
      const fromWorker = `new Promise((resolve, reject) =>
        Object.assign(new Worker("probe.js"), { onmessage: ({ data }) => resolve(data), onerror: reject }))`;
      assertPriced(await page.evaluate<any>(fromWorker), "simd");
    } finally {
      await Promise.all([browser.close(), server.close()]);
      rmSync(directory, { recursive: true });
    }
  });
});
