// The terms of each product and model, as the engine gets them.
import assert from "node:assert/strict";
import { assertClose } from "../../support/reference";
import { processText } from "../../../src/formulas/arguments/process";
import { call } from "../harness";
import { columns, read, refuses, tableOf, type Changes, type Row } from "./desk";

const YEAR = { Expiry: 1, Exercises: null };
const CASH = { ...YEAR, Type: "cash", Strike: null };
const SWAP = { ...YEAR, Type: "swap", Resets: "6M", Financing: "40bp" };
const DIGITAL = { ...YEAR, Type: "digital put", Payout: 10 };
const BARRIER = { Expiry: 1, Exercises: 2, Barrier: 80, BarrierType: "down-and-in", Observed: 4, Rebate: 2 };
const ACCUMULATOR = { ...YEAR, Type: "accumulator", Observed: "quarterly", Barrier: 110, Leverage: 2 };
const QUARTERS = [0.25, 0.5, 0.75, 1];
const position = (trades: Row) => read({ trades }).trades[0].position;

describe("products", () => {
  const readsAs = (expected: object, base: Row, ...others: Row[]) => {
    for (const other of [{}, ...others])
      assert.deepEqual(position({ ...base, ...other }), { quantity: 100, ...expected }, JSON.stringify(other));
  };

  it("reads cash, swaps and digitals", () => {
    readsAs(
      { type: "cash", dates: [1] },
      CASH,
      { Strike: undefined, Exercises: undefined },
      { Strike: 0, Quantity: "$100" },
    );
    readsAs(
      { type: "swap", strike: 95, dates: [0.5, 1], financing: 0.004 },
      SWAP,
      { Type: "Total Return Swap", Product: "TRS" },
      { Type: "EquitySwap", Resets: undefined, reset_frequency: "semi-annual" },
      { Financing: undefined, "Financing spread (bp)": 40 },
    );
    readsAs(
      { type: "swap", strike: 95, dates: [1], financing: 0 },
      { ...YEAR, Type: "swap" },
      { Resets: "none", Financing: 0 },
    );
    readsAs({ type: "digital put", strike: 95, dates: [1], payout: 10 }, DIGITAL, {
      Type: "put",
      Product: "Binary option",
    });
    readsAs({ type: "digital call", strike: 95, dates: [1], payout: 1 }, { ...YEAR, Type: "DIGITAL_CALL" });
    assert.equal(position({ ...SWAP, Type: "Short swap" }).quantity, -100);
  });

  it("reads barriers, accumulators and breaks", () => {
    const terms = { barrier: 80, direction: "down", knock: "in", observations: QUARTERS, rebate: 2 };
    readsAs(
      { type: "barrier", option: "put", strike: 95, exercises: [0.5, 1], dates: QUARTERS, ...terms },
      BARRIER,
      ...["DownAndIn", "DOWN_IN", "Down & In", "DI", "down knock-in"].map((BarrierType) => ({ BarrierType })),
      { Barrier: "80%", Product: "Barrier option" },
      { Type: "Down-and-in put", BarrierType: undefined },
      { Barrier: undefined, "Barrier (%)": 80, Observed: undefined, Monitoring: "3M" },
    );
    const strip = { type: "accumulator", strike: 95, dates: QUARTERS };
    readsAs(
      { ...strip, barrier: 110, leverage: 2 },
      ACCUMULATOR,
      { Leverage: "2x", BarrierType: "up-and-out" },
      { Leverage: "200%" },
    );
    readsAs({ ...strip, leverage: 1 }, { ...ACCUMULATOR, Barrier: null, Leverage: null });
    readsAs({ ...strip, leverage: 0 }, { ...ACCUMULATOR, Barrier: null, Leverage: 0 });
    readsAs({ type: "put", strike: 95, dates: [1], breakTime: 0.5 }, { Expiry: 1, Break: "6M" });
    readsAs({ type: "put", strike: 95, dates: [1] }, { Expiry: 1, Break: 1 }, { Break: "none" });
  });

  it("refuses a missing, needless or contradictory term by its row", () => {
    const faults: [Row, RegExp][] = [
      [{ ...CASH, Strike: 95 }, /Strike 95 .*cash has no Strike/],
      [{ ...CASH, Multiplier: 100 }, /no Multiplier/],
      [{ ...CASH, "Interest rate": 0.05 }, /Interest rate/],
      [{ ...SWAP, Strike: null }, /Strike must be/],
      [{ ...SWAP, Exercises: "quarterly" }, /Exercises must be blank or 1 for a swap/],
      [{ ...SWAP, Financing: 40 }, /Financing 40 is ambiguous/],
      [{ ...SWAP, Spread: "40bp" }, /Spread "40bp" .*a swap has no such term/],
      [{ ...SWAP, "Dividend pass": "85%" }, /Dividend pass/],
      [{ ...SWAP, "Start date": "3M" }, /Start date/],
      [{ ...BARRIER, "Start date": "4M" }, /Start date/],
      [{ ...SWAP, Barrier: 80 }, /a swap has no Barrier/],
      [{ ...DIGITAL, Exercises: "american" }, /Exercises must be blank or 1/],
      [{ ...DIGITAL, Payout: 0 }, /Payout must be a number above 0/],
      [{ ...DIGITAL, Type: "Down-and-in digital put" }, /a digital put has no Barrier/],
      [{ Resets: "3M" }, /a put has no Resets/],
      [{ Observed: "daily" }, /a put has no Observed/],
      [{ ...BARRIER, Barrier: null }, /needs Barrier\./],
      [{ ...BARRIER, BarrierType: null }, /needs BarrierType/],
      [{ ...BARRIER, Observed: null }, /needs Observed/],
      [{ ...BARRIER, BarrierType: "knock-in" }, /BarrierType must be up-and-out/],
      [{ ...BARRIER, BarrierType: "double knock-out" }, /BarrierType must be/],
      [{ ...BARRIER, Product: "Down-and-out put" }, /Product .*contradicts BarrierType/],
      [{ ...BARRIER, Observed: "continuous" }, /Observed must be .*daily/],
      [{ ...BARRIER, Observed: "6M; 2Y" }, /Observed must be no later than expiry/],
      [{ ...BARRIER, Exercises: "american" }, /European or Bermudan/],
      [{ ...BARRIER, Barrier: 100 }, /Barrier 100 .*already passed/],
      [{ ...BARRIER, Rebate: -1 }, /Rebate must be/],
      [{ ...BARRIER, "Upper barrier": 130 }, /Upper barrier/],
      [{ ...BARRIER, "Knocked in": "Yes" }, /Knocked in/],
      [{ ...BARRIER, Barrier: "80%", "Trade date": "2026-01-05" }, /Barrier "80%" may count from that day/],
      [{ ...BARRIER, Barrier: "?" }, /SOLVE/],
      [{ ...ACCUMULATOR, Observed: null }, /an accumulator needs Observed/],
      [{ ...ACCUMULATOR, Barrier: 90 }, /must be above Strike/],
      [{ ...ACCUMULATOR, Barrier: 99 }, /already passed/],
      [{ ...ACCUMULATOR, Type: "decumulator" }, /must be below Strike/],
      [{ ...ACCUMULATOR, BarrierType: "down-and-out" }, /BarrierType .*up-and-out/],
      [{ ...ACCUMULATOR, Rebate: 1 }, /an accumulator has no Rebate/],
      [{ ...ACCUMULATOR, Exercises: 0, Leverage: 0 }, /Leverage 0 is ambiguous/],
      [{ Break: "2029-01-02" }, /Break must be after today, and no later than expiry/],
      [{ Break: 46000 }, /Break must be .*got "2025-12-09"/],
      [{ Break: "yes" }, /Break must be/],
    ];
    for (const [trades, cause] of faults) refuses({ trades }, new RegExp(`^trades row 2: .*${cause.source}`));
  });

  it("go through CGMY.READ.TRADES whole, which widens only for the terms that are there", async () => {
    const trades = [CASH, SWAP, DIGITAL, { ...BARRIER, Barrier: "80%" }, ACCUMULATOR, { Break: "2027-06-15" }];
    const show = (rows: Row[]) => call("CGMY.READ.TRADES", tableOf("trades", rows), "valuationDate=2026-12-18");
    const [headers, ...rows] = await show(trades);
    const again = rows.map((cells: unknown[]) => Object.fromEntries(cells.map((cell, at) => [headers[at], cell])));
    assert.deepEqual(read({ trades: again }), read({ trades }));
    assert.deepEqual((await show([{ Barrier: null, Currency: "USD" }]))[0].slice(8), ["Note"]);
    const currencies = ["USD", "GBp"].map((Currency, at) => ({ Underlying: `S${at}`, Currency }));
    assert.deepEqual(
      (await show(currencies)).map((row: unknown[]) => row.slice(9)),
      [["Currency"], ["USD"], ["GBp"]],
    );
  });
});

