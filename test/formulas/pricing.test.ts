import assert from "node:assert/strict";
import { assertAllClose, assertClose, examples, published } from "../support/reference";
import { call, column, Host, MARKET, MODEL, PUT, refusal, replaced, rows } from "./harness";

const [CALL_EXAMPLE] = examples;
const PUT_EXAMPLE = examples.find(({ name }) => name === "example 1 put")!;

describe("model formulas", () => {
  it("give labelled tables", async () => {
    assert.deepEqual(rows(await call("CGMY.MODEL", 1, "25", 26, "1,5", null)), { C: 1, G: 25, M: 26, Y: 1.5 });
    assert.deepEqual(rows(await call("CGMY.MODEL", 0, 5, 5, 0, "20%")), { C: 0, G: 5, M: 5, Y: 0, sigma: 0.2 });
    assert.deepEqual(rows(await call("CGMY.MODEL.KOBOL", 2, 0.25, 5, 0.5)), {
      Cdown: 1.5,
      Cup: 0.5,
      G: 5,
      M: 5,
      Y: 0.5,
    });
  });

  it("price variance gamma as published", async () => {
    const { type, spot, strike, expiry, exercises, rate, dividend, varianceGamma, price, within } = published.find(
      (entry) => entry.varianceGamma && entry.exercises !== "american",
    )!;
    const model = await call("CGMY.MODEL.VG", varianceGamma!.sigma, varianceGamma!.nu, varianceGamma!.theta);
    const priced = await call("CGMY.BERMUDAN.PRICE", type, spot, strike, expiry, exercises, rate, dividend, model);
    assertClose(priced, price, within + 1e-8 * strike);
  });

  it("refuse a model with no forward", async () => {
    await assert.rejects(call("CGMY.MODEL.VG", 0.5, 2, 0.6), refusal(/sigma, nu and theta .* M must be above 1/));
    await assert.rejects(call("CGMY.MODEL.KOBOL", 1, 0.5, 1, 0.5), refusal(/^lambda must be above 1/));
  });
});

describe("European formulas", () => {
  const price = (strike: unknown, expiry: unknown, options?: string) =>
    call("CGMY.EUROPEAN.PRICE", "call", 40, strike, expiry, ...MARKET, options);

  it("price by the method's pricer", async () => {
    const [cos, fpde] = [await price(50, 1), await price([[50]], [["1Y"]], "method=MC-FF")];
    assertClose(cos, CALL_EXAMPLE.price, 50e-8);
    assertClose(fpde, CALL_EXAMPLE.price, 50e-5);
    assert.notEqual(fpde, cos);
  });

  it("broadcast strikes against expiries, less trailing blanks", async () => {
    const table = await price([[40], [50], [60], [0], [null]], [[0.5, 1, ""]]);
    assert.deepEqual(
      table.map((row: number[]) => row.length),
      [2, 2, 2],
    );
    assertClose(table[1][1], CALL_EXAMPLE.price, 50e-8);
    assertAllClose((await price([[60, 50, 40]], [[0.5, 1, 0.5]]))[0], [table[2][0], table[1][1], table[0][0]], 2e-6);
  });

  it("refuse gaps, clashing shapes and too many cells", async () => {
    await assert.rejects(price([[40], [null], [60]], 1), refusal(/^strike row 2 must be .*blank/));
    await assert.rejects(price([[40, 50, 60]], [[1, 2]]), refusal(/strike is 1 by 3 and expiry 1 by 2/));
    await assert.rejects(price(Array(400).fill([50]), [Array(400).fill(1)]), refusal(/limit of 100,000/));
  });

  it("give back a Black-Scholes volatility, whatever the settings", async () => {
    const host = new Host([
      ["method", "MC-FF"],
      ["tolerance", 0.01],
      ["terms", 4],
    ]);
    const vols = await host.call(
      "CGMY.EUROPEAN.VOL",
      100,
      [[80, 100, 130]],
      "6M",
      "3%",
      "1%",
      "C=0; G=5; M=5; Y=0; sigma=0.2",
    );
    assertAllClose(vols[0], [0.2, 0.2, 0.2], 1e-8);
  });
});

describe("Bermudan prices", () => {
  const put = replaced(PUT, 4, 50);

  it("match the reference as typed, and scale with quantity", async () => {
    const typed = [" Put", "40", "50,0", "1y", "50", "5 %", "0", "c=1, g=25, m=26, y=1,5", "qty=3"];
    assertClose(await call("CGMY.BERMUDAN.PRICE", ...typed), 3 * PUT_EXAMPLE.price, 150e-8);
  });

  it("stay below the American", async () => {
    const premium = (await call("CGMY.AMERICAN.PRICE", "put", 40, 50, 1, ...MARKET)) - PUT_EXAMPLE.price;
    assert.ok(premium > 0 && premium < 50 * 0.05 * 0.02, `${premium}`);
  });

  it("have the reference boundary on each date before expiry", async () => {
    const table = await call("CGMY.BERMUDAN.BOUNDARY", ...put);
    assertAllClose(column(table, "Boundary"), PUT_EXAMPLE.boundary as number[], 1e-3);
    assert.deepEqual(column(table, "FarBoundary"), Array(49).fill(""));
    const never = await call("CGMY.BERMUDAN.BOUNDARY", ...replaced(PUT, 0, "call"));
    assert.deepEqual(column(never, "Boundary"), Array(11).fill(""));
  });

  it("have a far boundary under negative rates", async () => {
    const table = await call("CGMY.BERMUDAN.BOUNDARY", "put", 100, 100, 1, 4, -0.01, -0.04, [[0.05, 10, 15, 0.5]]);
    const [, near, far] = table[3];
    assert.ok(0 < far && far < near && near < 100, `${table[3]}`);
  });

  it("have Greeks that are slopes of the price", async () => {
    const greeks = rows(await call("CGMY.BERMUDAN.GREEKS", ...PUT, "method=MC-COS; quantity=2"));
    const price = (spot: number) =>
      call("CGMY.BERMUDAN.PRICE", ...replaced(PUT, 1, spot), "quantity=2; tolerance=1e-11");
    assert.deepEqual(Object.keys(greeks), ["Delta", "Gamma", "Theta", "Rho", "dC", "dG", "dM", "dY"]);
    assertClose(greeks.Delta, ((await price(40.01)) - (await price(39.99))) / 0.02, 1e-5);
  });
});

describe("paths and density", () => {
  it("draw 20 paths unless their own options say otherwise", async () => {
    const host = new Host([["paths", 50_000]]);
    const table = await host.call("CGMY.PATHS", 40, 1, 4, ...MARKET);
    assert.deepEqual(column(table, "Time"), [0, 0.25, 0.5, 0.75, 1]);
    assert.deepEqual(table[1], [0, ...Array(20).fill(40)]);
    assert.deepEqual((await host.call("CGMY.PATHS", 40, 1, 4, ...MARKET, "paths=2"))[0], ["Time", "Path 1", "Path 2"]);
    await assert.rejects(host.call("CGMY.PATHS", 40, 1, 1000, ...MARKET, "paths=1000"), refusal(/limit of 100,000/));
  });

  it("tabulate a distribution", async () => {
    const table = await call("CGMY.DENSITY", 40, 1, 0.05, 0, MODEL);
    const cumulative = column(table, "Cumulative");
    assert.deepEqual(table[0], ["Spot", "Density", "Cumulative"]);
    assertAllClose([cumulative[0], cumulative.at(-1)!], [0, 1], 0.01);
  });
});
