import assert from "node:assert/strict";
import { readDividends, readRateCurve } from "../../../src/formulas/arguments/market";
import { plainReading } from "../../../src/formulas/tables/reading";
import { call, MODEL, refusal } from "../harness";
import { reads, refuses } from "./spellings";

/** 18 December 2026 */
const TODAY = 46374;
const READING = plainReading(() => TODAY);
const rate = (value: unknown) => readRateCurve(value, { name: "rate" }, READING);
const dividend = (value: unknown) => readDividends(value, { name: "dividend" }, READING);
const flat = (value: number) => ({ times: [0], rates: [value] });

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

  it("refuses a pillar that is a hundredth of its neighbour, but takes a real curve near 0", () => {
    refuses(
      rate,
      /^rate at 1Y .* is ambiguous: it is about a hundredth of/,
      "3M:0.041 1Y:0.039%",
      "3M:4.1% 1Y:0.039%",
      "3M:4% 1Y:0.039% 2Y:0.038% 5Y:4%",
      "3M:0.041 1Y:0.00039 5Y:0.04",
      "1Y:0.041% 5Y:3.9%",
    );
    refuses(rate, /^rate at 3Y "0.4" is ambiguous: it is about a hundred times/, "1Y:0.3% 3Y:0.4");
    refuses(rate, /is ambiguous: write/, "1Y:-0.45 5Y:-0.3", "1Y:0.05 5Y:0.3", "1Y:0.25 5Y:0.4");
    refuses(dividend, /hundredth/, "1Y:2% 2Y:0.021% 3Y:2.2%", "1Y:0.02 2Y:0.021%");
    for (const text of ["3M:0.05% 5Y:2.6%", "1Y:-0.3% 5Y:0.003% 10Y:0.4%", "3M:410bp 1Y:3.9bp", "3M:0.45 2Y:0.33"])
      assert.ok(rate(text).rates.length > 1, text);
  });

  it("leaves out past pillars under expired=drop", async () => {
    const price = (curve: string, options: string) =>
      call("CGMY.EUROPEAN.PRICE", "call", 100, 100, 2, curve, 0, MODEL, `valuationDate=${TODAY}; ${options}`);
    assert.equal(await price("2026-01-05:9% 1Y:4% 3Y:5%", "expired=drop"), await price("1Y:4% 3Y:5%", ""));
  });

  it("is refused by its pillar", () => {
    refuses(rate, /^rate pillar 3 "12M" comes twice/, "3M:4% 1Y:3.9% 12M:3.8%");
    refuses(rate, /^rate pillar 1 must be after today, unless expired=drop; got "2026-01-05"/, "2026-01-05:4% 1Y:4%");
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

  it("add a borrow fee to the yield", () => {
    const fees = [
      "1.5%; borrow fee 50bp",
      "Stock borrow: 0.5%, dividend yield: 1.5%",
      "0.015 + repo 0.005",
      "borrow cost=2%",
    ];
    reads(dividend, { yield: flat(0.02), cash: [] }, ...fees);
    const both = { yield: { times: [1, 2], rates: [0.02, 0.03] }, cash };
    reads(
      dividend,
      both,
      "1%; cash 87D:0.82 179D:1.125; borrow 1Y:1% 2Y:2%",
      "borrow 1Y:1%; 2Y:2%; yield 1%; cash 87D:0.82 179D:1.125",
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
