import assert from "node:assert/strict";
import { discountFactor } from "../../../src/engine/market/curve";
import { readRateCurve } from "../../../src/formulas/arguments/market";
import { plainReading } from "../../../src/formulas/tables/reading";
import { assertAllClose, assertClose } from "../../support/reference";
import { call, grid, refusal } from "../harness";
import { pastes } from "./arrivals";

async function curve(table: unknown, options = "") {
  const text = await call(
    "CGMY.CURVE",
    typeof table === "string" ? grid(table) : table,
    `valuationDate=2026-12-18; ${options}`,
  );
  return readRateCurve(text, { name: "rate" }, plainReading());
}

async function assertSame(table: unknown, options: string, clean: string, cleanOptions = options) {
  const [actual, expected] = [await curve(table, options), await curve(clean, cleanOptions)];
  assertAllClose(
    [...actual.times, ...actual.rates],
    [...expected.times, ...expected.rates],
    1e-13,
    JSON.stringify(table),
  );
}

const refused = (text: string, message: RegExp, options = "") =>
  assert.rejects(curve(text, options), refusal(message), text);

describe("par quotes", () => {
  const QUOTES = "Tenor|Rate / 3M|0.043 / 1Y|0.042 / 21M|0.039 / 5Y|0.037 / 30Y|0.045";

  it("are each at par on their curve, with a short period first", async () => {
    for (const [option, period, accrual] of [
      ["ois", 1, 365 / 360],
      ["par", 0.5, 1],
    ] as const) {
      const found = await curve(QUOTES, `curve=${option}`);
      [0.043, 0.042, 0.039, 0.037, 0.045].forEach((rate, pillar) => {
        let worth = discountFactor(found, found.times[pillar]);
        for (let time = found.times[pillar]; time > 0; time -= period)
          worth += rate * accrual * Math.min(period, time) * discountFactor(found, time);
        assertClose(worth, 1, 1e-13);
      });
    }
  });

  it("give the closed form where they are flat, below 0 too", async () => {
    for (const rate of [0.05, -0.005]) {
      const { rates } = await curve(`Tenor|Rate / 6M|${rate} / 7Y|${rate}`, "curve=par");
      for (const each of rates) assertClose(each, 2 * Math.log1p(rate / 2), 1e-14);
    }
  });

  it("follow their own day count and frequency", async () => {
    const table = "Tenor|Swap rate (%)|Day count|Fixed frequency / 1Y|4.2|30/360|Semi-annual / 5Y|3.7|ACT/365|6M";
    await assertSame(table, "curve=ois", "Tenor|Rate / 1Y|0.042 / 5Y|0.037", "curve=par");
  });

  it("are refused without the option, however the table says what they are", async () => {
    const rows = " / 1Y|0.04 / 5Y|0.05";
    for (const head of [
      "USD SOFR OIS curve| / Tenor|Rate",
      "Par yields| / Tenor|Value",
      "Tenor|SwapRate",
      "Swap tenor|Mid",
      "EUR swaps|",
      "Tenor|YTM",
    ])
      await refused(head + rows, /market quotes.*curve=(ois|par)/);
    for (const [header, cell] of [
      ["Quote type", "Par"],
      ["InstrumentType", "S"],
      ["Curve", "USD-SOFR-OIS"],
      ["Description", "USD 1Y swap"],
      ["Coupon", 0.03],
    ])
      await refused(`Tenor|Rate|${header} / 1Y|0.04|${cell} / 5Y|0.05|${cell}`, /market quotes.*curve=/);
    await refused(`Tenor|Rate${rows} / Note: these are par swap rates|`, /market quotes/);
    await refused("Swap curve|| / Tenor|1Y|5Y / Rate|0.04|0.05", /market quotes/);
  });

  it("are refused where the option contradicts the table, or no curve fits", async () => {
    await refused("Tenor|Zero rate / 1Y|0.04", /says zero rates, but curve is ois/, "curve=ois");
    await refused("Tenor|OIS / 1Y|0.04", /Pass curve=ois/, "curve=par");
    await refused("Tenor|Type|Rate / 3M|Future|0.04 / 2Y|Swap|0.04", /"Future", does not hold zero/, "curve=ois");
    await refused("Tenor|Rate / 10Y|1% / 11Y|20%", /^table row 3: the rate cannot be at par/, "curve=par");
    await refused("Tenor|Rate / 1Y|0.96 / 2Y|0.92", /as survival or discount factors do/, "curve=par");
  });
});

