import assert from "node:assert/strict";
import { readPositions } from "../../../src/formulas/arguments/book";
import { transpose } from "../../../src/formulas/cells/cells";
import { readCapital, readProfile, readTimes } from "../../../src/formulas/arguments/profile";
import { readQuoteTable } from "../../../src/formulas/arguments/quotes";
import { grid, refusal } from "../harness";

const june10 = () => 44722;

/** The table as it may arrive: under a title, in a margin of blanks of each kind, on its side, or as lines of text. */
function arrivals(table: unknown[][]): unknown[] {
  const framed = [null, "", 0].map((blank) => {
    const line = (cells: unknown[]) => [blank, ...table[0].map((_, index) => cells[index] ?? blank), blank];
    return [["Made-up data"], [], ...table.slice(0, -1), [], ...table.slice(-1), [], []].map(line);
  });
  const asText = table.map((row) => row.map((cell) => ` ${cell}\u00a0`));
  const lines = [",", ";", "\t"].map((mark) => table.map((row) => row.map((cell) => `"${cell}"`).join(mark)));
  const pasted = lines.flatMap((text) => [text.map((line) => [line]), text.join("\r\n")]);
  return [table, asText, ...framed, ...[table, ...framed].map(transpose), ...pasted];
}

function readsAlike(read: (value: unknown) => unknown, expected: unknown, ...tables: string[]) {
  for (const value of tables.map(grid).flatMap(arrivals))
    assert.deepEqual(read(value), expected, JSON.stringify(value));
}

function refusesEach(read: (value: unknown) => unknown, faults: Record<string, RegExp>) {
  for (const [table, message] of Object.entries(faults))
    assert.throws(() => read(grid(table)), refusal(message), table);
}

describe("profiles", () => {
  const profile = (value: unknown) => {
    const { times, positive } = readProfile(value, june10);
    return [times, positive.discounted, positive.period ?? positive.discounted];
  };

  it("reads two columns, with or without a header", () => {
    const amounts = [1200.5, 900, 0];
    readsAlike(
      profile,
      [[0, 0.5, 1], amounts, amounts],
      "0|1200.5 / 0.5|900 / 1|0",
      "When|How much / 1Y|0 / 0|1.200,5 / 6M|900",
      "Amount|Years / 1200.5|0 / 900|0.5 / 0|1",
      "Time|EE / 0|1,200.50 / 0.5|900 / 1|0",
      "Note|discounted EE:|Date / a|1200.5|2022-06-10 / b|900|6M / c|0|10-Jun-23",
    );
  });

  it("finds our own columns by their headers", () => {
    const table = "PeriodEE|PFE 95%|Time|DiscountedEE|EE / 5|5|0|5|5 / 5|9|1|4|4.2 / 4|0|2|0|0";
    readsAlike(
      profile,
      [
        [0, 1, 2],
        [5, 4, 0],
        [5, 5, 4],
      ],
      table,
    );
  });

  it("keeps a first row of zeros, and a profile that is all zeros", () => {
    assert.deepEqual(profile(grid("0|0 / 1|3 / 2|4 / 0|0"))[0], [0, 1, 2]);
    assert.deepEqual(profile(grid("0|0 / 1|0 / 2|0"))[1], [0, 0, 0]);
  });

  it("reads a square as columns, unless its headers run down", () => {
    for (const table of ["0|5 / 1|4", "2027 profile| / When|What / 0|5 / 1|4", "When|0|1 / What|5|4"]) {
      assert.deepEqual(
        profile(grid(table)).slice(0, 2),
        [
          [0, 1],
          [5, 4],
        ],
        table,
      );
    }
  });

  it("reads whole columns", () => {
    assert.deepEqual(profile(grid("0|3 / 1|2").concat(Array(2 ** 20).fill([0, ""])))[0], [0, 1]);
  });

  it("takes ENE with either sign", () => {
    const { negative } = readProfile(grid("Time|DiscountedEE|DiscountedENE / 1|2|-3 / 2|1|0"), june10);
    assert.deepEqual(negative?.discounted, [3, 0]);
  });

  it("refuses bad rows and the wrong table", () => {
    refusesEach(profile, {
      "Time|EE / 0|5 / 1|-2 / 2|1": /^profile row 3: EE must be an amount of 0 or more; got -2/,
      "0|5 / 1|#N/A / 2|1": /^profile row 2: .*#N\/A/,
      "0|5 / 1| / 2|1": /^profile row 2: .*blank/,
      "0|5 / 200|4": /^profile row 2: Time must be within the limit/,
      "0|5 / 1|4 / 1|3": /^profile row 3: Time 1 comes twice/,
      "-1|5 / 1|4 / 2|3": /^profile row 1: Time must be today or later/,
      "Time|PFE 97.5% / 0|5 / 1|4": /^profile has no DiscountedEE/,
      "Time|EE|PFE 95% / 0|5|5 / 1|4|9": /^profile has no DiscountedEE/,
      "Time|Capital / 0|5 / 1|4": /^profile has no DiscountedEE/,
      "0|5|5 / 1|4|3 / 2|1|1": /^profile must be a table/,
      "Time|EE": /^profile has a header but no rows/,
    });
    refusesEach((value) => readCapital(value, june10), { "Time|EE|DiscountedEE / 1|2|2": /no DiscountedCapital/ });
    assert.throws(
      () => profile(Array.from({ length: 10_002 }, (_, row) => [row / 1000, 1])),
      refusal(/limit of 10,000/),
    );
  });

  it("reads times from a list or a profile", () => {
    for (const times of ["0|1|2", "Time / 0 / 2Y / 1 / 0 / ", "Time|EE / 0|3 / 1|3 / 2|0"]) {
      assert.deepEqual(readTimes(grid(times), june10), [0, 1, 2]);
    }
  });
});

