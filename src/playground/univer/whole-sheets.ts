import { ObjectMatrix, type ICellData } from "@univerjs/presets";
import { SetRangeValuesMutation } from "@univerjs/preset-sheets-core";
import { WHOLE_SHEET } from "../../workbook/address";
import type { Grid } from "./grid";

const SHIFTED = /!\$\d+:\$10[2-7]\d{4}\b/g;

/** A reference to every row of a sheet stays one as rows come and go. Univer would shift it off the first. */
export function keepWholeSheets({ api }: Grid): void {
  api.addEvent(api.Event.BeforeCommandExecute, ({ id, params }) => {
    if (id !== SetRangeValuesMutation.id) return;
    new ObjectMatrix<ICellData | null>(params.cellValue).forValue((_row, _column, cell) => {
      if (cell?.f) cell.f = cell.f.replace(SHIFTED, () => `!${WHOLE_SHEET}`);
    });
  });
}
