import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { assertClose } from "../support/reference";
import { call, column, rows } from "./harness";

// Real quotes have no open licence, so they live outside the project.
const folder = process.env.CGMY_MARKET_DATA ?? "../shared/market";

function withQuotes(title: string, file: string, check: (table: string[][]) => Promise<void>) {
  const path = join(folder, file);
  if (!existsSync(path)) return it.skip(`${title} (skipped: ${file} is not in CGMY_MARKET_DATA)`);
  return it(title, () => check(Papa.parse<string[]>(readFileSync(path, "utf8").trimEnd()).data));
}

describe("fits to real chains", () => {
  const SCHOUTENS = "spx_2002-04-18_schoutens_calls.csv";
  const [SPOT, ...MARKET] = [1124.47, 0.019, 0.012];

  withQuotes("beat Schoutens's published fit with a model that prices as a Bermudan", SCHOUTENS, async (table) => {
    const fit = await call("CGMY.CALIBRATE", table, SPOT, ...MARKET);
    const { RMSE, Quotes } = rows(fit);
    // No model does better than 2.7039, so a lower figure would be a pricing error.
    assert.ok(Quotes === 75 && RMSE > 2.7 && RMSE < 2.75, `RMSE ${RMSE}`);
    const price = (method: string) =>
      call("CGMY.BERMUDAN.PRICE", "put", SPOT, 1100, 1, 12, ...MARKET, fit, `method=${method}`);
    assertClose(await price("COS"), await price("FPDE"), 1e-5 * 1100);
  });

  withQuotes("match Schoutens's quotes with a surface, those left out too", SCHOUTENS, async ([header, ...all]) => {
    const error = async (fitted: string[][], priced: string[][]) => {
      const model = await call("CGMY.CALIBRATE.SURFACE", [header, ...fitted], SPOT, ...MARKET);
      const [strikes, expiries] = [3, 2].map((index) => [priced.map((row) => +row[index])]);
      const [prices] = await call("CGMY.EUROPEAN.PRICE", "call", SPOT, strikes, expiries, ...MARKET, model);
      return Math.hypot(...prices.map((price, index) => price - +priced[index][4])) / Math.sqrt(priced.length);
    };
    assert.ok((await error(all, all)) < 0.25);
    assert.ok(
      (await error(
        all.filter((_, index) => index % 4 !== 1),
        all.filter((_, index) => index % 4 === 1),
      )) < 0.5,
    );
  });

  // The volatility at the money is the vendor's own, between its calls' and its puts', or that of the last prices.
  for (const [file, spot, rate, options, expiry, vol] of [
    ["spx_2022-06-10_cboe_export_subset.csv", 3900.86, 0.025, "valuationDate=2022-06-10", 0.2685, 0.255],
    ["barchart_spy_2020-07-10.csv", 312.23, 0.002, "expiry=8D; style=american", 8 / 365, 0.19],
    ["nse_nifty_2026.csv", 24370, 0.06, "expiry=4D", 4 / 365, 0.081],
    ["yfinance_aapl.csv", 227.54, 0.043, "valuationDate=2025-03-10", 32 / 365, 0.345],
    ["yahoo_web_aapl.csv", 164.22, 0.02, "valuationDate=2018-04-26", 0.25, 0.24],
  ] as const) {
    withQuotes(`go from forwards to a surface with the market's volatility: ${file}`, file, async (table) => {
      const forwards = await call("CGMY.FORWARDS", table, spot, rate, options);
      const dividend = await call("CGMY.CURVE", forwards);
      const model = await call("CGMY.CALIBRATE.SURFACE", table, spot, rate, dividend, options);
      assert.match(String(column(model, "Status")[0]), /^Converged/);
      if (file.includes("cboe")) {
        const [first, , , last] = column(model, "Status").map(String);
        assert.ok(!first.includes("hardly rises") && last.includes("hardly rises (0.9%"));
      }
      assert.ok(Math.max(...column(model, "RMSE")) < 0.01 * spot);
      assertClose(await call("CGMY.EUROPEAN.VOL", spot, spot, expiry, rate, dividend, model), vol, 0.06 * vol);
    });
  }
});
