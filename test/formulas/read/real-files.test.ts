import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { assertClose } from "../../support/reference";
import { call } from "../harness";
import { pastes } from "./arrivals";

// Real files have no open licence, so they live outside the project.
const folder = process.env.CGMY_MARKET_DATA ?? "../shared/market";

function withFile(file: string, check: (pasted: unknown[][][]) => Promise<void>) {
  const path = join(folder, file);
  if (!existsSync(path)) return it.skip(`reads ${file} (skipped: it is not in CGMY_MARKET_DATA)`);
  return it(`reads ${file}`, () => check(pastes(readFileSync(path, "utf8"))));
}

/** Each file's spot and options, and one of its quotes as the file has it: type, strike, days, price, bid, ask. */
const CHAINS = {
  "spx_2002-04-18_schoutens_calls.csv": [1124.47, "", ["call", 1090, 28, 43.1, "", ""]],
  "spx_2022-06-10_cboe_export_subset.csv": [3900.86, "valuationDate=2022-06-10", ["put", 2850, 35, "", 2.65, 2.95]],
  "barchart_spy_2020-07-10.csv": [
    312.23,
    "valuationDate=2020-07-02; expiry=2020-07-10",
    ["put", 390, 8, "", 76.88, 77.33],
  ],
  "nse_nifty_2026.csv": [24370, "expiry=4D", ["call", 21600, 4, "", 2693.6, 2902.15]],
  "yfinance_aapl.csv": [227.54, "valuationDate=2025-03-10", ["put", 260, 32, "", 31.55, 33.6]],
  "yahoo_web_aapl.csv": [164.22, "valuationDate=2018-04-26", ["call", 130, 1, 34.15, "", ""]],
} as const;

describe("real exports, pasted as lines, as text and as Excel's cells", () => {
  for (const [file, [spot, options, quote]] of Object.entries(CHAINS)) {
    withFile(file, async (pasted) => {
      const [first, ...others] = await Promise.all(
        pasted.map((value) => call("CGMY.READ.QUOTES", value, spot, options)),
      );
      for (const other of others) assert.deepEqual(other, first);
      const lines = first.map(([type, strike, years, ...values]: any[]) =>
        [type, strike, Math.round(365 * years), ...values.slice(0, 3)].join(),
      );
      assert.ok(lines.includes(quote.join()));
    });
  }

  withFile("ore_nettingset.csv", async (pasted) => {
    for (const report of pasted) {
      assertClose(await call("XVA.CVA", report, "60bp", 0.6), -37_287.36, 0.01);
      assertClose(await call("XVA.EEPE", report), 240_793.69, 0.1);
    }
  });
});
