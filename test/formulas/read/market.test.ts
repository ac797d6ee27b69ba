import assert from "node:assert/strict";
import fc from "fast-check";
import { Unavailable } from "../../../src/engine/errors";
import { readDividends, readRateCurve } from "../../../src/formulas/arguments/market";
import { readProcess } from "../../../src/formulas/arguments/process";
import { transpose } from "../../../src/formulas/cells/cells";
import { markStopped } from "../../../src/formulas/running";
import { assertAllClose } from "../../support/reference";
import { call, grid, Host, MODEL, refusal } from "../harness";

/** 18 December 2026 */
const TODAY = 46374;
const rate = (value: unknown) => readRateCurve(value, { name: "rate" }, () => TODAY);
const dividend = (value: unknown) => readDividends(value, { name: "dividend" }, () => TODAY);
const process = (value: unknown) => readProcess(value, { name: "model" }, () => TODAY);
const flat = (value: number) => ({ times: [0], rates: [value] });

function reads(read: (value: unknown) => unknown, expected: unknown, ...spellings: unknown[]) {
  for (const spelling of spellings) assert.deepEqual(read(spelling), expected, JSON.stringify(spelling));
}

function refuses(read: (value: unknown) => unknown, message: RegExp, ...spellings: unknown[]) {
  for (const spelling of spellings) assert.throws(() => read(spelling), refusal(message), JSON.stringify(spelling));
}

describe("a rate curve", () => {
  it("reads each spelling alike", () => {
    reads(
      rate,
      { times: [0.25, 1, 5], rates: [0.041, 0.039, -0.006] },
      "3M:4.1% 1Y:3.9% 5Y:-0.6%",
      "5y=-60bp; 3m=410bp; 12m=390 bps;",
      "3 months: 4,1 %, 1 year: 3,9 %, 5 years: −0,6 %",
      "0.25:0.041,1:0.039,5:-0.006",
      "0,25:0,041 1:0,039 5:-0,006",
      "3M 4.1% 1Y 3.9% 5Y -0.6%",
      "3M\t4.1%\r\n1Y\t3.9%\r\n5Y\t-0.6%\r\n",
      "{3M@4.1%|18 Dec 2027@3.9%|5Y@(0.6%)}",
      "0:4.3% 3M:4.1% 2027-12-18:3.9% 5Y:-0.6%",
    );
    reads(rate, { times: [1 / 365, 7 / 365], rates: [0.04, 0.05] }, "O/N:4% SW:5%", "ON 4% 1W 5%");
    reads(rate, flat(0.04), 0.04, "4%", "1Y:4%", "1Y:4% 2Y:4%");
  });

  it("is refused by its pillar", () => {
    refuses(rate, /^rate pillar 3 "12M" comes twice/, "3M:4% 1Y:3.9% 12M:3.8%");
    refuses(rate, /^rate pillar 1 must be after today; got "2026-01-05"/, "2026-01-05:4% 1Y:4%");
    refuses(rate, /^rate pillar 2 must be years/, "3M:4% soon:4%");
    refuses(rate, /^rate at 1Y must be/, "3M:4% 1Y:high 2Y:4%", "3M:4% 1Y:", "3M:4% 1Y:$0.04");
    refuses(rate, /^rate at 1Y "(3.9|0.96)" is ambiguous/, "3M:4% 1Y:3.9", "1Y:0.96 2Y:0.92");
    refuses(rate, /^rate must be/, "3M:4% 1Y: 2Y:4%", "3M 4% 1Y", "high", "$0.04", null);
  });
});

