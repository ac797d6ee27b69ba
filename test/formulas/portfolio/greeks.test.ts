import assert from "node:assert/strict";
import { meanAndDeviation, SIGMAS } from "../../engine/simulation/sample";
import { assertClose } from "../../support/reference";
import { call, crowded, dealt, MIXED, OPTIONS, PARTIES, portfolio, STOCKS, xvaOf } from "./inputs";

async function greeksOf(args, options) {
  const table = await call("CGMY.PORTFOLIO.GREEKS", ...args, `${OPTIONS}; ${options}`);
  return Object.fromEntries(
    table.slice(1).map(([risk, name, value, error]) => [`${risk} ${name}`.trim(), { value, error }]),
  );
}

describe("a portfolio's Greeks", () => {
  it("are those of the noise-free XVA, for long options", async () => {
    const trades = [
      ["put", 105, 1, 4, 2, "A"],
      ["call", 48, 1, 1, 3, "B"],
    ];
    const found = await greeksOf(portfolio(dealt(trades, "Plain")), "paths=20000");
    const names = [
      "Delta A",
      "Vega A",
      "Delta B",
      "Vega B",
      "CS01 Plain",
      "CS01 Margined",
      "CS01 Wrong",
      "Rho",
      "FS01",
    ];
    assert.deepEqual(Object.keys(found), names);
    const expected = { Rho: 0, FS01: 0, "CS01 Plain": 0 };
    for (const [type, strike, expiry, exercises, quantity, stock] of trades) {
      const [, spot, dividend, model] = STOCKS.find(([name]) => name === stock);
      const args = [type, spot, strike, expiry, exercises, "1M:3% 1Y:4%", dividend, model, 0.01, 0.6, null];
      const own = Object.fromEntries(
        await call("CGMY.BERMUDAN.XVA.GREEKS", ...args, `${OPTIONS}; method=fast; detail=full; quantity=${quantity}`),
      );
      Object.assign(expected, { [`Delta ${stock}`]: own.Delta, [`Vega ${stock}`]: own.Vega });
      expected.Rho += own.Rho;
      expected.FS01 += own.FS01;
      expected["CS01 Plain"] += own.CS01;
    }
    for (const [name, value] of Object.entries(expected)) {
      assertClose(found[name].value, value, SIGMAS * found[name].error + 0.005 * Math.abs(value), name);
      assert.ok(found[name].error < 0.1 * Math.abs(value), name);
    }
  });

  it("are differences of whole runs, under collateral and wrong-way risk and in a crowded set", async () => {
    const stocks = (spot, vol) => [
      ["Underlying", "Spot", "Vol"],
      ["A", 100, 0.3],
      ["B", spot, vol],
    ];
    const trades = [...dealt(crowded(), "Plain"), ...dealt(MIXED, "Margined", "Wrong")];
    const found = await greeksOf(portfolio(trades, 0.5, stocks(50, 0.2)), "paths=2000");
    const xva = async (spot, vol, parties = PARTIES) =>
      (await xvaOf(portfolio(trades, 0.5, stocks(spot, vol), parties))).Total.XVA;
    // The same steps as the Greeks take, so that the same paths cross an exercise boundary.
    const delta = ((await xva(50.25, 0.2)) - (await xva(49.75, 0.2))) / 0.5;
    assertClose(found["Delta B"].value, delta, 0.002 * Math.abs(delta), "Delta");
    const vega = ((await xva(50, 0.204)) - (await xva(50, 0.196))) / 0.008;
    assertClose(found["Vega B"].value, vega, 0.002 * Math.abs(vega), "Vega");
    const wider = PARTIES.map((row) => (row[0] === "Wrong" ? [row[0], 0.0301, ...row.slice(2)] : row));
    assertClose(found["CS01 Wrong"].value, (await xva(50, 0.2, wider)) - (await xva(50, 0.2)), 1e-10, "CS01");
  });

  it("report the errors that their seeds show", async () => {
    const runs = [];
    for (let seed = 0; seed < 20; seed++)
      runs.push(await greeksOf(portfolio(dealt(MIXED, "Wrong")), `paths=500; seed=${seed}`));
    for (const name of ["Delta A", "Vega B", "Rho", "CS01 Wrong"]) {
      const [seen, reported] = ["value", "error"].map((key) => meanAndDeviation(runs.map((run) => run[name][key])));
      assertClose(reported.mean / seen.deviation, 1, 0.45, name);
    }
  });
});