describe("quotes", () => {
  const quotes = (value: unknown) =>
    readQuoteTable(value, 1100, { today: june10 }).quotes.map((quote) => ({ ...quote, row: 0 }));
  const quote = (type: string, strike: number, value: object) => ({ row: 0, type, strike, expiry: 73 / 365, ...value });

  it("reads synonyms, units and a column of call prices", () => {
    readsAlike(
      quotes,
      [quote("call", 950, { price: 160.5 }), quote("call", 1100, { price: 35 })],
      "Strike|Expiry|Price / 950|0.2|160.5 / 1100|0.2|35",
      "MID|Maturity:|Volume|K|Call/Put / 160,5|22-Aug-22|7|950|c / 35|22/08/2022|0|1 100|",
      "Strike price|Days to expiry|Last / 950|73|$160.50 / 1,100|73|$35.00",
      "expiry_month|days|maturity|strike|call|spot|rate / 2022-08|73|0.2|950|160.5|1100|0.02 / 2022-08|73|0.2|1100|35|1100|0.02",
    );
    readsAlike(
      quotes,
      [quote("put", 950, { vol: 0.25 }), quote("call", 1100, { vol: 0.185 })],
      "Type|Strike|T|Vol / P|950|0.2|0.25 / C|1100|0.2|18,5 %",
      "Side|Strike|T|IV / put|950|0.2|0.25 / call|1100|0.2|0.185",
      "Type|Strike|T|Implied vol (%) / P|950|0.2|25 / C|1100|0.2|18.5",
    );
  });

  it("reads a chain with calls and puts side by side", () => {
    const side = "Last Sale|Net|Bid|Ask|Volume|IV";
    readsAlike(
      quotes,
      [quote("call", 1100, { bid: 34, ask: 36 }), quote("put", 1100, { bid: 0, ask: 31 })],
      `Made-up Index|Last: 1100|Change: -1||||||||||||| / Date: June 10, 2022|Bid: 1099|Ask: 1101|Size: 1*1|Volume: 0||||||||||| / ` +
        `Expiration Date|Calls|${side}|Strike|Puts|${side} / Mon Aug 22 2022|X1C|99|0|34|36|5|0.2|1100|X1P|1|0|0|31|0|0.2`,
      "Expiry|Put Bid|Put Ask|Strike|Call Bid|Call Ask|Vol / 0.2|0|31|1100|34|36|4",
      "Expiry|Bid (put)|Ask (put)|Strike|Bid (call)|Ask (call) / 0.2|0|31|1100|34|36",
      "||Puts||Calls| / Expiry|Strike|Bid|Ask|Bid|Ask / 0.2|1100|0|31|34|36",
    );
  });

  it("refuses bad rows by their number in the range", () => {
    refusesEach(quotes, {
      "Title|| / Strike|Expiry|Price / 950|0.2|160 / high|0.2|35": /^quotes row 4: Strike must be .*"high"/,
      "Strike|Expiry|Price / 950|0.2|-1": /^quotes row 2: Price must be/,
      "Strike|Expiry|Price / 950|0|5": /^quotes row 2: Expiry/,
      "Strike|Expiry|Price / 950|03/04/2027|5": /^quotes row 2: Expiry .* ambiguous/,
      "Strike|Expiry|Vol / 950|1|25.5 / 960|1|0.25 / 970|1|0.24": /^quotes row 2: Vol 25.5 is ambiguous/,
      "Strike|Expiry|Type|Vol / 950|1|x|0.2": /^quotes row 2: Type must be call or put/,
      "Strike|Price / 950|5": /^quotes has no Expiry column/,
      "Strike|Expiry|Bid / 950|1|5": /^quotes has no Price, Bid and Ask, or Vol/,
      "Strike|Expiry|Price|Price / 950|1|5|6": /^quotes has two columns headed Price/,
      "950|1|5": /^quotes must be a table with headers/,
    });
    assert.throws(
      () => quotes([["Strike", "Expiry", "Vol"], ...Array(50_001).fill([1, 1, 1])]),
      refusal(/limit of 50,000/),
    );
  });
});

