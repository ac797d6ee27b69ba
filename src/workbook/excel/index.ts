import { createWorkbook } from "../create-workbook";
import type { Workbook } from "../workbook";
import { excelSpreadsheet } from "./spreadsheet";

/** The workbook that hosts the add-in. It may be asked for before Office is ready. */
export function excelWorkbook(): Workbook {
  return createWorkbook(excelSpreadsheet());
}
