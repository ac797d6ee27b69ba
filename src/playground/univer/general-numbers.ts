import { CellValueType, InterceptorEffectEnum, isDefaultFormat, type Injector } from "@univerjs/presets";
import {
  FontCache,
  getFontStyleString,
  INTERCEPTOR_POINT,
  InterceptCellContentPriority,
  SheetInterceptorService,
} from "@univerjs/preset-sheets-core";
import { roundedToFit } from "../general-format";

const PADDING_PIXELS = 4;

/** Univer shows an unformatted number that is too long for its column as -1.138144E-01. Excel drops decimals. */
export function fitGeneralNumbers(injector: Injector): void {
  injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    displayOnly: true,
    effect: InterceptorEffectEnum.Value | InterceptorEffectEnum.Style,
    // After spills have been filled in, and before number formats make text of the rest.
    priority: InterceptCellContentPriority.NUMFMT + 0.5,
    handler(cell, { worksheet, row, col }, next) {
      if (cell?.t !== CellValueType.NUMBER || typeof cell.v !== "number" || Number.isInteger(cell.v)) return next(cell);
      const style = worksheet.getComposedCellStyleByCellData(row, col, cell);
      if (!isDefaultFormat(style.n?.pattern)) return next(cell);
      const digit = FontCache.getMeasureText("0", getFontStyleString(style).fontCache).width;
      // Univer keeps the width of one more digit free.
      const characters = Math.floor((worksheet.getColumnWidth(col) - PADDING_PIXELS) / digit) - 1;
      return next({ ...cell, v: roundedToFit(cell.v, characters) });
    },
  });
}