describe("trades", () => {
  const book = (value: unknown) => readPositions(value, 1100, june10);
  const HEADER = "Type|Strike|Expiry|Exercises|Quantity";

  it("reads synonyms, any order, and a column for the direction", () => {
    readsAlike(
      (value) => book(value).positions,
      [
        { type: "put", strike: 1000, dates: [0.5, 1], quantity: 1500 },
        { type: "call", strike: 1250, dates: [2], quantity: -20 },
      ],
      `${HEADER} / put|1000|1|2|1500 / call|1250|2|1|-20`,
      "Qty|Desk|Maturity|Frequency|C/P|Strike / 1,500|a|12M|6M|P|1,000 / −20|b|2Y|European|C|1,250",
      `${HEADER} (000s) / put|1000|1|2|1.5 / call|1250|2|1|-0.02`,
      `${HEADER}|Buy/Sell / put|1000|1|0.5; 1|1500|Buy / call|1250|2|1|20|Sell`,
      `${HEADER}|We / put|1000|1|2|1500|bought / call|1250|2|1|20|sold`,
      `${HEADER}|Position / put|1000|1|2|1500|long / call|1250|2|1|-20|short`,
    );
  });

  it("keeps names as typed, and numbers the nameless", () => {
    const rows = ["=1+1", "<b>x</b>", "", "7"].map((name) => `put|1000|1|2|1|${name}`);
    assert.deepEqual(book(grid([`${HEADER}|Name`, ...rows].join(" / "))).names, ["=1+1", "<b>x</b>", "Trade 3", "7"]);
  });

  it("refuses bad rows by number and cause", () => {
    refusesEach(book, {
      [`${HEADER} / put|1000|1|2|1 / put||1|2|1`]: /^trades row 3: Strike must be .*blank/,
      [`${HEADER} / put|1000|2021-01-01|2|1`]: /^trades row 2: Expiry .*expired/,
      [`${HEADER} / put|1000|1|often|1`]: /^trades row 2: Exercises must be/,
      [`${HEADER} / put|1000|1|0.5; 3|1`]: /^trades row 2: Exercises must be no later than expiry/,
      [`${HEADER} / put|1000|1|2|0`]: /^trades row 2: Quantity must be/,
      [`${HEADER}|Side / put|1000|1|2|-1|buy`]: /^trades row 2: Quantity must be positive/,
      "Type|Strike|Expiry|Exercises / put|1000|1|2": /^trades has no Quantity column/,
      [HEADER]: /^trades has a header but no rows/,
    });
    assert.throws(() => book([...grid(HEADER), ...Array(1001).fill(["p", 1, 1, 1, 1])]), refusal(/limit of 1,000/));
  });
});