describe("what a table says of its rates", () => {
  it("is applied: a day count and a compounding, in a column, the header or a title", async () => {
    const [annual, simple] = [Math.expm1((0.04 * 360) / 365), (Math.expm1(0.08) * 360) / 730];
    for (const table of [
      `Tenor|Rate|Day Count Convention / 2Y|${(0.04 * 360) / 365}|ACT/360`,
      `Tenor|Zero rate|Compounding method|dayCounter / 2Y|${simple}|Simple|Actual360`,
      `Tenor|Rate|Frequency|Compounding|X / 2Y|${annual}|Annual|Compounded|A360`,
      `Tenor|Zero rate (annual, Act/360) / 2Y|${annual}`,
      `Zero curve, annually compounded, ACT/360| / Tenor|Rate / 2Y|${annual}`,
      `Semi-annual zero rates| / Tenor|Rate / 2Y|${2 * Math.expm1(0.02)}`,
      "Monthly report: OIS spot curve| / Tenor|Rate / 2Y|0.04",
      "Par swap curve|| / Tenor|Type|Zero rate / 2Y|Swap|0.04",
      `Discount factors| / Tenor|Value / 2Y|${Math.exp(-0.08)}`,
    ])
      assertClose((await curve(table)).rates[0], 0.04, 1e-14, table);
  });

  it("is refused where it is unknown, or another kind of curve", async () => {
    await refused("Tenor|Rate|Compounding / 1Y|0.04|Weekly", /Compounding "Weekly" cannot be used/);
    await refused("Tenor|Rate|Rate type / 1Y|0.04|Clean", /Rate type "Clean" cannot be used/);
    await refused("Start date|End date|Rate / 46374|46739|0.04 / 46739|47105|0.05", /Start date, with several starts/);
    await refused("Instantaneous forward curve| / Tenor|Rate / 1Y|0.04", /title .* does not hold zero rates/);
    await refused("UK implied real spot curve| / Tenor|Zero rate / 1Y|0.01", /title .* does not hold zero rates/);
    await refused("Tenor|Dividend yield|Borrow fee / 1Y|0.02|0.004", /Borrow fee 0.004 cannot be used/);
    await refused("Tenor|Rate|Source / 1Y|0.04|Desk", /Source, which is not used/, "strict=yes");
    await assertSame("Tenor|Rate|Rate type / 1Y|0.04|Clean", "strict=yes; ignore=Rate type", "Tenor|Rate / 1Y|0.04");
  });

  it("is heard under any header, and from any market", async () => {
    const beside = (header: string, cell: string) => `Tenor|Rate|${header} / 1Y|0.04|${cell} / 2Y|0.04|${cell}`;
    for (const header of "Coupon,Fixed rate,€STR,CORRA,STIBOR,Bund yield,Redemption yield".split(","))
      await refused(`Tenor|${header} / 1Y|0.04 / 2Y|0.05`, /market quotes/);
    for (const header of "CPI,TIPS yield,CDS,PD,Basis,Change,IV".split(","))
      await refused(`Tenor|${header} / 1Y|0.04 / 2Y|0.05`, /does not hold zero rates/);
    for (const cell of ["USD OIS 1Y", "USSW1", "USOSFR1 Curncy"])
      await refused(beside("Ticker", cell), /market quotes/);
    await refused(beside("Series", "Instantaneous forward"), /does not hold zero rates/);
    await refused("Cross-currency basis| / Tenor|Rate / 1Y|0.002", /does not hold zero rates/);
    for (const table of [beside("Method", "Annual"), "Tenor|Rate NACA / 1Y|0.04", "Tenor|APY / 1Y|0.04"])
      assertClose((await curve(table)).rates[0], Math.log(1.04), 1e-14, table);
    for (const table of [
      beside("Type", "Interpolated"),
      beside("Index", "SOFR"),
      "SOFR discount curve| / Tenor|Rate / 1Y|0.04",
      "Rates in bp| / Tenor|Rate / 1Y|400",
      "Tenor|Rate|Unit / 1Y|400|bp",
    ])
      assertClose((await curve(table)).rates[0], 0.04, 1e-14, table);
    await assertSame("Weeks|Rate / 4|0.04 / 13|0.05", "", "Tenor|Rate / 4W|4% / 13W|5%");
  });

  it("takes high and steep curves in decimals", async () => {
    for (const rates of [
      [0.02, 0.08, 0.12],
      [0.18, 0.21, 0.22],
      [0.38, 0.42, 0.4],
      [0.0005, 0.0005, 0.02],
    ])
      assert.deepEqual((await curve(`Tenor|Rate / 1M|${rates[0]} / 3M|${rates[1]} / 2Y|${rates[2]}`)).rates, rates);
    await refused("Tenor|Rate / 1Y|0.3 / 2Y|0.35", /ambiguous/, "curve=ois");
  });

  it("is refused where its discount factors are another day's", async () => {
    await refused("Date|DF / 2026-06-18|1 / 2027-06-18|0.96", /row 2: .*another day.*2026-06-18/, "expired=drop");
  });

  it("settles per cent for the whole column", async () => {
    const low = "1|-0.45 / 5|-0.3 / 10|0.05";
    await assertSame(`Maturity|Spot rate (%) / ${low}`, "", "Tenor|Rate / 1|-0.45% / 5|-0.3% / 10|0.05%");
    await assertSame("Tenor|Rate (%) / 1|0.041 / 5|0.039", "", "Tenor|Rate / 1|4.1% / 5|3.9%");
    for (const rows of [low, "1|0.02 / 5|0.08 / 10|0.15", "1|0.25 / 5|0.4"])
      await refused(`Maturity|Spot rate / ${rows}`, /ambiguous/);
    await assert.rejects(curve([["Tenor,Rate (%)"], ["1M,0.09"], ["3M,0.10"]]), refusal(/decimals or per cent/));
    await refused("Tenor|Rate (%) / 1|0.05 / 5|0.1", /may be decimals or per cent/);
    await assertSame("Tenor|Rate|Unit / 1|0.1|percent / 5|0.3|percent", "", "Tenor|Rate / 1|0.1% / 5|0.3%");
    await refused("Tenor|Rate (%) / 1|4.1 / 2|0.039 / 5|3.8", /row 3: .* a hundredth of/);
  });
});

