// What the builders of sheets share.
import { Options } from "../../formulas/arguments/options";
import { attempt } from "../../formulas/cells/field";
import { optionDefault } from "../../formulas/arguments/option-table";
import { shifted } from "../../formulas/cells/figure";
import { rangeAddress } from "../address";
import { SETTINGS_NAMES } from "../settings-table";
import type { Workbook } from "../workbook";
import { pastedTableLayout, type PastedTable, type PlacedTable, type TableKind } from "./pasted-tables";

/** Brings back the settings' names if they are gone, and gives the headers of the PFE columns that they ask for. */
export async function prepare(workbook: Workbook): Promise<string[]> {
  await workbook.writeSettings({});
  const table = await workbook.findName(SETTINGS_NAMES.table);
  const rows = table ? await workbook.read(table.sheet, rangeAddress(table)) : [];
  const levels = attempt(() => Options.read(null, rows).get("levels")) ?? optionDefault("levels");
  return levels.map((level) => `PFE ${Number(shifted(level, 2).toPrecision(12))}%`);
}

export async function addTable(
  workbook: Workbook,
  sheet: string,
  kind: TableKind,
  table: PastedTable,
  name?: string,
): Promise<PlacedTable> {
  return { ...kind, sheet: await workbook.addSheet(sheet, pastedTableLayout(table, name)) };
}

/** Finds what another sheet offers, and builds that sheet first if there is none. */
export async function found<Links>(
  find: () => Promise<Links | undefined>,
  build: () => Promise<string>,
): Promise<Links> {
  const links = await find();
  if (links) return links;
  const sheet = await build();
  return (await find()) ?? Promise.reject(new Error(`The sheet "${sheet}" cannot be found. Build it, then try again.`));
}
