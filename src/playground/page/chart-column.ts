import { parseRange } from "../../workbook/address";
import type { Chart } from "../../workbook/layout";
import type { CellValue } from "../../workbook/workbook";
import { isUnfinished } from "../chart-points";
import { readValues } from "../univer/cells";
import { chartsOf, setCharts } from "../univer/charts";
import { onCalculated, onEdit, type Grid, type Sheet } from "../univer/grid";
import { batched } from "./dom";
import { Figure } from "./figure";

const REDRAW_MILLISECONDS = 150;

function isCalculating(sheet: Sheet): boolean {
  let found = false;
  sheet
    .getSheet()
    .getCellMatrix()
    .forValue((_row, _column, cell) => !(found = Boolean(cell?.f) && isUnfinished(cell?.v)));
  return found;
}

/** Shows the active sheet's charts in `column`, and redraws them as their cells change. */
export function showCharts(column: HTMLElement, grid: Grid): void {
  const figures = new Map<Chart, Figure>();

  function arrange(charts: readonly Chart[]): void {
    const sheet = grid.book.getActiveSheet();
    const isAddition = figures.size > 0 && [...figures.keys()].every((chart) => charts.includes(chart));
    for (const [chart, figure] of figures) {
      if (charts.includes(chart)) continue;
      figure.remove();
      figures.delete(chart);
    }
    for (const chart of charts.filter((each) => !figures.has(each))) {
      const remove = (): void =>
        setCharts(
          grid,
          sheet,
          chartsOf(sheet).filter((each) => each !== chart),
        );
      const figure = new Figure(chart, remove);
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
    const calculating = isCalculating(sheet);
    for (const figure of figures.values()) figure.draw(read, calculating);
  });
  onEdit(grid, redraw);
  onCalculated(grid, redraw);
  grid.api.addEvent(grid.api.Event.ActiveSheetChanged, redraw);
  new ResizeObserver(redraw).observe(column);
}
