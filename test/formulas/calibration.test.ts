import assert from "node:assert/strict";
import { assertAllClose, assertClose } from "../support/reference";
import { call, column, Host, refusal, rows } from "./harness";

const STRIKES = [80, 85, 90, 95, 100, 105, 110, 115, 120];
const MODEL = [[0.1, 5, 12, 1.2]];
const PIECES = [
  ["Until", "C", "G", "M", "Y"],
  [0.25, 0.05, 5, 25, 1.4],
  [0.5, 0.3, 4, 18, 0.9],
  [1, 0.4, 2, 10, 0.4],
];
const FLAT = [0.05, 0.01];
const CURVED = ["3M:4.2% 1Y:3.5%", "0.3%; cash 0.2:0.8 0.7:0.8 1.2:0.9"];
const HEADER = ["Type", "Strike", "Expiry", "Price"];

type Row = [type: string, strike: number, expiry: number, price: number];

async function chain(market: unknown[], model: unknown, expiries = [0.25, 0.5, 1], exercises?: string): Promise<Row[]> {
  const quotes: Row[] = [];
  for (const expiry of expiries) {
    for (const type of ["call", "put"]) {
      for (const strike of exercises ? STRIKES.filter((each) => each % 10 === 0) : STRIKES) {
        const price = exercises
          ? call("CGMY.BERMUDAN.PRICE", type, 100, strike, expiry, exercises, ...market, model)
          : call("CGMY.EUROPEAN.PRICE", type, 100, strike, expiry, ...market, model);
        quotes.push([type, strike, expiry, await price]);
      }
    }
  }
  return quotes;
}

const rmsOf = (errors: number[]) => Math.hypot(...errors) / Math.sqrt(errors.length);
const noisy = (quotes: Row[], size: number) =>
  quotes.map(([type, strike, expiry, price], index): Row => [type, strike, expiry, price + size * Math.sin(7 * index)]);