describe("an underlying's model on the clock of its Vol", () => {
  const MODEL = "C=0.23; G=2.4; M=14; Y=0.39";
  const stocks = (...others: Row[]): Changes => ({
    trades: { Underlying: "Acme" },
    underlyings: [{ Model: MODEL, Vol: null }, ...others.map((row, at) => ({ Underlying: `S${at}`, ...row }))],
  });

  it("gives Vol at the money in a year, and keeps the jumps' shape", async () => {
    const rows = [
      { Like: "S1", Vol: 0.4 },
      { Like: "acme", Vol: 0.3 },
      { Model: MODEL, Vol: 0.1 },
    ];
    for (const [at, { process }] of read(stocks(...rows))
      .underlyings.slice(1)
      .entries()) {
      const vol = await call("CGMY.EUROPEAN.VOL", 100, 100, 1, 0, 0, processText(process));
      assertClose([vol].flat(2)[0], rows[at].Vol, 1e-7);
      assert.deepEqual(
        ["G", "M", "Y"].map((key) => process.models[0][key as "G"]),
        [2.4, 14, 0.39],
      );
    }
  });

  it("refuses a Like that leads nowhere", () => {
    refuses(stocks({ Like: "Acne" }), /row 3 \(S0\): Like "Acne" is unknown/);
    refuses(stocks({ Like: "Acme", Vol: null }), /row 3 \(S0\): Like .*goes with Vol/);
    refuses(stocks({ Like: "Acme", Model: MODEL }), /row 3 \(S0\): Like .*no model of the row's own/);
    refuses(stocks({ Like: "S1" }, { Like: "S0" }), /Like .*leads back/);
    refuses(stocks({ Model: "CGMY" }), /row 3 \(S0\) must give one model/);
  });
});

describe("a product's terms under other headers", () => {
  const barrier = { Barrier: 70, BarrierType: "down-and-in", Observed: "monthly" };

  it("are refused by their row", () => {
    for (const [trade, others] of [
      [barrier, "Hit=Y; Breached=Y; Window start=2027-06-01; Upper=130"],
      [{ Type: "digital put" }, "Cash amount=5"],
      [{ Type: "accumulator", Observed: "monthly" }, "Double up=Y; Multiple=2"],
      [{ Type: "swap" }, "Div %=85%; Leg=Pay equity"],
      [{ Type: "cash", Strike: null }, "Dr/Cr=Dr"],
    ] as const) {
      read({ trades: trade });
      for (const [header, cell] of columns(others))
        refuses({ trades: { ...trade, [header]: cell } }, `row 2: ${header}`);
    }
  });

  it("are refused where a level may be a cell formatted as per cent", () => {
    refuses({ trades: { ...barrier, Barrier: 0.7 } }, "row 2: Barrier 0.7 cannot be used; beside a spot of 100");
    refuses({ trades: { Strike: 0.95 } }, "Head it Strike (%)");
    const headed = { ...barrier, Barrier: undefined, "Barrier (%)": 0.7, Strike: undefined, "Strike (%)": 0.95 };
    assert.deepEqual(read({ trades: headed }), read({ trades: barrier }));
    for (const Strike of [0.01, 1]) read({ trades: { Type: "call", Strike } });
    read({ trades: { Strike: 0.95 }, underlyings: { Spot: 1.1 } });
  });

  it("take pence from a column of units", () => {
    refuses({ trades: { Currency: "GBP" }, underlyings: { "Quoted in": "pence" } }, "Quoted in says GBp");
  });
});
