import assert from "node:assert/strict";
import { assertAllClose } from "../support/reference";
import { call, Host, rows } from "./harness";

describe("CGMY.CALIBRATE", () => {
  it("recovers a model from a table of its prices, names a dropped row, and serves as a model", async () => {
    const [market, model, strikes] = [
      [0.03, 0.01],
      [0.1, 5, 12, 1.2],
      [80, 90, 100, 110, 120],
    ];
    const quotes: unknown[][] = [
      ["Made-up quotes", 0, 0],
      ["Maturity", "Strike", "Put"],
    ];
    for (const expiry of ["3M", "1Y"]) {
      const [prices] = await call("CGMY.EUROPEAN.PRICE", "put", 100, [strikes], expiry, ...market, [model]);
      quotes.push(...strikes.map((strike, index) => [expiry, strike, prices[index]]));
    }
    const host = new Host([
      ["method", "FPDE"],
      ["tolerance", 0.01],
    ]);
    const fit = await host.call("CGMY.CALIBRATE", [...quotes, ["1Y", 100, 250]], 100, ...market);
    const { C, G, M, Y, RMSE, Quotes, Status } = rows(fit);
    assertAllClose(
      [C, G, M, Y].map((value, index) => value / model[index]),
      [1, 1, 1, 1],
      1e-3,
    );
    assert.ok(RMSE < 1e-5);
    assert.equal(Quotes, 10);
    assert.match(String(Status), /\b13\b/);
    const price = await call("CGMY.EUROPEAN.PRICE", "put", 100, 120, 1, ...market, fit);
    assertAllClose([price], [quotes[11][2] as number], 1e-4);
  });
});
