import assert from "node:assert/strict";
import { readCreditQuotes, readFundingCurve } from "../../../src/formulas/arguments/curve";
import { plainReading } from "../../../src/formulas/tables/reading";
import { assertAllClose } from "../../support/reference";
import { call, column, grid, refusal } from "../harness";
import { june10, readsAlike, refusesEach } from "./arrivals";

const quotes = (value: unknown) => readCreditQuotes(value, { name: "spread" }, plainReading(june10));
const survival = async (curve: unknown, lgd = 0.6) =>
  column(await call("XVA.PD", [[1, 2, 3, 5]], curve, lgd), "Survival");

describe("credit curves by their headers", () => {
  it("gives back the survival that was quoted, with the last hazard going on, at any LGD", async () => {
    const [first, second] = [-Math.log(0.99), Math.log(0.99 / 0.95) / 2];
    const curves = [
      ...[
        "Tenor|Survival / 1Y|0.99 / 3Y|0.95",
        "Years|Survival probability (%) / 0|100 / 1|99 / 3|95",
        "When|Q(t) / 3Y|95% / 1Y|99%",
        "Tenor|1Y|3Y / Surv. prob.|99|95",
        "Maturity|Default probability (cumulative) / 1Y|0.01 / 3Y|0.05",
        "Tenor|Cumulative PD (%) / 1Y|1 / 3Y|5",
        "Time|Survival|PD / 1|0.99|0.01 / 3|0.95|0.04",
        `Tenor|Hazard rate / 1Y|${first} / 3Y|${second}`,
        `Tenor|Default intensity (bp) / 1Y|${first * 1e4} / 3Y|${second * 1e4}`,
        `Tenor|Average hazard / 1Y|${first} / 3Y|${-Math.log(0.95) / 3}`,
        `Time|Spread|Survival|Hazard / 1|0.006|0.99|${first} / 3|0.01|0.95|${second}`,
      ].map(grid),
      "survival 1Y:99% 3Y:95%",
    ];
    for (const curve of curves) {
      for (const lgd of [0.6, 0.25]) {
        assertAllClose(
          await survival(curve, lgd),
          [0.99, Math.sqrt(0.99 * 0.95), 0.95, 0.95 ** 2 / 0.99],
          1e-12,
          JSON.stringify(curve),
        );
      }
    }
  });

  it("reads par spreads, in basis points where they are bare and 1 or more", () => {
    const pillars = [
      { time: 1, spread: 0.008 },
      { time: 5, spread: 0.014 },
    ];
    readsAlike(
      quotes,
      { kind: "par", pillars },
      "Tenor|CDS / 1Y|80 / 5Y|140",
      "Term|Par spread / 5Y|0.014 / 1Y|0.008",
      "Tenor|ACME CDS (%) / 1Y|0.8 / 5Y|1.4",
      "Tenor|CDS bid|CDS mid|CDS ask / 1Y|75|80|85 / 5Y|135|140|145",
    );
    assert.deepEqual(quotes("CDS 1Y:80 5Y:140"), { kind: "par", pillars });
    assert.deepEqual(quotes(grid("CDS|140")), { kind: "par", pillars: pillars.slice(1) });
    assert.deepEqual(quotes(grid("Maturity|CDS / 2023-06-20|80")), {
      kind: "par",
      pillars: [{ time: 375 / 365, spread: 0.008, date: 45097 }],
    });
  });

  it("reads Markit's composites, across or a row for each tenor", () => {
    const pillars = [
      { time: 0.5, spread: 0.004 },
      { time: 5, spread: 0.011 },
    ];
    const header = "Date|Ticker|Tier|Ccy|DocClause|Spread6m|Spread1y|Spread5y|Recovery|Rating5y";
    const row = "10-Jun-22|ACME|SNRFOR|USD|XR14|0.40%||1.10%|40%|BBB";
    for (const text of [
      `${header} / ${row}`,
      `${header} / ${row.replace("10-", "09-").replace("1.10", "1.20")} / ${row}`,
      "spread6m|spread5y|recovery / 0.004|0.011|0.4",
      "Name|CDS 6M|CDS 5Y|Recovery / ACME|40|110|0.4",
      "date|ticker|tenor|parspread|convspread|upfront|Recovery / 44722|A|6M|0.004|0.0041|-0.003|0.4 / 44722|A|5Y|0.011|0.0109|0.004|0.4",
    ]) {
      const { stated, ...curve } = quotes(grid(text));
      assert.deepEqual([curve, stated?.lgd], [{ kind: "par", pillars }, 0.6], text);
    }
    refusesEach(quotes, {
      [`${header} / ${row} / ${row.replace("SNRFOR", "SUBLT2")}`]: /has 2 rows of curves/,
      [`${header} / ${row.replace("0.40%", "#DIV/0!")}`]: /^spread at 6m: CDS holds #DIV\/0!/,
      "Tenor|CDS|Upfront / 1Y|500|0.1 / 5Y|500|0.3": /Upfront 0.1 cannot be used/,
      "Tenor|CDS|Tier / 1Y|80|SNRFOR / 5Y|140|SUBLT2": /column Tier, which must be the same/,
      "Tenor|Spread / 1Y|0.008% / 5Y|0.014": /a hundredth of/,
    });
  });

  it("honours strict, ignore and expired=drop", async () => {
    const table = grid("Maturity|Spread|Desk / 2022-01-20|0.5|A / 2023-06-10|0.006|A");
    const pd = (options: string) => call("XVA.PD", 1, table, 0.6, `valuationDate=2022-06-10; ${options}`);
    await assert.rejects(pd(""), refusal(/after today, unless expired=drop; got "2022-01-20"/));
    await assert.rejects(pd("expired=drop; strict=yes"), refusal(/Desk, which is not used/));
    assertAllClose(column(await pd("expired=drop; strict=yes; ignore=Desk"), "Survival"), [Math.exp(-0.01)], 1e-12);
  });

  it("still reads spreads under any header that names no other thing", () => {
    const headers = ["Spread", "Z-spread", "Annual spread", "Spread over SOFR", "Mid", "ACME Corp", "Value", "Quote"];
    const tables = headers.map((header) => `Tenor|${header} / 1Y|0.008 / 5Y|140bp`);
    readsAlike(quotes, { kind: "spread", curve: { times: [1, 5], spreads: [0.008, 0.014] } }, ...tables);
  });

  it("refuses a header that names a different thing", () => {
    const headers = [
      "Discount factor",
      "DF",
      "Zero rate",
      "Yield",
      "Upfront",
      "CDS upfront",
      "Recovery",
      "Price",
      "Marginal PD",
      "PD (annual)",
      "Forward spread",
      "Par rate",
      "Probability",
    ];
    for (const header of headers) {
      const table = [
        ["Tenor", header],
        ["1Y", 0.01],
        ["5Y", 0.02],
      ];
      assert.throws(
        () => quotes(table),
        (error: Error) => error.message.startsWith(`spread is headed ${header},`),
        header,
      );
    }
    assert.throws(
      () => readFundingCurve(grid("Tenor|Survival / 1Y|0.99"), { name: "fundingSpread" }, plainReading(june10)),
      refusal(/headed Survival/),
    );
  });

  it("refuses values that are not what their header says", () => {
    refusesEach(quotes, {
      "Tenor|Survival / 1Y|0.95 / 3Y|0.99": /at 3Y would make survival rise/,
      "Tenor|Survival / 1Y|0.95 / 3Y|0": /^spread row 3: Survival must be a probability/,
      "Tenor|PD / 1Y|0.02 / 3Y|0.01": /must be cumulative/,
      "Tenor|Hazard / 1Y|-0.01 / 3Y|0.01": /^spread row 2: Hazard must be/,
      "Tenor|CDS / 1Y|0.5 / 3Y|80": /ambiguous/,
      "1Y|0.99 / 3Y|0.97 / 5Y|0.95": /as survival or discount factors do/,
      "Entity|Tenor|Spread / A|1Y|0.01 / B|5Y|0.02": /several names/,
      "Tenor|A spread|B spread / 1Y|0.01|0.02 / 5Y|0.02|0.03": /columns A spread and B spread/,
    });
  });

  it("holds the LGD to a Recovery column", async () => {
    const curve = grid("Tenor|Spread|Recovery / 1Y|0.01|25% / 5Y|0.01|25%");
    assertAllClose(
      await survival(curve, 0.75),
      [1, 2, 3, 5].map((time) => Math.exp((-0.01 * time) / 0.75)),
      1e-12,
    );
    await assert.rejects(survival(curve, 0.6), refusal(/Recovery/));
  });

  it("hears what a title or another column says of the values", () => {
    for (const [table, clean] of Object.entries({
      "CDS curve| / Tenor|Spread / 1Y|0.005 / 5Y|0.02": "CDS 1Y:50 5Y:200",
      "Tenor|Spread|Type / 1Y|0.005|CDS / 5Y|0.02|CDS": "CDS 1Y:50 5Y:200",
      "Hazard rates| / Tenor|North / 1Y|0.005 / 5Y|0.02": "Hazard 1Y:0.005 5Y:0.02",
      "Spreads in %| / Tenor|Spread / 1Y|0.5 / 5Y|0.9": "1Y:50bp 5Y:90bp",
      "Tenor|Spread|Unit / 1Y|50|bp / 5Y|90|bp": "1Y:50bp 5Y:90bp",
      "Default scenario, recovery 40%| / Tenor|North / 1Y|0.05 / 5Y|0.09": "1Y:5% 5Y:9%",
    }))
      assert.deepEqual(quotes(grid(table)), quotes(clean), table);
    assert.throws(() => quotes(grid("Tenor|Spread|Quote type / 1Y|0.005|Upfront")), refusal(/Upfront/));
  });

  it("passes over an error in a column that is not used", async () => {
    const error = { type: "Error", basicValue: "#N/A" };
    const table = [
      ["Tenor", "Spread", "Desk"],
      ["1Y", 0.01, error],
    ];
    assert.deepEqual(await survival(table), await survival("1Y:100bp"));
  });
});
