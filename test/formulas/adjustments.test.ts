import assert from "node:assert/strict";
import { assertAllClose, assertClose, examples } from "../support/reference";
import { BOOK, call, column, CREDIT, Host, MARKET, PUT, refusal, replaced, rows } from "./harness";

const EVERYTHING = "ownSpread=70bp; ownLgd=50%; costOfCapital=10%; paths=2000";

describe("profiles and their adjustments", () => {
  it("give the reference CVA and FVA under both rules", async () => {
    for (const example of examples) {
      const { type, spot, strike, expiry, exercises, rate, dividend, model } = example;
      const profile = await call(
        "CGMY.BERMUDAN.EE",
        type,
        spot,
        strike,
        expiry,
        exercises,
        rate,
        dividend,
        Object.entries(model),
      );
      const figures = ["period", "end"].flatMap((rule) => [
        call("XVA.CVA", profile, "100bp", "60%", `rule=${rule}`),
        call("XVA.FVA", profile, "50bp", `rule=${rule}`),
      ]);
      const expected = [example.cva, example.fva, example.cvaEndRule, example.fvaEndRule];
      assertAllClose(await Promise.all(figures), expected, 1e-8 * strike, example.name);
    }
  });

  it("have their columns, with EE undiscounted", async () => {
    const table = await call("CGMY.BERMUDAN.EXPOSURE", ...replaced(PUT, 4, 5), "levels=99% 7%");
    assert.deepEqual(table[0], ["Time", "EE", "DiscountedEE", "PeriodEE", "PFE 99%", "PFE 7%", "Alive", "StdError"]);
    assert.equal(table.length, 17);
    assertClose(table[4][1], table[4][2] * Math.exp(0.05 * 0.2), 1e-12);
  });

  it("make a European's CVA −LGD × price × PD", async () => {
    const curve = "6M:80bp 2Y:140bp";
    const price = await call("CGMY.EUROPEAN.PRICE", "put", 40, 50, 1, ...MARKET);
    const [pd] = column(await call("XVA.PD", 1, curve, 0.4), "PD");
    const summary = rows(await call("CGMY.BERMUDAN.XVA", ...replaced(PUT, 4, 1), curve, 0.4, 0));
    assertClose(pd, 1 - Math.exp(-(0.004 + 0.024 / 3) / 0.4), 1e-15);
    assertClose(summary.CVA, -0.4 * price * pd, 1e-7);
    assertAllClose([summary.DVA, summary.FVA, summary.KVA, summary.StdError], [0, 0, 0, 0], 0);
    assert.equal(summary.AdjustedValue, summary.Value + summary.XVA);
  });

  const cases = [
    ["CGMY.BERMUDAN", PUT, "quantity=7"],
    ["CGMY.BERMUDAN", PUT, "method=MC-FF; rule=end"],
    ["CGMY.BERMUDAN", PUT, "threshold=0; quantity=7"],
    ["CGMY.BOOK", [BOOK, 40, ...MARKET], "seed=2"],
  ] as const;
  for (const [family, args, choice] of cases) {
    it(`agree with the summary of ${family} at ${choice}`, async () => {
      const [host, options] = [new Host(), `${choice}; ${EVERYTHING}`];
      const profile = await host.call(`${family}.EXPOSURE`, ...args, options);
      const summary = rows(await host.call(`${family}.XVA`, ...args, ...CREDIT, options));
      const parts = [
        call("XVA.CVA", profile, "100bp", 0.6, options),
        call("XVA.DVA", profile, null, null, options),
        call("XVA.FVA", profile, "50bp", options),
        call("XVA.KVA", await call("XVA.CAPITAL", profile), null, "100bp", 0.6, options),
        call("XVA.TOTAL", profile, ...CREDIT, options),
      ];
      const figures = await Promise.all(parts);
      // Under collateral a summary takes the lift of noise out of KVA, which a table cannot show.
      const lift = choice.includes("threshold") ? figures[3] - summary.KVA : 0;
      assert.ok(lift <= 0 && lift > 0.06 * summary.KVA);
      assertAllClose(figures, [summary.CVA, summary.DVA, summary.FVA, summary.KVA + lift, summary.XVA + lift], 1e-12);
      assert.ok(summary.KVA < 0);
    });
  }

  it("read two bare columns as what each function needs", async () => {
    const profile = [
      [0.5, 4],
      [1, 2],
    ];
    assert.equal(await call("XVA.DVA", profile, "1%", 0.6), -(await call("XVA.CVA", profile, "1%", 0.6)));
    assert.equal(await call("XVA.DVA", [["Time", "DiscountedEE"], ...profile], "1%", 0.6), 0);
    assert.equal(await call("XVA.EEPE", profile), 4);
    assertClose(await call("XVA.KVA", profile, "10%", 0, 0.6), -0.3, 1e-15);
  });

  it("report a standard error that matches the scatter over seeds", async () => {
    const exact = rows(await call("CGMY.BERMUDAN.XVA", ...PUT, ...CREDIT)).XVA;
    let squares = 0;
    for (let seed = 1; seed <= 30; seed++) {
      const { XVA, StdError } = rows(
        await call("CGMY.BERMUDAN.XVA", ...PUT, ...CREDIT, `method=MC-COS; paths=2000; seed=${seed}`),
      );
      squares += ((XVA - exact) / StdError) ** 2 / 30;
    }
    assertClose(Math.sqrt(squares), 1, 0.35);
  });

  it("simulate under collateral or wrong-way risk, as a book of one does", async () => {
    const book = [BOOK[0], ["only", "put", 50, 1, 12, 3]];
    const plain = rows(await call("CGMY.BERMUDAN.XVA", ...PUT, ...CREDIT, "quantity=3"));
    for (const choice of ["threshold=5", "wrongWay=2"]) {
      const options = `${choice}; quantity=3; ${EVERYTHING}`;
      const single = rows(await call("CGMY.BERMUDAN.XVA", ...PUT, ...CREDIT, options));
      const netted = rows(await call("CGMY.BOOK.XVA", book, 40, ...MARKET, ...CREDIT, options));
      assertAllClose(Object.values(single), Object.values(netted), 1e-10);
      assert.ok(single.CVA - plain.CVA > 5 * single.StdError && single.StdError > 0, choice);
    }
  });

  it("allocate a book's CVA in full", async () => {
    const [market, options] = [[BOOK, 40, ...MARKET], "paths=2000; wrongWay=1"];
    const table = await call("CGMY.BOOK.ALLOCATE", ...market, "100bp", 0.6, options);
    const [first, second] = column(table, "Allocated");
    assert.deepEqual(column(table, "Name"), ["long put", "short call"]);
    assertClose(first + second, rows(await call("CGMY.BOOK.XVA", ...market, ...CREDIT, options)).CVA, 1e-12);
  });

  it("ask for the credit that they lack before any work", async () => {
    const host = new Host();
    await assert.rejects(host.call("CGMY.BERMUDAN.XVA", ...PUT, "1%", 0.6), refusal(/^fundingSpread .* task pane/));
    await assert.rejects(
      host.call("CGMY.BOOK.XVA", BOOK, 40, ...MARKET, ...CREDIT, "ownSpread=1%"),
      refusal(/^ownLgd/),
    );
    assert.equal(host.outputs.size, 0);
  });
});

