import assert from "node:assert/strict";
import { isUnfinished, pointsOf } from "../../src/playground/chart-points";
import type { Chart } from "../../src/workbook/layout";
import type { CellValue } from "../../src/workbook/workbook";

const CELLS: Record<string, CellValue[]> = {
  times: [0, 1, 2, "", ""],
  values: [5, "", 0, "", ""],
  names: ["=1+1", "b", 7, "", ""],
};
const points = (kind: Chart["kind"], x?: string) =>
  pointsOf({ kind } as Chart, { name: "", x, y: "values" }, (range) => CELLS[range]);

describe("a chart's points", () => {
  it("drops the room under a spill, and leaves a gap where a value is missing", () => {
    assert.deepEqual(points("xy", "times"), { x: [0, 1, 2], y: [5, null, 0], labels: [] });
    assert.deepEqual(points("xy").x, [1, 2, 3]);
  });

  it("puts bars over their labels", () => {
    assert.deepEqual(points("bars", "names"), { x: [1, 2, 3], y: [5, null, 0], labels: ["=1+1", "b", "7"] });
  });

  it("waits for a formula that is running, but not for one that has stopped or failed", () => {
    const shown = ["#GETTING_DATA", "Time (running 5%)", "Time (stopped at 5%)", "#VALUE!", 0];
    assert.deepEqual(shown.map(isUnfinished), [true, true, false, false, false]);
  });
});
