import assert from "node:assert/strict";
import { conventionsFor, conventionsOf, entered } from "../../src/playground/entry";

const serial = (iso: string) => Date.parse(iso) / 86_400_000 + 25569;
const value = (text: string, locale = "en-US") => entered(text, conventionsOf(locale)).value;

describe("text entered in the playground", () => {
  it("is a date in the browser's order", () => {
    const read = (locale: string) => ["09/03/2027", "9-3-27", "09.03.2027"].map((text) => value(text, locale));
    assert.deepEqual(read("en-US"), ["2027-09-03", "2027-09-03", "2027-03-09"].map(serial));
    for (const locale of ["en-GB", "de-DE", "fr"]) assert.deepEqual(read(locale), Array(3).fill(serial("2027-03-09")));
    assert.equal(value("09/03/2027", "ja-JP"), "09/03/2027");
    for (const text of ["2027-09-03", "3-Sep-27", "Sep 3, 2027", "Fri Sep 03 2027"])
      assert.equal(value(text, "en-GB"), serial("2027-09-03"), text);
  });

  it("stays text throughout a table that is in the other order", () => {
    const texts = ["09/03/2027", "09/17/2027"];
    const read = (locale: string) =>
      texts.map((text) => entered(text, conventionsFor(texts, conventionsOf(locale))).value);
    assert.deepEqual(read("en-GB"), texts);
    assert.deepEqual(read("en-US"), ["2027-09-03", "2027-09-17"].map(serial));
  });

  it("is a number only if it plainly is one", () => {
    const numbers = { "0.5": 0.5, "4.1%": 0.041, "1,234.5": 1234.5, "(20)": -20, "1e-3": 0.001, "$1,07,458": 107458 };
    for (const [text, number] of Object.entries(numbers)) assert.equal(value(text), number, text);
    for (const text of [
      "200bp",
      "3M",
      "1 5",
      "100 200",
      "1/2",
      "3-6",
      "1:30",
      "Mar 27",
      "0,5",
      "1234567890123456789",
      "-",
    ])
      assert.equal(value(text), text);
  });

  it("takes a decimal comma where people write one, and leaves what could be either", () => {
    const read = ["0,5", "0.5", "1.234,5", "1,234", "10.000"].map((text) => value(text, "de-DE"));
    assert.deepEqual(read, [0.5, 0.5, 1234.5, "1,234", "10.000"]);
  });
});
