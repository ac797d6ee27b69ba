import assert from "node:assert/strict";
import { readDividends, readRateCurve } from "../../../src/formulas/arguments/market";
import { plainReading } from "../../../src/formulas/tables/reading";
import { assertAllClose } from "../../support/reference";
import { call, grid, Host, refusal } from "../harness";

/** 18 December 2026 */
const TODAY = 46374;
const READING = plainReading(() => TODAY);
const rate = (value: unknown) => readRateCurve(value, { name: "rate" }, READING);
const dividend = (value: unknown) => readDividends(value, { name: "dividend" }, READING);

describe("CGMY.CURVE", () => {
  const curve = async (table: unknown) => rate(await call("CGMY.CURVE", table, `valuationDate=${TODAY}`));

  it("tells rates, yields and discount factors apart by header", async () => {
    const factors = [Math.exp(-0.04), Math.exp(-0.06)];
    const tables = [
      grid("Tenor|Zero rate / 2Y|0.03 / 1Y|0.04"),
      grid("1Y|2Y|3Y / 4%|3%|3%").map((row) => row.slice(0, 2)),
      grid("Expiry|Forward|Yield / 1|101|0.04 / 2|102|0.03"),
      grid("Days|Rate (%) / 365|4 / 730|3"),
      grid(`Date|Discount factor / 2026-12-18|1 / 2027-12-18|${factors[0]} / 2028-12-17|${factors[1]}`),
      grid(`Term|Market rate|Zero rate|Discount / 12 MO|4.1|4.05|${factors[0]} / 2 YR|3.1|3.02|${factors[1]}`),
      grid(`Tenor|Zero rate (annual) / 1Y|${Math.expm1(0.04)} / 2Y|${Math.expm1(0.03)}`),
      grid(`Tenor|Rate|Compounding / 1Y|${2 * Math.expm1(0.02)}|Semi-annual / 2Y|${Math.expm1(0.06) / 2}|Simple`),
      "Tenor;Yield\n1Y;4,0 %\n2Y;3,0 %",
    ];
    for (const table of tables) {
      const { times, rates } = await curve(table);
      assertAllClose([...times, ...rates], [1, 2, 0.04, 0.03], 1e-14);
    }
  });

  it("takes the huge yields that a forward of a day or two implies", async () => {
    const text = await call("CGMY.CURVE", [
      ["Expiry", "Forward", "Yield"],
      [1 / 365, 102, -7.25],
      [2 / 365, 99, 1.5],
      [1, 101, 0.02],
    ]);
    assert.deepEqual(dividend(text).yield, { times: [1 / 365, 2 / 365, 1], rates: [-7.25, 1.5, 0.02] });
  });

  it("refuses what is no zero rate, by header or by row", async () => {
    const refused = (text: string, message: RegExp) => assert.rejects(curve(grid(text)), refusal(message));
    await refused("Tenor|Forward rate / 1Y|0.04 / 2Y|0.03", /"Forward rate" does not hold zero rates/);
    await refused("Tenor|Par yield / 1Y|0.04 / 2Y|0.03", /"Par yield" says market quotes.*curve=par/);
    await refused("1Y|0.96 / 2Y|0.93 / 3Y|0.9", /^table row 1: the rate 0.96 is ambiguous/);
    await refused("Tenor|Rate|Yield / 1Y|0.04|0.01", /column Rate, and another of rates, Yield/);
    await refused("Term|OIS / 3M|0.042 / 1Y|0.039", /"OIS" says market quotes.*curve=ois/);
    await refused(
      "Tenor|Kind|Rate / 3M|Deposit|0.04 / 2Y|Swap|0.03",
      /column Kind, with "Deposit", says market quotes/,
    );
    await refused("Ccy|Tenor|Rate / USD|3M|0.04 / EUR|2Y|0.03", /column Ccy, which must be the same/);
    await refused("Years|Bid|Ask / 0.25|0.04|0.041 / 0.4|0.03|0.031", /^table must have a column/);
    await refused("Tenor|DF / 1Y|0.96 / 2Y|0", /^table row 3: the discount factor must be/);
    await refused("Tenor|Rate / 1Y|0.04 / 12M|0.03", /^table row 3: the time "12M" comes twice/);
    await refused("Tenor|Rate|Day count / 1Y|0.04|30/360", /^table row 2: .*the day count must be/);
  });
});

