import assert from "node:assert/strict";
import cases from "../fixtures/reference/market.json";
import { assertAllClose, assertClose } from "../support/reference";
import { call, column, CREDIT, refusal, replaced, rows } from "./harness";

const pillars = (curve: number | number[][]) =>
  typeof curve === "number" ? curve : curve.map(([time, rate]) => `${time}:${rate}`).join(" ");

/** The TRADE arguments, with each curve as text. */
function argsOf({ type, spot, strike, expiry, exercises, rate, dividend, cash, model }: any): unknown[] {
  const dividends = cash.length > 0 ? `${pillars(dividend)}; cash ${pillars(cash)}` : pillars(dividend);
  const pieces = Array.isArray(model) ? [Object.keys(model[0]), ...model.map(Object.values)] : Object.entries(model);
  return [
    type,
    spot,
    strike,
    expiry,
    Array.isArray(exercises) ? [exercises] : exercises,
    pillars(rate),
    dividends,
    pieces,
  ];
}

/** Errors over the strike: price, EE and PFE. */
const PROMISED = { COS: [1e-8, 1e-6, 1e-5], FPDE: [1e-5, 5e-5, 5e-4], fast: [1e-6, 2e-4, 1e-3] };

describe("curves, cash dividends and pieces, through the formulas", () => {
  for (const reference of cases as any[]) {
    const [args, { strike }] = [argsOf(reference), reference];
    for (const [method, [price, ee, pfe]] of Object.entries(PROMISED)) {
      it(`give ${reference.name} by ${method}`, async () => {
        const table = await call("CGMY.BERMUDAN.EXPOSURE", ...args, `method=${method}; levels=97.5%`);
        const at = (header: string) =>
          reference.time.map(
            (time: number) =>
              column(table, header)[column(table, "Time").findIndex((row) => Math.abs(row - time) < 1e-8)],
          );
        assertAllClose(at("DiscountedEE"), reference.discountedEE, ee * strike, "discounted EE");
        assertAllClose(
          at("EE"),
          reference.discountedEE.map((amount, row) => amount / reference.discount[row]),
          2 * ee * strike,
          "EE",
        );
        assertAllClose(at("PFE 97.5%"), reference.pfe975, pfe * strike, "PFE");
        const summary = rows(await call("CGMY.BERMUDAN.XVA", ...args, ...CREDIT, `method=${method}`));
        assertClose(summary.Value, reference.price, price * strike, "price");
        assertClose(summary.CVA, reference.cva, method === "fast" ? -1e-3 * reference.cva : 0.04 * ee * strike, "CVA");
      });
    }
  }
});

describe("Greeks on a desk's market", () => {
  const trade = (shift: Record<string, number> = {}) => {
    const { spot = 0, time = 0, rate = 0, C = 0, Y = 0, scale = 0 } = shift;
    const piece = (until: number, intensity: number, power: number) => [
      until - time,
      (intensity + C) * (1 + scale),
      4,
      12,
      power + Y,
    ];
    return [
      "call",
      100 + spot,
      95,
      1 - time,
      [[0.2, 0.45, 0.7, 1].map((date) => date - time)],
      `0.5:${0.03 + rate} 2:${0.04 + rate}`,
      `0.4%; cash ${0.25 - time}:2.5 ${0.75 - time}:2.5 ${1.25 - time}:2.5`,
      [["Until", "C", "G", "M", "Y"], piece(0.5, 0.05, 1.3), piece(2, 0.1, 1.1)],
    ];
  };
  const FINE = "tolerance=1e-11; costOfCapital=10%; points=11";
  const slope = async (value: (args: unknown[]) => Promise<number>, input: string, step: number) =>
    ((await value(trade({ [input]: step }))) - (await value(trade({ [input]: -step })))) / (2 * step);
  const vol = async ([, spot, , expiry, , ...market]: unknown[]) => {
    const [callPrice, putPrice] = await Promise.all(
      ["call", "put"].map((type) => call("CGMY.EUROPEAN.PRICE", type, spot, 100, expiry, ...market)),
    );
    const forward = 100 + (callPrice - putPrice) * Math.exp(0.015 + 0.065 / 3);
    return call("CGMY.EUROPEAN.VOL", spot, forward, expiry, ...market);
  };
  const figures = {
    "CGMY.BERMUDAN.GREEKS": (args: unknown[]) => call("CGMY.BERMUDAN.PRICE", ...args, FINE),
    "CGMY.BERMUDAN.XVA.GREEKS": async (args: unknown[]) =>
      rows(await call("CGMY.BERMUDAN.XVA", ...args, ...CREDIT, FINE)).XVA,
  };

  for (const [name, value] of Object.entries(figures)) {
    it(`are the slopes of what ${name} differentiates, by every method`, async () => {
      const expected = {
        Delta: await slope(value, "spot", 0.02),
        Theta: await slope(value, "time", 1e-4),
        Rho: await slope(value, "rate", 1e-4),
        dC: await slope(value, "C", 1e-4),
        dY: await slope(value, "Y", 1e-3),
        Vega: (await slope(value, "scale", 1e-3)) / (await slope(vol, "scale", 1e-3)),
      };
      for (const [method, within] of Object.entries({ COS: 1e-4, FPDE: 1e-3, fast: 5e-3 })) {
        const options = `method=${method}; detail=full; costOfCapital=10%; points=11`;
        const table = await call(name as never, ...trade(), ...(name.includes("XVA") ? CREDIT : []), options);
        assert.equal(table.at(-1)[0], "Vega");
        for (const [greek, slope] of Object.entries(expected))
          assertClose(rows(table)[greek] / slope, 1, within, `${method} ${greek}`);
      }
    });
  }

  it("refuse every margin term by name", async () => {
    for (const option of ["postThreshold=0", "independentAmount=1"]) {
      const refused = call("CGMY.BERMUDAN.XVA.GREEKS", ...trade(), ...CREDIT, option);
      await assert.rejects(refused, refusal(new RegExp(`^${option.split("=")[0]} .* collateral`)));
    }
  });

  it("put the boundary where holding on is worth the payoff", async () => {
    const boundary = column(await call("CGMY.BERMUDAN.BOUNDARY", ...replaced(trade(), 5, 0.03)), "Boundary")[0];
    const later = ["call", boundary, 95, 0.8, [[0.25, 0.5, 0.8]], 0.03, ...trade({ time: 0.2 }).slice(6)];
    assertClose(await call("CGMY.BERMUDAN.PRICE", ...later), boundary - 95, 1e-4);
  });
});