describe("what-if ladders", () => {
  const summary = async (args: unknown[], credit = CREDIT) => {
    const { Value, CVA, FVA, XVA, AdjustedValue } = rows(await call("CGMY.BERMUDAN.XVA", ...args, ...credit));
    return [
      Value,
      CVA,
      FVA,
      XVA,
      AdjustedValue,
      Math.max(...column(await call("CGMY.BERMUDAN.PFE", ...args, "detail=full"), "PeriodPFE 97.5%")),
    ];
  };

  it("give the summary of each changed trade", async () => {
    const ladders: [string, unknown, string, number, Promise<number[]>][] = [
      [" Strike", "45", "strike", 45, summary(replaced(PUT, 2, 45))],
      ["Maturity", "6M", "expiry", 0.5, summary(replaced(PUT, 3, 0.5))],
      ["exercises", "quarterly", "exercises", 4, summary(replaced(PUT, 4, 4))],
      ["rate", "2 %", "rate", 0.02, summary(replaced(PUT, 5, 0.02))],
      ["c", 0.5, "C", 0.5, summary(replaced(PUT, 7, [[0.5, 25, 26, 1.5]]))],
      ["Funding spread", "90bp", "fundingSpread", 0.009, summary(PUT, ["100bp", 0.6, "90bp"])],
    ];
    for (const [vary, value, header, label, figures] of ladders) {
      const [headers, ...rungs] = await call("CGMY.BERMUDAN.WHATIF", ...PUT, vary, [[value], [null]], ...CREDIT);
      assert.deepEqual(headers, [header, "Value", "CVA", "FVA", "XVA", "AdjustedValue", "PeakPFE"]);
      assertAllClose(rungs.flat(), [label, ...(await figures)], 1e-8 * 50, vary);
    }
  });

  it("tell a last value of 0 from trailing blanks", async () => {
    const ladder = async (vary: string, values: number[]) =>
      column(await call("CGMY.BERMUDAN.WHATIF", ...PUT, vary, [values], ...CREDIT), vary);
    assert.deepEqual(await ladder("spread", [0.01, 0]), [0.01, 0]);
    assert.deepEqual(await ladder("spread", [0, 0.01, 0]), [0, 0.01]);
    assert.deepEqual(await ladder("spread", [0.01, 0, 0]), [0.01]);
    assert.deepEqual(await ladder("lgd", [0.5, 0]), [0.5]);
  });

  it("tell words among the values from a heading", async () => {
    const table = await call("CGMY.BERMUDAN.WHATIF", ...PUT, "exercises", [["Try", "quarterly", 2]], ...CREDIT);
    assert.deepEqual(column(table, "exercises"), [4, 2]);
  });

  it("refuse a bad value by its place, and an unknown input", async () => {
    await assert.rejects(
      call("CGMY.BERMUDAN.WHATIF", ...PUT, "Y", [[1], [2]], ...CREDIT),
      refusal(/^values row 2: Y must/),
    );
    await assert.rejects(
      call("CGMY.BERMUDAN.WHATIF", ...PUT, "colour", 1, ...CREDIT),
      refusal(/^vary must be one of spot/),
    );
  });
});

