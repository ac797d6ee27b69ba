import assert from "node:assert/strict";
import { createMemory } from "../../../src/engine/memory";
import { layOut } from "../../../src/engine/portfolio/layout";
import { simulatedProfiles } from "../../../src/engine/portfolio/profiles";
import { runStages } from "../../../src/engine/stages";
import { SIGMAS } from "../../engine/simulation/sample";
import { blackScholesPrice } from "../../support/black-scholes";
import { marketCases } from "../../support/market-cases";
import { assertAllClose, assertClose } from "../../support/reference";
import { column } from "../harness";
import { BLACK_SCHOLES, BOOK_HEADERS, bookXva, call, JUMPS, xvaOf } from "./inputs";

describe("simulation on curves, cash dividends and models in pieces", () => {
  marketCases.forEach((reference, index) => {
    const { market, contract } = reference.trade;
    const [subject, pricer, sampler] = [
      ["trade", "COS", "inversion"],
      ["portfolio", "fast", "inversion"],
      ["trade", "FPDE", "time-change"],
    ][index % 3];
    it(`holds "${reference.name}" within its errors, as a ${subject} by ${pricer} and ${sampler}`, () => {
      const paths = sampler === "inversion" ? 10000 : 2000;
      const trades = [{ position: { ...contract, quantity: 1 }, underlying: 0, counterparty: 0 }];
      const holdings = {
        rate: market.rate,
        underlyings: [{ ...market, name: "" }],
        counterparties: [{}],
        trades,
        correlation: [[1]],
      };
      const pricing = { pricer, accuracy: { tolerance: pricer === "FPDE" ? 1e-5 : 1e-6 } };
      const { simulation } = layOut(holdings, {
        subject,
        isShown: true,
        points: 1,
        sampling: { paths, seed: 1, sampler },
        pricing,
      });
      const reach = SIGMAS * Math.sqrt((0.975 * 0.025) / paths);
      const request = { simulation, levels: [0.975 - reach, 0.975 + reach], periodLevels: [], alive: false };
      const [{ value, times, positive, stdError, pfe }] = runStages(
        simulatedProfiles(request, createMemory()),
      ).profiles;
      const allowed = 1e-5 * contract.strike;
      assertClose(value, reference.price, allowed, "value");
      reference.time.forEach((time, date) => {
        const row = times.findIndex((own) => Math.abs(own - time) < 1e-7);
        assertClose(
          positive.discounted[row],
          reference.discountedEE[date],
          SIGMAS * stdError[row] + allowed,
          `EE ${date}`,
        );
        const [low, high] = [pfe[0][row], pfe[1][row]];
        assertClose((low + high) / 2, reference.pfe975[date], (high - low) / 2 + 10 * allowed, `PFE ${date}`);
      });
    });
  });
});

describe("a simulated American", () => {
  for (const [name, type, strike, expiry, dividend, model] of [
    ["a put near its boundary", "put", 108, 1 / 12, 0, BLACK_SCHOLES],
    ["a put that jumps across it", "put", 110, 1, 0, JUMPS],
    ["a put that waits for an ex-date", "put", 120, 0.5, "cash 0.1:3", BLACK_SCHOLES],
    ["a call on cash dividends", "call", 90, 1, "cash 0.3:2 0.8:2", BLACK_SCHOLES],
  ]) {
    it(`has the CVA of the limit in its dates: ${name}`, async () => {
      const args = [type, 100, strike, expiry, "american", 0.05, dividend, model, 0.02, 0.6, 0.005];
      const exact = Object.fromEntries(await call("CGMY.BERMUDAN.XVA", ...args, "method=fast"));
      const { Value, CVA, XVA, StdError } = await bookXva(
        [[type, strike, expiry, "american", 1]],
        model,
        "paths=100000",
        dividend,
      );
      assertClose(Value, exact.Value, 1e-9);
      assertClose(CVA / exact.CVA, 1, 0.002 + (3 * StdError) / -XVA);
    });
  }

  it("has no exposure if it is exercised today", async () => {
    const { Value, CVA } = await bookXva([["put", 150, 1, "american", 1]], BLACK_SCHOLES, "paths=100");
    assertClose(Value, 50, 1e-3);
    assertClose(CVA, 0, 1e-6);
  });
});

describe("wrong-way risk where default follows a crash", () => {
  it("has the same charge on few paths as on many, though most days then hold no crash", async () => {
    const cva = async (options) =>
      (await bookXva([["put", 90, 0.25, 1, 1]], [[1.2, 3.2, 8, 0]], `wrongWay=-6; ${options}`)).CVA;
    let mean = 0;
    for (let seed = 1; seed <= 16; seed++) mean += (await cva(`paths=3000; seed=${seed}`)) / 16;
    assertClose(mean / (await cva("paths=100000; seed=0")), 1, 0.06);
  });
});

