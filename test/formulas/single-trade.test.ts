import assert from "node:assert/strict";
import fc from "fast-check";
import { blackScholesPrice } from "../support/black-scholes";
import { assertAllClose, assertClose } from "../support/reference";
import { call, column, CREDIT, Host, MODEL, PUT, refusal, replaced, rows } from "./harness";

const DIFFUSION = "C=0; G=5; M=5; Y=0.5; sigma=0.2";

describe("one trade's rows", () => {
  it("are split by length, and keep those that splitting by count gave", async () => {
    const times = column(await call("CGMY.BERMUDAN.EE", "put", 40, 50, 10, [[9, 9.5, 10]], 0.05, 0, MODEL), "Time");
    assert.ok(times.every((time, row) => row === 0 || time - times[row - 1] <= 10 / 12));
    for (const time of [2.25, 4.5, 6.75, 9, 9.125, 9.875]) assert.ok(times.includes(time), `${time}`);
  });

  it("do not move any adjustment by 0.5% of its limit on daily rows", async () => {
    const trades = fc.record({
      type: fc.constantFrom("put", "call"),
      strike: fc.integer({ min: 70, max: 140 }),
      expiry: fc.constantFrom(0.1, 1, 1.5, 3, 5),
      shares: fc.uniqueArray(fc.integer({ min: 1, max: 40 }), { maxLength: 6 }),
      spread: fc.constantFrom("20bp", "1Y:50bp 5Y:300bp", "1500bp"),
      first: fc.constantFrom("yes", "no"),
    });
    const holds = async ({ type, strike, expiry, shares, spread, first }) => {
      const dates = shares.length > 0 ? [[...shares.map((share) => (expiry * share) / 41), expiry]] : 1;
      const summary = async (points: number) => {
        const options = `costOfCapital=10%; ownSpread=2%; ownLgd=0.6; firstToDefault=${first}; points=${points}`;
        return rows(
          await call(
            "CGMY.BERMUDAN.XVA",
            type,
            100,
            strike,
            expiry,
            dates,
            0.06,
            0.04,
            DIFFUSION,
            spread,
            0.6,
            "50bp",
            options,
          ),
        );
      };
      const [usual, daily] = [await summary(12), await summary(Math.round(365 * expiry))];
      for (const name of ["CVA", "FVA", "KVA"]) assertClose(usual[name], daily[name], -0.005 * daily[name], name);
    };
    await fc.assert(fc.asyncProperty(trades, holds), { seed: 9, numRuns: 25 });
  });

  it("add PFE just before exercise only on request, where a European's is its payoff's quantile", async () => {
    const european = ["call", 100, 100, 1, 1, 0.02, 0.02, DIFFUSION];
    const table = await call("CGMY.BERMUDAN.PFE", ...european, "detail=full");
    assert.deepEqual(table[0], ["Time", "PFE 97.5%", "PFE 2.5%", "PeriodPFE 97.5%", "PeriodPFE 2.5%"]);
    assertAllClose(table.at(-1), [1, 0, 0, 100 * Math.expm1(0.2 * 1.959963985 - 0.02), 0], 1e-3);
    assert.equal((await new Host([["detail", "full"]]).call("CGMY.BERMUDAN.PFE", ...european))[0].length, 3);
  });

  it("give a European's effective EPE in closed form", async () => {
    const table = await call("CGMY.BERMUDAN.EE", "call", 100, 100, 1, 1, 0.08, 0, DIFFUSION);
    assertClose((await call("XVA.EEPE", table)) / table[1][1], Math.expm1(0.08) / 0.08, 1e-5);
  });
});

