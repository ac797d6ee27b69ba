import assert from "node:assert/strict";
import fc from "fast-check";
import { assertClose } from "../../support/reference";
import { column } from "../harness";
import {
  BLACK_SCHOLES,
  byName,
  call,
  crowded,
  dealt,
  HEADERS,
  JUMPS,
  MIXED,
  OPTIONS,
  portfolio,
  STOCKS,
  xvaOf,
} from "./inputs";

const PROMISE = 0.02;
const PARTIES = [
  ["Counterparty", "Spread", "LGD", "Threshold"],
  ["Plain", 0.01, 0.6, "none"],
  ["Margined", 0.01, 0.6, "zero"],
];
const SPOTS = { A: 100, B: 50 };
const LOGNORMAL = [
  ["Underlying", "Spot", "Vol"],
  ["A", 100, 0.3],
  ["B", 50, 0.25],
];

/** One trade, or a pair that offset until the first expires. Sizes span four powers of ten. */
const deal = fc
  .record({
    type: fc.constantFrom("call", "put", "forward"),
    stock: fc.constantFrom("A", "B"),
    moneyness: fc.integer({ min: 70, max: 130 }),
    days: fc.integer({ min: 3, max: 400 }),
    exercises: fc.constantFrom("european", "monthly"),
    size: fc.integer({ min: 0, max: 40 }),
    sign: fc.constantFrom(1, -1),
    roll: fc.constantFrom(0, 0, 2, 11),
  })
  .map(({ type, stock, moneyness, days, exercises, size, sign, roll }) => {
    const [strike, quantity] = [(SPOTS[stock] * moneyness) / 100, sign * 10 ** (size / 10)];
    const dates = type === "forward" ? 1 : exercises === "monthly" ? "30D" : 1;
    const leg = (lag: number, side: number) => [type, strike, `${days + lag}D`, dates, side * quantity, stock];
    return roll ? [leg(0, -1), leg(roll, 1)] : [leg(0, 1)];
  });

describe("PeakPFE", () => {
  it("is within 2% of its value on daily rows, whatever the trades' sizes, dates and signs", async () => {
    const holds = async (deals, stocks, isCrowded) => {
      // Enough trades of a middling size that none has rows on its dates.
      const crowd = isCrowded ? crowded(14).map((trade) => trade.with(4, 300 * Math.sign(+trade[4]))) : [];
      const args = portfolio(dealt([...deals.flat(), ...crowd], "Plain"), 0.5, stocks, PARTIES);
      const [own, daily] = [await xvaOf(args, "paths=16000"), await xvaOf(args, "paths=16000; grid=1D")];
      assertClose(own.Plain.PeakPFE, daily.Plain.PeakPFE, PROMISE * daily.Plain.PeakPFE + 1e-9);
    };
    const deals = fc.array(deal, { minLength: 2, maxLength: 6 });
    await fc.assert(fc.asyncProperty(deals, fc.constantFrom(STOCKS, LOGNORMAL), fc.boolean(), holds), {
      seed: 17,
      numRuns: 5,
      endOnFailure: true,
    });
  });

  it("of a quote sees a spike that the new trade makes in a crowded set", async () => {
    const worthless = Array.from({ length: 14 }, (_, trade) => ["put", 20, `${300 + 7 * trade}D`, "monthly", 300, "A"]);
    const held = dealt(
      [...worthless, ["forward", 100, "230D", 1, -5000, "A"], ["forward", 100, "230D", 1, 5000, "A"]],
      "Plain",
    );
    const ticket = dealt(
      [
        ["forward", 100, "210D", 1, -5000, "A"],
        ["forward", 100, "220D", 1, 5000, "A"],
      ],
      "Plain",
    );
    const args = portfolio(held, 0, LOGNORMAL, PARTIES).with(3, 0);
    const { PeakPFE } = byName(
      await call("CGMY.PORTFOLIO.QUOTE", [HEADERS, ...ticket], ...args, `${OPTIONS}; paths=60000`),
    ).Plain;
    const deviation = 0.3 * Math.sqrt(220 / 365);
    const quantile = 5000 * 100 * Math.expm1(1.959964 * deviation - deviation ** 2 / 2);
    assertClose(PeakPFE, quantile, PROMISE * quantile);
  });

  it("is the highest of a grid's PeriodPFE, under collateral too", async () => {
    for (const name of ["Plain", "Margined"]) {
      const [args, options] = [portfolio(dealt(crowded(), name), 0.5, STOCKS, PARTIES), "paths=2000; grid=quarterly"];
      const table = await call("CGMY.PORTFOLIO.EXPOSURE", name, ...args, `${OPTIONS}; ${options}`);
      assert.equal(table.length, 7);
      assertClose(Math.max(...column(table, "PeriodPFE 97.5%")), (await xvaOf(args, options))[name].PeakPFE, 1e-9);
    }
  });
});

describe("a name's digits", () => {
  it("depend on no untraded stock, and on no other name's trades", async () => {
    const ours = dealt(MIXED, "Plain");
    const more = [...STOCKS, ["AA", 100, 0, "C=0.1; G=4; M=1.6; Y=0.9"]];
    const { Plain } = await xvaOf(portfolio(ours, 0.5, STOCKS, PARTIES));
    assert.deepEqual((await xvaOf(portfolio(ours, 0.5, more, PARTIES))).Plain, Plain);
    const beside = (await xvaOf(portfolio([...ours, ["call", 100, 3, 1, 1e-6, "AA", "Margined"]], 0.5, more, PARTIES)))
      .Plain;
    for (const name of ["XVA", "StdError", "PeakPFE", "EEPE"]) assertClose(beside[name], Plain[name], 1e-12, name);
  });
});

describe("a seven-day American put in a portfolio", () => {
  for (const [strike, model] of [
    [100, BLACK_SCHOLES],
    [103, BLACK_SCHOLES],
    [102, JUMPS],
  ]) {
    it(`has the CVA of the limit in its dates: ${strike}, ${model}`, async () => {
      const trade = ["put", 100, strike, "7D", "american", 0.05, 0, model, 0.01, 0.6, 0];
      const { CVA } = Object.fromEntries(await call("CGMY.BERMUDAN.XVA", ...trade, "method=fast"));
      const stocks = [STOCKS[0], ["A", 100, 0, model]];
      const args = portfolio([["put", strike, "7D", "american", 1, "A", "Plain"]], null, stocks, PARTIES).with(3, 0.05);
      const own = byName(await call("CGMY.PORTFOLIO.XVA", ...args, "fundingSpread=0; paths=100000")).Plain;
      assertClose(own.CVA, CVA, -0.005 * CVA + 3 * own.StdError);
    });
  }
});