describe("CGMY.DIVIDENDS", () => {
  const history = grid(
    "Ex/EFF Date|Type|Cash Amount|Payment Date / 06/15/2027|Cash|$0.85|06/30/2027 / 03/15/2027|Cash|$0.82|03/31/2027 / 12/15/2026|Cash|$0.82|12/31/2026",
  );

  it("keeps dates, unless only its own options hold the valuation date", async () => {
    const host = new Host([["valuationDate", TODAY]]);
    assert.equal(await host.call("CGMY.DIVIDENDS", history, 0.004), "0.4%; cash 2027-03-15:0.82 2027-06-15:0.85");
    assert.equal(await call("CGMY.DIVIDENDS", history), "cash 2026-12-15:0.82 2027-03-15:0.82 2027-06-15:0.85");
    assert.equal(
      await call("CGMY.DIVIDENDS", history, "1Y:1% 2Y:2%", `valuationDate=${TODAY}`),
      "1Y:1% 2Y:2%; cash 87D:0.82 179D:0.85",
    );
    assert.equal(await call("CGMY.DIVIDENDS", history, null, "valuationDate=2028-01-01"), "0%");
  });

  it("repeats the last year's regular dividends up to the horizon of project", async () => {
    const host = new Host([["valuationDate", TODAY]]);
    const projected = (text: string, horizon: string) =>
      host.call("CGMY.DIVIDENDS", grid(text), null, `project=${horizon}`);
    // The ex-date of November 2025 is within 365 days of the last, and is still its twin.
    const quarterly =
      "Ex-date|Amount|Type / 2025-08-11|0.24|Regular / 2025-11-10|0.24|Regular / 2026-02-09|0.24|Regular / 2026-05-11|0.25|Regular / " +
      "2026-06-01|3|Special / 2026-08-10|0.25|Regular / 2026-11-09|0.25|Regular";
    assert.equal(
      await projected(quarterly, "15M"),
      "cash 2027-02-09:0.24 2027-05-11:0.25 2027-08-10:0.25 2027-11-09:0.25 2028-02-09:0.24",
    );
    assert.equal(
      await projected(`${quarterly} / 2027-02-08|0.26|Regular / 2027-02-08|1|Special`, "2027-08-10"),
      "cash 2027-02-08:1.26 2027-05-11:0.25 2027-08-10:0.25",
    );
    assert.equal(
      await projected("Date|Dividends / 2025-05-20|2 / 2026-04-28|2.2", "2Y"),
      "cash 2027-04-28:2.2 2028-04-28:2.2",
    );
    assert.equal(await projected("Time|Amount / -0.75|1 / -0.25|2", "1.5"), "cash 3M:1 9M:2 15M:1");
    await assert.rejects(
      projected("Date|Amount / 2019-05-20|2", "2Y"),
      refusal(/needs a regular dividend in the last year/),
    );
    await assert.rejects(
      projected("Date|Amount / 2026-02-02|1 / 2026-05-04|1 / 2026-06-01|15 / 2026-08-03|1", "2Y"),
      refusal(/row 4: the amount 15 of 2026-06-01 is far above the others/),
    );
    await assert.rejects(
      projected("Date|Amount / 2026-05-04| / 2026-08-03|1", "2Y"),
      refusal(/row 2: the amount .* blank/),
    );
    await assert.rejects(call("CGMY.DIVIDENDS", history, null, "project=2Y"), refusal(/needs valuationDate/));
  });

  it("passes over a total, a footnote, and a repeat in the past", async () => {
    const table = grid("Ex-date|Amount / -1|1 / -1|5 / 3M|1 / 9M|1.5 / Total|8.5 / Source: the company|");
    assert.equal(await call("CGMY.DIVIDENDS", table), "cash 3M:1 9M:1.5");
  });

  it("gives the prices of QuantLib 1.29's escrowed model", async () => {
    const cash = await call("CGMY.DIVIDENDS", grid("Days|Amount / 90|2 / 270|2 / 455|2 / 635|2"));
    const price = (type: string) =>
      call("CGMY.EUROPEAN.PRICE", type, 100, 100, 2, 0.04, cash, "C=0; G=5; M=5; Y=0.5; sigma=0.25");
    assertAllClose([await price("call"), await price("put")], [12.951679, 12.953644], 5e-5);
  });

  it("refuses what is no cash dividend of one stock, by header or by row", async () => {
    const refused = (text: string, message: RegExp) =>
      assert.rejects(call("CGMY.DIVIDENDS", grid(text)), refusal(message));
    await refused("Pay date|Amount / 0.1|1 / 0.2|1", /"Pay date" does not hold ex-dates/);
    await refused("Date|Dividend yield / 0.1|0.01 / 0.2|0.01", /"Dividend yield" does not hold amounts/);
    await refused("Date|Dividend (%) / 0.1|1 / 0.2|1", /amounts must be money/);
    await refused("Date|Amount / 0.1|1 / 0.2|2%", /^table row 3: the amount must be/);
    await refused("Date|Amount / 0.1|1 / 0|2", /^table row 3: the ex-date must be/);
    await refused("Date|Amount|Borrow fee / 0.1|1|0.004", /Borrow fee 0.004 cannot be used; .* second argument/);
    await refused("Date|Amount|Unit / 0.1|12|pence", /amounts must be money.*"pence"/);
    await refused("Date|Amount / 0.1|€1 / 0.2|$1", /several currencies/);
    for (const [header, cell] of Object.entries({ Status: "Cancelled", "Event type": "Split", Text: "Spin-off" }))
      await refused(`Date|Amount|${header} / 0.1|1|${cell}`, /must be a cash dividend/);
    for (const header of ["Ratio", "EPS", "Cumulative"]) await refused(`Ex-date|${header} / 0.1|1`, /not hold amounts/);
    assert.equal(await call("CGMY.DIVIDENDS", grid("Date|Amount|Type / 1|1|Ord. Q1 / 2|1|Est")), "cash 1Y:1 2Y:1");
    await refused("Date|Amount (GBp) / 0.1|12", /amounts must be money/);
    await refused("Date|Amount|Currency / 0.1|12|GBX", /Currency "GBX" cannot be used/);
    await refused("Date|Amount|Type / 0.1|1|Warrants", /Type "Warrants" cannot be used/);
    await refused("Ticker|Date|Amount / A|0.1|1 / B|0.2|1", /^table has a column Ticker, which must be the same/);
    await refused("Date|Amount|Type / 0.1|1|Cash / 0.2|2|Stock split", /^table row 3: Type .* must be a cash dividend/);
  });
});
