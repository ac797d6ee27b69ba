import assert from "node:assert/strict";
import { TODAY } from "../../../bench/desk.mjs";
import { SIGMAS } from "../../engine/simulation/sample";
import { assertClose } from "../../support/reference";
import { column, refusal } from "../harness";
import {
  ADJUSTMENTS,
  BOOK_HEADERS,
  byName,
  call,
  crowded,
  dealt,
  HEADERS,
  JUMPS,
  MIXED,
  OPTIONS,
  PARTIES,
  portfolio,
  STOCKS,
  xvaOf,
} from "./inputs";

const NAMES = ["Plain", "Margined", "Wrong"];
const FIGURES = ["Value", ...ADJUSTMENTS, "XVA", "PeakPFE", "EEPE"];
const opposite = (trades) => trades.map((trade) => [...trade.slice(0, 4), -trade[4], ...trade.slice(5)]);

describe("a portfolio", () => {
  it("nets nothing across counterparties, and totals them", async () => {
    const [ours, theirs] = [dealt(MIXED, "Plain"), dealt(opposite(MIXED), "Margined", "Wrong")];
    const [both, first, second] = [
      await xvaOf(portfolio([...ours, ...theirs])),
      await xvaOf(portfolio(ours)),
      await xvaOf(portfolio(theirs)),
    ];
    for (const figure of FIGURES) {
      assertClose(both.Plain[figure], first.Plain[figure], 1e-12, figure);
      assertClose(both.Wrong[figure], second.Wrong[figure], 1e-12, figure);
      assert.equal(first.Margined[figure], 0);
    }
    assert.ok(NAMES.every((name) => both[name].CVA < 0 && both[name].DVA > 0));
    assertClose(both.Total.XVA, first.Total.XVA + second.Total.XVA, 1e-12);
    assert.ok(both.Total.StdError > 0 && both.Total.StdError < first.Total.StdError + second.Total.StdError);
    assert.deepEqual([both.Total.PeakPFE, both.Total.EEPE], ["", ""]);
  });

  for (const [name, model] of [
    ["ordinary", JUMPS],
    ["heavy-tailed", "C=0.1; G=4; M=1.6; Y=0.9"],
  ]) {
    it(`cancels ${name} twin stocks at a correlation of 1, and not below it`, async () => {
      const stocks = [STOCKS[0], ["A", 100, 0.01, model], ["B", 100, 0.01, model]];
      const onA = MIXED.map((trade) => [...trade.slice(0, 5), "A"]);
      const trades = dealt([...onA, ...opposite(onA).map((trade) => [...trade.slice(0, 5), "B"])], ...NAMES);
      const twins = await xvaOf(portfolio(trades, 1, stocks));
      for (const party of NAMES) for (const figure of FIGURES) assertClose(twins[party][figure], 0, 1e-9, figure);
      assert.ok((await xvaOf(portfolio(trades, 0.9, stocks))).Plain.CVA < -0.01);
    });
  }

  it("gives long options the sum of their noise-free CVAs at any correlation, on a heavy tail too", async () => {
    const stocks = [...STOCKS, ["C", 100, 0, "C=0.1; G=4; M=1.3; Y=0.9"]];
    const trades = [
      ["put", 105, 1, 12, 2, "A"],
      ["call", 45, 1, "american", 3, "B"],
      ["call", 100, 0.7, 1, 1, "C"],
    ];
    let expected = 0;
    for (const [type, strike, expiry, exercises, quantity, stock] of trades) {
      const [, spot, dividend, model] = stocks.find(([name]) => name === stock);
      const args = [type, spot, strike, expiry, exercises, "1M:3% 1Y:4%", dividend, model, 0.01, 0.6, 0];
      expected += Object.fromEntries(await call("CGMY.BERMUDAN.XVA", ...args, `method=fast; quantity=${quantity}`)).CVA;
    }
    for (const correlation of [-0.45, 0, 0.9]) {
      const args = portfolio(dealt(trades, "Plain"), correlation, stocks);
      const { CVA, StdError } = byName(await call("CGMY.PORTFOLIO.XVA", ...args, "fundingSpread=0; paths=20000")).Plain;
      assert.ok(StdError < 0.01 * -expected);
      assertClose(CVA, expected, SIGMAS * StdError, `at ${correlation}`);
    }
  });

  it("is not changed by a tiny trade with daily dates", async () => {
    const trades = dealt(MIXED, ...NAMES);
    const tiny = dealt([["put", 100, 0.35, "daily", 1e-7, "A"]], ...NAMES);
    const [plain, more] = [await xvaOf(portfolio(trades)), await xvaOf(portfolio([...trades, ...tiny]))];
    for (const name of NAMES) {
      for (const figure of FIGURES)
        assertClose(
          more[name][figure],
          plain[name][figure],
          // The trade's dates are more points in the integral of capital, which is good to a few parts in 10,000.
          (/^[KX]VA/.test(figure) ? 5e-4 : 1e-4) * Math.abs(plain[name][figure]) + 1e-7,
          `${name} ${figure}`,
        );
    }
  });

  it("agrees with a book, where it has one stock and one counterparty", async () => {
    const trades = MIXED.map((trade) => trade.slice(0, 5));
    const { Margined } = await xvaOf([
      [BOOK_HEADERS, ...trades],
      STOCKS.slice(0, 2),
      [PARTIES[0], PARTIES[2]],
      0.03,
      null,
    ]);
    const options = `${OPTIONS}; method=fast; paths=2000; threshold=4; marginPeriod=10BD`;
    const book = await call(
      "CGMY.BOOK.XVA",
      [BOOK_HEADERS, ...trades],
      100,
      0.03,
      0.01,
      JUMPS,
      0.02,
      0.5,
      null,
      options,
    );
    // A book's stock has no name, so its paths are not those of A.
    const figures = Object.fromEntries(book);
    assertClose(Margined.Value, figures.Value, 1e-12);
    assertClose(Margined.XVA, figures.XVA, SIGMAS * Math.hypot(Margined.StdError, figures.StdError));
  });

  it("has digits that do not depend on the order of any table's rows", async () => {
    const trades = [...dealt(crowded(), "Margined"), ...dealt(MIXED, "Plain", "Wrong")];
    const turned = ([headers, ...rows]) => [headers, ...rows.reverse()];
    const reversed = portfolio([...trades].reverse(), 0.5, turned(STOCKS), turned(PARTIES));
    assert.deepEqual(await xvaOf(reversed), await xvaOf(portfolio(trades)));
  });

  it("shows a counterparty's profile, which gives its summary again", async () => {
    for (const [trades, within] of [
      [MIXED, 1e-9],
      [crowded(), 0.005],
    ] as const) {
      const args = portfolio(dealt([...trades], "Plain"));
      const table = await call("CGMY.PORTFOLIO.EXPOSURE", "plain", ...args, `${OPTIONS}; paths=2000`);
      const { CVA, EEPE, PeakPFE } = (await xvaOf(args)).Plain;
      assertClose(await call("XVA.CVA", table, 0.01, 0.6), CVA, within * -CVA);
      assertClose(await call("XVA.EEPE", table), EEPE, within * EEPE);
      assertClose(
        Math.max(...column(table, "PFE 97.5%"), ...column(table, "PeriodPFE 97.5%")),
        PeakPFE,
        4 * within * PeakPFE,
      );
    }
  });

  it("has the same digits where its paths are too many to hold in the kernels' memory", async () => {
    const stocks = [STOCKS[0], ...[..."ABCD"].map((name) => [name, 100, 0, JUMPS])];
    const forwards = (names: string, party: string) => [...names].map((name) => ["forward", 100, 5, 1, 1, name, party]);
    const daily = "paths=40; grid=daily";
    const alone = await xvaOf(portfolio(forwards("D", "Plain"), 0, stocks), daily);
    const beside = await xvaOf(
      portfolio([...forwards("ABC", "Margined"), ...forwards("D", "Plain")], 0, stocks),
      daily,
    );
    assert.deepEqual(beside.Plain, alone.Plain);
  });

  it("takes no collateral or wrong-way risk from the options", async () => {
    const args = portfolio(dealt(MIXED, "Plain"));
    assert.deepEqual(await xvaOf(args, "paths=2000; threshold=0; wrongWay=-3"), await xvaOf(args));
  });

  it("refuses an unknown counterparty, a sampler that cannot correlate, and work that cannot fit", async () => {
    const args = portfolio(dealt(MIXED, "Plain"));
    await assert.rejects(call("CGMY.PORTFOLIO.EXPOSURE", "Plane", ...args), refusal(/"Plane" is unknown.*"Plain"/));
    await assert.rejects(xvaOf(args, "sampler=time-change"), refusal(/^sampler: time-change cannot draw correlated/));
    await assert.rejects(xvaOf(portfolio(dealt(crowded(400), ...NAMES)), "paths=1e8"), refusal(/too much work/));
  });
});

