import assert from "node:assert/strict";
import { portfolio, TODAY } from "../../../bench/desk.mjs";
import { Distribution } from "../../../src/engine/model/distribution";
import { modelLaw } from "../../../src/engine/model/law";
import { cgmy } from "../../../src/engine/model/model";
import { assertClose } from "../../support/reference";
import { call } from "../harness";
import { argumentsOf, type Changes } from "../read/desk";

const FIT = "C=0.23; G=2.4; M=14; Y=0.39";
const CRASHES = "Until=2M; C=0; G=5; M=5; Y=0.5; sigma=0.25 | C=0.335; G=1.868; M=500; Y=0.19";
const MARGINED = { Threshold: "zero", MarginPeriod: "14D" };

async function check(topic: string, changes: Changes) {
  const rows = (await call("CGMY.PORTFOLIO.CHECK", ...argumentsOf(changes))) as any[][];
  return rows
    .filter((row) => row[1] === topic)
    .map(([level, , name, value, message]) => ({ level, name, value, message }));
}

describe("CHECK's Correlation", () => {
  const pair = (first, second = {}, party = {}, trades = [{}, {}]) =>
    check("Correlation", {
      underlyings: [
        { Underlying: "A", ...first },
        { Underlying: "B", ...second },
      ],
      trades: trades.map((trade, place) => ({ Underlying: "AB"[place], Counterparty: "North", ...trade })),
      counterparties: [party, { Counterparty: "South" }],
      correlation: 0.6,
    });
  const fitted = { Vol: undefined, Model: FIT };

  it("notes a year's miss, and warns where a margin period's matters", async () => {
    const [year, period] = await pair(fitted);
    assert.deepEqual([year.level, period.level, year.name], ["Note", "Note", "A / B"]);
    assert.ok(year.value > 0.45 && year.value < 0.6 && period.value < 0.45, `${year.value} ${period.value}`);
    const [warning] = await pair(fitted, {}, MARGINED);
    assert.deepEqual([warning.level, warning.value], ["Warning", period.value]);
    assert.match(warning.message, /typed 0.6 acts as .* 14 days, for North\. Like .* lognormal/);
  });

  it("is content with the cures that it names", async () => {
    const levels = (rows) => rows.map(({ level }) => level);
    assert.deepEqual(levels(await pair(fitted, { Like: "A" }, MARGINED)), ["Note", "Note"]);
    const lognormal = await pair(fitted, {}, { ...MARGINED, Dynamics: "lognormal" });
    assert.deepEqual(
      lognormal.map(({ value }) => value),
      [0.6, 0.6],
    );
  });

  it("says nothing of stocks that do not net", async () => {
    assert.deepEqual(await pair(fitted, {}, {}, [{}, { Counterparty: "South" }]), []);
  });

  it("shows the worst of a desk's pairs, and counts the rest", async () => {
    const rows = (await call("CGMY.PORTFOLIO.CHECK", ...portfolio(100, 8, 4, 1), `valuationDate=${TODAY}`)) as any[][];
    const shown = rows.filter((row) => row[1] === "Correlation");
    assert.equal(shown.length, 11);
    assert.match(shown.find((row) => row[2] === "Other pairs")[4], /Of \d+ other pairs/);
  });
});

describe("CHECK's Moves", () => {
  const moves = (trade, party = {}, Model = CRASHES) =>
    check("Moves", { underlyings: { Vol: undefined, Model }, trades: trade, counterparties: party });
  const warnings = async (...given: [any, any?, any?]) =>
    (await moves(...given)).filter(({ level }) => level === "Warning");

  it("gives the 1% and 99% moves of the worst piece", async () => {
    const [, rise] = await moves({});
    assertClose(
      new Distribution(modelLaw(cgmy(0.335, 1.868, 500, 0.19), 14 / 365)).above(Math.log1p(rise.value)),
      0.01,
      1e-5,
    );
    assert.match(rise.message, /99% move over 14 days .* \(2 of 2\)/);
    const deviation = 0.2 * Math.sqrt(14 / 365);
    (await check("Moves", {})).forEach(({ value }, side) =>
      assertClose(value, Math.expm1(deviation * ((side ? 1 : -1) * 2.326348 - deviation / 2)), 1e-5),
    );
  });

  it("warns only of a collateralised name that gains on the weak move while its piece is in force", async () => {
    const call = { Type: "call" };
    const [warning] = await warnings(call, MARGINED);
    assert.match(warning.message, /North rests on this rise.*Dynamics to front/);
    assert.equal((await warnings({ Quantity: -1 }, MARGINED)).length, 1);
    for (const [trade, party] of [
      [call, {}],
      [{}, MARGINED],
      [{ ...call, Expiry: "2027-01-15" }, MARGINED],
      [call, { ...MARGINED, Dynamics: "front" }],
    ]) {
      assert.deepEqual(await warnings(trade, party), []);
    }
  });

  it("names lognormal where the front month is no better", async () => {
    const [warning] = await warnings({ Type: "call" }, MARGINED, "C=0.335; G=1.868; M=500; Y=0.19");
    assert.match(warning.message, /Dynamics to lognormal/);
  });
});
