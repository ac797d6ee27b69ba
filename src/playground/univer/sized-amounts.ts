import { InterceptorEffectEnum, type Worksheet } from "@univerjs/presets";
import { INTERCEPTOR_POINT, InterceptCellContentPriority, SheetInterceptorService } from "@univerjs/preset-sheets-core";
import { parseRange } from "../../workbook/address";
import { SIZED_FORMATS, sizedFormat } from "../../workbook/number-formats";
import type { Grid } from "./grid";

function sizeOf(sheet: Worksheet): number {
  const address: string | undefined = sheet.getCustomMetadata()?.sizeCell;
  if (!address) return 0;
  const { row, column } = parseRange(address);
  return Number(sheet.getCellRaw(row, column)?.v);
}

/** Gives a sheet's amounts the decimals that suit its size. Univer's conditional formats cannot format numbers. */
export function sizeAmounts({ injector }: Grid): void {
  injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    displayOnly: true,
    effect: InterceptorEffectEnum.Value | InterceptorEffectEnum.Style,
    // Just before number formats are applied.
    priority: InterceptCellContentPriority.NUMFMT + 0.25,
    handler(cell, { workbook, worksheet }, next) {
      const style = cell && workbook.getStyles().get(cell.s);
      const own = style?.n?.pattern;
      const pattern = own && own in SIZED_FORMATS && sizedFormat(own, sizeOf(worksheet));
      return next(pattern ? { ...cell, s: { ...style, n: { pattern } } } : cell);
    },
  });
}