describe("a quote", () => {
  const cases = {
    "a small set, which is run again": [MIXED, 1e-12],
    "a crowded set, whose values were kept": [crowded(), 1e-6],
  } as const;
  for (const [name, [held, within]] of Object.entries(cases)) {
    it(`is the difference of two runs with each counterparty: ${name}`, async () => {
      const trades = dealt([...held], "Margined", "Wrong");
      const added = [
        ["put", 52, TODAY + 500, "quarterly", -4, "B"],
        ["call", 100, 0.3, "american", 1, "A"],
      ];
      const before = await xvaOf(portfolio(trades));
      const quote = byName(
        await call(
          "CGMY.PORTFOLIO.QUOTE",
          [HEADERS.slice(0, 6), ...added],
          ...portfolio(trades),
          `${OPTIONS}; paths=2000`,
        ),
      );
      const after = await xvaOf(portfolio([...trades, ...dealt(added, ...NAMES)]));
      assert.deepEqual(Object.keys(quote), NAMES);
      for (const party of NAMES) {
        for (const figure of FIGURES) {
          const change = after[party][figure] - before[party][figure];
          assertClose(
            quote[party][figure],
            change,
            within * (1 + Math.abs(before[party][figure])),
            `${party} ${figure}`,
          );
        }
        assert.ok(quote[party].StdError > 0);
      }
      const named = await call(
        "CGMY.PORTFOLIO.QUOTE",
        [HEADERS, ...dealt(added, "Wrong")],
        ...portfolio(trades),
        `${OPTIONS}; paths=2000`,
      );
      assert.deepEqual(byName(named), { Wrong: quote.Wrong });
    });
  }
});
