import assert from "node:assert/strict";
import fc from "fast-check";
import { TODAY } from "../../../bench/desk.mjs";
import { assertClose } from "../../support/reference";
import { column } from "../harness";
import { ADJUSTMENTS, BLACK_SCHOLES, BOOK_HEADERS, bookXva, call, crowded, JUMPS, TERMS } from "./inputs";

const PROMISE = 0.005;

const profileOf = (trades, options, model = BLACK_SCHOLES) =>
  call("CGMY.BOOK.EXPOSURE", [BOOK_HEADERS, ...trades], 100, 0.05, 0.01, model, `${TERMS}; method=fast; ${options}`);

/**
 * Both runs take the same daily paths, so little of the sampling error is left. Funding nets the two sides, so it is
 * held to their size. Capital is a running maximum, which noise lifts, so under collateral it is allowed that much.
 */
async function assertNearDailyRows(trades, model, options, paths) {
  const [own, daily] = await Promise.all(
    ["", "grid=daily"].map((grid) => bookXva(trades, model, `paths=${paths}; ${options}; ${grid}`)),
  );
  const gross = -daily.CVA / 4 + daily.DVA * (5 / 8);
  for (const name of ADJUSTMENTS) {
    const size = name === "FVA" ? gross : Math.abs(daily[name]);
    const noise = name === "KVA" && options.includes("threshold") ? 1 / Math.sqrt(paths) : 0;
    assertClose(own[name], daily[name], (PROMISE + noise) * size + 1e-3 * gross, name);
  }
}

describe("the rows of a simulation", () => {
  it("keep every adjustment within 0.5% of its limit on daily rows", async () => {
    const trade = fc.tuple(
      fc.constantFrom("call", "put", "forward"),
      fc.integer({ min: 85, max: 120 }),
      fc.integer({ min: 20, max: 500 }).map((days) => TODAY + days),
      fc.constantFrom("european", "quarterly", "monthly"),
      fc.constantFrom(-3, -1, 1, 2),
    );
    const book = fc.array(
      trade.map((own) => (own[0] === "forward" ? [...own.slice(0, 3), 1, own[4]] : own)),
      { minLength: 1, maxLength: 3 },
    );
    for (const [seed, options] of [
      "firstToDefault=yes",
      "wrongWay=-2",
      "threshold=0",
      "threshold=2; minimumTransfer=1",
      "threshold=0; minimumTransfer=2; marginPeriod=0",
      "threshold=1; marginFlows=paid; postThreshold=never",
    ].entries()) {
      const holds = (trades, model) =>
        assertNearDailyRows(trades, model, options, options.includes("threshold") ? 12000 : 3000);
      await fc.assert(fc.asyncProperty(book, fc.constantFrom(BLACK_SCHOLES, JUMPS), holds), {
        seed,
        numRuns: 2,
        endOnFailure: true,
      });
    }
  });

  it("do so in a crowded book, which has no row on its dates", async () => {
    const trades = crowded().map(([type, strike, expiry, exercises, quantity, stock]) => [
      type,
      +strike * (stock === "B" ? 2 : 1),
      expiry,
      exercises,
      quantity,
    ]);
    for (const options of ["seed=1", "threshold=30; postThreshold=never", "wrongWay=-1; independentAmount=20"]) {
      await assertNearDailyRows(trades, JUMPS, options, 4000);
    }
  });

  it("hold each of a book's dates, at most a month apart in the first year, and give the summary again", async () => {
    const trades = [
      ["call", 100, 10, 1, 1],
      ["put", 100, 0.25, 13, 0.5],
    ];
    for (const book of [trades, [...trades, ["put", 100, 10, 1, -1]]]) {
      const table = await profileOf(book, "paths=500");
      const times = column(table, "Time");
      for (let week = 1; week <= 13; week++) assert.ok(times.some((time) => Math.abs(time - week / 52) < 1e-12));
      times
        .slice(1)
        .forEach((time, row) => assert.ok(time - times[row] <= (times[row] < 1 - 1e-9 ? 1 : 10) / 12 + 1e-9));
      const { XVA } = await bookXva(book, BLACK_SCHOLES, "paths=500");
      assertClose(await call("XVA.TOTAL", table, 0.02, 0.6, 0.005, TERMS), XVA, 1e-9);
    }
  });

  for (const days of [1, 7, 30]) {
    it(`follow a swap's exposure from nothing after each reset, every ${days} days`, async () => {
      const life = 210;
      const trades = [
        [...BOOK_HEADERS, "Resets"],
        ["swap", 100, `${life}D`, null, 1, `${days}D`],
      ];
      const tables = [
        trades,
        [
          ["Underlying", "Spot", "Vol"],
          ["A", 100, 0.2],
        ],
        [
          ["Counterparty", "Spread", "LGD"],
          ["X", 1e-4, 1],
        ],
      ];
      const [, [, , CVA]] = await call("CGMY.PORTFOLIO.XVA", ...tables, 0, null, "fundingSpread=0; paths=20000");
      // After a reset EE is S·σ·√(t/2π), whose mean over a period is two thirds of its last value.
      const meanEe = (2 / 3) * 100 * 0.2 * Math.sqrt(days / 365 / (2 * Math.PI));
      assertClose(CVA / (-1e-4 * meanEe * (life / 365)), 1, 2 * PROMISE);
    });
  }

  it("follow an accumulator's small side between its observations", async () => {
    const tables = [
      [
        ["Type", "Strike", "Expiry", "Quantity", "Barrier", "Observed", "Leverage"],
        ["accumulator", 92, "360D", 100, 108, "30D", 2],
      ],
      [
        ["Underlying", "Spot", "Vol"],
        ["A", 100, 0.25],
      ],
      [
        ["Counterparty", "Spread", "LGD"],
        ["X", 0.02, 0.6],
      ],
    ];
    const cva = async (grid) =>
      (await call("CGMY.PORTFOLIO.XVA", ...tables, 0.03, null, `fundingSpread=0; paths=20000; ${grid}`))[1][2];
    assertClose((await cva("")) / (await cva("grid=1D")), 1, PROMISE);
  });

  it("are those of a grid, on the same paths", async () => {
    const trades = [
      ["put", 100, 0.9, 5, 1],
      ["forward", 100, 0.6, 1, 1],
    ];
    const [quarterly, monthly] = [
      await profileOf(trades, "paths=500; grid=quarterly"),
      await profileOf(trades, "paths=500; grid=1M"),
    ];
    assert.deepEqual(column(quarterly, "Time"), [0, 0.25, 0.5, 0.75, 0.9]);
    assertClose(column(quarterly, "EE")[2], column(monthly, "EE")[6], 2e-3);
  });

  it("are monthly where a book has more dates than the limit", async () => {
    const table = await profileOf(
      [
        ["call", 100, 0.5, 1100, 1],
        ["call", 100, 0.5, 1101, 1],
      ],
      "paths=8",
    );
    assert.equal(column(table, "Time").length, 7);
  });
});