describe("XVA Greeks", () => {
  const xva = async (args: unknown[], spread: string, funding = "50bp") =>
    rows(
      await call("CGMY.BERMUDAN.XVA", ...args, spread, 0.6, funding, "quantity=2; costOfCapital=10%; tolerance=1e-10"),
    ).XVA;

  it("are slopes and bumps of the summary", async () => {
    const curve = "6M:80bp 2Y:140bp";
    const greeks = rows(
      await call("CGMY.BERMUDAN.XVA.GREEKS", ...PUT, curve, 0.6, "50bp", "quantity=2; costOfCapital=10%"),
    );
    const base = await xva(PUT, curve);
    const slope = async (index: number, step: number) => {
      const [up, down] = [step, -step].map((bump) => xva(replaced(PUT, index, (PUT[index] as number) + bump), curve));
      return ((await up) - (await down)) / (2 * step);
    };
    assertClose(greeks.Delta / (await slope(1, 0.01)), 1, 1e-4);
    assertClose(greeks.Rho / (await slope(5, 1e-4)), 1, 1e-4);
    assert.deepEqual(Object.keys(greeks).slice(8), ["CS01", "FS01", "CS01 6M", "CS01 2Y"]);
    const bumped = [
      xva(PUT, "6M:81bp 2Y:141bp"),
      xva(PUT, curve, "51bp"),
      xva(PUT, "6M:81bp 2Y:140bp"),
      xva(PUT, "6M:80bp 2Y:141bp"),
    ];
    assertAllClose(
      Object.values(greeks).slice(8),
      (await Promise.all(bumped)).map((value) => value - base),
      1e-9,
    );
  });

  it("refuse collateral and wrong-way risk by name", async () => {
    const greeks = (options: string) => call("CGMY.BERMUDAN.XVA.GREEKS", ...PUT, ...CREDIT, options);
    await assert.rejects(greeks("threshold=0"), refusal(/^threshold .* collateral/));
    await assert.rejects(greeks("wrongWay=1"), refusal(/^wrongWay .* wrong-way risk/));
  });
});
