import type uPlot from "uplot";
import { parseRange } from "../../workbook/address";
import type { Chart } from "../../workbook/layout";
import { seriesColor } from "../../workbook/styles";
import type { CellValue } from "../../workbook/workbook";
import { labelled, pointsOf } from "../chart-points";
import { readValues } from "../univer/cells";
import { chartsOf, setCharts } from "../univer/charts";
import { onCalculated, onEdit, type Grid } from "../univer/grid";
import { batched, element } from "./dom";
import { plot } from "./plot";

const REDRAW_MILLISECONDS = 150;

interface Figure {
  readonly element: HTMLElement;
  readonly holder: HTMLElement;
  readonly legend: HTMLElement;
  /** The width, the labels and the points, to tell whether anything has changed. */
  drawn?: string;
  plot?: uPlot;
}

function legendItems(chart: Chart): HTMLElement[] {
  const items = chart.series.map((series, place) => {
    const item = element("li", { className: chart.kind === "bars" ? "bars" : (series.look ?? "line") }, series.name);
    item.style.setProperty("--color", seriesColor(series, place));
    return item;
  });
  return items.length > 1 ? items : [];
}

function createFigure(chart: Chart, remove: () => void): Figure {
  const holder = element("div", { role: "img" });
  const button = element("button", { onclick: remove, ariaLabel: `Remove the chart ${chart.title}` }, "×");
  const caption = element("figcaption", {}, element("span", {}, chart.title), button);
  const legend = element("ul", {});
  return { holder, legend, element: element("figure", {}, caption, holder, legend) };
}

/** Shows the active sheet's charts in `column`, and redraws them as their cells change. */
export function showCharts(column: HTMLElement, grid: Grid): void {
  const figures = new Map<Chart, Figure>();

  function arrange(charts: readonly Chart[]): void {
    const sheet = grid.book.getActiveSheet();
    const isAddition = figures.size > 0 && [...figures.keys()].every((chart) => charts.includes(chart));
    for (const [chart, figure] of figures) {
      if (charts.includes(chart)) continue;
      figure.plot?.destroy();
      figure.element.remove();
      figures.delete(chart);
    }
    for (const chart of charts.filter((each) => !figures.has(each))) {
      const remove = (): void =>
        setCharts(
          grid,
          sheet,
          chartsOf(sheet).filter((each) => each !== chart),
        );
      const figure = createFigure(chart, remove);
      figures.set(chart, figure);
      column.append(figure.element);
      if (isAddition) requestAnimationFrame(() => figure.element.scrollIntoView({ block: "nearest" }));
    }
    column.hidden = charts.length === 0;
  }

  const redraw = batched(REDRAW_MILLISECONDS, () => {
    const sheet = grid.book.getActiveSheet();
    arrange(chartsOf(sheet));
    // A folded column has no width to draw in, and is drawn when it gets one.
    if (column.clientWidth === 0) return;
    const read = (range: string): CellValue[] => readValues(grid, sheet, parseRange(range)).flat();
    for (const [stored, figure] of figures) {
      const chart = labelled(stored, read);
      const points = chart.series.map((series) => pointsOf(chart, series, read));
      const drawn = JSON.stringify([figure.holder.clientWidth, chart, points]);
      if (drawn === figure.drawn) continue;
      figure.plot?.destroy();
      figure.plot = plot(figure.holder, chart, points);
      figure.legend.replaceChildren(...legendItems(chart));
      figure.drawn = drawn;
      const counts = chart.series.map(({ name }, place) => `${name}, ${points[place].x.length} points`);
      figure.holder.ariaLabel = `${chart.yTitle} against ${chart.xTitle}: ${counts.join("; ")}`;
    }
  });
  onEdit(grid, redraw);
  onCalculated(grid, redraw);
  grid.api.addEvent(grid.api.Event.ActiveSheetChanged, redraw);
  new ResizeObserver(redraw).observe(column);
}