describe("dividends", () => {
  const cash = [
    { time: 87 / 365, amount: 0.82 },
    { time: 179 / 365, amount: 1.125 },
  ];

  it("are a yield, a curve, cash, or both", () => {
    reads(dividend, { yield: flat(0), cash: [] }, null, "", 0, "none", "cash 2026-09-15:0.8 2026-12-18:0.8");
    reads(dividend, { yield: flat(0.24), cash: [] }, 0.24, "24%", "yield 24%");
    reads(dividend, { yield: { times: [1, 3], rates: [0.02, 0.05] }, cash: [] }, "1Y:2% 3Y:0.05");
    reads(
      dividend,
      { yield: flat(0), cash },
      "cash 2027-03-15:0.82 2027-06-15:1.125",
      "Cash: 15 Jun 2027: $1.125; 15 Mar 2027: $0.82; 15 Dec 2026: $0.80",
      "CASH Mar 15, 2027=0,82 EUR, Jun 15, 2027=1,125 EUR",
      "cash 46461:0.82 46553:1.125 46600:0",
      "cash 87D:0.82; cash 179D:1.125",
      "cash 2027-03-15 0.82; 2027-06-15 1.125",
    );
    const both = [
      "0.4%; cash 87D:0.82 179D:1.125",
      "borrow=40bp, cash 87D:0.82 179D:1.125",
      "0.004 + cash 87D:0.82 179D:1.125",
    ];
    reads(
      dividend,
      { yield: flat(0.004), cash },
      ...both,
      "cash 87D:0.82 179D:1.125; 0,4 %",
      "cash 87D:0.82 179D:1.125 yield 0.4%",
    );
  });

  it("refuse an amount for a yield, and the reverse", () => {
    refuses(dividend, /^dividend must be a yield, not an amount/, "$0.24", "0,24 €", "USD 0.02", "$0.24; cash 1:1");
    refuses(
      dividend,
      /^dividend at .* (must be a yield|is ambiguous).*"cash /,
      "2027-03-15:0.12 2027-06-15:0.12",
      "0.1:0.8",
      "1Y:$0.02",
    );
    refuses(dividend, /^dividend "0.\d+" is ambiguous/, "0.05 cash", "0.82; cash 1:1");
    refuses(dividend, /^dividend 2.5 is ambiguous.*"cash /, 2.5);
    refuses(
      dividend,
      /^dividend cash at 0.35 must be an amount/,
      "cash 0.1:0.8 0.35:2%",
      "cash 0.35:-1",
      "cash 0.1:1; 0.35:20bp",
    );
    refuses(dividend, /^dividend cash must be ex-dates/, "cash 0.82");
    refuses(dividend, /^dividend cash pillar 2 "2027-03-15" comes twice/, "cash 2027-03-15:0.8 15-Mar-27:0.8");
    refuses(dividend, /^dividend must be a yield such as/, "1%; cash 0.1:1; 2%", "quarterly");
  });

  it("must be worth less than the stock, those after expiry included", async () => {
    const price = call("CGMY.EUROPEAN.PRICE", "call", 10, 10, 0.1, 0, "cash 0.5:6 1:4 2:1", MODEL);
    await assert.rejects(price, refusal(/^dividend: .*that of 4 at 1Y they are worth 10 today, and the spot is 10/));
  });
});

describe("a model in pieces", () => {
  const first = { Cdown: 1, Cup: 1, G: 5, M: 10, Y: 0.5, sigma: 0 };
  const second = { Cdown: 2, Cup: 2, G: 6, M: 11, Y: -0.5, sigma: 0.1 };
  const table = grid(
    "Until|C|G|M|Y|sigma|RMSE|Status / 0.5|1|5|10|0.5||0.1|Converged / 2|2|6|11|-0.5|0.1|0.2|Converged",
  );

  it("reads tables and text alike", () => {
    reads(
      process,
      { models: [first, second], breaks: [0.5] },
      table,
      transpose(table),
      [["Fitted on Friday"], ...table, [0, 0, 0, 0, 0, 0, 0, 0]],
      table.map((row) => [row.join(",")]),
      grid("Y|M|G|C|Sigma|Expiry / 0.5|10|5|1|0|6M / -0.5|11|6|2|10%|"),
      "Until=0.5; C=1; G=5; M=10; Y=0.5 | Until=2; C=2; G=6; M=11; Y=-0.5; sigma=0.1",
      "c=1, g=5, m=10, y=0.5, until=6M|sigma=10%, c=2, g=6, m=11, y=-0.5|",
      [["Until=6M; C=1; G=5; M=10; Y=0,5"], ["Until=forever; C=2; G=6; M=11; Y=-0,5; sigma=0,1"]],
      "Until,C,G,M,Y,sigma | 0.5,1,5,10,0.5,0 | 2,2,6,11,-0.5,0.1",
      "Until C G M Y sigma | 2026-12-01 3 3 3 1 0 | 6M 1 5 10 0.5 0 | 2Y 2 6 11 -0.5 0.1",
    );
  });

  it("is one model where there is one piece, whatever stands beside it", () => {
    reads(
      process,
      { models: [first], breaks: [] },
      table.slice(0, 2),
      "Until=1; C=1; G=5; M=10; Y=0.5",
      "C=1|G=5|M=10|Y=0.5",
      "1|5|10|0.5",
      "C,G,M,Y\n1,5,10,0.5",
      grid("C|1|0.1 / G|5|0.2 / M|10|0.3 / Y|0.5|0.01"),
      grid("|C|G|M|Y / Fit|1|5|10|0.5 / Error|0.1|0.2|0.3|0.01"),
      grid("C|1 / G|5 / M|10 / Y|0.5 / RMSE|2.7 / Status|Converged"),
    );
  });

  it("is refused by its piece", () => {
    const piece = "C=1; G=5; M=10; Y=0.5";
    refuses(
      process,
      /piece 2\)? Until must be later than .* order/,
      [table[0], table[2], table[1]],
      `Until=1; ${piece} | Until=12M; ${piece}`,
    );
    refuses(process, /^model piece 1 Until must be the time/, `${piece} | ${piece}`);
    refuses(
      process,
      /^model has several sets .* no Until/,
      table.map((row) => row.slice(1, 5)),
    );
    refuses(
      process,
      /^model row 3 \(piece 2\) Y must be at least 0 unless .* sigma/,
      table.map((row) => row.slice(0, 5)),
    );
    const unended = [
      grid("Name|C|G|M|Y / a|1|5|5|0.5 / b|2|5|5|0.5"),
      grid("From|0|0.5 / C|1|2 / G|5|5 / M|5|5 / Y|0.5|0.5"),
    ];
    refuses(process, /no Until column/, ...unended);
    refuses(process, /^model piece 2 has no M/, `Until=1; ${piece} | C=1; G=5; Y=1`);
    refuses(process, /^model header must be/, grid("Until|C|G|M|Y|sigam / 1|1|5|10|0.5|0.1"));
    refuses(process, /^model Y must be at least 0 unless/, [[1, 5, 10, -0.5]]);
  });

  it("is read from CGMY.CALIBRATE.SURFACE's result", async () => {
    const quotes = grid("Strike|3M|1Y / 80|0.32|0.27 / 90|0.27|0.245 / 100|0.22|0.22 / 110|0.19|0.2 / 120|0.19|0.19");
    const fit = await call("CGMY.CALIBRATE.SURFACE", quotes, 100, 0.03, 0);
    assert.deepEqual(process(fit).breaks, [0.25]);
    const [vols] = await call(
      "CGMY.EUROPEAN.VOL",
      100,
      90,
      [["3M", "1Y"]],
      0.03,
      0,
      await call("CGMY.MODEL.TEXT", fit),
    );
    assertAllClose(vols, [0.27, 0.245], 0.004);
  });

  it("is not taken from a result that is running or was stopped", () => {
    const running = [["Until (running 37%)", ...table[0].slice(1)], ...table.slice(1)];
    assert.throws(() => process(running), new Unavailable("model is still running."));
    assert.equal(markStopped(running)[0][0], "Until (stopped at 37%)");
    assert.throws(() => process(markStopped(running)), /^Unavailable: model was stopped/);
  });

  it("comes back from CGMY.MODEL.TEXT to the last digit", async () => {
    const size = (min: number, max: number) =>
      fc.oneof(
        fc.double({ min, max, noNaN: true }),
        fc.integer({ min: Math.ceil(1000 * min), max: 1000 * max }).map((n) => n / 1000),
      );
    const row = fc.tuple(
      size(0.01, 9),
      size(0, 900),
      size(0, 900),
      size(1e-6, 900),
      size(1.001, 900),
      size(-5, 1.9),
      size(0.01, 4),
    );
    const property = fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 3 }), async (rows) => {
      const given = [
        ["Until", "Cdown", "Cup", "G", "M", "Y", "sigma"],
        ...rows.map(([until, ...rest], index) => [10 * index + until, ...rest]),
      ];
      assert.deepEqual(process(await call("CGMY.MODEL.TEXT", given)), process(given));
    });
    await fc.assert(property, { seed: 10, numRuns: 100 });
  });
});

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
    await refused("Tenor|Par yield / 1Y|0.04 / 2Y|0.03", /"Par yield" does not hold zero rates/);
    await refused("1Y|0.96 / 2Y|0.93 / 3Y|0.9", /^table row 1: the rate 0.96 is ambiguous/);
    await refused("Tenor|Rate|Yield / 1Y|0.04|0.01", /column Rate, and another of rates, Yield/);
    await refused("Tenor|Kind|Rate / 3M|Deposit|0.04 / 2Y|Swap|0.03", /column Kind, by which Rate holds market quotes/);
    await refused("Ccy|Tenor|Rate / USD|3M|0.04 / EUR|2Y|0.03", /column Ccy, which must be the same/);
    await refused("Years|Bid|Ask / 0.25|0.04|0.041 / 0.4|0.03|0.031", /^table must have a column/);
    await refused("Tenor|DF / 1Y|0.96 / 2Y|0", /^table row 3: the discount factor must be/);
    await refused("Tenor|Rate / 1Y|0.04 / 12M|0.03", /^table row 3: the time "12M" comes twice/);
    await refused("Tenor|Rate|Day count / 1Y|0.04|ACT/360", /^table row 2: the day count must be/);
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
    await refused("Ticker|Date|Amount / A|0.1|1 / B|0.2|1", /^table has a column Ticker, which must be the same/);
    await refused("Date|Amount|Type / 0.1|1|Cash / 0.2|2|Stock split", /^table row 3: Type must be a cash dividend/);
  });
});
