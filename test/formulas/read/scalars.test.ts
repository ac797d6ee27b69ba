import assert from "node:assert/strict";
import { evenDates } from "../../../src/engine/released/trade";
import { readDate } from "../../../src/formulas/cells/date";
import { ANY_NUMBER, readNumber } from "../../../src/formulas/cells/number";
import { readSchedule } from "../../../src/formulas/arguments/schedule";
import { readExpiry, tenorLabel } from "../../../src/formulas/cells/time";
import { readRate, readSpot, readStrike, readType } from "../../../src/formulas/arguments/trade";
import { reads, refuses } from "./spellings";

const JULY_15 = 44757;
const never = () => undefined;
const june10 = () => 44722;

describe("numbers", () => {
  const number = (value: unknown) => readNumber(value, { name: "x" }, ANY_NUMBER);

  it("reads separators, signs and currencies", () => {
    const spaced = ["1 234,5", "1\u00a0234.5", "1\u202f234,5", "1'234.5", "1’234.50"];
    reads(number, 1234.5, "1234.5", "1234,5", "1,234.5", "1.234,5", ...spaced, "+1234.5", "1.2345E+03", "1,2345e3");
    reads(
      number,
      1234.5,
      "$1,234.50",
      "1.234,50 €",
      "USD 1234.5",
      "'1234.5",
      '"1,234.5"',
      "\ufeff 1234.5\t",
      "１２３４.５",
    );
    reads(number, 1234567, "1,234,567", "1.234.567", "12,34,567", [["1 234 567"]], { basicValue: 1234567 });
    reads(number, -0.5, "−0.5", "–0,5", "- .5", "(0.5)", "0.5-", "-$0.50", "($0.50)", "-0,500");
  });

  it("refuses what only looks like a number", () => {
    const values = [
      "1.2.3",
      "1,2,3",
      "12 34",
      "0x10",
      "1e999",
      "4O",
      "--1",
      "1/2",
      ".",
      "5%",
      "#N/A",
      true,
      NaN,
      {},
      "",
    ];
    refuses(number, /^x must be a number; got /, ...values);
    refuses(number, /x must be one value; got a range of 2/, [[1, 2]]);
  });

  it("settles 1,234 by its column, its table or its partner, and otherwise says that it cannot", () => {
    assert.equal(readNumber("1,234", { name: "x", column: ["1,234", "950.5"] }, ANY_NUMBER), 1234);
    assert.equal(readNumber("1,234", { name: "x", column: ["1,234"], table: ["0,25"] }, ANY_NUMBER), 1.234);
    assert.equal(readNumber("1.234", { name: "x", column: ["950,5"] }, ANY_NUMBER), 1234);
    assert.equal(number("1.234"), 1.234);
    assert.equal(readStrike("1,100", 1124.47), 1100);
    assert.equal(readStrike("1,100", 1.08), 1.1);
    assert.equal(readSpot("3,900", 4000), 3900);
    refuses(number, /x "1,234" is ambiguous: write 1234 or 1.234/, "1,234");
    refuses((value) => readSpot(value, "5,000"), /spot "4,000" is ambiguous/, "4,000");
  });

  it("reads rates, and refuses a bare 5", () => {
    const rate = (value: unknown) => readRate(value, "rate");
    reads(rate, 0.019, 0.019, "1.9%", "1,9 %", "1.9\u00a0%", "190bp", "190 BPS", "190 basis points", "0,019", "1,900%");
    reads(rate, -0.005, "−0.5%", "-50 bp", "(0.5%)");
    refuses(rate, /^rate "?-?\d"? is ambiguous/, 5, "5", 1, -1);
    refuses(rate, /^rate must be .*; got a blank/, null, "", " ");
    assert.equal(readRate("", "dividend"), 0);
  });

  it("refuses a blank spot or strike by name", () => {
    refuses(readSpot, /^spot must be .* blank/, null, "", 0, [[null]], undefined);
    refuses(readStrike, /^strike must be .* blank/, null, "", 0);
  });
});

describe("types", () => {
  it("reads any case and spacing", () => {
    reads(readType, "put", "put", "P", " Put\u00a0", [["PUT"]], "puts");
    reads(readType, "call", "c", "CALL ");
    refuses(readType, /^type must be call or put; got/, "straddle", 1, null);
  });
});

