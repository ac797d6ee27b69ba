import assert from "node:assert/strict";
import { createCall } from "../../../src/jobs/node";
import { meanAndDeviation } from "../../engine/simulation/sample";
import { assertClose } from "../../support/reference";
import { Host, refusal } from "../harness";
import { byName } from "./inputs";
import {
  assertFigures,
  DESK,
  difference,
  edited,
  FIGURES,
  run,
  tablesOf,
  TODAY,
  xvaOf,
  type Desk,
} from "./what-if-desk";

/** A shifted spot reads today's tables, and a run of its own makes new ones. They agree to this share of a figure. */
const TABLES = 1e-4;
const HEADERS = ["Scenario", "Risk", "Name", "Shift"];
const stress = (rows: unknown[][], desk = DESK, more = "") => run("SCENARIOS", desk, [[HEADERS, ...rows]], more);
const changesUnder = async (shifts: unknown[][], desk = DESK, more = "") =>
  byName(
    (
      await stress(
        shifts.map((shift) => ["S", ...shift]),
        desk,
        more,
      )
    ).map((row) => row.slice(1)),
  );

describe("a portfolio's scenarios", () => {
  const EDITS: [string, unknown[][], (desk: Desk) => Desk][] = [
    ["every spot", [["Spot", null, -0.1]], (desk) => edited(desk, { A: { Spot: 90 }, B: { Spot: 45 } })],
    [
      "one spot, twice",
      [
        ["Spot", "b", "25%"],
        ["spot", "B", -0.1],
      ],
      (desk) => edited(desk, { B: { Spot: 56.25 } }),
    ],
    ["volatility", [["Vol", null, 0.05]], (desk) => edited(desk, { A: { Vol: 0.35 }, B: { Vol: 0.25 } })],
    ["exchange rates", [["FX", null, 0.25]], (desk) => edited(desk, { B: { FX: 1.5 } })],
    ["rates", [["Rate", null, "100bp"]], (desk) => ({ ...edited(desk, { B: { Rate: 0.03 } }), rate: "1M:4% 1Y:5%" })],
    ["one currency's rate", [["Rate", "EUR", -0.01]], (desk) => edited(desk, { B: { Rate: 0.01 } })],
    [
      "spreads and funding",
      [
        ["Spread", null, "100bp"],
        ["Funding", null, "25bp"],
      ],
      (desk) => ({
        ...edited(desk, {
          Plain: { CDS: "6M:200bp 1Y:230bp" },
          Margined: { Spread: "3M:300bp 1Y:340bp" },
          Wrong: { Spread: 0.04 },
        }),
        options: "fundingSpread=75bp; paths=1000",
      }),
    ],
    ["correlation", [["Correlation", null, 0.25]], (desk) => ({ ...desk, correlation: 0.75 })],
  ];
  for (const [title, shifts, edit] of EDITS) {
    it(`are the difference of two runs, for ${title}`, async () => {
      const before = await xvaOf(DESK);
      const after = await xvaOf(edited(edit(DESK), { Margined: { CollateralHeld: before.Margined.Value - 500 } }));
      const found = await changesUnder(shifts);
      for (const name of ["Plain", "Margined", "Wrong", "Total"])
        assertFigures(found[name], difference(after[name], before[name]), before[name], TABLES, name);
      assertClose(found.Plain.PeakPFE, after.Plain.PeakPFE - before.Plain.PeakPFE, TABLES * before.Plain.PeakPFE);
      assertClose(found.Plain.Loss, 0.6 * Math.max(after.Plain.Value, 0), 1e-6);
      assertClose(found.Margined.Loss, 0.5 * Math.max(after.Margined.Value - before.Margined.Value + 500, 0), 1e-6);
      assertClose(found.Total.Loss, found.Plain.Loss + found.Margined.Loss + found.Wrong.Loss, 1e-9);
    });
  }

  it("let days pass, with their margin calls, before the shock", async () => {
    const desk = { ...DESK, trades: DESK.trades.filter(({ Type }) => Type !== "swap") };
    const later = { ...desk, date: TODAY + 95 };
    const [before, rolled] = [await xvaOf(desk), await xvaOf(later, "expired=drop")];
    const held = { CollateralHeld: rolled.Margined.Value - 500 };
    const after = await xvaOf(edited(later, { A: { Spot: 90 }, Margined: held }), "expired=drop");
    const found = await changesUnder(
      [
        ["Spot", "A", -0.1],
        ["Days", null, 95],
      ],
      desk,
    );
    for (const name in before)
      assertFigures(found[name], difference(after[name], before[name]), before[name], TABLES, name);
  });

  it("move pence with pounds, as the Greeks do", async () => {
    const trades = [
      ["A", 100, 1],
      ["B", 50, 100],
    ].map(([Underlying, Strike, Quantity]) => ({ ...DESK.trades[1], Underlying, Strike, Quantity }));
    const inPounds = (FX: number, Rate = 0.02) => ({
      ...edited(DESK, { A: { Currency: "GBP", FX, Rate }, B: { Currency: "GBp", FX: FX / 100, Rate } }),
      trades,
    });
    assert.equal((await changesUnder([["FX", null, -0.1]], inPounds(1))).Total.Value, 0);
    const [before, after] = [(await xvaOf(inPounds(1.25))).Total, (await xvaOf(inPounds(1.5, 0.03))).Total];
    const found = await changesUnder(
      [
        ["FX", "GBP", 0.2],
        ["Rate", "GBP", 0.01],
      ],
      inPounds(1.25),
    );
    assertFigures(found.Total, difference(after, before), before, TABLES, "pounds");
    const [gamma, [, name, delta]] = (await run("GREEKS", inPounds(1.25), [], "detail=full")).slice(-2);
    assert.deepEqual([gamma[0], name], ["Gamma", "GBP"]);
    assertClose(delta, before.XVA / 1.25, 1e-4 * Math.abs(delta));
  });

  it("give exactly 0 for no shift, and to a name that a shift does not touch", async () => {
    const risks = ["Spot", "FX", "Vol", "Spread", "Rate", "Funding", "Correlation", "Days"];
    const desk = edited(DESK, { Margined: { MinimumTransfer: 50, IndependentAmount: 20 } });
    const table = await stress([...risks.map((risk) => ["None", risk, null, 0]), ["Base", null, null, null]], desk);
    assert.equal(table.length, 9);
    for (const row of table.slice(1))
      assert.deepEqual(row.slice(2, 10), [...new Array(7).fill(0), row[1] === "Total" ? "" : 0]);
    const found = await changesUnder([["Spread", "Wrong", 0.01]]);
    for (const key of [...FIGURES, "StdError"]) assert.deepEqual([found.Plain[key], found.Margined[key]], [0, 0]);
    assert.ok(found.Wrong.CVA < 0);
  });

  it("report the errors that their seeds show, which are far below a run's", async () => {
    const desk = { ...DESK, trades: DESK.trades.slice(0, 3) };
    const runs = [];
    for (let seed = 0; seed < 20; seed++)
      runs.push((await changesUnder([["Spot", "A", -0.01]], desk, `seed=${seed}`)).Total);
    const [seen, reported] = ["XVA", "StdError"].map((key) => meanAndDeviation(runs.map((each) => each[key])));
    assertClose(reported.mean / seen.deviation, 1, 0.45);
    assert.ok(reported.mean < (await xvaOf(desk)).Total.StdError / 4);
  });

  it("roll a day smoothly across seeds, past an expiry, an ex-date and a reset", async () => {
    const put = { ...DESK.trades[0], Exercises: 1 };
    const swap = { ...DESK.trades[2], Resets: `${TODAY + 1}; ${TODAY + 90}` };
    const small = { ...put, Strike: 80, Expiry: TODAY + 1 };
    const trades = [put, swap, small].flatMap((trade) =>
      ["Plain", "Margined"].map((Counterparty) => ({ ...trade, Counterparty })),
    );
    const desk = { ...edited(DESK, { B: { Dividend: `cash ${TODAY + 1}:0.05 ${TODAY + 130}:1` } }), trades };
    const { XVA, StdError } = (await xvaOf(desk)).Total;
    const rolls = [];
    for (let seed = 0; seed < 6; seed++)
      rolls.push((await changesUnder([["Days", null, 1]], desk, `seed=${seed}`)).Total.XVA);
    const { mean, deviation } = meanAndDeviation(rolls);
    assert.ok(mean > 0 && mean < 0.02 * Math.abs(XVA), `${mean} of ${XVA}`);
    assert.ok(deviation < StdError / 5, `${deviation} beside ${StdError}`);
  });

  it("stream a table of the final shape, batch after batch, and stop when they are cancelled", async () => {
    const counterparties = Array.from({ length: 40 }, (_, at) => ({ Counterparty: `P${at}`, Spread: 0.01, LGD: 0.6 }));
    const desk = { ...DESK, counterparties, trades: [{ ...DESK.trades[1], Counterparty: "P7" }] };
    const rows = Array.from({ length: 25 }, (_, at) => [at, "Spot", "B", at / 100]);
    const args = [[HEADERS, ...rows], ...tablesOf(desk), `valuationDate=${TODAY}; fundingSpread=0; paths=500`];
    const host = new Host();
    const table = await host.call("CGMY.PORTFOLIO.SCENARIOS", ...args);
    const values = table.filter((row) => row[1] === "Total").map((row) => row[2]);
    assert.ok(values.length === 25 && values.every((value, at) => (at === 0 ? value === 0 : value < values[at - 1])));
    const [first] = host.updates;
    assert.equal(first[0][0], "Scenario (running 0%)");
    assert.deepEqual([first.length, first.at(-1)], [table.length, [24, "Total", ...new Array(9).fill("")]]);

    const controller = new AbortController();
    const stopping = createCall({ workers: 0 }).with({
      signal: controller.signal,
      onProgress: () => controller.abort(),
    });
    const long = args.with(-1, `valuationDate=${TODAY}; fundingSpread=0; paths=500000`);
    await assert.rejects(stopping("CGMY.PORTFOLIO.SCENARIOS", ...long), { name: "AbortError" });
  });

  it("are read as people type them", async () => {
    const clean = await stress([
      ["Crash", "Spot", null, -0.2],
      ["Crash", "Spread", "Plain", 0.01],
      ["Week", "Days", null, 7],
    ]);
    const typed = [
      ["Stress tests", null, null, null, null],
      ["Risk factor", "Scenario name", "Shock", "Name", "Notes"],
      ["equities", "Crash ", "-20%", "All", "2008"],
      ["Credit", 0, "+100bp", " plain", 0],
      [null, null, null, null, null],
      ["days", "Week", "1W", 0, null],
    ];
    assert.deepEqual(await run("SCENARIOS", DESK, [typed]), clean);
    const ladder = await stress([-0.01, 0].map((shift) => [shift, "Funding", null, shift]));
    assert.deepEqual([ladder[1][0], ladder[5][0]], [-0.01, 0]);
  });

  it("are refused by row, before any work", async () => {
    const host = new Host();
    const refuses = (table: unknown[][], message: RegExp) =>
      assert.rejects(
        host.call("CGMY.PORTFOLIO.SCENARIOS", table, ...tablesOf(DESK), `valuationDate=${TODAY}; fundingSpread=0`),
        refusal(message),
      );
    const FAULTS: [unknown[], RegExp][] = [
      [["Gamma", null, 0.1], /Risk must be Spot, FX/],
      [["Spot", "C", 0.1], /"C" is unknown/],
      [["Spread", "A", 0.01], /"A" is unknown/],
      [["FX", "JPY", 0.1], /"JPY" is unknown/],
      [["FX", "usd", 0.1], /another currency than reporting money/],
      [["Days", "A", 1], /Name must be blank/],
      [["Spot", null, -1], /above -100%/],
      [["Spot", null, -20], /ambiguous.*such as -0\.2\./],
      [["Spot", null, null], /got a blank/],
      [["Days", null, -1], /days from 0/],
      [["Spot", "B", -0.97], /impossible: the spot of B would be 1.5,/],
      [["Vol", "B", -0.25], /impossible: .*volatility/],
      [["Spread", "Margined", "-210bp"], /impossible: the spread of Margined would be -10bp/],
      [["Spread", "Plain", "-110bp"], /impossible: Plain/],
      [["Correlation", null, 0.6], /impossible: the correlation of A and B would be 1.1/],
    ];
    for (const [row, message] of FAULTS) {
      const table = [HEADERS, ["Bad", "Spot", "A", 0.1], ["Bad", ...row], ["Bad", "Funding", null, 0.001]];
      await refuses(table, new RegExp(`^scenarios row 3 \\(Bad\\).*${message.source}`));
    }
    await refuses(
      [
        [...HEADERS, "Tenor"],
        ["Steeper", "Rate", null, 0.01, "5Y"],
      ],
      /row 2 .*Tenor "5Y" cannot be used/,
    );
    await refuses([HEADERS, ...Array.from({ length: 201 }, (_, at) => [`S${at}`, "Spot", null, 0.1])], /limit of 200/);
    assert.equal(host.outputs.size, 0);
  });
});
