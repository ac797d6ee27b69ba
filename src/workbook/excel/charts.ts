import { absoluteReference, cellAddress, parseRange } from "../address";
import type { Chart, Series } from "../layout";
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

function addSeries(sheet: Excel.Worksheet, native: Excel.Chart, chart: Chart): void {
  chart.series.forEach((series, place) => {
    const added = native.series.add(series.name);
    added.setValues(sheet.getRange(series.y));
    if (series.x) added.setXAxisValues(sheet.getRange(series.x));
    if (chart.kind === "bars") added.format.fill.setSolidColor(seriesColor(series, place));
    else styleLine(added, series, seriesColor(series, place));
  });
}

function label(native: Excel.Chart, chart: Chart): void {
  native.title.text = chart.title;
  native.title.format.font.size = 12;
  // On a scatter chart too, the horizontal axis is the "category" axis.
  const { categoryAxis, valueAxis } = native.axes;
  categoryAxis.title.text = chart.xTitle;
  valueAxis.title.text = chart.yTitle;
  // Costs are negative, which would otherwise put the labels across the plot.
  categoryAxis.tickLabelPosition = Excel.ChartAxisTickLabelPosition.low;
  valueAxis.tickLabelPosition = Excel.ChartAxisTickLabelPosition.low;
  native.legend.position = Excel.ChartLegendPosition.bottom;
  native.legend.visible = chart.series.length > 1;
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
  charts.forEach(({ xTitleCell }, index) => {
    if (xTitleCell) natives[index].axes.categoryAxis.title.setFormula(`=${absoluteReference(sheet.name, xTitleCell)}`);
  });
  await sheet.context.sync().catch((error) => console.warn("An axis title was not linked to its cell.", error));
}

/** A chart can only be made from a range, out of which Excel guesses series. Ours take the place of those. */
export async function addCharts(sheet: Excel.Worksheet, charts: readonly Chart[]): Promise<void> {
  const natives = charts.map(({ kind, series }) => {
    const type = kind === "bars" ? Excel.ChartType.columnClustered : Excel.ChartType.xyscatterLinesNoMarkers;
    return sheet.charts.add(type, sheet.getRange(cellAddress(parseRange(series[0].y))), Excel.ChartSeriesBy.columns);
  });
  const guessed = natives.map((native) => native.series.getCount());
  await sheet.context.sync();
  natives.forEach((native, index) => {
    for (let left = guessed[index].value; left > 0; left--) native.series.getItemAt(left - 1).delete();
    addSeries(sheet, native, charts[index]);
    label(native, charts[index]);
    place(native, charts[index].over);
  });
  await sheet.context.sync();
  if (charts.some(({ xTitleCell }) => xTitleCell)) await linkTitles(sheet, natives, charts);
}