describe("dates", () => {
  const date = (value: unknown, column?: unknown[]) => readDate(value, { name: "day", column });

  it("reads serials, ISO text and words", () => {
    reads(
      date,
      JULY_15,
      JULY_15,
      JULY_15 + 0.75,
      "44757",
      20220715,
      "20220715",
      "2022-07-15",
      "2022/7/15",
      "2022.07.15",
    );
    reads(date, JULY_15, "2022-07-15T16:00:00Z", "2022-07-15 00:00:00", "2022‑07‑15", "2022-07-15T16:00:00.000+02:00");
    reads(date, JULY_15, "Fri Jul 15 2022", "15-Jul-22", "15JUL2022", "July 15, 2022", "Friday, 15th of July 2022");
    reads(date, JULY_15, "15 jul. 2022", "Jul 15 '22", "2022-Jul-15", "July 15, 2022, 8:47 PM EDT");
    reads(date, JULY_15, "15/07/2022", "7/15/2022", "7/15/22", "15.07.2022", "15-07-2022", "7/15/2022 12:00:00 AM");
  });

  it("takes 03/04/2027 only if its column settles it", () => {
    assert.equal(date("03/04/2027", ["03/04/2027", "25/06/2027"]), date("2027-04-03"));
    assert.equal(date("03/04/2027", ["03/04/2027", "06/25/2027"]), date("2027-03-04"));
    assert.equal(date("04/04/2027"), date("2027-04-04"));
    refuses(date, /ambiguous: write 2027-04-03 or 2027-03-04/, "03/04/2027");
    refuses((value) => date(value, ["25/06/2027", "06/25/2027"]), /ambiguous/, "03/04/2027");
  });

  it("refuses days that do not exist", () => {
    refuses(date, /^day must be a date/, "2027-02-29", "31 Apr 2027", "13/13/2027", "Jul-22", "15 Foo 2022", 12, null);
  });
});

describe("expiries", () => {
  const expiry = (value: unknown) => readExpiry(value, june10);

  it("reads years, tenors and dates", () => {
    reads(expiry, 1.5, 1.5, "1,5", "18M", "18 m", "1.5Y", "1,5 years", "1Y6M", "1 year 6 months", "18-month");
    reads(expiry, 35 / 365, "35D", "5W", "35 days", JULY_15, "15-Jul-22", "44757");
  });

  it("refuses an expired trade, a date with no valuation date, and over 100 years", () => {
    refuses(expiry, /^expiry must be after today.*expired/, "2022-06-10", "2021-01-01", -1, 0);
    refuses((value) => readExpiry(value, never), /^expiry .* needs valuationDate/, JULY_15, "2022-07-15");
    refuses(expiry, /^expiry must be within the limit of 100 years/, 101, 2027, "1300M", 1e300);
    refuses(expiry, /^expiry must be years, a tenor/, "soon", "6X", null);
  });

  it("names times as tenors", () => {
    assert.deepEqual([2, 1.5, 14 / 365, 10 / 365, 0.3].map(tenorLabel), ["2Y", "18M", "2W", "10D", "0.3Y"]);
  });
});

describe("exercises", () => {
  const readExercises = (cell: unknown, expiry: number, today: () => number | undefined) =>
    readSchedule({ cell: expiry, field: { name: "expiry" } }, { cell, field: { name: "exercises" } }, today).dates;
  const inYear = (value: unknown) => readExercises(value, 1, june10);

  it("reads counts and frequencies", () => {
    reads(inYear, evenDates(1, 4), 4, "4", [[4]], [[4], [null]], "quarterly", " Quarterly ", "3M", "every 3 months");
    reads(inYear, evenDates(1, 52), "weekly", "1W");
    reads(inYear, [1], 1, "European", "annual", "2Y");
  });

  it("sorts a range, drops today, the past and repeats, and ends at expiry", () => {
    const range = [["Dates"], ["6M"], [0.25], [null], ["2022-01-03"], [0.5], [0], [""]];
    reads(inYear, [0.25, 0.5, 1], range, [[0, 0.25, 0.5, 1]], "0.25; 0.5", "6M 3M", "3M, 6M, 1Y", "0,25 0,5");
    reads(inYear, [35 / 365, 1], JULY_15, "Fri Jul 15 2022", [[JULY_15, 44700]], "2022-07-15, 2023-06-10");
    reads(inYear, [0.5, 1], 0.5, [["6M"], [0]]);
  });

  it("refuses the rest", () => {
    refuses(inYear, /^exercises must be a whole number/, 0, -3, 2.5, 2001, 20000, 1e12, "often", null, true);
    refuses(inYear, /^exercises row 2 must be no later than expiry/, [[0.5], [1.5]]);
    refuses(inYear, /^exercises row 1 must be years/, [["#REF!"], [0.5]]);
    refuses((value) => readExercises(value, 100, never), /36,500 dates are past the limit of 2,000/, "daily");
    refuses((value) => readExercises(value, 1, never), /valuationDate/, JULY_15);
  });
});
