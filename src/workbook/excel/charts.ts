import { absoluteReference, cellAddress, parseRange, rangeAddress, type Area } from "../address";
import type { Chart, Series } from "../layout";
import { COUNT } from "../number-formats";
import { seriesColor } from "../styles";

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

function fill(sheet: Excel.Worksheet, native: Excel.ChartSeries, chart: Chart, place: number): void {
  const series = chart.series[place];
  native.setValues(sheet.getRange(series.y));
  if (series.x) native.setXAxisValues(sheet.getRange(series.x));
  if (chart.kind === "bars") native.format.fill.setSolidColor(seriesColor(series, place));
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
  if (chart.kind !== "bars") categoryAxis.numberFormat = COUNT;
  // Costs are negative, which would otherwise put the labels across the plot.
  categoryAxis.tickLabelPosition = Excel.ChartAxisTickLabelPosition.low;
  valueAxis.tickLabelPosition = Excel.ChartAxisTickLabelPosition.low;
  native.legend.position = Excel.ChartLegendPosition.bottom;
  native.legend.visible = chart.series.length > 1 || chart.series[0].nameCell !== undefined;
  native.displayBlanksAs = Excel.ChartDisplayBlanksAs.notPlotted;
}

function place(native: Excel.Chart, over: string): void {
  const { row, column, rows, columns } = parseRange(over);
  native.setPosition(cellAddress({ row, column }), cellAddress({ row: row + rows - 1, column: column + columns - 1 }));
}

/** In a batch of its own, so that a refusal leaves the fixed titles and a whole sheet. */
async function linkTitles(sheet: Excel.Worksheet, natives: Excel.Chart[], charts: readonly Chart[]): Promise<void> {
  sheet.load("name");
  await sheet.context.sync();
  const link = (cell: string): string => `=${absoluteReference(sheet.name, cell)}`;
  charts.forEach(({ titleCell, xTitleCell }, index) => {
    if (titleCell) natives[index].title.setFormula(link(titleCell));
    if (xTitleCell) natives[index].axes.categoryAxis.title.setFormula(link(xTitleCell));
  });
  await sheet.context.sync().catch((error) => console.warn("A chart's title was not linked to its cell.", error));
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
  chart.series.forEach(({ name }, index) =>
    fill(sheet, isLinked ? native.series.getItemAt(index) : native.series.add(name), chart, index),
  );
  label(native, chart);
  place(native, chart.over);
}

export async function addCharts(sheet: Excel.Worksheet, charts: readonly Chart[]): Promise<void> {
  const begun = charts.map((chart) => begin(sheet, chart));
  await sheet.context.sync();
  begun.forEach((each, index) => finish(sheet, each, charts[index]));
  await sheet.context.sync();
  const natives = begun.map(({ native }) => native);
  if (charts.some(({ titleCell, xTitleCell }) => titleCell ?? xTitleCell)) await linkTitles(sheet, natives, charts);
}
