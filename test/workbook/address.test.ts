import assert from "node:assert/strict";
import { absoluteReference, columnIndex, columnLetters, parseRange, rangeAddress } from "../../src/workbook/address";

describe("addresses", () => {
  it("names Excel's columns", () => {
    const columns = { A: 0, Z: 25, AA: 26, AZ: 51, ZZ: 701, AAA: 702, XFD: 16383 };
    assert.deepEqual(Object.values(columns).map(columnLetters), Object.keys(columns));
    assert.deepEqual(Object.keys(columns).map(columnIndex), Object.values(columns));
  });

  it("reads and writes ranges", () => {
    assert.deepEqual(parseRange("$b$2:AA9"), { row: 1, column: 1, rows: 8, columns: 26 });
    for (const range of ["C7", "B2:AA9"]) assert.equal(rangeAddress(parseRange(range)), range);
    assert.throws(() => parseRange("Sheet1!A1"), /not a cell or a range/);
    assert.equal(absoluteReference("Bob's Q1", "B2:$C$9"), "'Bob''s Q1'!$B$2:$C$9");
  });
});
