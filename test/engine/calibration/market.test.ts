import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { calibrate } from "../../../src/engine/released/calibration";
import { PRICERS } from "../../../src/engine/released/pricers";
import { evenDates } from "../../../src/engine/released/trade";
import { runStepped } from "../../../src/engine/work";
import { assertClose } from "../../support/reference";

// Real quotes have no open licence, so they live outside the project.
const folder = process.env.CGMY_MARKET_DATA ?? "../shared/market";

function withQuotes(title: string, file: string, check: (rows: string[][]) => void) {
  const path = join(folder, file);
  if (!existsSync(path)) return it.skip(`${title} (skipped: ${file} is not in CGMY_MARKET_DATA)`);
  const lines = readFileSync(path, "utf8").trimEnd().split(/\r?\n/);
  return it(title, () => check(lines.map((line) => line.split(","))));
}

describe("calibration to real quotes", () => {
  withQuotes(
    "beats Schoutens's published fit with a model that prices as a Bermudan",
    "spx_2002-04-18_schoutens_calls.csv",
    (rows) => {
      const market = { spot: 1124.47, rate: 0.019, dividend: 0.012 };
      const quotes = rows.slice(1).map((cells, index) => ({
        row: index + 2,
        type: "call" as const,
        expiry: +cells[2],
        strike: +cells[3],
        price: +cells[4],
      }));
      const fit = runStepped(calibrate({ ...market, quotes }));
      assert.equal(fit.quotes, 75);
      // No model does better than 2.7039, so a lower figure would be a pricing error.
      assert.ok(fit.rmse > 2.7 && fit.rmse < 2.75, `RMSE ${fit.rmse}`);
      for (const type of ["put", "call"] as const) {
        const trade = { ...market, model: fit.model, type, strike: 1100, dates: evenDates(1, 12) };
        assertClose(
          PRICERS.COS.price(trade, { tolerance: 1e-8 }),
          PRICERS.FPDE.price(trade, { tolerance: 1e-5 }),
          1e-5 * 1100,
        );
      }
    },
  );

  withQuotes("fits the calls and puts of a CBOE table", "spx_2022-06-10_cboe_export_subset.csv", (rows) => {
    const quotes = rows.slice(4).flatMap((cells, index) => {
      const expiry = (Date.parse(`${cells[0]} UTC`) - Date.UTC(2022, 5, 10)) / (365 * 86_400_000);
      const option = { row: index + 5, strike: +cells[11], expiry };
      return [
        { ...option, type: "call" as const, bid: +cells[4], ask: +cells[5] },
        { ...option, type: "put" as const, bid: +cells[15], ask: +cells[16] },
      ];
    });
    const fit = runStepped(calibrate({ spot: 3900.86, rate: 0.025, dividend: 0.015, quotes }));
    assert.match(fit.status, /^Converged.*put below its intrinsic value \(rows 37-45\)$/);
    assert.ok(fit.rmse < 0.005 * 3900.86 && fit.model.G < fit.model.M, JSON.stringify(fit));
  });
});
