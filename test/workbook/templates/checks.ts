import assert from "node:assert/strict";
import { parseRange, type Area } from "../../../src/workbook/address";
import { createWorkbook } from "../../../src/workbook/create-workbook";
import type { Chart } from "../../../src/workbook/layout";
import { gridOf } from "../../support/memory-spreadsheet";
import { examples } from "../../support/reference";
import { CalculatingSpreadsheet } from "./calculating-spreadsheet";

export function example(name: string) {
  return examples.find((each) => each.name === name)!;
}

export function emptyWorkbook() {
  const cells = new CalculatingSpreadsheet();
  return { cells, workbook: createWorkbook(cells) };
}

export function chartsOf(cells: CalculatingSpreadsheet, sheet: string): Chart[] {
  return cells.sheet(sheet).layouts.flatMap((layout) => layout.charts ?? []);
}

/** What a chart draws of a range: its cells that are not empty. */
export function drawn(cells: CalculatingSpreadsheet, sheet: string, range: string) {
  const { results, entries } = cells.sheet(sheet);
  return gridOf(parseRange(range), (address) => address)
    .flat()
    .filter((address) => results.has(address) || entries.has(address))
    .map((address) => cells.value(sheet, address));
}

/** The points of one series of the chart whose title matches. */
export function points(cells: CalculatingSpreadsheet, sheet: string, title: RegExp, name: string) {
  const { series } = chartsOf(cells, sheet).find((chart) => title.test(chart.title))!;
  const { x, y } = series.find((each) => each.name === name)!;
  return { x: drawn(cells, sheet, x!) as number[], y: drawn(cells, sheet, y) as number[] };
}

function overlap(a: Area, b: Area): boolean {
  return (
    a.row < b.row + b.rows &&
    b.row < a.row + a.rows &&
    a.column < b.column + b.columns &&
    b.column < a.column + a.columns
  );
}

/** No cell is in error, and each chart is titled, plots numbers alone, and hides neither a cell nor another chart. */
export async function assertSound(cells: CalculatingSpreadsheet, sheet: string): Promise<void> {
  assert.deepEqual(await cells.calculate(), []);
  const charts = chartsOf(cells, sheet);
  assert.ok(charts.length > 0);
  charts.forEach(({ title, xTitle, yTitle, series, over, kind }, index) => {
    assert.ok(title && xTitle && yTitle && series.length > 0, title);
    assert.deepEqual(drawn(cells, sheet, over), [], `${title} covers cells`);
    for (const other of charts.slice(index + 1)) {
      assert.ok(!overlap(parseRange(over), parseRange(other.over)), `${title} covers ${other.title}`);
    }
    for (const { name, x, y } of series) {
      const [across, up] = [x ?? y, y].map((range) => drawn(cells, sheet, range));
      const plotted = kind === "bars" ? up : [...across, ...up];
      assert.ok(up.length > 0 && across.length === up.length, `${title}: ${name} has ${across.length} by ${up.length}`);
      assert.ok(plotted.every(Number.isFinite), `${title}: ${name} plots text`);
    }
  });
}
