// Univer's open edition has no charts. Ours are kept in their sheet's metadata, so that they are saved, copied and
// deleted with it, and the page draws them.
import { CommandType, ICommandService, type ICommandInfo, type IMutation, type IRange } from "@univerjs/presets";
import { adjustRangeOnMutation } from "@univerjs/preset-sheets-core";
import { parseRange, rangeAddress } from "../../workbook/address";
import type { Chart, Layout } from "../../workbook/layout";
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

/** Adds to what is saved with the sheet. */
export function keep(sheet: Sheet, changes: Pick<Layout, "charts" | "sizeCell">): void {
  sheet.getSheet().setCustomMetadata({ ...sheet.getSheet().getCustomMetadata(), ...changes });
}

export function setCharts({ api, book }: Grid, sheet: Sheet, charts: readonly Chart[]): void {
  keep(sheet, { charts });
  api.syncExecuteCommand(CHARTS_CHANGED.id, { unitId: book.getId() });
}

export function addCharts(grid: Grid, sheet: Sheet, charts: readonly Chart[]): void {
  setCharts(grid, sheet, [...chartsOf(sheet), ...charts]);
}

/** Where a range is after rows or columns have moved, unless it was deleted. */
function moved(range: string | undefined, mutation: ICommandInfo): string | undefined {
  const after = range && (adjustRangeOnMutation(toRange(parseRange(range)), mutation as never) as IRange | null);
  return after ? rangeAddress(toArea(after)) : undefined;
}

/** A series whose cells were deleted is dropped. */
function shifted(chart: Chart, mutation: ICommandInfo): Chart {
  const follow = (range?: string): string | undefined => moved(range, mutation);
  const series = chart.series.flatMap((each) => {
    const [x, y] = [follow(each.x), follow(each.y)];
    return y && (x || !each.x) ? [{ ...each, x, y, nameCell: follow(each.nameCell) }] : [];
  });
  return { ...chart, series, titleCell: follow(chart.titleCell), xTitleCell: follow(chart.xTitleCell) };
}

/** Keeps each series, and the sheet's size, on their cells as rows and columns are inserted, deleted and moved. */
export function enableCharts(grid: Grid): void {
  grid.injector.get(ICommandService).registerCommand(CHARTS_CHANGED);
  onEdit(grid, (mutation) => {
    if (!SHIFTS_CELLS.test(mutation.id)) return;
    const sheet = grid.book.getSheetBySheetId((mutation.params as { subUnitId: string }).subUnitId);
    if (!sheet) return;
    const sizeCell = moved(sheet.getSheet().getCustomMetadata()?.sizeCell, mutation);
    keep(sheet, { charts: chartsOf(sheet).map((chart) => shifted(chart, mutation)), sizeCell });
  });
}