function assertRecovers(fit: any, within: number) {
  const { C, G, M, Y, Status } = rows(fit);
  assert.match(String(Status), /^Converged/);
  assertAllClose(
    [C, G, M, Y].map((value, index) => value / MODEL[0][index]),
    [1, 1, 1, 1],
    within,
  );
}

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
    assert.match(String(Status), /^Converged.*\b13\b/);
    const price = await call("CGMY.EUROPEAN.PRICE", "put", 100, 120, 1, ...market, fit);
    assertAllClose([price], [quotes[11][2] as number], 1e-4);
  });

  it("recovers a model on curves and cash dividends, from prices and from volatilities", async () => {
    assertRecovers(await call("CGMY.CALIBRATE", [HEADER, ...(await chain(CURVED, MODEL))], 100, ...CURVED), 1e-4);
    const [vols] = await call("CGMY.EUROPEAN.VOL", 100, [STRIKES], 0.5, ...CURVED, MODEL);
    const quotes = [["Strike", "Expiry", "Vol"], ...STRIKES.map((strike, index) => [strike, 0.5, vols[index]])];
    assertRecovers(await call("CGMY.CALIBRATE", quotes, 100, ...CURVED), 1e-4);
  });

  it("drops a stale price in the money, and is not led by the midpoint of a wide market", async () => {
    const quotes = (await chain(FLAT, MODEL)).map(([type, strike, expiry, price], index) => {
      if (index === 0) return [type, strike, expiry, price + 3, price + 3.02];
      return index % 18 === 17
        ? [type, strike, expiry, price - 0.1, price + 0.9]
        : [type, strike, expiry, price - 0.01, price + 0.01];
    });
    const fit = await call("CGMY.CALIBRATE", [["Type", "Strike", "Expiry", "Bid", "Ask"], ...quotes], 100, ...FLAT);
    assertRecovers(fit, 1e-4);
    assert.equal(rows(fit).Status, "Converged; dropped 1 quote: call out of line with the puts (row 2)");
  });

  it("lists the table's gaps beside its own drops, and takes one expiry as an option", async () => {
    const quotes = (await chain(FLAT, MODEL, [0.5])).map(([type, strike, , price]) => [type, strike, price]);
    const table = [["Type", "Strike", "Price"], ...quotes, ["put", 70, "--"], ["call", 70, 1]];
    const fit = await call("CGMY.CALIBRATE", table, 100, ...FLAT, "expiry=0.5");
    assertRecovers(fit, 1e-3);
    assert.match(
      String(rows(fit).Status),
      /dropped 2 quotes: .*\(row 20\), call below its intrinsic value \(row 21\)$/,
    );
  });

  it("takes a steady yield however large, as on a stock that is hard to borrow", async () => {
    const market = [0.05, 0.6];
    assertRecovers(await call("CGMY.CALIBRATE", [HEADER, ...(await chain(market, MODEL))], 100, ...market), 1e-3);
  });

  it("says when its model hardly rises, and still serves as a model", async () => {
    const crashes = [[0.15, 1, 60, 0.3]];
    const fit = await call("CGMY.CALIBRATE", [HEADER, ...(await chain(FLAT, crashes))], 100, ...FLAT);
    const [, rise, lognormal] = /^Converged; .*hardly rises \((.*)% in 14 days.* lognormal (.*)%\)/.exec(
      String(rows(fit).Status),
    )!;
    // The chance of ending above a strike is the slope of the calls there.
    const strikes = [[-0.05, 0.05].map((rounding) => [100 + +rise + rounding, 100.001 + +rise + rounding]).flat()];
    const [calls] = await call("CGMY.EUROPEAN.PRICE", "call", 100, strikes, "14D", 0, 0, fit, "tolerance=1e-11");
    assert.ok(calls[0] - calls[1] > 1e-5 && calls[2] - calls[3] < 1e-5);
    const deviation = (await call("CGMY.EUROPEAN.VOL", 100, 100, 1, 0, 0, crashes)) * Math.sqrt(14 / 365);
    assertClose(+lognormal, 100 * Math.expm1(2.326 * deviation - deviation ** 2 / 2), 0.06);
  });

  describe("does not say Converged", () => {
    const statusOf = async (quotes: unknown[][], spot: number, header = HEADER) =>
      String(rows(await call("CGMY.CALIBRATE", [header, ...quotes], spot, ...FLAT)).Status);
    const VOLS = ["Strike", "Expiry", "Vol"];

    it("at a wrong spot, with calls, puts or both", async () => {
      const quotes = await chain(FLAT, MODEL, [0.1, 0.25]);
      for (const kept of [/call/, /put/, /./]) {
        const own = quotes.filter(([type]) => kept.test(type));
        assert.match(await statusOf(own, 100.2), /^Converged/);
        for (const spot of [88, 112])
          assert.match(await statusOf(own, spot), /^Unreliable: .*spot/, `${kept} at ${spot}`);
      }
    });

    it("at a wrong spot that the yields of CGMY.FORWARDS have absorbed", async () => {
      for (const expiries of [[0.25], [0.25, 0.5], [1, 2]]) {
        const quotes = [HEADER, ...(await chain(FLAT, MODEL, expiries))];
        const fitAt = async (spot: number) => {
          const dividend = await call("CGMY.CURVE", await call("CGMY.FORWARDS", quotes, spot, 0.05));
          return call("CGMY.CALIBRATE", quotes, spot, 0.05, dividend);
        };
        assert.equal(rows(await fitAt(103)).Status, "Converged");
        for (const spot of [80, 120]) {
          const fit = await fitAt(spot);
          assert.match(String(rows(fit).Status), /^Unreliable: the yields move .* to about (100|99\.\d+) .*mistyped/);
          await assert.rejects(call("CGMY.MODEL.TEXT", fit), refusal(/mistyped/));
        }
      }
    });

    it("but not for a large dividend that was typed as yields", async () => {
      const yields = "3M:60% 1Y:15%";
      const quotes: unknown[][] = [["Type", "Strike", "Expiry", "Price"]];
      for (const expiry of [0.25, 1])
        for (const strike of [70, 80, 90, 100])
          quotes.push([
            "put",
            strike,
            expiry,
            await call("CGMY.EUROPEAN.PRICE", "put", 100, strike, expiry, 0.03, yields, MODEL),
          ]);
      assert.match(String(rows(await call("CGMY.CALIBRATE", quotes, 100, 0.03, yields)).Status), /^Converged/);
    });

    it("when every strike is far from the spot", async () => {
      const quotes = STRIKES.map((strike) => [strike, 0.5, 0.5 - strike / 400]);
      assert.match(await statusOf(quotes, 250, VOLS), /^Unreliable: every strike is far from the spot of 250/);
    });

    it("when puts are called calls, or the prices are all alike", async () => {
      const puts = (await chain(FLAT, MODEL)).filter(([type, strike]) => type === "put" && strike >= 100);
      assert.match(
        await statusOf(
          puts.map(([, ...rest]) => ["call", ...rest]),
          100,
        ),
        /^Unreliable/,
      );
      assert.match(
        await statusOf(
          STRIKES.map((strike) => ["call", strike + 20, 0.25, 5]),
          100,
        ),
        /^Unreliable/,
      );
    });

    it("on a vendor's placeholder volatilities", async () => {
      const vols = [0.5, 0.25, 0.125, 0.0625, 0.0156, 0.0625, 0.125, 0.25, 0.25];
      assert.match(
        await statusOf(
          STRIKES.map((strike, i) => [strike, 0.1, vols[i] + 1e-5]),
          100,
          VOLS,
        ),
        /placeholders/,
      );
    });
  });
});