describe("one day's row with the tenors across", () => {
  const PAR = "Tenor|Rate / 3M|4.1% / 1Y|3.9% / 10Y|4.25%";
  const ZERO = "Tenor|Rate / 1Y|0.05% / 2Y|-0.42% / 10Y|1.3%";
  const key = (code: string) => `YC.B.U2.EUR.4F.G_N_A.SV_C_YM.${code}`;
  const layouts: Record<string, [string, string]> = {
    "the US Treasury": [
      PAR,
      'Date,"1.5 Month","3 Mo","1 Yr","10 Yr" / 12/18/2026,,4.10,3.90,4.25 / 12/17/2026,4.2,4.2,4,4.3',
    ],
    "the US Treasury's feed": [
      PAR,
      "NEW_DATE,BC_1MONTH,BC_3MONTH,BC_1YEAR,BC_10YEAR,BC_30YEARDISPLAY / 2026-12-17,0.0,4.1,3.9,4.25,4.8",
    ],
    "the Federal Reserve's H.15": [
      PAR,
      'Series Description,"Market yield at 3-month constant maturity","Market yield at 1-year constant maturity","Market yield at 10-year constant maturity" / ' +
        "Unit:,Percent:_Per_Year,Percent:_Per_Year,Percent:_Per_Year / Multiplier:,1,1,1 / " +
        "Time Period,RIFLGFCM03_N.B,RIFLGFCY01_N.B,RIFLGFCY10_N.B / 2026-12-17,4.1,3.9,4.25 / 2026-12-18,ND,ND,ND",
    ],
    FRED: [PAR, "observation_date,DGS10,DGS3MO,DGS1 / 2026-12-18,4.25,4.1,3.9"],
    "the Bank of England": [
      ZERO,
      ",UK nominal spot curve,,, / ,,,, / Maturity,,,, / years:,0.5,1,2,10 / #VALUE!,,,, / 18-Dec-26,,0.05,-0.42,1.3",
    ],
    "the Bank of England's short end": [
      ZERO,
      ',"UK OIS spot curve, short end",, / Maturity,,, / months:,12,24,120 / years:,1,2,10 / 18-Dec-26,0.05,-0.42,1.3',
    ],
    "the ECB's portal": [
      ZERO,
      `DATE,TIME PERIOD,${["1", "2", "10"].map((years) => `"Yield curve spot rate, ${years}-year maturity (${key(`SR_${years}Y`)})"`)} / 2026-12-18,18 Dec 2026,0.05,-0.42,1.3`,
    ],
    "the ECB's series": [
      ZERO,
      "KEY,FREQ,TIME_PERIOD,OBS_VALUE / " +
        Object.entries({ SR_1Y: 0.05, SR_10Y: 1.3, SR_2Y: -0.42, IF_1Y: 0.2, IF_2Y: 0.3, BETA0: 1 })
          .map(([code, rate]) => `${key(code)},B,2026-12-18,${rate}`)
          .join(" / "),
    ],
    "the Federal Reserve's fitted curve": [
      ZERO,
      "Series,Compounding Convention / Par yield,Coupon-Equivalent / Date,BETA0,SVENPY01,SVENY01,SVENY02,SVENY10,SVENY30 / 2026-12-18,3,1,0.05,-0.42,1.3,NA",
    ],
    "the Bank of Canada, in decimals": [
      ZERO,
      "Date, ZC100YR, ZC200YR, ZC1000YR, / 2026-12-18, 0.0005, -0.0042, 0.013,",
    ],
  };
  for (const [publisher, [clean, text]] of Object.entries(layouts)) {
    it(`is read as ${publisher} has it`, async () => {
      for (const table of pastes(text.replace(/ \/ /g, "\n"))) {
        await assertSame(table, clean === PAR ? "curve=par" : "", clean);
        if (clean === PAR) await assert.rejects(curve(table), refusal(/curve=par/));
      }
    });
  }

  it("is refused where its day or its kind is in doubt", async () => {
    const row = "|4.1|3.9";
    await refused(`Date|1Y|2Y / 46374${row}`, /ambiguous.*curve=zero/);
    await assertSame(`Date|1Y|2Y / 46374${row}`, "curve=zero", "Tenor|Rate / 1Y|4.1% / 2Y|3.9%");
    await refused(
      `Date|1Y|2Y / 46300${row}`,
      /row 2 is the curve of 2026-10-05, but valuationDate is 2026-12-18/,
      "curve=par",
    );
    await assertSame(`Date|1Y|2Y / 46300${row}`, "curve=par; ignore=Date", "Tenor|Rate / 1Y|4.1% / 2Y|3.9%");
    await assert.rejects(
      call("CGMY.CURVE", grid(`Date|1Y|2Y / 46373${row} / 46374${row}`), "curve=par"),
      refusal(/2 rows of curves/),
    );
    await refused("Date|1 Mo|3 Mo / 46374|0.04|0.05", /may be decimals or per cent/, "curve=par");
    await refused(`|UK instantaneous nominal forward curve| / years:|1|2 / 46374${row}`, /does not hold zero rates/);
  });
});