describe("a margin agreement", () => {
  const profileOf = (trade, options) =>
    call("CGMY.BOOK.EXPOSURE", [BOOK_HEADERS, trade], 100, 0, 0, BLACK_SCHOLES, `detail=full; paths=4000; ${options}`);
  const FORWARD = ["forward", 100, 0.25, 1, 1];

  it("that is one-way leaves the other side as it was", async () => {
    const plain = await profileOf(FORWARD, "grid=weekly");
    const theirs = await profileOf(FORWARD, "grid=weekly; marginPeriod=0; threshold=0; postThreshold=never");
    const ours = await profileOf(FORWARD, "grid=weekly; marginPeriod=0; threshold=never; postThreshold=0");
    assertAllClose(column(theirs, "PeriodENE"), column(plain, "PeriodENE"), 1e-12);
    assertAllClose(column(ours, "PeriodEE"), column(plain, "PeriodEE"), 1e-12);
    assert.ok([...column(theirs, "PeriodEE"), ...column(ours, "PeriodENE")].every((amount) => amount === 0));
  });

  it("with an independent amount moves a forward's strike by it", async () => {
    const table = await profileOf(FORWARD, "independentAmount=5");
    column(table, "Time")
      .slice(1, -1)
      .forEach((time, row) => {
        const expected = blackScholesPrice(
          { type: "call", spot: 100, strike: 105, expiry: time, rate: 0, dividend: 0 },
          0.2,
        );
        assertClose(column(table, "EE")[row + 1], expected, SIGMAS * column(table, "StdError")[row + 1] + 1e-3);
      });
    assert.deepEqual([column(table, "ENE")[0], column(table, "ENE").at(-1)], [5, 0]);
  });

  it("under which payments go on leaves what we paid at risk for a margin period", async () => {
    const table = await profileOf(["forward", 20, 0.25, 1, -1], "threshold=0; marginPeriod=10; marginFlows=paid");
    const [times, ee] = [column(table, "Time"), column(table, "EE")];
    assertClose(times.at(-1), 0.25 + 10 / 365, 1e-12);
    times.slice(0, -1).forEach((time, row) => assertClose(ee[row], time < 0.25 - 1e-9 ? 0.7 : 80, 0.75, `${time}`));
  });

  it("has a standard error that covers the noise in capital under collateral", async () => {
    const xva = (options) => bookXva([["put", 100, 1, 1, 1]], BLACK_SCHOLES, `threshold=0; ${options}`);
    const limit = (await xva("paths=100000")).XVA;
    let [missed, reported] = [0, 0];
    for (let seed = 2; seed < 10; seed++) {
      const { XVA, StdError } = await xva(`paths=1000; seed=${seed}`);
      [missed, reported] = [missed + (XVA - limit) ** 2, reported + StdError ** 2];
    }
    assertClose(Math.sqrt(missed / reported), 1, 0.45);
  });

  it("has an EEPE under collateral that does not lean high on few paths", async () => {
    const trades = [
      ["Type", "Strike", "Expiry", "Exercises", "Quantity"],
      ["forward", 100, 1, 1, 1],
    ];
    const stocks = [
      ["Underlying", "Spot", "Vol"],
      ["A", 100, 0.2],
    ];
    const parties = [
      ["Counterparty", "Spread", "LGD", "Threshold", "MarginPeriod"],
      ["X", 0.01, 0.6, "zero", "14D"],
    ];
    let sum = 0;
    for (let seed = 1; seed <= 8; seed++) {
      sum += (await xvaOf([trades, stocks, parties, 0, null], `paths=1024; seed=${seed}`)).X.EEPE;
    }
    // Black's call at the money over 14 days. EE grows to it as √t, which takes a third off those days. Noise adds 6%.
    const exact = ((100 * 0.2 * Math.sqrt(14 / 365)) / Math.sqrt(2 * Math.PI)) * (1 - 14 / 365 / 3);
    assertClose(sum / 8, exact, 0.03 * exact);
  });

  it("shows PFE just before exercise, which at expiry is the payoff's", async () => {
    const table = await profileOf(["call", 100, 1, 1, 1], "levels=0.9");
    assert.equal(column(table, "PFE 90%").at(-1), 0);
    assertClose(column(table, "PeriodPFE 90%").at(-1), 100 * Math.expm1(0.2 * 1.281552 - 0.02), 2.5);
  });
});