describe("CGMY.CALIBRATE.SURFACE", () => {
  it("recovers a model in pieces", async () => {
    const fit = await call("CGMY.CALIBRATE.SURFACE", [HEADER, ...(await chain(CURVED, PIECES))], 100, ...CURVED);
    assert.deepEqual(fit[0], ["Until", "C", "G", "M", "Y", "RMSE", "Quotes", "Status"]);
    for (const piece of [1, 2, 3]) {
      assertAllClose(
        fit[piece].slice(0, 5).map((value, index) => value / Number(PIECES[piece][index])),
        [1, 1, 1, 1, 1],
        0.01,
      );
      assert.deepEqual(fit[piece].slice(6), [18, "Converged"]);
    }
  });

  it("merges expiries into twelve pieces, keeps a day of earnings apart, and reports its own prices' errors", async () => {
    const expiries = Array.from({ length: 20 }, (_, index) => (4 + index) / 20);
    const earnings = [PIECES[0], [0.7, ...MODEL[0]], [0.75, 0.5, 5, 12, 1.2], [2, ...MODEL[0]]];
    const quotes = noisy(await chain(FLAT, earnings, expiries), 0.005);
    const fit = await call("CGMY.CALIBRATE.SURFACE", [HEADER, ...quotes], 100, ...FLAT);
    const until = column(fit, "Until");
    assert.ok(until.length === 12 && until.includes(0.7) && until.includes(0.75), `${until}`);
    const errors = (await chain(FLAT, fit, expiries)).map((quote, index) => quote[3] - quotes[index][3]);
    const byPiece = until.map((end, piece) =>
      errors.filter((_, i) => quotes[i][2] <= end && quotes[i][2] > (until[piece - 1] ?? 0)),
    );
    assertAllClose(column(fit, "RMSE"), byPiece.map(rmsOf), 1e-7);
    assert.deepEqual(
      column(fit, "Quotes"),
      byPiece.map(({ length }) => length),
    );
    assert.ok(rmsOf(errors) < 0.005, `${rmsOf(errors)}`);
  });

  it("gives the same shape in any unit of money", async () => {
    const quotes = noisy(await chain(FLAT, PIECES), 0.02);
    const [small, large] = await Promise.all(
      [1, 64].map((unit) =>
        call(
          "CGMY.CALIBRATE.SURFACE",
          [HEADER, ...quotes.map(([type, strike, expiry, price]) => [type, unit * strike, expiry, unit * price])],
          100 * unit,
          ...FLAT,
        ),
      ),
    );
    assertAllClose(column(large, "Y"), column(small, "Y"), 1e-6);
  });
});

describe("CGMY.CALIBRATE.QUOTES", () => {
  it("shows each dropped quote with its contract, in order of expiry and strike", async () => {
    const quotes = [HEADER, ["put", 90, 1, "--"], ["call", 100, 0.5, 7], ["put", 95, 0.5, null], ["call", 80, 1, 1]];
    const table = await call("CGMY.CALIBRATE.QUOTES", quotes, 100, ...FLAT, MODEL);
    assert.deepEqual(
      table.slice(1).map((row) => [...row.slice(0, 4), ...row.slice(6)].join()),
      [
        "4,0.5,95,put,put with no price",
        "3,0.5,100,call,",
        "5,1,80,call,call below its intrinsic value",
        "2,1,90,put,put with no price",
      ],
    );
  });

  it("weighs quotes by vega, and those deep in the money not at all", async () => {
    const quotes = await chain([0, 0], "sigma=20%", [0.25]);
    // Twenty cents on a price of 20 is a quarter of this call's volatility.
    quotes[0][3] += 0.2;
    const table = await call("CGMY.CALIBRATE.QUOTES", [HEADER, ...quotes], 100, 0, 0, "sigma=20%", "detail=full");
    const [market, weights] = [column(table, "MarketVol"), column(table, "Weight")];
    assert.ok(market[0] > 0.25 && weights[0] === 0 && weights[1] > 0);
    assertClose(
      weights.reduce((sum, weight) => sum + weight),
      1,
      1e-12,
    );
    assertClose(
      weights.reduce((sum, weight, row) => sum + weight * market[row], 0),
      0.2,
      1e-5,
    );
    const vega = (strike: number) => Math.exp(-((Math.log(100 / strike) / 0.1 + 0.05) ** 2) / 2);
    assertClose(weights[1] / weights[9], vega(80) / vega(100), 1e-6);
  });
});

