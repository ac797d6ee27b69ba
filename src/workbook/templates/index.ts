import type { Workbook } from "../workbook";

/** Builds a what-if sheet under a name that is free, and gives that name. */
export async function buildWhatIf(workbook: Workbook): Promise<string> {
  await workbook.writeSettings({});
  return workbook.addSheet("What-if", { blocks: [] });
}
