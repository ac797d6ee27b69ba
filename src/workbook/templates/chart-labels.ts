// A chart's title and legend can follow only cells, so "Chart this" gives each chart cells that read the result's own.
import { cellAddress, type Position } from "../address";
import type { Chart, Series } from "../layout";
import type { Draft } from "./draft";
import { formula, shift, span } from "./references";

/** `label` and `xLabel` are formulas, without their "=", for texts that can change with the result. */
export type LiveSeries = Series & { readonly label?: string };
export type LiveChart = Omit<Chart, "series"> & { readonly series: readonly LiveSeries[]; readonly xLabel?: string };

/** The titles, the series' names, and a row of numbers under them, by which Excel knows them for names. */
const ROWS_A_CHART = 3;

function quoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/** A cell's text up to a mark, or all of it. */
export function textBefore(mark: string, cell: string): string {
  return `LEFT(${cell},FIND(${quoted(mark)},${cell}&${quoted(mark)})-1)`;
}

export function labelsSize(charts: readonly LiveChart[]): { rows: number; columns: number } {
  return { rows: 1 + ROWS_A_CHART * charts.length, columns: Math.max(2, ...charts.map(({ series }) => series.length)) };
}

/** Adds the charts, and their labels from `corner` on. A title says when the result at `anchor` is not final. */
export function addLabelled(draft: Draft, corner: Position, anchor: Position, charts: readonly LiveChart[]): void {
  const first = cellAddress(anchor);
  const state = `IFERROR(MID(${first},IFERROR(FIND(" (stopped",${first}),FIND(" (running",${first})),20),"")`;
  draft.put(corner, [["The charts' labels"]]);
  charts.forEach(({ xLabel, series, ...chart }, index) => {
    const top = shift(corner, 1 + ROWS_A_CHART * index);
    draft.put(top, [
      [formula(`${quoted(chart.title)}&${state}`), ...(xLabel ? [formula(`IFERROR(${xLabel},"")`)] : [])],
      series.map(({ label, name }) => (label ? formula(`IFERROR(${label},"")`) : name)),
      series.map((_, place) => place + 1),
    ]);
    draft.chart({
      ...chart,
      titleCell: cellAddress(top),
      ...(xLabel && { xTitleCell: cellAddress(shift(top, 0, 1)) }),
      series: series.map((each, place) => {
        const linked = { ...each, nameCell: cellAddress(shift(top, 1, place)) };
        delete linked.label;
        return linked;
      }),
    });
  });
  const { rows, columns } = labelsSize(charts);
  draft.format(span(corner, rows, columns), { style: "note" });
}
