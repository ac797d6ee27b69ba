// Univer's open edition has no charts. Ours are kept in their sheet's metadata, so that they are saved, copied and
// deleted with it, and the page draws them.
import { CommandType, ICommandService, type ICommandInfo, type IMutation, type IRange } from "@univerjs/presets";
import { adjustRangeOnMutation } from "@univerjs/preset-sheets-core";
import { parseRange, rangeAddress } from "../../workbook/address";
import type { Chart } from "../../workbook/layout";
import { toArea, toRange } from "./cells";
import { onEdit, type Grid, type Sheet } from "./grid";

/** Changes nothing itself: it tells those who listen for edits. */
const CHARTS_CHANGED: IMutation<object> = {
  id: "xva.mutation.charts-changed",
  type: CommandType.MUTATION,
  handler: () => true,
};

const SHIFTS_CELLS = /^sheet\.mutation\.(insert-row|insert-col|remove-rows|remove-col|move-rows|move-columns)$/;

export function chartsOf(sheet: Sheet): readonly Chart[] {
  return sheet.getSheet().getCustomMetadata()?.charts ?? [];
}

export function setCharts({ api, book }: Grid, sheet: Sheet, charts: readonly Chart[]): void {
  sheet.getSheet().setCustomMetadata({ charts });
  api.syncExecuteCommand(CHARTS_CHANGED.id, { unitId: book.getId() });
}

export function addCharts(grid: Grid, sheet: Sheet, charts: readonly Chart[]): void {
  setCharts(grid, sheet, [...chartsOf(sheet), ...charts]);
}

/** The chart after rows or columns have moved. A series whose cells were deleted is dropped. */
function shifted(chart: Chart, mutation: ICommandInfo): Chart {
  const follow = (range: string): string | undefined => {
    const moved = adjustRangeOnMutation(toRange(parseRange(range)), mutation as never) as IRange | null;
    return moved ? rangeAddress(toArea(moved)) : undefined;
  };
  const series = chart.series.flatMap((each) => {
    const [x, y] = [each.x && follow(each.x), follow(each.y)];
    return y && (x || !each.x) ? [{ ...each, x, y, nameCell: each.nameCell && follow(each.nameCell) }] : [];
  });
  return { ...chart, series, xTitleCell: chart.xTitleCell && follow(chart.xTitleCell) };
}

/** Keeps each series on its cells as rows and columns are inserted, deleted and moved. */
export function enableCharts(grid: Grid): void {
  grid.injector.get(ICommandService).registerCommand(CHARTS_CHANGED);
  onEdit(grid, (mutation) => {
    if (!SHIFTS_CELLS.test(mutation.id)) return;
    const sheet = grid.book.getSheetBySheetId((mutation.params as { subUnitId: string }).subUnitId);
    sheet?.getSheet().setCustomMetadata({ charts: chartsOf(sheet).map((chart) => shifted(chart, mutation)) });
  });
}
