import { unfinishedMark } from "../formulas/running";
import type { Chart, Series } from "../workbook/layout";
import { hasBars } from "../workbook/styles";
import type { CellValue } from "../workbook/workbook";

export interface Points {
  readonly x: number[];
  /** Null is a gap. */
  readonly y: (number | null)[];
  /** What each x stands for, on a bar chart. */
  readonly labels: string[];
}

/** A series as its cells stand. A point needs numbers: the room left under a spill is dropped, and the rest is gaps. */
export function pointsOf(chart: Chart, series: Series, read: (range: string) => CellValue[]): Points {
  const values = read(series.y);
  const across = series.x ? read(series.x) : values.map((_, index) => index + 1);
  const length = 1 + values.map((value) => typeof value === "number").lastIndexOf(true);
  const points: Points = { x: [], y: [], labels: [] };
  values.slice(0, length).forEach((value, index) => {
    const x = hasBars(chart) ? index + 1 : across[index];
    if (typeof x !== "number") return;
    points.x.push(x);
    points.y.push(typeof value === "number" ? value : null);
    if (hasBars(chart)) points.labels.push(String(across[index]));
  });
  return points;
}

/** The chart with the texts of its linked cells. A cell that is empty or in error leaves the fixed text. */
export function labelled(chart: Chart, read: (range: string) => CellValue[]): Chart {
  const text = (cell: string | undefined, fixed: string): string => {
    const shown = cell ? String(read(cell)[0]).trim() : "";
    return shown === "" || shown.startsWith("#") ? fixed : shown;
  };
  const series = chart.series.map((each) => ({ ...each, name: text(each.nameCell, each.name) }));
  return { ...chart, series, title: text(chart.titleCell, chart.title), xTitle: text(chart.xTitleCell, chart.xTitle) };
}

/** Whether a formula that shows this has yet to give its answer. */
export function isUnfinished(value: unknown): boolean {
  return value === "#GETTING_DATA" || (typeof value === "string" && unfinishedMark(value) === "running");
}

/** Whether a series that had points has none. */
export function losesSeries(before: readonly Points[], after: readonly Points[]): boolean {
  return before.some(({ x }, place) => x.length > 0 && after[place].x.length === 0);
}
