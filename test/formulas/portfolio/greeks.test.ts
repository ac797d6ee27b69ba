import assert from "node:assert/strict";
import { meanAndDeviation, SIGMAS } from "../../engine/simulation/sample";
import { assertClose } from "../../support/reference";
import { ADJUSTMENTS, call, crowded, dealt, MIXED, OPTIONS, PARTIES, portfolio, STOCKS, xvaOf } from "./inputs";
import { DESK, edited, run, xvaOf as deskXva } from "./what-if-desk";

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
    const found = await greeksOf(portfolio(dealt(trades, "Plain")), "paths=20000; detail=full");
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
      "Gamma A",
      "Gamma B",
    ];
    assert.deepEqual(Object.keys(found), names);
    const expected = { Rho: 0, FS01: 0, "CS01 Plain": 0 };
    for (const [type, strike, expiry, exercises, quantity, stock] of trades) {
      const [, spot, dividend, model] = STOCKS.find(([name]) => name === stock);
      const args = [type, spot, strike, expiry, exercises, "1M:3% 1Y:4%", dividend, model, 0.01, 0.6, null];
      const own = Object.fromEntries(
        await call("CGMY.BERMUDAN.XVA.GREEKS", ...args, `${OPTIONS}; method=fast; detail=full; quantity=${quantity}`),
      );
      Object.assign(expected, {
        [`Delta ${stock}`]: own.Delta,
        [`Vega ${stock}`]: own.Vega,
        [`Gamma ${stock}`]: own.Gamma,
      });
      expected.Rho += own.Rho;
      expected.FS01 += own.FS01;
      expected["CS01 Plain"] += own.CS01;
    }
    for (const [name, value] of Object.entries(expected)) {
      assertClose(found[name].value, value, SIGMAS * found[name].error + 0.005 * Math.abs(value), name);
      // The Bermudan's Gamma is all but 0.
      if (name !== "Gamma A") assert.ok(found[name].error < 0.1 * Math.abs(value), name);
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

  it("are differences of whole runs for every product and currency, in each part of XVA", async () => {
    const desk = edited(DESK, { Plain: { PledgedShares: 5, PledgedOn: "B" }, Wrong: { JumpAtDefault: -0.2 } });
    const [plain, full] = [await run("GREEKS", desk), await run("GREEKS", desk, [], "detail=full")];
    assert.deepEqual(full[0], [...plain[0], ...ADJUSTMENTS]);
    assert.deepEqual(
      full.slice(0, plain.length).map((row) => row.slice(0, 4)),
      plain,
    );
    assert.deepEqual(
      full.slice(plain.length).map((row) => row.slice(0, 2).join(" ")),
      ["Gamma A", "Gamma B", "Delta EUR"],
    );
    const STEPS: [string, string, number, number][] = [
      ["Delta A", "Spot", 100, 0.75],
      ["Delta EUR", "FX", 1.2, 0.006],
    ];
    for (const [greek, column, level, step] of STEPS) {
      const at = (value: number) => deskXva(edited(desk, { [column === "FX" ? "B" : "A"]: { [column]: value } }));
      const [up, down] = [(await at(level + step)).Total, (await at(level - step)).Total];
      const [, , xva, , ...parts] = full.find(([risk, name]) => `${risk} ${name}` === greek);
      [xva, ...parts].forEach((found, place) => {
        const key = ["XVA", ...ADJUSTMENTS][place];
        assertClose(found, (up[key] - down[key]) / (2 * step), 0.002 * Math.abs(xva), `${greek}, ${key}`);
      });
    }
  });

  it("see an American beside its boundary, where a small move exercises it", async () => {
    const on = (spot: number) =>
      portfolio(
        dealt([["put", 100, 1, "american", 100, "A"]], "Plain"),
        0,
        [
          ["Underlying", "Spot", "Vol"],
          ["A", spot, 0.2],
        ],
        PARTIES.slice(0, 2),
      );
    const xva = async (spot: number) => (await xvaOf(on(spot))).Total.XVA;
    // At 78.5 the option is exercised today, and at 78.8 it is not.
    const rerun = ((await xva(78.5 * 1.005)) - (await xva(78.5 * 0.995))) / 0.785;
    const { value, error } = (await greeksOf(on(78.5), "paths=2000"))["Delta A"];
    assertClose(value, rerun, 0.002 * Math.abs(rerun));
    assert.ok(error > 0 && value < -10 * error, `${value} ± ${error}`);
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