describe("a slow default run", () => {
  const weekly = ["put", 100, 100, 1, 52, 0.04, 0.02, [[1, 5, 10, 0.5]]];
  const streaming = () => Object.assign(new Host(), { showsPartials: true });

  it("first shows the fast answer, marked as running", async () => {
    const host = streaming();
    const final = rows(await host.call("CGMY.BERMUDAN.XVA", ...weekly, ...CREDIT));
    const [[label, value], ...rest] = host.updates.at(-1)!;
    assert.match(label as string, /^Value \(running/);
    assertClose(value as number, final.Value, 1e-4);
    assertClose(rows(rest).XVA / final.XVA, 1, 1e-3);
  });

  it("is not previewed where it is quick, or where nobody would see it", async () => {
    const [quick, unseen] = [streaming(), new Host()];
    await quick.call("CGMY.BERMUDAN.XVA", ...PUT, ...CREDIT);
    await unseen.call("CGMY.BERMUDAN.XVA", ...weekly, ...CREDIT);
    assert.deepEqual([quick.outputs.size, unseen.outputs.size], [1, 1]);
  });

  it("names method=fast when it is refused", async () => {
    await assert.rejects(call("CGMY.BERMUDAN.PRICE", ...PUT, "tolerance=1e-16"), /method=fast or tolerance=1e-1\d/);
  });
});

describe("the risky value", () => {
  const put = ["put", 90, 100, 2, 8, 0.03, 0.01, [[0.05, 4, 12, 1.3]]];
  const shifted = [...put.slice(0, 5), 0.07, 0.05, put[7]];

  it("is the price with both spreads added to the rate and the yield, and has that boundary", async () => {
    const risky = rows(await call("CGMY.BERMUDAN.RISKY", ...put, "3%", 0.6, "1%", "quantity=2"));
    const [value, riskyValue] = await Promise.all(
      [put, shifted].map((args) => call("CGMY.BERMUDAN.PRICE", ...args, "quantity=2")),
    );
    assertAllClose([risky.Value, risky.RiskyValue, risky.XVA], [value, riskyValue, riskyValue - value], 1e-6);
    const boundary = await call(
      "CGMY.BERMUDAN.BOUNDARY",
      ...put,
      "closeOut=risky; spread=3%; lgd=0.6; fundingSpread=1%",
    );
    assertAllClose(
      column(boundary, "Boundary"),
      column(await call("CGMY.BERMUDAN.BOUNDARY", ...shifted), "Boundary"),
      1e-3,
    );
  });

  it("gains what the risk-free rule's payments lose beside it, and nothing for a European", async () => {
    const ee = column(await call("CGMY.BERMUDAN.EE", ...put, "points=8"), "DiscountedEE");
    const underRule = ee
      .slice(1)
      .reduce((sum, left, date) => sum + (ee[date] - left) * Math.exp((-0.04 * (date + 1)) / 4), 0);
    const risky = rows(await call("CGMY.BERMUDAN.RISKY", ...put, "3%", 0.6, "1%"));
    assertClose(risky.ExerciseGain, risky.RiskyValue - underRule, 1e-6);
    assert.ok(risky.ExerciseGain > 0.01);
    const european = rows(await call("CGMY.BERMUDAN.RISKY", ...replaced(put, 4, 1), "1Y:1% 3Y:3%", 0.6, "1%"));
    assertAllClose([european.RiskyValue, european.ExerciseGain], [european.Value * Math.exp(-0.07), 0], 1e-7);
  });

  it("refuses collateral by name", async () => {
    await assert.rejects(call("CGMY.BERMUDAN.RISKY", ...put, ...CREDIT, "threshold=0"), refusal(/^threshold is set/));
  });
});

describe("scenarios", () => {
  const european = ["call", 100, 105, 0.5, 1, 0.04, 0.01, "sigma=20%"];

  it("take a sigma alone as Black-Scholes, but not one beside another model's parameters", async () => {
    assertClose(await call("CGMY.EUROPEAN.VOL", 100, 130, 1, 0.04, 0, "vol=20%"), 0.2, 1e-7);
    await assert.rejects(
      call("CGMY.EUROPEAN.VOL", 100, 130, 1, 0.04, 0, Object.entries({ sigma: 0.2, nu: 0.3, theta: 0 })),
      refusal(/has no C/),
    );
  });

  it("vary spot and volatility together, as Black and Scholes would", async () => {
    const grid = await call("CGMY.BERMUDAN.GRID", ...european, "spot", [[90], [110]], "vol", [["15%", 0.3]], "price");
    const price = (spot, vol) =>
      blackScholesPrice({ type: "call", spot, strike: 105, expiry: 0.5, rate: 0.04, dividend: 0.01 }, vol);
    assert.deepEqual(grid[0], ["spot \\ vol", 0.15, 0.3]);
    assertAllClose(
      grid.slice(1).flat(),
      [90, 110].flatMap((spot) => [spot, price(spot, 0.15), price(spot, 0.3)]),
      1e-6,
    );
  });

  it("scale a jump model to the volatility that is asked for", async () => {
    const ladder = await call(
      "CGMY.BERMUDAN.WHATIF",
      "call",
      100,
      100,
      2,
      1,
      0,
      0,
      [[0.05, 4, 12, 1.3]],
      "vol",
      0.35,
      ...CREDIT,
    );
    assertClose(
      ladder[1][1],
      blackScholesPrice({ type: "call", spot: 100, strike: 100, expiry: 2, rate: 0, dividend: 0 }, 0.35),
      1e-5,
    );
  });

  it("show XVA by default, and any two kinds of input together", async () => {
    const grid = await call("CGMY.BERMUDAN.GRID", ...PUT, "Y", [[1.2]], "spread", [["250bp"]], null, ...CREDIT);
    const summary = rows(
      await call("CGMY.BERMUDAN.XVA", ...replaced(PUT, 7, [[1, 25, 26, 1.2]]), "250bp", 0.6, "50bp"),
    );
    assert.deepEqual(grid[1], [1.2, summary.XVA]);
    await assert.rejects(call("CGMY.BERMUDAN.GRID", ...PUT, "K", 1, "strike", 2), refusal(/both strike/));
  });

  it("add DVA and KVA to a ladder on request, so that its columns add up", async () => {
    const [headers, row] = await call(
      "CGMY.BERMUDAN.WHATIF",
      ...PUT,
      "strike",
      50,
      ...CREDIT,
      "detail=full; costOfCapital=10%",
    );
    const { CVA, DVA, FVA, KVA, XVA } = Object.fromEntries(headers.map((header, index) => [header, row[index]]));
    assert.deepEqual(headers.slice(-3), ["PeakPFE", "DVA", "KVA"]);
    assert.ok(KVA < 0);
    assertClose(CVA + DVA + FVA + KVA, XVA, 1e-14);
  });
});
