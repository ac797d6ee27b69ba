import { absoluteReference, cellAddress, parseRange, rangeAddress, type Area } from "../address";
import type { Chart, Series } from "../layout";
import { COUNT } from "../number-formats";
import { hasBars, hasLegend, seriesColor } from "../styles";
import type { Styling } from "./styling";

function styleLine(native: Excel.ChartSeries, { look = "line" }: Series, color: string): void {
  if (look === "points") {
    native.chartType = Excel.ChartType.xyscatter;
    native.markerStyle = Excel.ChartMarkerStyle.circle;
    native.markerSize = 5;
    native.markerBackgroundColor = color;
    native.markerForegroundColor = color;
  } else {
    native.format.line.color = color;
    native.format.line.weight = 2;
    if (look === "dashed") native.format.line.lineStyle = Excel.ChartLineStyle.dash;
  }
}

function paint(native: Excel.ChartSeries, chart: Chart, place: number): void {
  const series = chart.series[place];
  if (chart.kind === "waterfall" && place === 0) native.format.fill.clear();
  else if (hasBars(chart)) native.format.fill.setSolidColor(seriesColor(series, place));
  else styleLine(native, series, seriesColor(series, place));
}

function label(native: Excel.Chart, chart: Chart): void {
  native.title.text = chart.title;
  native.title.format.font.size = 12;
  // On a scatter chart too, the horizontal axis is the "category" axis.
  const { categoryAxis, valueAxis } = native.axes;
  categoryAxis.title.text = chart.xTitle;
  valueAxis.title.text = chart.yTitle;
  // An axis would otherwise take its cells' format, with all their decimals.
  valueAxis.numberFormat = chart.percent ? "0.0%" : COUNT;
  if (!hasBars(chart)) categoryAxis.numberFormat = COUNT;
  // Costs are negative, which would otherwise put the labels across the plot.
  categoryAxis.tickLabelPosition = Excel.ChartAxisTickLabelPosition.low;
  valueAxis.tickLabelPosition = Excel.ChartAxisTickLabelPosition.low;
  native.legend.position = Excel.ChartLegendPosition.bottom;
  native.legend.visible = hasLegend(chart);
  native.displayBlanksAs = Excel.ChartDisplayBlanksAs.notPlotted;
}

function place(native: Excel.Chart, over: string): void {
  const { row, column, rows, columns } = parseRange(over);
  native.setPosition(cellAddress({ row, column }), cellAddress({ row: row + rows - 1, column: column + columns - 1 }));
}

/** Each is a part of its own, so that a refusal leaves the fixed title. */
function titleLinks(sheet: Excel.Worksheet, native: Excel.Chart, { titleCell, xTitleCell }: Chart): (() => void)[] {
  const link = (cell: string): string => `=${absoluteReference(sheet.name, cell)}`;
  return [
    ...(titleCell ? [() => native.title.setFormula(link(titleCell))] : []),
    ...(xTitleCell ? [() => native.axes.categoryAxis.title.setFormula(link(xTitleCell))] : []),
  ];
}

/** The cells that name the series, if they stand side by side. */
function namesOf({ series }: Chart): Area | undefined {
  if (!series[0].nameCell) return undefined;
  const first = parseRange(series[0].nameCell);
  const isInLine = series.every(
    ({ nameCell }, place) => nameCell === cellAddress({ ...first, column: first.column + place }),
  );
  return isInLine ? { ...first, columns: series.length } : undefined;
}

function typeOf({ kind }: Chart): Excel.ChartType {
  if (kind === "waterfall") return Excel.ChartType.columnStacked;
  return kind === "bars" ? Excel.ChartType.columnClustered : Excel.ChartType.xyscatterLinesNoMarkers;
}

interface Begun {
  readonly native: Excel.Chart;
  readonly guessed: Excel.ChartSeriesCollection;
  readonly names?: Excel.Range;
}

/**
 * A chart can only be made from a range, out of which Excel guesses series. That is also the only way to a name that
 * follows a cell, so such a chart starts from its names: as columns, since a scatter would take the first for x.
 */
function begin(sheet: Excel.Worksheet, chart: Chart): Begun {
  const names = namesOf(chart);
  const source = names ? rangeAddress({ ...names, rows: 2 }) : cellAddress(parseRange(chart.series[0].y));
  const type = names ? Excel.ChartType.columnClustered : typeOf(chart);
  const native = sheet.charts.add(type, sheet.getRange(source), Excel.ChartSeriesBy.columns);
  const guessed = native.series.load("items/name");
  return { native, guessed, names: names && sheet.getRange(rangeAddress(names)).load("values") };
}

/** Keeps Excel's series where they bear our cells' names. Otherwise ours take their place, under fixed names. */
function finish(sheet: Excel.Worksheet, { native, guessed, names }: Begun, chart: Chart): void {
  const found = guessed.items.map(({ name }) => name);
  const isLinked = JSON.stringify(found) === JSON.stringify(names?.values[0]);
  if (names) native.chartType = typeOf(chart);
  if (!isLinked) for (let left = found.length; left > 0; left--) native.series.getItemAt(left - 1).delete();
  chart.series.forEach(({ name, x, y }, index) => {
    const series = isLinked ? native.series.getItemAt(index) : native.series.add(name);
    series.setValues(sheet.getRange(y));
    if (x) series.setXAxisValues(sheet.getRange(x));
  });
  place(native, chart.over);
}

async function chartCount({ charts, context }: Excel.Worksheet): Promise<number> {
  const count = charts.getCount();
  await context.sync();
  // eslint-disable-next-line office-addins/load-object-before-read -- a ClientResult needs no load
  return count.value;
}

export async function addCharts(sheet: Excel.Worksheet, charts: readonly Chart[], styling: Styling): Promise<void> {
  const before = await chartCount(sheet);
  let begun: Begun[] = [];
  const isMade = await styling.once("the charts", async () => {
    begun = charts.map((chart) => begin(sheet, chart));
    await sheet.context.sync();
    begun.forEach((each, index) => finish(sheet, each, charts[index]));
  });
  if (!isMade) {
    // One that still has the series that Excel guessed would mislead.
    await styling.once("to remove its unfinished charts", async () => {
      for (let left = await chartCount(sheet); left > before; left--) sheet.charts.getItemAt(left - 1).delete();
    });
    return;
  }
  await styling.each(
    "of the charts' styles",
    charts.flatMap((chart, index) => {
      const { native } = begun[index];
      const paints = chart.series.map((_, at) => () => paint(native.series.getItemAt(at), chart, at));
      return [...paints, () => label(native, chart), ...titleLinks(sheet, native, chart)];
    }),
  );
}
