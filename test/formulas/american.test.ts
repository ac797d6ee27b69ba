import assert from "node:assert/strict";
import { assertClose } from "../support/reference";
import { call, column, CREDIT, replaced, rows } from "./harness";

const diffusion = (sigma: number) => `C=0; G=5; M=5; Y=0.5; sigma=${sigma}`;
const PUT = ["put", 90, 100, 1, "american", 0.05, 0, diffusion(0.2)];

/** Richardson's limit of any figures of plain Bermudans. */
async function limit(figures: (count: number) => Promise<Record<string, number>>): Promise<Record<string, number>> {
  const [coarse, fine] = [await figures(480), await figures(960)];
  return Object.fromEntries(Object.keys(fine).map((name) => [name, 2 * fine[name] - coarse[name]]));
}

describe("American exercise", () => {
  const summary = async (args: unknown[], method = "COS") =>
    rows(await call("CGMY.BERMUDAN.XVA", ...args, ...CREDIT, `costOfCapital=10%; method=${method}`));
  const puts = {
    "flat rates": PUT,
    "a curve and cash dividends": [
      "put",
      95,
      100,
      1,
      "american",
      "3M:6% 1Y:5%",
      "cash 0.25:1 0.75:1",
      [[0.05, 4, 12, 1.5]],
    ],
  };

  for (const [name, put] of Object.entries(puts)) {
    it(`is the limit of ever more dates on ${name}, by every method`, async () => {
      const expected = await limit((count) => summary(replaced(put, 4, count), "fast"));
      for (const method of ["COS", "FPDE", "fast"]) {
        const american = await summary(put, method);
        assertClose(american.Value, expected.Value, 1e-5 * 100, method);
        for (const figure of ["CVA", "FVA", "KVA"])
          assertClose(american[figure] / expected[figure], 1, 0.005, `${method} ${figure}`);
      }
    });
  }

  it("makes a call a Bermudan that is exercised just before its ex-dates", async () => {
    const american = ["call", 100, 90, 1, "american", 0.03, "cash 0.3:3 0.8:3", [[0.05, 4, 12, 1.5]]];
    const [actual, expected] = [
      await summary(american),
      await summary(replaced(american, 4, [[0.3 - 1e-5, 0.8 - 1e-5, 1]])),
    ];
    assertClose(actual.Value, expected.Value, 1e-5 * 90);
    assertClose(actual.CVA / expected.CVA, 1, 0.005);
    assert.ok(actual.Value > (await summary(replaced(american, 4, [[0.3, 0.8, 1]]))).Value + 0.5);
  });

  it("leaves no exposure and no time value to an option that is exercised today", async () => {
    const deep = replaced(PUT, 1, 70);
    assertClose((await summary(deep)).CVA, 0, 1e-5);
    const { Delta, Gamma, Theta } = rows(await call("CGMY.BERMUDAN.GREEKS", ...deep));
    for (const value of [Delta + 1, Gamma, Theta]) assertClose(value, 0, 1e-4);
  });

  it("gives a profile from which the XVA functions get the summary", async () => {
    const table = await call("CGMY.BERMUDAN.EE", ...PUT);
    assertClose(await call("XVA.TOTAL", table, ...CREDIT, "costOfCapital=10%"), (await summary(PUT)).XVA, 1e-6);
  });

  it("gives the PFE of very many dates", async () => {
    const halfway = (table) => column(table, "PFE 97.5%")[column(table, "Time").indexOf(0.5)];
    const expected = await limit(async (count) => ({
      pfe: halfway(await call("CGMY.BERMUDAN.PFE", ...replaced(PUT, 4, count), "tolerance=1e-6")),
    }));
    assertClose(halfway(await call("CGMY.BERMUDAN.PFE", ...PUT)), expected.pfe, 1e-4 * 100);
  });

  it("has Greeks that solve Black and Scholes's equation, near the boundary too", async () => {
    for (const spot of [84, 100]) {
      const put = replaced(PUT, 1, spot);
      const [value, { Delta, Gamma, Theta }] = [
        await call("CGMY.BERMUDAN.PRICE", ...put),
        rows(await call("CGMY.BERMUDAN.GREEKS", ...put)),
      ];
      assertClose((0.05 * (value - spot * Delta) - Theta) / (0.02 * spot ** 2) / Gamma, 1, 0.005, `spot ${spot}`);
    }
  });

  describe("beside a boundary of 70.32", () => {
    const greeksAt = async (spot: number) =>
      rows(await call("CGMY.BERMUDAN.GREEKS", "put", spot, 100, 0.7, "american", 0.05, 0.01, diffusion(0.3)));

    it("has the Greeks of Kim's integral equation just outside it", async () => {
      const { Delta, Gamma, Theta } = await greeksAt(71.375);
      assertClose(Delta, -0.9796, 2e-4);
      assertClose(Gamma, 0.01943, 1e-4);
      assertClose(Theta, -0.2256, 1e-3);
    });

    it("has the Greeks of its payoff just inside it", async () => {
      const { Delta, ...others } = await greeksAt(69.6);
      for (const value of [Delta + 1, ...Object.values(others)]) assertClose(value, 0, 1e-9);
    });
  });

  it("has a CVA on its boundary under variance gamma, within 0.1% of that if held to expiry", async () => {
    const market = ["3M:5.2% 1Y:4% 5Y:3.1%", 0.06, "C=7.292; G=35.35; M=43.17; Y=0"];
    const trade = ["call", 100, 88.32, 2.029, "american", ...market];
    const { CVA } = rows(await call("CGMY.BERMUDAN.XVA", ...trade, 0.02, 0.6, 0, "method=fast"));
    // A convolution lattice gives −0.01809 on 512 dates and −0.01825 on 1,024.
    assertClose(CVA, -0.01841, 4.5e-4);
  });

  it("has the perpetual put's boundary far from expiry", async () => {
    const table = await call("CGMY.BERMUDAN.BOUNDARY", "put", 90, 100, 20, "american", 0.2, 0, diffusion(0.3));
    assertClose(column(table, "Boundary")[0], (100 * 0.4) / (0.4 + 0.09), 0.02);
  });
});
