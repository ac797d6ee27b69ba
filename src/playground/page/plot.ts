import uPlot from "uplot";
import type { Chart } from "../../workbook/layout";
import { tickLabels } from "../../workbook/number-formats";
import { hasBars, seriesColor } from "../../workbook/styles";
import type { Points } from "../chart-points";

const HEIGHT = 230;
const FONT = '11px "Segoe UI", system-ui, sans-serif';
const PIXELS_PER_CHARACTER = 6.2;
/** The share of a category's width that its bars fill. */
const BAR_FILL = 0.75;
/** More dots than this would hide a line under them. */
const MOST_LARGE_DOTS = 40;

const AXIS: uPlot.Axis = {
  font: FONT,
  labelFont: FONT,
  labelSize: 16,
  stroke: "#505050",
  grid: { stroke: "#ececec", width: 1 },
  ticks: { show: false },
  values: (_, ticks) => tickLabels(ticks),
};

function extent(values: readonly (number | null)[]): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) if (value !== null) [low, high] = [Math.min(low, value), Math.max(high, value)];
  return low <= high ? [low, high] : [0, 1];
}

/** The far end of each bar, when it stands on the earlier ones on its side of zero. */
function stacked(points: readonly Points[]): Points[] {
  const end = (place: number, i: number, y: number): number =>
    points.slice(0, place).reduce((sum, { y: under }) => (y * (under[i] ?? 0) > 0 ? sum + under[i]! : sum), y);
  return points.map((each, place) => ({ ...each, y: each.y.map((y, i) => y && end(place, i, y)) }));
}

/** Bars of these heights, back from the ends that the plot holds. */
function floating(heights: Points["y"]): uPlot.Series.PathBuilder {
  return (plot, index) => {
    const fill = new Path2D();
    const width = BAR_FILL * (plot.valToPos(1, "x", true) - plot.valToPos(0, "x", true));
    pixels(plot, index).forEach((end, i) => {
      const length = plot.valToPos(0, "y", true) - plot.valToPos(heights[i] ?? 0, "y", true);
      if (end) fill.rect(end[0] - width / 2, end[1], width, length);
    });
    return { fill };
  };
}

function seriesOptions(chart: Chart, place: number, { y }: Points): uPlot.Series {
  const series = chart.series[place];
  const stroke = seriesColor(series, place);
  const facets = [{ scale: "x" }, { scale: "y" }];
  if (chart.kind === "waterfall") return { facets, fill: stroke, width: 0, paths: floating(place > 0 ? y : []) };
  if (chart.kind === "bars") {
    return { facets, fill: stroke, width: 0, paths: uPlot.paths.bars!({ size: [BAR_FILL / chart.series.length, 60] }) };
  }
  if (series.look === "points") return { facets, fill: stroke, width: 0, paths: dots };
  return { facets, stroke, width: 2, dash: series.look === "dashed" ? [6, 4] : undefined, paths: line };
}

/** Where each point falls on the canvas, or null at a gap. */
function pixels(plot: uPlot, index: number): ([number, number] | null)[] {
  const [xs, ys] = plot.data[index] as unknown as [number[], (number | null)[]];
  return ys.map((y, i) => (y === null ? null : [plot.valToPos(xs[i], "x", true), plot.valToPos(y, "y", true)]));
}

/** uPlot's own line assumes that x ascends, which a scatter chart's need not. A point between gaps is a dot. */
function line(plot: uPlot, index: number): uPlot.Series.Paths {
  const stroke = new Path2D();
  pixels(plot, index).forEach((point, i, all) => {
    if (!point) return;
    if (all[i - 1]) stroke.lineTo(...point);
    else stroke.moveTo(...point);
    if (!all[i - 1] && !all[i + 1]) stroke.arc(...point, uPlot.pxRatio, 0, 2 * Math.PI);
  });
  return { stroke };
}

function dots(plot: uPlot, index: number): uPlot.Series.Paths {
  const fill = new Path2D();
  const points = pixels(plot, index);
  const radius = (points.length > MOST_LARGE_DOTS ? 1.5 : 3) * uPlot.pxRatio;
  for (const point of points) {
    if (!point) continue;
    fill.moveTo(...point);
    fill.arc(...point, radius, 0, 2 * Math.PI);
  }
  return { fill };
}

function categoryAxis(labels: readonly string[], width: number): uPlot.Axis {
  const longest = Math.min(18, Math.max(1, ...labels.map((label) => label.length)));
  const slanted = labels.length * (longest + 1) * PIXELS_PER_CHARACTER > width - 60;
  const every = Math.ceil(labels.length / 20);
  return {
    grid: { show: false },
    splits: labels.map((_, index) => index + 1).filter((_, index) => index % every === 0),
    values: (_, ticks) => ticks.map((tick) => labels[tick - 1].slice(0, longest)),
    rotate: slanted ? 40 : 0,
    size: slanted ? 20 + 0.65 * longest * PIXELS_PER_CHARACTER : 24,
  };
}

/** Draws the chart across `holder`. Each series has its own x values, as in Excel. */
export function plot(holder: HTMLElement, chart: Chart, given: readonly Points[]): uPlot {
  const bars = hasBars(chart);
  const points = chart.kind === "waterfall" ? stacked(given) : given;
  const width = holder.clientWidth;
  const [left, right] = extent(points.flatMap(({ x }) => x));
  const [low, high] = extent([...points.flatMap(({ y }) => y), bars ? 0 : null]);
  const dotted = chart.series.some(({ look }) => look === "points");
  const margin = bars || left === right ? 0.5 : dotted ? 0.02 * (right - left) : 0;
  const offset = (place: number): number =>
    chart.kind === "bars" ? (BAR_FILL * (place + 0.5)) / points.length - BAR_FILL / 2 : 0;
  const data = points.map(({ x, y }, place) => [x.map((value) => value + offset(place)), y]);
  const options: uPlot.Options = {
    mode: 2,
    width,
    height: HEIGHT,
    padding: [10, 18, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: {
      x: { time: false, range: [left - margin, right + margin] },
      y: { range: uPlot.rangeNum(low, high, 0.05, true) },
    },
    axes: [
      { ...AXIS, label: chart.xTitle, size: 24, ...(bars && categoryAxis(points[0]?.labels ?? [], width)) },
      {
        ...AXIS,
        label: chart.yTitle,
        values: (_, ticks) => tickLabels(ticks, chart.percent),
        size: (_, labels) => 12 + PIXELS_PER_CHARACTER * Math.max(2, ...(labels ?? []).map((label) => label.length)),
      },
    ],
    series: [{}, ...given.map((each, place) => seriesOptions(chart, place, each))],
  };
  return new uPlot(options, [null, ...data] as unknown as uPlot.AlignedData, holder);
}
