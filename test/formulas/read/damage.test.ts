import assert from "node:assert/strict";
import fc from "fast-check";
import { InvalidInput } from "../../../src/engine/errors";
import { readPositions } from "../../../src/formulas/tables/book";
import { readCreditQuotes } from "../../../src/formulas/arguments/curve";
import { plainReading } from "../../../src/formulas/tables/reading";
import { readTwoSidedProfile } from "../../../src/formulas/arguments/profile";
import { readQuoteTable } from "../../../src/formulas/arguments/quotes";
import { cleanTrades } from "../../../src/formulas/tables/trades/clean";
import { plainReading } from "../../../src/formulas/tables/reading";
import { grid } from "../harness";
import { june10 } from "./arrivals";

const RUNS = Number(process.env.FUZZ_RUNS ?? 150);

const TRADES = [
  "Name|Side|Type|Strike|Expiry|Exercises|Qty|Mult|Ticker|Notional / a|Sell|put|95|1|4|2|100|XYZ|19000 / b|Buy|call|105%|2022-09-16|monthly|3|10|XYZ|3150",
  "Symbol|Qty|Multiplier|Style|Cpty|Netting set / XYZ220715P00095000|2|100|American|A|N / XYZ 15JUL22 105 C|-1|100|European|A|N",
];
const READERS: Record<string, [(value: unknown) => unknown, string[]]> = {
  trades: [(value) => readPositions(value, 100, plainReading(june10)), TRADES],
  "trades to show": [(value) => cleanTrades(value, plainReading(june10)), TRADES],
  quotes: [
    (value) => readQuoteTable(value, 100, plainReading(june10)),
    [
      "Symbol|Date|Last|Bid|Ask|IV|Last trade / XYZ220715P00095000|44722|1|0|0|0.00001|44722 / XYZ220715C00105000|44722|2|1.5|1.7|0.3|44721",
      "Calls|||Puts| / Bid|Ask|Strike|Bid|Ask / 15 Jul 22 (35)|||| / 6|7|95|1|2 / 1|2|105|6|7",
      "Vol|| / Moneyness|3M|1Y / 90%|30|27 / 110%|22|24",
    ],
  ],
  curve: [
    (value) => readCreditQuotes(value, { name: "spread" }, plainReading(june10)),
    ["Tenor|Survival|Recovery / 1Y|99|0.4 / 3Y|95|0.4", "Maturity|CDS / 2023-06-20|80 / 5Y|140"],
  ],
  profile: [
    (value) => readTwoSidedProfile(value, plainReading(june10)),
    [
      "Time|EE|ENE|DF / 0|5|0|1 / 1|4|1|0.9",
      "#NettingSet|Date|Time|EPE|ENE|BaselEE / N|2016-02-05|0|5|0|5 / N|2017-02-06|1.003002|4|1|4.1",
    ],
  ],
};

const WORDS = [
  ...new Set(Object.values(READERS).flatMap(([, tables]) => tables.flatMap((table) => grid(table).flat()))),
];
const cell = fc.constantFrom<unknown>(
  ...WORDS,
  null,
  0,
  -1,
  1e300,
  true,
  {},
  "--",
  "Total",
  "Puts",
  "1,234",
  "03/04/2027",
  "constructor",
);

describe("a table with a few cells changed", () => {
  for (const [name, [read, tables]] of Object.entries(READERS)) {
    it(`gives finite ${name} or our own refusal`, () => {
      const changes = fc.array(fc.tuple(fc.nat(), fc.nat(), cell), { minLength: 1, maxLength: 4 });
      const property = fc.property(fc.constantFrom(...tables), changes, (text, changes) => {
        const table: unknown[][] = grid(text);
        for (const [row, column, value] of changes) table[row % table.length][column % table[0].length] = value;
        try {
          JSON.stringify(
            read(table),
            (_, value) => (assert.ok(typeof value !== "number" || Number.isFinite(value)), value),
          );
        } catch (error) {
          if (!(error instanceof InvalidInput)) throw error;
          assert.doesNotMatch(error.message, /undefined|NaN|\[object/);
        }
      });
      fc.assert(property, { seed: 9, numRuns: RUNS });
    });
  }
});
