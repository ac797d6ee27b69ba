import assert from "node:assert/strict";
import type { Result } from "../../../src/formulas/formula";
import { CATALOG } from "../../../src/formulas";
import { inlineRuntime } from "../../../src/jobs/inline";
import { cellAddress, parseRange } from "../../../src/workbook/address";
import { createWorkbook } from "../../../src/workbook/create-workbook";
import type { Chart, Entry } from "../../../src/workbook/layout";
import { formulaOf, gridOf } from "../../support/memory-spreadsheet";
import { examples } from "../../support/reference";
import { CalculatingSpreadsheet, overlap, type Runner } from "./calculating-spreadsheet";

const runtime = inlineRuntime();
const answers = new Map<string, Promise<Result>>();

/** Calls a function as a cell would. The tests share its answers. */
export const run: Runner = (name, args, settings) => {
  const key = JSON.stringify([name, args, settings]);
  runtime.setSettings(settings);
  const start = (resolve: (result: Result) => void, reject: (error: Error) => void) =>
    runtime.start(
      name,
      args,
      (update) => (update.kind === "error" ? reject(new Error(update.message)) : resolve(update.value)),
      { once: true },
    );
  if (!answers.has(key)) answers.set(key, new Promise(start));
  return answers.get(key)!;
};

export function example(name: string) {
  return examples.find((each) => each.name === name)!;
}

export function emptyWorkbook() {
  const cells = new CalculatingSpreadsheet(run);
  return { cells, workbook: createWorkbook(cells) };
}

/** Types rows from a cell on. */
export function paste(cells: CalculatingSpreadsheet, sheet: string, at: string, rows: readonly (readonly Entry[])[]) {
  const { row, column } = parseRange(at);
  rows.forEach((entries, down) =>
    entries.forEach((entry, right) =>
      cells.type(sheet, cellAddress({ row: row + down, column: column + right }), entry ?? ""),
    ),
  );
}

export function clear(cells: CalculatingSpreadsheet, sheet: string, range: string) {
  gridOf(parseRange(range), (address) => cells.type(sheet, address, ""));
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

/** The points of the series that the legend gives that name, in the chart whose title matches. */
export function points(cells: CalculatingSpreadsheet, sheet: string, title: RegExp, name: string) {
  const { series } = chartsOf(cells, sheet).find((chart) => title.test(chart.title))!;
  const found = series.find((each) => (each.nameCell ? cells.value(sheet, each.nameCell) : each.name) === name);
  assert.ok(found, `No series is named ${name}.`);
  return { x: drawn(cells, sheet, found.x!) as number[], y: drawn(cells, sheet, found.y) as number[] };
}

/** One column of the table that a function spills. */
export function column(cells: CalculatingSpreadsheet, sheet: string, name: string, header: string): number[] {
  const [headers, ...rows] = cells.spilled(sheet, cells.find(sheet, name));
  assert.ok(headers.includes(header), header);
  return rows.map((row) => row[headers.indexOf(header)] as number);
}

/** Today's value, and then each later row's before and after its exercise. */
export function teeth(before: readonly number[], after: readonly number[]): number[] {
  return after.flatMap((value, row) => [before[row], value]).slice(1);
}

/** The sheet gave each function all of its arguments, since no source says how Excel passes one that is skipped. */
export function assertSkipsNoArgument(cells: CalculatingSpreadsheet): void {
  for (const { name, args } of cells.calls.filter(({ name }) => name !== "CGMY.MESSAGE")) {
    assert.equal(args.filter(Boolean).length, CATALOG.find((each) => each.name === name)!.parameters.length, name);
  }
}

/** Excel takes 8,192 characters in a formula, 255 in a text within it, and 64 levels of brackets. */
function assertWithinExcel(formula: string): void {
  const texts = formula.match(/"(?:[^"]|"")*"/g) ?? [];
  assert.ok(formula.length <= 8192 && texts.every((text) => text.length <= 257), formula);
  let depth = 0;
  for (const character of formula.replace(/"[^"]*"/g, "")) {
    depth += Number(character === "(") - Number(character === ")");
    assert.ok(depth <= 64, formula);
  }
}

/** No cell is in error, and each chart is titled, plots numbers alone, and hides neither a cell nor another chart. */
export async function assertSound(cells: CalculatingSpreadsheet, sheet: string): Promise<void> {
  assert.deepEqual(await cells.calculate(), []);
  for (const entry of cells.sheet(sheet).entries.values()) assertWithinExcel(formulaOf(entry));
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
      const plotted = kind ? up : [...across, ...up];
      assert.ok(up.length > 0 && across.length === up.length, `${title}: ${name} has ${across.length} by ${up.length}`);
      assert.ok(plotted.every(Number.isFinite), `${title}: ${name} plots text`);
    }
  });
}
