import type { SheetArea, Workbook } from "../workbook";
import { ROOM, span } from "./references";

const SHEET_ROWS = 1_048_576;

/** How many rows are empty from the top of `area` down, across its columns: the room for a chart to follow a spill. */
export async function freeRows(workbook: Workbook, area: Omit<SheetArea, "rows">, most = ROOM): Promise<number> {
  const room = Math.min(most, SHEET_ROWS - area.row);
  const rows = room > 0 ? await workbook.read(area.sheet, span(area, room, area.columns)) : [];
  const taken = rows.findIndex((row) => row.some((cell) => cell !== ""));
  return taken < 0 ? rows.length : taken;
}
