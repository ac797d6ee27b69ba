import type { ChartView } from "../../formulas/result";
import { CATALOG } from "../../formulas";
import { cellAddress } from "../address";
import type { CellValue, Spill } from "../workbook";
import { textBefore, type LiveChart, type LiveSeries } from "./chart-labels";
import { shift, span } from "./references";

export const NOT_OUR_SPILL = "Select a cell in the result of a CGMY or XVA function that gives a table.";

const CHART_ROWS = 16;
export const CHART_COLUMNS = 8;
/** More lines than this cannot be told apart. */
const MOST_SERIES = 20;
/** No chart reaches further across a spill than this: its series, and the columns that it passes over. */
export const CHARTED_COLUMNS = 2 * MOST_SERIES;

type Plot = Pick<LiveChart, "kind" | "xTitle" | "xLabel" | "series">;

/** The charts that the definition of the spill's function asks for. */
export function viewsOf({ formula }: Spill): readonly ChartView[] {
  const name = /\b(?:CGMY|XVA)(?:\.[A-Z]+)+(?=\s*\()/i.exec(formula)?.[0].toUpperCase();
  const declared = CATALOG.find((each) => each.name === name);
  if (declared?.shape !== "matrix") throw new Error(NOT_OUR_SPILL);
  if (!declared.charts?.length) throw new Error(`The result of ${name} has no chart.`);
  return declared.charts;
}

/** The cells that the spill's chart of that number covers. */
export function chartPlace(spill: Spill, index: number): string {
  return span(shift(spill, index * (CHART_ROWS + 1), spill.columns + 1), CHART_ROWS, CHART_COLUMNS);
}

/**
 * Charts of one of our spills, to stand on its right. `freeRows` is the number of empty rows under it, which the
 * series take in so that they follow it when it grows.
 */
export function spillCharts(spill: Spill, views: readonly ChartView[], freeRows: number): LiveChart[] {
  const charts = views
    .map((view) => ({ title: view.title, yTitle: view.yTitle, ...plotOf(spill, view, freeRows) }))
    .filter(({ series }) => series.length > 0);
  if (charts.length === 0) throw new Error("This result has no numbers to chart.");
  return charts.map(({ series, title, ...chart }, index) => ({
    ...chart,
    title: series.length > MOST_SERIES ? `${title} (the first ${MOST_SERIES})` : title,
    series: series.slice(0, MOST_SERIES),
    percent: /volatility|yield|probability/i.test(chart.yTitle),
    over: chartPlace(spill, index),
  }));
}

function plotOf(spill: Spill, view: ChartView, freeRows: number): Plot {
  const [first, second] = spill.values[0];
  if (typeof first === "number") return gridPlot(spill, view, freeRows);
  const isTwoWay = String(first).includes(" \\ ");
  return typeof second === "number" && !isTwoWay ? labelledPlot(spill, view) : tablePlot(spill, view, freeRows);
}

/** A label without the progress that a running result adds to it. */
function labelOf(cell: CellValue): string {
  return String(cell).replace(/ \((running|stopped).*/, "");
}

/** Numbers with no header, as prices over strikes and expiries are. */
function gridPlot(spill: Spill, view: ChartView, freeRows: number): Plot {
  if (spill.rows === 1) return { xTitle: "Column", series: [{ name: view.yTitle, y: span(spill, 1, spill.columns) }] };
  const series = spill.values[0].map((_, column) => ({
    name: spill.columns === 1 ? view.yTitle : `Column ${column + 1}`,
    y: span(shift(spill, 0, column), spill.rows + freeRows),
  }));
  return { xTitle: "Row", series };
}

function labelledPlot(spill: Spill, view: ChartView): Plot {
  const shown = spill.values.map(([label]) => view.shows?.test(labelOf(label)) ?? true);
  const [first, count] = longestRun(shown);
  const [x, y] = [0, 1].map((column) => span(shift(spill, first, column), count));
  return { kind: "bars", xTitle: "Measure", series: count > 0 ? [{ name: view.yTitle, x, y }] : [] };
}

/** A two-way table's corner names both its inputs, and its headers are values of the second. */
function seriesName(header: CellValue, across: string | undefined): string {
  if (across === undefined) return String(header);
  return `${across} ${typeof header === "number" ? Number(header.toPrecision(4)) : header}`;
}

function tablePlot(spill: Spill, view: ChartView, freeRows: number): Plot {
  const [headers, ...rows] = spill.values;
  const body = rows.at(-1)?.[0] === "Total" ? rows.slice(0, -1) : rows;
  // Quotes of several expiries and both types make no one line.
  const isQuotes = headers.includes("Strike");
  const along = isQuotes ? headers.indexOf("Strike") : 0;
  const [down, across] = labelOf(headers[along]).split(" \\ ");
  const cell = (column: number): string => cellAddress(shift(spill, 0, column));
  // The first cell less any progress, and the inputs that it names.
  const corner = textBefore(" (", cell(along));
  const downLabel = across === undefined ? corner : textBefore(" \\ ", cell(along));
  const acrossLabel = `MID(${corner},FIND(" \\ ",${cell(along)})+3,99)`;
  const named = down === "Name" || (!isQuotes && body.some(([x]) => typeof x !== "number"));
  const series = headers.flatMap((header, column): LiveSeries[] => {
    if (column === along || view.shows?.test(String(header)) === false) return [];
    // Excel would plot empty text, as a boundary holds where there is none, as zero.
    const [first, count] = longestRun(body.map((row) => typeof row[column] === "number"));
    if (count === 0) return [];
    const length = count === body.length && !named ? count + freeRows : count;
    const [x, y] = [along, column].map((offset) => span(shift(spill, 1 + first, offset), length));
    const value = `IF(ISNUMBER(${cell(column)}),ROUND(${cell(column)},6),${cell(column)})`;
    const label = across === undefined ? `${cell(column)}&""` : `${acrossLabel}&" "&${value}`;
    return [
      { name: seriesName(header, across), label, x, y, ...((count === 1 || isQuotes) && { look: "points" as const }) },
    ];
  });
  return {
    kind: named ? "bars" : "xy",
    series,
    ...(down === "Time" ? { xTitle: "Time (years)" } : { xTitle: down, xLabel: downLabel }),
  };
}

/** The start and length of the longest unbroken stretch of true. */
function longestRun(flags: readonly boolean[]): [number, number] {
  let best: [number, number] = [0, 0];
  let start = 0;
  flags.forEach((flag, index) => {
    if (!flag) start = index + 1;
    else if (index + 1 - start > best[1]) best = [start, index + 1 - start];
  });
  return best;
}