describe("CGMY.FORWARDS", () => {
  const forwardAt = (time: number) =>
    100 * Math.exp(0.05 * time) - 2 * Math.exp(0.05 * (time - 0.3)) * Number(time > 0.3);

  it("finds forwards through stale, crossed and one-sided quotes, and its yields give them back", async () => {
    const quotes = (await chain([0.05, "cash 0.3:2"], MODEL)).map(([type, strike, expiry, price], index) => {
      const stale = price + ({ 4: 1.5, 10: 0.4, 23: -0.7, 40: 2 }[index] ?? 0);
      return [type, strike, expiry, ...(index === 5 ? [9, 1] : index === 30 ? [0, 40] : [stale - 0.01, stale + 0.01])];
    });
    const table = await call("CGMY.FORWARDS", [["Type", "Strike", "Expiry", "Bid", "Ask"], ...quotes], 100, 0.05);
    assert.deepEqual(column(table, "Expiry"), [0.25, 0.5, 1]);
    assertAllClose(column(table, "Forward"), [0.25, 0.5, 1].map(forwardAt), 1e-6);
    const curve = await call("CGMY.CURVE", table);
    for (const [expiry, forward] of table.slice(1)) {
      const [high, low] = await Promise.all(
        ["call", "put"].map((type) => call("CGMY.EUROPEAN.PRICE", type, 100, forward, expiry, 0.05, curve, MODEL)),
      );
      assertClose(high, low, 1e-6);
    }
  });

  it("refuses quotes with no pair, or of another stock", async () => {
    const quotes = await chain(FLAT, MODEL, [0.5]);
    await assert.rejects(
      call("CGMY.FORWARDS", [HEADER, ...quotes.slice(0, 9)], 100, 0.05),
      refusal(/a call and a put/),
    );
    await assert.rejects(
      call("CGMY.FORWARDS", [HEADER, ...quotes], 170, 0.05),
      refusal(/cannot belong to a spot of 170/),
    );
  });
});

describe("style=american", () => {
  let quotes: unknown[][];
  before(async () => (quotes = [HEADER, ...(await chain(FLAT, MODEL, [0.25, 1], "american"))]));

  it("recovers a model from its own American prices, which a European fit does not", async () => {
    assertRecovers(await call("CGMY.CALIBRATE", quotes, 100, ...FLAT, "style=american"), 0.02);
    assert.ok(rows(await call("CGMY.CALIBRATE", quotes, 100, ...FLAT)).RMSE > 0.05);
  });

  it("recovers it from puts alone, whose premiums settle slowly", async () => {
    const puts = (await chain([0.08, 0], MODEL, [0.5, 1], "american")).filter(([type]) => type === "put");
    const fit = await call("CGMY.CALIBRATE", [HEADER, ...puts], 100, 0.08, 0, "style=american");
    assertRecovers(fit, 0.03);
    assert.ok(rows(fit).RMSE < 1e-3);
  });

  it("is what a Style column says, unless the formula says otherwise", async () => {
    const styled = quotes.slice(0, 11).map((row, index) => [...row, index ? "American" : "Style"]);
    const rmse = async (options?: string) => rows(await call("CGMY.CALIBRATE", styled, 100, ...FLAT, options)).RMSE;
    assert.ok((await rmse()) < 1e-3 && (await rmse("style=european")) > 0.01);
  });

  it("recovers it with cash dividends, where calls are exercised too", async () => {
    const market = [0.02, "cash 0.2:1.5"];
    const own = [HEADER, ...(await chain(market, MODEL, [0.25], "american"))];
    assertRecovers(await call("CGMY.CALIBRATE", own, 100, ...market, "style=american"), 0.05);
  });

  it("recovers it across a dividend of 20%, where most of each call is premium", async () => {
    const market = [0.03, "cash 6M:20"];
    const calls = (await chain(market, MODEL, [1], "american")).filter(([type]) => type === "call");
    assertRecovers(await call("CGMY.CALIBRATE", [HEADER, ...calls], 100, ...market, "style=american"), 0.05);
  });

  it("recovers the yield", async () => {
    assertAllClose(
      column(await call("CGMY.FORWARDS", quotes, 100, 0.05, "style=american"), "Yield"),
      [0.01, 0.01],
      5e-5,
    );
  });

  it("shows the quotes' volatilities without their premium", async () => {
    const table = await call(
      "CGMY.CALIBRATE.QUOTES",
      [...quotes, ["put", 90, 1, 0]],
      100,
      ...FLAT,
      MODEL,
      "style=american",
    );
    assert.deepEqual(
      table
        .filter((row) => row[6] !== "")
        .slice(1)
        .map((row) => [row[0], row[6]]),
      [[22, "put with no price"]],
    );
    const shown = table.slice(1).filter((row) => row[4] !== "");
    assert.ok(shown.length >= 18);
    for (const [, expiry, strike, , marketVol, modelVol] of shown) {
      assertClose(modelVol, await call("CGMY.EUROPEAN.VOL", 100, strike, expiry, ...FLAT, MODEL), 1e-8);
      assertClose(marketVol, modelVol, 3e-4);
    }
  });
});
