import type uPlot from "uplot";
import type { Chart } from "../../workbook/layout";
import { hasLegend, seriesColor } from "../../workbook/styles";
import type { CellValue } from "../../workbook/workbook";
import { labelled, losesSeries, pointsOf, type Points } from "../chart-points";
import { element } from "./dom";
import { plot } from "./plot";

function legendItems(chart: Chart, points: readonly Points[]): HTMLElement[] {
  if (!hasLegend(chart)) return [];
  return chart.series.flatMap((series, place) => {
    if (points[place].x.length === 0) return [];
    const item = element("li", { className: chart.kind === "bars" ? "bars" : (series.look ?? "line") }, series.name);
    item.style.setProperty("--color", seriesColor(series, place));
    return [item];
  });
}

/** One chart of the column, with its title and legend. */
export class Figure {
  readonly element: HTMLElement;
  private readonly title: HTMLElement;
  private readonly holder = element("div", { role: "img" });
  private readonly legend = element("ul", {});
  private shown?: { readonly chart: Chart; readonly points: readonly Points[] };
  /** The width, the labels and the points, to tell whether anything has changed. */
  private drawn?: string;
  private plot?: uPlot;

  constructor(
    private readonly stored: Chart,
    onRemove: () => void,
  ) {
    this.title = element("span", {}, stored.title);
    const button = element("button", { onclick: onRemove, ariaLabel: `Remove the chart ${stored.title}` }, "×");
    this.element = element("figure", {}, element("figcaption", {}, this.title, button), this.holder, this.legend);
  }

  /** While the sheet is calculating and a line has no figures yet, the last picture stays, dimmed. */
  draw(read: (range: string) => CellValue[], isCalculating: boolean): void {
    const latest = this.stored.series.map((series) => pointsOf(this.stored, series, read));
    const held = isCalculating && this.shown && losesSeries(this.shown.points, latest) ? this.shown : undefined;
    const { chart, points } = (this.shown = held ?? { chart: labelled(this.stored, read), points: latest });
    this.element.ariaBusy = String(held !== undefined);
    this.element.style.opacity = held ? "0.45" : "";

    const drawn = JSON.stringify([this.holder.clientWidth, chart, points]);
    if (drawn === this.drawn) return;
    this.drawn = drawn;
    this.plot?.destroy();
    this.plot = plot(this.holder, chart, points);
    this.title.textContent = chart.title;
    this.legend.replaceChildren(...legendItems(chart, points));
    const counts = chart.series.map(({ name }, place) => `${name}, ${points[place].x.length} points`);
    this.holder.ariaLabel = `${chart.yTitle} against ${chart.xTitle}: ${counts.join("; ")}`;
  }

  remove(): void {
    this.plot?.destroy();
    this.element.remove();
  }
}
